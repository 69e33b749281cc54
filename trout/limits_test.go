package trout_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trout"
)

// A trial says how to test one form of the language.
type trial struct {
	// use is a script in which each @ stands for an integer, each $ for a stream and each ? for a condition.
	use string
	// work is a script whose steps grow with a large operand, if the form has one. Its
	// memory does too, if holds is set.
	work  string
	holds bool
}

const large = 50_000

func trials() map[string]trial {
	chain := func(operator, operand string) string { return operand + strings.Repeat(operator+operand, large) }
	all := map[string]trial{
		"=":     {use: "a = $\nb = a\na = @\na & b"},
		"_":     {use: "_ = $ { i = i + 1\nif (i > 5) break }\ni", work: "_ = tall {}"},
		"if":    {use: "if (?) if (?) @"},
		"break": {use: "$ {\n<0> = @\nif (?) break\n<1> = 2\n}\nif (?) break\n@"},
		"IN":    {use: "@ & IN { [0]\nif (?) break }\ns = IN\ns & s", work: "s = IN\ns {}", holds: true},
		"#":     {use: "@ & #", work: "s = # { <0> = 1 }", holds: true},
		",":     {use: "a = @, a, @\nb = a, @\nb, a", work: "x = wide, wide", holds: true},
		"&":     {use: "s = $ & s\nu = s & $\nu & s", work: "x = tall & tall", holds: true},
		"{}":    {use: "$ { <0> = [0] } { [0] + @ }", work: "x = tall { <3> = [0] }", holds: true},
		"[]":    {use: "@, @, @ { [@ / 2] }"},
		"<>":    {use: "$ {\nif ([0] > 1) <1> = 7\nif ([0] > 1) <2> = 8\n<3> = @\n<0> = <1> + <2>\n}", work: fmt.Sprintf("0 { <%d> = 1 }", 4*large), holds: true},
		"()":    {use: "(@ + @) * (@\n- @)"},
		"!":     {use: "if (!(?)) 1"},
		"True":  {use: "if ((?) == True) 1"},
		"False": {use: "if ((?) == False) 1"},
		"//":    {use: "@ // + 1\n@"},
		"/*":    {use: "@ /* + 1 */ + @"},
	}
	for _, op := range []string{"+", "-", "*", "/"} {
		all[op] = trial{use: "i = @\nj = @\ni " + op + " j, i " + op + " 3, 7 " + op + " j", work: "x = " + chain(op, "1")}
	}
	for _, op := range []string{"<", "<=", ">", ">="} {
		all[op] = trial{use: "if (@ " + op + " @) 1\nif (i " + op + " 1) 2"}
	}
	for _, op := range []string{"==", "!="} {
		all[op] = trial{use: "if (@ " + op + " @) 1\nif ($ " + op + " $) 2\nif ((?) " + op + " (?)) 3", work: "if (wide " + op + " wide) x = 1"}
	}
	all["."] = trial{use: "if ((?) . (?)) 1", work: "if (" + chain(".", "True") + ") x = 1"}
	all["|"] = trial{use: "if ((?) | (?)) 1", work: "if (" + chain("|", "False") + ") x = 1"}
	return all
}

// preamble sets the variables that generated code reads.
const preamble = "i = 1\nj = 2\na = 3, 4\nb = 5\ns = 6 & 7, 8\nu = 9\n"

func (g generator) fill(use string) string {
	var src strings.Builder
	for _, c := range use {
		switch c {
		case '@':
			src.WriteString("(" + g.integer(1) + ")")
		case '$':
			src.WriteString("(" + g.stream(0) + ")")
		case '?':
			src.WriteString(g.condition())
		default:
			src.WriteRune(c)
		}
	}
	return src.String()
}

func TestEveryFormAgreesWithTheReference(t *testing.T) {
	trials := trials()
	for _, b := range trout.Builtins() {
		t.Run(b.Name, func(t *testing.T) {
			trial, ok := trials[b.Name]
			if !ok {
				t.Fatal("it has no trial")
			}
			Generate(t, 40, func(d Dice) bool { return agree(t, preamble+generator{Dice: d}.fill(trial.use)) })
		})
	}
}

func TestEveryFormThatGrowsMeetsTheLimits(t *testing.T) {
	var base trout.Interpreter
	rows := slices.Repeat([]trout.Frame{{7}}, large)
	WantError(t, errors.Join(base.Define("wide", make(trout.Frame, 2*large)), base.Define("tall", rows)), nil, "", "")
	run := func(p *trout.Program, limits foil.Limits) error {
		in := base.Clone()
		in.Limits = limits
		return in.Run(t.Context(), p, strings.NewReader(strings.Repeat("7 8\n", large)), nil)
	}
	const steps, memory = 1000, 1 << 20
	for _, src := range []string{"x = wide", "x = tall"} { // the operands alone fit
		WantError(t, run(Must(trout.Parse(src)), foil.Limits{Steps: steps, Memory: memory}), nil, "", "")
	}
	for name, trial := range trials() {
		if trial.work == "" {
			continue
		}
		t.Run(name, func(t *testing.T) {
			p := Must(trout.Parse(trial.work))
			WantError(t, run(p, foil.Limits{Steps: steps}), foil.ErrLimit, "", "steps")
			if err := run(p, foil.Limits{Memory: memory}); trial.holds {
				WantError(t, err, foil.ErrLimit, "", "memory")
			} else {
				WantError(t, err, nil, "", "")
			}
		})
	}
}

// A heapWatch is a context that measures Go's heap at some of the times that a run looks at it.
type heapWatch struct {
	context.Context
	looks   int
	measure func(look int) bool
	peak    int64
}

func (w *heapWatch) Err() error {
	w.looks++
	if w.measure(w.looks) {
		w.peak = max(w.peak, liveHeap())
	}
	return nil
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// peakHeap returns the most that a run of src was seen to hold, which is measured
// several times on the way and just before the end.
func peakHeap(t *testing.T, src string, limits foil.Limits, input string) int64 {
	t.Helper()
	p := Must(trout.Parse(src))
	run := func(measure func(int) bool) *heapWatch {
		watch := &heapWatch{Context: t.Context(), measure: measure}
		WellFormed(t, (&trout.Interpreter{Limits: limits}).Run(watch, p, strings.NewReader(input), nil))
		return watch
	}
	looks := run(func(int) bool { return false }).looks
	before := liveHeap()
	return run(func(look int) bool { return look%(1+looks/4) == 0 || look == looks }).peak - before
}

// What a run really holds stays within twice its Memory: it may keep released buffers for
// reuse, but only as many as would have fitted.
func TestTheHeapStaysWithinTwiceTheLimit(t *testing.T) {
	const memory = 1 << 20
	limits, input := foil.Limits{Memory: memory, Steps: 300_000}, strings.Repeat("1 2 3 4 5 6 7 8\n", 30_000)
	check := func(src string) bool {
		held := peakHeap(t, src, limits, input)
		if held > 2*memory {
			t.Errorf("the heap held %d bytes under a limit of %d, for:\n%s", held, memory, src)
		}
		return held > memory/4
	}
	// Each pass copies a, since b has taken the room after it, and no later pass can reuse the copy.
	check("# {\na = 0 { <29000> = 1 }, 1\nb = a, 1\nb = a, 2\na = 0\nb = 0\n}")
	Generate(t, 40, func(d Dice) bool {
		growth := func() string {
			return d.Pick("a = a, a", "a = a, b, i", "b = a, 1", "b = 0, a", "a = i, a", "b = 0", "s = s & a", "u = s & 0", "s = b & s", "s = s & s", "u = IN",
				"u = s { <7> = [0] }", "<i * 100> = 1", "i = i + 1", generator{d, true}.statement(1))
		}
		return check(preamble + d.Pick("#", "IN", "u = #") + " {\n" + d.Several(2, 6, "\n", growth) + "\n}\nu")
	})
}

func TestOneProgramWithOtherDefinitions(t *testing.T) {
	Generate(t, 200, func(d Dice) bool {
		body := d.Several(1, 4, "\n", func() string { return generator{Dice: d}.statement(1) }) + "\ni, j & a & b & s & u"
		p, err := trout.Parse(body)
		if err != nil {
			return false
		}
		used := false
		input := slices.Repeat([]trout.Frame{{2, 5}}, 200)
		for range 3 {
			in, assignments := trout.Interpreter{Limits: foil.Limits{Steps: 20_000}}, ""
			for _, name := range []string{"i", "j", "a", "b", "s", "u"} {
				value := definition(d, name)
				if d.IntN(30) > 0 {
					WantError(t, in.Define(name, value), nil, "", "")
					written, _ := in.Lookup(name)
					assignments += name + " = " + written.String() + "\n"
				}
			}
			got, err := in.Eval(t.Context(), p, input)
			want, errs, ok := runReference(Must(trout.Parse(assignments+body)).Syntax(), input)
			if ok && !errors.Is(err, foil.ErrLimit) {
				used = true
				Equal(t, "output of "+assignments+body, got.Output, text(want))
				Equal(t, "errors of "+assignments+body, len(Errors(err)), len(errs))
			}
		}
		return used
	})
}

// definition returns a value for a variable of generated code, mostly of the kind that it expects.
func definition(d Dice, name string) any {
	long := make(trout.Frame, 1+d.IntN(100))
	for i := range long {
		long[i] = d.Int64N(9)
	}
	switch {
	case name == "s" || name == "u":
		return []trout.Frame{long, {d.Int64N(9)}, long}[:1+d.IntN(3)]
	case name == "a" || name == "b" || d.IntN(20) == 0:
		return long
	}
	return d.Int64N(9)
}

// The frames are discarded and their room is used again, so only the zeroing grows with the passes.
func TestSkippedSlotsCostStepsOnEveryPass(t *testing.T) {
	p := Must(trout.Parse("_ = IN { <80000> = 1 }"))
	in := trout.Interpreter{Limits: foil.Limits{Steps: 200_000}}
	run := func(passes int) error {
		return in.Run(t.Context(), p, strings.NewReader(strings.Repeat("7\n", passes)), nil)
	}
	WantError(t, run(1), nil, "", "")
	WantError(t, run(30), foil.ErrLimit, "", "steps")
}

func TestLongLinesCostSteps(t *testing.T) {
	p := Must(trout.Parse("IN"))
	in := trout.Interpreter{Limits: foil.Limits{Steps: 1000}}
	run := func(line string) error {
		return in.Run(t.Context(), p, strings.NewReader(strings.Repeat(line+"\n", 10)), nil)
	}
	WantError(t, run("1 2 3"), nil, "", "")
	WantError(t, run("1"+strings.Repeat(" ", 5000)), foil.ErrLimit, "", "steps")
	WantError(t, run(strings.Repeat("\t", 5000)+"1"), foil.ErrLimit, "", "steps")
}

// Most of a buffer's spare room goes to the side that grew, so few copies are made.
func TestGrowingAtOneEndCopiesLittle(t *testing.T) {
	const lines, mostPerLine = 100_000, 100 // bytes
	for _, grow := range []string{"s & [0]", "[0] & s"} {
		p, input := Must(trout.Parse("s = 0\n_ = IN { s = "+grow+" }")), strings.NewReader(strings.Repeat("7\n", lines))
		var in trout.Interpreter
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		WantError(t, in.Run(t.Context(), p, input, nil), nil, "", "")
		runtime.ReadMemStats(&after)
		if perLine := (after.TotalAlloc - before.TotalAlloc) / lines; perLine > mostPerLine {
			t.Errorf("s = %s allocates %d bytes for each line", grow, perLine)
		}
	}
}

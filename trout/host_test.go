package trout_test

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trout"
)

// With unbuffered pipes, this hangs unless each answer is flushed at once.
func TestALineInGivesALineOut(t *testing.T) {
	for src, want := range map[string]string{
		"#": "1 1 1", "0 & IN": "0 5 6", "t = 0\nIN { t = t + [0]\n<0> = t }": "5 11 18", "s = IN\ns { <0> = [0] } { [0] * 2 }": "10 12 14",
	} {
		for _, ending := range []string{"\n", "\r"} {
			input, feed := io.Pipe()
			answers, output := io.Pipe()
			done := make(chan error)
			go func() { done <- new(trout.Interpreter).Run(t.Context(), Must(trout.Parse(src)), input, output) }()
			var got []string
			lines := bufio.NewScanner(answers)
			for _, line := range []string{"5", "6", "7"} {
				Must(io.WriteString(feed, line+ending))
				lines.Scan()
				got = append(got, lines.Text())
			}
			WantError(t, errors.Join(feed.Close(), <-done), nil, "", "")
			Equal(t, src, strings.Join(got, " "), want)
		}
	}
}

type cancelingWriter struct{ cancel context.CancelFunc }

func (w cancelingWriter) Write(p []byte) (int, error) {
	w.cancel()
	return len(p), nil
}

func TestOutputIsNotHeldBackByALoop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	in := trout.Interpreter{Limits: foil.Limits{Steps: 10_000_000}}
	WantError(t, in.Run(ctx, Must(trout.Parse("1\n# {}")), strings.NewReader("0\n"), cancelingWriter{cancel}), foil.ErrCanceled, "", "")
}

func TestMemoryStaysFlat(t *testing.T) {
	input := strings.Repeat("12 345 6\n", 50_000)
	run := func(src string) error {
		in := trout.Interpreter{Limits: foil.Limits{Memory: 8 << 10}}
		return in.Run(t.Context(), Must(trout.Parse(src)), strings.NewReader(input), nil)
	}
	for _, src := range []string{
		"#", "# { 1 }", "0 & 0 & IN", "t = 0\nIN { t = t + [0]\nt }", "IN { <0> = [1] } { [0] }", "_ = IN { <0> = 1 }", "IN { last = [0], [1]\nlast }",
		"IN { break }\n# { 1 }", "s = IN\n# { 1 }", "IN { # }", "IN { s = [0] & [1] { <0> = [0] } }", "IN { next = IN\nnext { break } }",
	} {
		if err := run(src); err != nil {
			t.Errorf("%s: %v", src, err)
		}
	}
	for _, src := range []string{"s = IN\ns {}\ns", "# { 1 }\nIN", "s = 0\nIN { s = s & [0] }"} {
		WantError(t, run(src), foil.ErrLimit, "", "memory")
	}
}

func TestAllocationsDoNotGrowWithTheWork(t *testing.T) {
	input := strings.Repeat("12 345 6\n", 20_000)
	for _, src := range []string{
		"IN { [0] + [1], [2] * 2 }", "t = 0\nIN { t = t + [0]\nt }", "IN { p = [0], [1]\np }",
		"s = 0\nIN { s = s & [0] }", "s = 0\nIN { s = [0] & s }", "a = 0\nIN { a = a, [0] }", "a = 0\nIN { a = a, 1\na = 2, a }",
	} {
		p := Must(trout.Parse(src))
		count := testing.AllocsPerRun(1, func() {
			WantError(t, new(trout.Interpreter).Run(t.Context(), p, strings.NewReader(input), nil), nil, "", "")
		})
		if count > 300 {
			t.Errorf("%s: %v allocations for 20,000 lines", src, count)
		}
	}
}

func TestStream(t *testing.T) {
	var taken int
	var stopped bool
	naturals := func(yield func(trout.Frame) bool) {
		defer func() { stopped = true }()
		reused := trout.Frame{0}
		for taken = 1; ; taken++ {
			reused[0] = int64(taken)
			if !yield(reused) {
				return
			}
		}
	}
	var in trout.Interpreter
	var got []trout.Frame
	for f, err := range in.Stream(t.Context(), Must(trout.Parse("0 & IN")), naturals) {
		got = append(got, Must(f, err))
		if len(got) == 3 {
			break
		}
	}
	Equal(t, "leaving early", fmt.Sprint(got, taken, stopped), "[0 1 2] 3 true")

	var events []string
	stopped = false
	for f, err := range in.Stream(t.Context(), Must(trout.Parse("IN { 6 / (2 - [0]) }")), naturals) {
		events = append(events, fmt.Sprint(f, errors.Is(err, foil.ErrDivide)))
	}
	Equal(t, "an error comes last", append(events, fmt.Sprint(stopped)), []string{"6 false", " true", "true"})
}

func TestVariablesBetweenRuns(t *testing.T) {
	var in trout.Interpreter
	eval := func(src string, input ...trout.Frame) *trout.Result {
		return Must(in.Eval(t.Context(), Must(trout.Parse(src)), input))
	}
	frame := trout.Frame{1, 2}
	WantError(t, errors.Join(in.Define("k", 7), in.Define("a", frame), in.Define("none", []trout.Frame{})), nil, "", "")
	frame[0] = 99
	first := eval("a = a, k\nb = a\ns = 0 & IN & none & #", trout.Frame{5}, trout.Frame{}, trout.Frame{6, 6})
	second := eval("a = a, 8\nb = b, 9\ns = 4 & s\nk = IN", trout.Frame{3})
	Equal(t, "first", first.Vars.String(), "k = 7\nnone = ()\na = 1, 2, 7\nb = 1, 2, 7\ns = 0 & 5 & 6, 6 & #\n")
	Equal(t, "second", second.Vars.String(), "none = ()\na = 1, 2, 7, 8\nb = 1, 2, 7, 9\ns = 4 & 0 & 5 & 6, 6 & #\nk = 3\n")

	a, _ := second.Vars.Lookup("a")
	var other trout.Interpreter
	WantError(t, other.Define("a", a), nil, "", "")
	Must(other.Eval(t.Context(), Must(trout.Parse("a = a, 0")), nil))
	eval("a = a, 1")
	mine, _ := other.Lookup("a")
	Equal(t, "a value shared by two interpreters", slices.Collect(mine.All()), []trout.Frame{{1, 2, 7, 8, 0}})
	k, _ := in.Lookup("k")
	Equal(t, "a one-item stream", fmt.Sprint(k.Int()), "3 true")
	before, _ := first.Vars.Lookup("a")
	b, _ := first.Vars.Lookup("b")
	Equal(t, "equal", []bool{before.Equal(b), a.Equal(mine), first.Vars.Equal(second.Vars)}, []bool{true, false, false})

	for _, name := range []string{"_", "IN", "if", "a b", "x=1\ny", ""} {
		WantError(t, in.Define(name, 1), foil.ErrName, "", "")
	}
	WantError(t, in.Define("x", []float64{1.5}), foil.ErrType, "", "value[0]")
	WantError(t, in.Define("x", uint64(math.MaxUint64)), foil.ErrOverflow, "", "")
	WantError(t, in.Define("x", []trout.Frame{{1}, {}}), foil.ErrType, "", "item 1")
	in.Reset()
	Equal(t, "names after Reset", len(in.Names()), 0)
}

func TestValuesAreSharedWhileTheirInterpreterGoesOn(t *testing.T) {
	var in trout.Interpreter
	var others sync.WaitGroup
	want := trout.Frame{0}
	Must(in.Eval(t.Context(), Must(trout.Parse("a = 0")), nil))
	grow, growOtherwise := Must(trout.Parse("b = a, 3\na = a, 1")), Must(trout.Parse("a = 2, a, 2"))
	for range 200 {
		want = append(want, 1)
		a, _ := Must(in.Eval(t.Context(), grow, nil)).Vars.Lookup("a")
		defined, wrapped := new(trout.Interpreter), slices.Concat(trout.Frame{2}, want, trout.Frame{2})
		WantError(t, defined.Define("a", a), nil, "", "")
		for _, other := range []*trout.Interpreter{defined, in.Clone()} {
			others.Go(func() {
				got, _ := Must(other.Eval(t.Context(), growOtherwise, nil)).Vars.Lookup("a")
				Equal(t, "a", slices.Collect(got.All()), []trout.Frame{wrapped})
			})
		}
	}
	others.Wait()
	a, _ := in.Lookup("a")
	Equal(t, "the interpreter's own", slices.Collect(a.All()), []trout.Frame{want})
}

func TestValuesThatGrowFromOneAnother(t *testing.T) {
	for _, body := range []string{
		"s = s & i\nt = s & 0", "s = i & s\nt = 0 & s\nu = 1 & s", "s = s, i\nt = s, 0\nu = t, 1\nv = s, 2", "t = s & 0\ns = i & s & i",
	} {
		src := func(count int) string {
			return fmt.Sprintf("s = 0\ni = 0\n# {\ni = i + 1\nif (i > %d) break\n%s\n}\ns\nt", count, body)
		}
		p, blank := Must(trout.Parse(src(120))), make([]trout.Frame, 1000)
		want, _, ok := runReference(p.Syntax(), blank)
		Equal(t, "the reference finishes", ok, true)
		Equal(t, "frames of "+body, Must(new(trout.Interpreter).Eval(t.Context(), p, blank)).Frames, want)
		small, large := Must(trout.Eval(t.Context(), src(2000), nil)), Must(trout.Eval(t.Context(), src(20_000), nil))
		if large.Steps > 15*small.Steps {
			t.Errorf("%q: ten times the passes take %d steps, from %d", body, large.Steps, small.Steps)
		}
	}
}

func TestStreamLeavesTheHostAlone(t *testing.T) {
	p := Must(trout.Parse("IN"))
	locking := func(yield func(trout.Frame) bool) {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		_ = yield(trout.Frame{1}) && yield(trout.Frame{2})
	}
	var got []trout.Frame
	for f, err := range new(trout.Interpreter).Stream(t.Context(), p, locking) {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		got = append(got, Must(f, err))
	}
	Equal(t, "frames", got, []trout.Frame{{1}, {2}})

	mine := &foil.Error{Kind: foil.ErrName, Msg: "the host's own"}
	for where, input := range map[string]iter.Seq[trout.Frame]{"the loop": locking, "the input": func(func(trout.Frame) bool) { panic(mine) }} {
		func() {
			defer func() {
				if r := recover(); r != any(mine) {
					t.Errorf("a panic in %s arrived as %v", where, r)
				}
			}()
			for _, err := range new(trout.Interpreter).Stream(t.Context(), p, input) {
				panic(cmp.Or(err, error(mine)))
			}
		}()
	}
}

func TestCheck(t *testing.T) {
	for src, want := range map[string][]string{
		"total = 0\nIN { total = totl + [0] }":            {"name error at 2:14"},
		"IN { total = total + [0] }":                      {"name error at 1:14"},
		"IN {\nif ([0] > 0) last\nlast = [0]\n}\nlast":    nil,
		"IN {\ns = 0 { if (False) 1 }\ns { y }\ny = 1\n}": nil,
		"(1 & (2 & 3 { <0> = y })) { y = 1 }":             nil,
		"a + given\na = [0]\n_":                           {"name error at 1:1", "index out of range at 2:5", "name error at 3:1"},
	} {
		var in trout.Interpreter
		WantError(t, in.Define("given", 1), nil, "", "")
		Equal(t, "faults of "+src, Summary(Errors(in.Check(Must(trout.Parse(src))))...), want)
	}
	Equal(t, "needs", Must(trout.Parse("b = z + a\nIN { b, a }")).Needs(), []string{"a", "z"})
}

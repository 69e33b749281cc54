package tacit_test

import (
	"errors"
	"regexp"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/tacit"
)

func roundTrip(t *testing.T, src string) {
	t.Helper()
	RoundTrip(t, src, Trees(tacit.Parse))
}

// agree compares the fast loop with the plain path, which a traced run takes,
// and with the reference.
func agree(t *testing.T, src string) bool {
	t.Helper()
	p, err := tacit.Parse(src)
	if err == nil {
		err = new(tacit.Interpreter).Check(p)
	}
	WellFormed(t, err)
	if err != nil {
		return false
	}
	got, err := agreeWithTraced(t, p, foil.Limits{Steps: 20_000, Memory: 1 << 20, Depth: 200})
	if errors.Is(err, foil.ErrLimit) {
		return false
	}
	stack, output, errs, ok := runReference(t, p.Syntax())
	if ok {
		Equal(t, "output of "+src, got.Output, output)
		Equal(t, "errors of "+src, Summary(Errors(err)...), Summary(errs...))
	}
	if ok && err == nil {
		Equal(t, "stack of "+src, tacit.Vector(got.Stack...).String(), stack)
	}
	return ok
}

// agreeWithTraced runs p with and without Trace, and returns what the latter gives. The
// two may run out of Steps or Memory a few tokens apart, and otherwise end alike.
func agreeWithTraced(t *testing.T, p *tacit.Program, limits foil.Limits) (*tacit.Result, error) {
	t.Helper()
	got, err := (&tacit.Interpreter{Limits: limits}).Eval(t.Context(), p)
	WellFormed(t, err)
	plain, plainErr := (&tacit.Interpreter{Limits: limits, Trace: func(tacit.Step) error { return nil }}).Eval(t.Context(), p)
	for _, e := range []error{err, plainErr} {
		if errors.Is(e, foil.ErrLimit) && !strings.Contains(e.Error(), "depth") {
			return got, e
		}
	}
	if !tacit.Vector(got.Stack...).Equal(tacit.Vector(plain.Stack...)) || got.Output != plain.Output || got.Steps != plain.Steps {
		t.Errorf("%s\ngives %v, but the plain path gives %v", p, got, plain)
	}
	if report, want := foil.Report(err), foil.Report(plainErr); report != want {
		t.Errorf("%s\nfails with %s\nbut the plain path with %s", p, report, want)
	}
	return got, err
}

var numericWords = strings.Split("dup,dup,drop,swap,swap,over,over,rot,+,-,*,<,>=,=,&,|,abs,neg,floor,sqrt,not,1,2,0.5,-3,0,3 /,7 !,1 +,2 *,dup 2 -,3 <,nip,tuck,!=,min,max,5 mod", ",")

func randomCode(d Dice, depth int) string {
	return d.Several(0, 5, " ", func() string {
		switch roll := d.IntN(10); {
		case roll < 6 || depth == 0:
			return d.Pick(numericWords...)
		case roll == 6:
			return d.Pick("f", "g", "dup .", "/", "!", "2 ^", "sign", `"é\n" length`, "[4 5] 1 at", `"a"`, "dup 3 /", "dup 5 !", "dup 2 *", "dup 1 >", "// note\n")
		}
		return d.Expand(func() string { return randomCode(d, depth-1) },
			"(@) (@) if", "dup 2 < (@) (@) if", "1 > () (@) if", "3 (@) times", "(@) eval", "[@]", "{@}", "(@) (@) swap if", "[@] [@] concat length",
			"4 range (@) map 0 (+) fold", "[1 0 2] (dup @ +) filter length", "3 range 1 (@ *) fold", "0 (dup 3 <) (1 + swap @ swap) while",
			"dup 2 > (@ 3 <) (0) if (@) () if", "dup (over over >= not) (@ 1) if dup (@) (@) if", "dup (over 2 <) (1) if swap () (@) if",
			"0 (dup 3 < (over over !=) (0) if) (1 + swap @ swap) while", "dup (dup 1 > (dup 4 <) (1) if) (dup 0 =) if (@) 5 if",
			"dup 2 < 4 (@) if", "[1 2] (@) for-each", "[1 @] (+) reduce", "[@] sort reverse dup . length", "[4 @] 0 1 slice 0 at", "dup wrap .", "dup 2 fixed .",
			`[@] "é" join dup . "é" split length`, `dup text reverse dup 0 1 slice . "5" <`)
	})
}

func TestGeneratedPrograms(t *testing.T) {
	Generate(t, 1500, func(d Dice) bool {
		src := d.Expand(func() string { return randomCode(d, 2) }, ": g 1 + ; : f @ ; 9 8 7 6 5 4 3 2.5 1 @ : g @ ; @")
		if d.IntN(10) == 0 {
			roundTrip(t, src)
		}
		return agree(t, src)
	})
}

func TestGeneratedKernels(t *testing.T) {
	Generate(t, 1000, func(d Dice) bool {
		body := d.Several(0, 9, " ", func() string { return d.Pick(numericWords...) })
		// Most bodies change the height of the stack. Even it out, to get a kernel.
		const stack = "11 10 9 8 7 6 5 4 3 2.5 1 "
		once, _ := tacit.Eval(t.Context(), stack+body)
		grown := len(once.Stack) - 11
		body += strings.Repeat(" "+d.Pick("+", "drop", "rot drop"), max(grown, 0)) + strings.Repeat(" "+d.Pick("dup", "over", "4"), max(-grown, 0))
		return agree(t, stack+d.Pick("2", "5", "300")+" ("+body+") times")
	})
}

func FuzzParse(f *testing.F) {
	AddSeeds(f, "..", "tacit")
	f.Fuzz(roundTrip)
}

func FuzzEval(f *testing.F) {
	AddSeeds(f, "..", "tacit")
	f.Fuzz(func(t *testing.T, src string) { agree(t, src) })
}

func TestGeneratedData(t *testing.T) {
	Generate(t, 400, func(d Dice) bool { return agree(t, randomData(d)) })
}

func TestGeneratedWords(t *testing.T) {
	Generate(t, 1500, func(d Dice) bool { return agree(t, randomWords(d)) })
}

func TestTracingChangesNoDepthError(t *testing.T) {
	long := strings.Repeat("0 drop ", 50) // which keeps a block from being inlined
	Generate(t, 600, func(d Dice) bool {
		code := func() string {
			return randomCode(d, 1) + d.Pick(" g", " f", " (g) eval", " ("+long+"g) eval", " 2 range (g) map drop", " (g) dup drop eval", " 1 (g) dup if", " (g) 2 swap times")
		}
		src := d.Expand(code, ": g 1 + ; : f @ ; : g @ ; 9 8 7 6 5 4 3 @", ": g 1 + ; : f g ; : g f ; : f g g ; : g f ; 9 8 7 6 5 4 3 @")
		_, err := agreeWithTraced(t, Must(tacit.Parse(src)), foil.Limits{Steps: 5000, Depth: 1 + d.IntN(7)})
		return err != nil && strings.Contains(err.Error(), "depth")
	})
}

// A run without Trace pays for several tokens at once, and so may stop a little earlier
// or later. But its stack is one that the traced run has had before some token, unless
// it stops inside a bracket's or a word's own work.
func TestStackAfterTheStepsAreSpent(t *testing.T) {
	runsCode := regexp.MustCompile(`^([[{]|(eval|if|times|while|for-each|map|filter|fold|reduce)$)`)
	Generate(t, 900, func(d Dice) bool {
		p := Must(tacit.Parse(d.Expand(func() string { return randomCode(d, 2) }, ": g 1 + ; : f 2 * ; 9 8 7 6 5 4 3 2.5 1 @ @ 3 range 0 (+) fold")))
		got, err := (&tacit.Interpreter{Limits: foil.Limits{Steps: 10 + d.Int64N(30)}}).Eval(t.Context(), p)
		if !errors.Is(err, foil.ErrLimit) {
			return false
		}
		stacks, inWord := map[string]bool{}, false
		traced := tacit.Interpreter{Limits: foil.Limits{Steps: 1000}, Trace: func(s tacit.Step) error {
			stacks[tacit.Vector(s.Stack...).String()] = true
			inWord = inWord || s.Pos == Errors(err)[0].Pos && runsCode.MatchString(s.Node.String())
			return nil
		}}
		last, _ := traced.Eval(t.Context(), p)
		if !inWord && !stacks[stack(got)] && stack(got) != stack(last) {
			t.Errorf("%s\nleaves %s after %d steps, which the traced run never has", p, stack(got), got.Steps)
		}
		return !inWord
	})
}

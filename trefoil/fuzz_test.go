package trefoil_test

import (
	"errors"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

func dialect(extended bool) trefoil.Dialect {
	if extended {
		return trefoil.Extended
	}
	return trefoil.V2
}

func roundTrip(t *testing.T, src string, extended bool) {
	t.Helper()
	RoundTrip(t, src, Trees(dialect(extended).Parse))
}

// agree compares the tuned code with the traced code and with the reference.
func agree(t *testing.T, src string, extended bool) bool {
	t.Helper()
	p, _ := dialect(extended).Parse(src)
	if p == nil {
		return false
	}
	limits := foil.Limits{Steps: 20_000, Memory: 1 << 20, Depth: 200}
	got, err := (&trefoil.Interpreter{Limits: limits}).Eval(t.Context(), p)
	WellFormed(t, err)
	traced, tracedErr := (&trefoil.Interpreter{Limits: limits, Trace: func(s trefoil.Step) error {
		for range s.Vars() {
			continue
		}
		return nil
	}}).Eval(t.Context(), p)
	if errors.Is(err, foil.ErrLimit) || errors.Is(tracedErr, foil.ErrLimit) || len(Errors(err)) > 900 {
		return false
	}
	output, errs, ok := runReference(p.Syntax(), extended)
	if ok {
		Equal(t, "output of "+src, got.Output, output)
		Equal(t, "errors of "+src, Summary(Errors(err)...), Summary(errs...))
	}
	Equal(t, "traced output of "+src, traced.Output, got.Output)
	Equal(t, "traced errors of "+src, Summary(Errors(tracedErr)...), Summary(Errors(err)...))
	Equal(t, "traced steps of "+src, traced.Steps, got.Steps)
	return ok
}

func randomExpr(d Dice, depth int, extended bool) string {
	if depth == 0 || d.IntN(6) == 0 {
		if d.IntN(8) == 0 {
			return d.Pick("nil", "true", "false", "f", "g", "'s", "<", "missing")
		}
		return d.Pick("a", "a", "b", "b", "c", "0", "1", "2", "-3", "9223372036854775807", "-9223372036854775808", "4294967296", "18446744073709551616")
	}
	forms := []string{
		"(+ @ @)", "(- @ @)", "(* @ @)", "(+ a 1)", "(if (= @ @) @ @)", "(if (= a 2) @ @)", "(if @ @ @)", "(let ((b @)) @)",
		"(car (cons @ @))", "(cdr @)", "(cons @ @)", "(if (nil? @) @ @)", "(cons? @)", "(= @ @) ; note\n",
	}
	if extended {
		forms = append(forms,
			"(if (< a 1) @ (f (- a 1) @))", "(if (not (>= b @)) @ @)", "(<= @ 0)", "(> @ @)", "(/ @ @)", "(mod @ @)", "(g @)", "(f @ @)", "(h @ @ @ @)",
			"((lambda (a c) @) @ @)", "(((lambda (c) (lambda () (let ((a @) (c a)) @))) @))", "((lambda (a b c) @) @ @ @)", "(lambda (b) @)",
			"(cond ((< @ 0) @) ((not @) @) (true @))", "(match @ (0 @) ((cons a b) @) ((pt c 1) @) ('s @) (a @))", "(match (list @ @) ((cons _ (cons c nil)) @))",
			"(pt @ @)", "(pt-y (pt @ @))", "(pt? @)", "(print @)", "(let ((mod (lambda (a b) @))) (mod @ @))")
	}
	return d.Expand(func() string { return randomExpr(d, depth-1, extended) }, forms...)
}

func TestGeneratedPrograms(t *testing.T) {
	Generate(t, 1200, func(d Dice) bool {
		extended := d.IntN(5) > 0
		hole := func() string { return randomExpr(d, 3, extended) }
		src, forms := "(define a 3) (define b -1) (define c 7)\n", []string{"@", "@", "(define c @)", "(test (= @ @))"}
		if extended {
			src += d.Expand(hole, "(struct pt x y) (define (g a) (* a 2)) (define (f a b) @) (define (h a b c d) @)\n")
			forms = append(forms, "(define (g b) @)", "(f 3 @)", "(define (< a b) (> a b))")
		}
		src += d.Several(1, 5, "\n", func() string { return d.Expand(hole, forms...) })
		if d.IntN(10) == 0 {
			roundTrip(t, src, extended)
		}
		return agree(t, src, extended)
	})
}

func addSeeds(f *testing.F) {
	for _, seed := range Seeds(f, "..", "trefoil") {
		f.Add(seed.Source, false)
	}
	for _, seed := range Seeds(f, "..", "trefoil-extended") {
		f.Add(seed.Source, true)
	}
}

func FuzzParse(f *testing.F) {
	addSeeds(f)
	f.Fuzz(roundTrip)
}

func FuzzEval(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, src string, extended bool) { agree(t, src, extended) })
}

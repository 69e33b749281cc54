package trefoil_test

import (
	"errors"
	"strings"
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

// randomData returns an expression that mostly has the given type: a number, text, a
// list of numbers, a dict or a boolean.
func randomData(d Dice, depth int, kind byte) string {
	if d.IntN(60) == 0 {
		kind = "ntldb"[d.IntN(5)]
	}
	leaves := map[byte][]string{
		'n': {"0", "1", "2", "-7", "0.5", "-19.99", "2.50", "0.000000000000000000001", "9223372036854775807", "92233720368547758.07", "order.total", "order.items.1"},
		't': {"'a", "'total", `"Den Haag"`, `" é\n"`, `""`, `" "`},
		'l': {"nil", "(list 3 1.5 2)", "(range 4)", "order.items"},
		'd': {"(dict)", "order"},
		'b': {"true", "false", "else"},
	}
	forms := map[byte][]string{
		'n': {"(+ @n @n)", "(- @n @n)", "(* @n @n)", "(div @n @n 3)", "(round @n 1)", "(floor @n)", "(abs @n)", "(min @n @n)", "(max @n @n @n)", "(mod (floor @n) 7)", "(sum @l)",
			"(length @l)", "(length @t)", "(fold + @n @l)", "(fold (lambda (a b) (- b a)) 0 @l)", "(get @l 1 @n)", "(get @d 'total 0)", "(if @b @n @n)", "(number (text @n))", "(begin @t @n)", "(or @b @n)", "(later @n)"},
		't': {"(concat @t @t)", "(upper @t)", "(lower @t)", "(trim @t)", "(text @l)", "(fixed @n 2)", "(join (split @t @t) @t)", "(join (keys @d) @t)", "(slice (concat @t 'xy) 1 2)", "(max @t @t)"},
		'l': {"(cons @n @l)", "(map (lambda (a) (* a @n)) @l)", "(map abs @l)", "(filter (lambda (a) (< a @n)) @l)", "(reverse @l)", "(sort @l)", "(sort @l floor)", "(concat @l @l)", "(slice @l 0 2)"},
		'd': {"(put @d @t @n)", "(dict @t @n)"},
		'b': {"(< @n @n)", "(>= @t @t)", "(= @n @n)", "(!= @d @d)", "(= @l @l)", "(and @b @b)", "(or @b @b @b)", "(not @b)", "(any? (lambda (a) (> a @n)) @l)", "(all? number? @l)", "(has? @d @t)",
			"(contains? @l @n)", "(contains? @t @t)", "(starts-with? @t @t)", "(ends-with? @t @t)", `(matches? @t "^[a-z]")`, "(text? @t)", "(dict? @l)"},
	}
	if depth == 0 || d.IntN(6) == 0 {
		return d.Pick(leaves[kind]...)
	}
	parts := strings.Split(d.Pick(forms[kind]...), "@")
	for i := 1; i < len(parts); i++ {
		parts[i] = randomData(d, depth-1, parts[i][0]) + parts[i][1:]
	}
	return strings.Join(parts, "")
}

func TestGeneratedProgramsOnData(t *testing.T) {
	Generate(t, 1500, func(d Dice) bool {
		hole := func() string { return randomData(d, 3, "ntldb"[d.IntN(5)]) }
		src := d.Expand(hole, "(define order (dict 'total 64.97 'items (list 19.99 5))) (define (f) @) (define (later a) (+ a 1))\n(f)\n@\n@")
		if d.IntN(10) == 0 {
			roundTrip(t, src, true)
		}
		return agree(t, src, true)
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

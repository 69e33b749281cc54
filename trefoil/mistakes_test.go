package trefoil_test

import (
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

// The likeliest first mistakes, each with a part of the hint of its first error.
var (
	mistakesInAll = map[string]string{
		"(1 + 2)":                 "write (+ 1 2)",
		"(x * 2 - 1 - x)":         "write (- (- (* x 2) 1) x)",
		"(x > 5)":                 "write (> x 5)",
		"(y > 5)":                 "write (> y 5)",
		"(1 < x < 9)":             "write (and (< 1 x) (< x 9))",
		"(== x 1)":                `did you mean "="?`,
		"(x == 1 || x == 2)":      "write (or (= x 1) (= x 2))",
		"(if x > 5 1 2)":          "write (if (> x 5) 1 2)",
		"(if(x = 5) 1 2)":         "write (= x 5)",
		"(if (= x 1) 2)":          "both results",
		"(if true then 1 else 2)": "write (if true 1 2)",
		"y = x + 1":               "write (define y (+ x 1))",
		"let y = 5":               "write (define y 5)",
		"(define y = 5)":          "write (define y 5)",
		"(def y 5)":               "(define x 5)",
		"(let ([a 1]) a)":         "use round ones",
		"car(l)":                  "write (car l)",
		"len(l)":                  "write (length l)",
		"max(1, x + 2)":           "write (max 1 (+ x 2))",
		"(+ x-1 2)":               "write (- x 1)",
		"-x":                      "write (- 0 x)",
		"((+ 1 2))":               "write (+ 1 2)",
		"'(1 2 3)":                "write (list 1 2 3)",
		"l[0]":                    "write (get l 0)",
		"(% 7 2)":                 "mod",
		"(append l l)":            "concat",
		"(empty? l)":              `did you mean "nil?"?`,
		"#t":                      `did you mean "true"?`,
		"(sqrt 4)":                "exact arithmetic alone",
		"(set! x 1)":              "never changes",
		"// note":                 "semicolon",
	}
	mistakesOnData = map[string]string{
		"(1+2)":                        "write (+ 1 2)",
		"(1 2 3)":                      "write (list 1 2 3)",
		"(print(x))":                   "write (print x)",
		"(define f(a) a)":              "write (define (f a) a)",
		"(define (f a) (print a) a)":   "write (define (f a) (begin (print a) a))",
		"(cond ((= x 1) (print 1) 2))": "write ((= x 1) (begin (print 1) 2))",
		"(cond (x = 1 2))":             "write ((= x 1) 2)",
		"(x in l)":                     "write (contains? l x)",
		"l.length":                     "write (length l)",
		`l.includes(1)`:                "write (contains? l 1)",
		`{"a": 1}`:                     "(dict ",
		"(round 2.5)":                  "write (round 2.5 0)",
		"(for i l (print i))":          "no loops",
		"(define sizes 1) size":        `did you mean "sizes"? did you mean "length"?`,
	}
	mistakesOfOneDialect = map[trefoil.Dialect]map[string]string{
		trefoil.V2: {
			"(+ 1 2 3)": "write (+ (+ 1 2) 3)", "(- x)": "write (- 0 x)", `"hello"`: "Extended", "1.5": "Extended",
			"(1 2 3)": "(cons 1 (cons 2 nil))", "(unique l)": "trefoil-rules", "(map car l)": "trefoil-extended",
		},
		trefoil.Extended: {
			"(unique l)": "trefoil-rules", "(let* ((a 1)) a)": "trefoil-rules", "l?.0": "trefoil-rules", "(< 1 x 9)": "trefoil-rules",
			"(null? l)": `did you mean "nil?"? null? needs the Rules`, "(2 ** x)": "trefoil-rules", "null": `did you mean "nil"?`, "[1, 2]": "(list 1 2 3)",
		},
		trefoil.Rules: {
			"(= x 'NL')": `write "NL"`, "(list 1, 2)": "spaces part", "None": `did you mean "null"?`, "(x ?? 5)": "write (default x 5)",
			"(2 ^ 3 ^ x)": "write (pow 2 (pow 3 x))", "(now)": "no clock", `(time "2025-01-06 07:15:00")`: "a T", `(duration "7d")`: "24h",
		},
	}
)

func TestFirstMistakes(t *testing.T) {
	for d, own := range mistakesOfOneDialect {
		tables := []map[string]string{mistakesInAll, own}
		if d != trefoil.V2 {
			tables = append(tables, mistakesOnData)
		}
		for _, table := range tables {
			for src, want := range table {
				_, err := d.Eval(t.Context(), "(define x 3) (define l (cons 1 nil))\n"+src)
				if errs := Errors(err); len(errs) == 0 || strings.Count(errs[0].Hint, want) != 1 {
					t.Errorf("%s in dialect %d: want one hint with %q, got %#v", src, d, want, append(errs, nil)[0])
				}
			}
		}
	}
}

func TestCheckGivesTheHintsOfARun(t *testing.T) {
	for _, src := range []string{"(unique nil)", "(y == 1)", "len(nil)", "(if 1 < 2 3 4)"} {
		p, _ := trefoil.Extended.Parse(src)
		_, err := new(trefoil.Interpreter).Eval(t.Context(), p)
		checked := Errors(new(trefoil.Interpreter).Check(p))
		Equal(t, src, checked[0].Hint, Errors(err)[0].Hint)
	}
}

// Code that is sound but for one name must not be rewritten.
func TestSoundCodeGetsNoRewrite(t *testing.T) {
	for _, src := range []string{"(fold + missing nil)", "(abs(missing 1))", "(revers + 1)", "(list 1 + missing 2)", "total-price", "(define x 1) (abs(x 2))"} {
		_, err := trefoil.Extended.Eval(t.Context(), src)
		if hint := Errors(err)[0].Hint; strings.Contains(hint, "write") {
			t.Errorf("%s gets the hint %q", src, hint)
		}
	}
}

func TestAnyJumbleGetsAWellFormedError(t *testing.T) {
	words := strings.Fields(`( ( ) ) () x f( (x) , x, [ ] x[ [1 1 + - * < == && = ! ' 'a' "a", . x.length l?. if let cond match define lambda then in round -`)
	Generate(t, 6000, func(d Dice) bool {
		jumble := func() string {
			return d.Several(1, 5, d.Pick(" ", " ", " ", ""), func() string { return d.Pick(words...) })
		}
		src := d.Pick("", "(define x 1) (define , 2) ") + d.Expand(jumble, "@", "(@)", "(@ (@))", "(cond (@))", "(let ((@)) @)", "(if @)", "(define @)")
		_, err := randomDialect(d).Eval(t.Context(), src)
		WellFormed(t, err)
		return err != nil
	})
}

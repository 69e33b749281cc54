package trefoil_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

func randomExpr(d Dice, depth int, dialect trefoil.Dialect) string {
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
	if dialect != trefoil.V2 {
		forms = append(forms,
			"(if (< a 1) @ (f (- a 1) @))", "(if (not (>= b @)) @ @)", "(<= @ 0)", "(> @ @)", "(/ @ @)", "(mod @ @)", "(g @)", "(f @ @)", "(h @ @ @ @)",
			"((lambda (a c) @) @ @)", "(((lambda (c) (lambda () (let ((a @) (c a)) @))) @))", "((lambda (a b c) @) @ @ @)", "(lambda (b) @)",
			"(cond ((< @ 0) @) ((not @) @) (true @))", "(match @ (0 @) ((cons a b) @) ((pt c 1) @) ('s @) (a @))", "(match (list @ @) ((cons _ (cons c nil)) @))",
			"(pt @ @)", "(pt-y (pt @ @))", "(pt? @)", "(print @)", "(let ((mod (lambda (a b) @))) (mod @ @))")
	}
	if dialect == trefoil.Rules {
		forms = append(forms, "(+ @ @ @)", "(- @)", "(*)", "(if (< @ @ @) @ @)", "(quotient @ @)", "(let* ((a @) (b @) (a @)) @)", "(default @ @)",
			"(and (< @ 1) @)", "(or (= a 0) (f (- a 1) @))", "(and true (g @))", "(match @ (null @) (b @))")
	}
	return d.Expand(func() string { return randomExpr(d, depth-1, dialect) }, forms...)
}

func randomDialect(d Dice) trefoil.Dialect { return dialects[(d.IntN(5)+1)/2] }

var symbol = regexp.MustCompile(`'([a-z]+)`)

// spelt returns src with its symbols as dialect writes them.
func spelt(src string, dialect trefoil.Dialect) string {
	if dialect == trefoil.Rules {
		return symbol.ReplaceAllString(src, `"$1"`)
	}
	return src
}

func TestGeneratedPrograms(t *testing.T) {
	Generate(t, 1200, func(d Dice) bool {
		dialect := randomDialect(d)
		hole := func() string { return randomExpr(d, 3, dialect) }
		src, forms := "(define a 3) (define b -1) (define c 7)\n", []string{"@", "@", "(define c @)", "(test (= @ @))"}
		if dialect != trefoil.V2 {
			src += d.Expand(hole, "(struct pt x y) (define (g a) (* a 2)) (define (f a b) @) (define (h a b c d) @)\n")
			forms = append(forms, "(define (g b) @)", "(f 3 @)", "(define (< a b) (> a b))")
		}
		if dialect == trefoil.Rules {
			forms[0], forms[1] = "(print @)", "(print @)"
		}
		src = spelt(src+d.Several(1, 5, "\n", func() string { return d.Expand(hole, forms...) }), dialect)
		if d.IntN(10) == 0 {
			roundTrip(t, src, dialect)
		}
		return agree(t, src, dialect)
	})
}

var rulesForms = map[byte][]string{
	'n': {"(/ @n @n)", "(/ @n 7)", "(+ @n @n @n)", "(- @n)", "(ceil @n)", "(pow @n 3)", "(pow @n -2)", "(max (cons @n @l))", "(last (cons @n @l))", "(count (lambda (a) (< a @n)) @l)",
		"(default (find (lambda (a) (> a @n)) @l) @n)", "(default order?.gone.x @n)", "(default order.items?.5 @n)", "(from-json (text @n))", "(get (date @n) 'weekday)",
		"(default (index-of @l @n) -1)", "(default (index-of @t @t) -1)", "(number @n)", "(add-date @n 1 (length @t) -3)", `(add-date @n 10 3 (length @l) "Europe/Paris")`},
	't': {"(replace @t @t @t)", `(format "{}: {}" @t @l)`, "(text @d)", `(join (captures @t "(.)(x)?(.)") @t)`, `(time-text @n "-03:30")`, `(replace-matches @t "\\b(.)|a*" "$1$$")`, `(replace-matches @t "[a-z]" @t)`},
	'l': {"(unique @l)", "(except @l @l)", "(flatten (list @l @n @l))", "(values @d)", "(sort @l (lambda (a) (list (floor a) (list (- a)))))", "(flatten (sort (list @l @l @l)))"},
	'd': {"(merge @d @d @d)", "(remove @d @t)", "(from-json (text @d))", "(group (lambda (a) (text (< a @n))) @l)", "(group text @l)"},
	'b': {"(<= @n @n @n)", "(< @t @t @t)", "(null? @l)"},
}

// randomData returns an expression that mostly has the given type: a number, text, a
// list of numbers, a dict or a boolean.
func randomData(d Dice, depth int, kind byte, dialect trefoil.Dialect) string {
	if d.IntN(60) == 0 {
		kind = "ntldb"[d.IntN(5)]
	}
	leaves := map[byte][]string{
		'n': {"0", "1", "2", "-7", "0.5", "-19.99", "2.50", "0.000000000000000000001", "9223372036854775807", "92233720368547758.07", "order.total", "order.items.1"},
		't': {"'a", "'total", `"Den Haag"`, `" é\n"`, `""`, `" "`, `"Ærøskøbing – a town of 日本語 and 🙂, which takes well over sixty-four bytes"`},
		'l': {"nil", "(list 3 1.5 2)", "(range 4)", "(range 17)", "order.items"},
		'd': {"(dict)", "order", "(dict 'i 1 'h 2 'g 3 'f 4 'e 5 'd 6 'c 7 'total 8 'a 9)"},
		'b': {"true", "false", "else"},
	}
	forms := map[byte][]string{
		'n': {"(+ @n @n)", "(- @n @n)", "(* @n @n)", "(div @n @n 3)", "(round @n 1)", "(floor @n)", "(abs @n)", "(min @n @n)", "(max @n @n @n)", "(mod (floor @n) 7)", "(sum @l)",
			"(length @l)", "(length @t)", "(fold + @n @l)", "(fold (lambda (a b) (- b a)) 0 @l)", "(get @l 1 @n)", "(get @d 'total 0)", "(if @b @n @n)", "(number (text @n))", "(begin @t @n)", "(or @b @n)", "(later @n)",
			"(sum (map (lambda (a) (* a @n)) @l))", "(sum (filter (lambda (a) (< a @n)) @l))", "(length (filter (lambda (a) (< a @n)) @l))"},
		't': {"(concat @t @t)", "(upper @t)", "(lower @t)", "(trim @t)", "(text @l)", "(fixed @n 2)", "(join (split @t @t) @t)", "(join (keys @d) @t)", "(slice (concat @t 'xy) 1 2)", "(max @t @t)"},
		'l': {"(cons @n @l)", "(map (lambda (a) (* a @n)) @l)", "(map abs @l)", "(filter (lambda (a) (< a @n)) @l)", "(reverse @l)", "(sort @l)", "(sort @l floor)", "(concat @l @l)", "(slice @l 0 2)", "(put (cons @n @l) 1 @n)"},
		'd': {"(put @d @t @n)", "(dict @t @n)"},
		'b': {"(< @n @n)", "(>= @t @t)", "(= @n @n)", "(!= @d @d)", "(= @l @l)", "(and @b @b)", "(or @b @b @b)", "(not @b)", "(any? (lambda (a) (> a @n)) @l)", "(all? number? @l)", "(has? @d @t)",
			"(contains? @l @n)", "(contains? @t @t)", "(starts-with? @t @t)", "(ends-with? @t @t)", `(matches? @t "^[a-z]")`, "(text? @t)", "(dict? @l)"},
	}
	if dialect == trefoil.Rules {
		for kind, more := range rulesForms {
			forms[kind] = append(forms[kind], more...)
		}
	}
	if depth == 0 || d.IntN(6) == 0 {
		return d.Pick(leaves[kind]...)
	}
	parts := strings.Split(d.Pick(forms[kind]...), "@")
	for i := 1; i < len(parts); i++ {
		parts[i] = randomData(d, depth-1, parts[i][0], dialect) + parts[i][1:]
	}
	return strings.Join(parts, "")
}

func programOnData(d Dice, dialect trefoil.Dialect) string {
	hole := func() string { return randomData(d, 3, "ntldb"[d.IntN(5)], dialect) }
	return spelt(d.Expand(hole, "(define order (dict 'total 64.97 'items (list 19.99 5))) (define (f) @) (define (later a) (+ a 1))\n(print (f))\n(print @)\n(print @)"), dialect)
}

func TestGeneratedProgramsOnData(t *testing.T) {
	Generate(t, 1500, func(d Dice) bool {
		dialect := dialects[1+d.IntN(2)]
		src := programOnData(d, dialect)
		if d.IntN(10) == 0 {
			roundTrip(t, src, dialect)
		}
		return agree(t, src, dialect)
	})
}

// Code that one interpreter has compiled must not serve another whose globals differ.
func TestOneProgramWithDifferentGlobals(t *testing.T) {
	Generate(t, 150, func(d Dice) bool {
		dialect := dialects[1+d.IntN(2)]
		hole := func() string { return randomExpr(d, 2, dialect) }
		src := spelt(d.Expand(hole, "(define (f a b) (+ (g c) (abs 1))) (print (f a b)) (print (g a)) (print @) (define (h) @) (print (h))"), dialect)
		shared := Must(dialect.Parse(src))
		for range 4 {
			globals := d.Expand(func() string { return d.Pick("1", "2", "-5") }, "(define a @) (define b @) (define c @) ") +
				d.Pick("(define (g k) (+ k 1))", "(define (g k) (* k c))", "(define g abs)", "(define g 4)", "(define (abs k) 9) (define g -)")
			outcome := func(p *trefoil.Program) string {
				in := &trefoil.Interpreter{Limits: foil.Limits{Steps: 20_000}}
				Must(in.Eval(t.Context(), Must(dialect.Parse(globals))))
				result, err := in.Eval(t.Context(), p)
				return fmt.Sprint(result.Output, result.Steps, err)
			}
			Equal(t, src+" after "+globals, outcome(shared), outcome(Must(dialect.Parse(src))))
		}
		return true
	})
}

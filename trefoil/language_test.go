package trefoil_test

import (
	"errors"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

func withoutEnvironment(output string) string {
	before, _, _ := strings.Cut(output, "final environment:\n")
	return before
}

func TestSyntax(t *testing.T) {
	Run(t, "trefoil", withoutEnvironment,
		Prints("integer literals", "123 0 -42 -0 007", "123 / 0 / -42 / 0 / 7"),
		Prints("other literals", "true false nil", "true / false / nil"),
		Prints("a comment runs to the end of the line", "1 ; 2 (\n3;4", "1 / 3"),
		Prints("parentheses need no spaces", "(+(* 2 3)4)5", "10 / 5"),
		Prints("odd names are legal", "(define +5 1) (define _ 2) (define 'a 3) (define if 4) (define 1x 5) (+ +5 (+ _ (+ 'a (+ if 1x))))",
			"+5 = 1 / _ = 2 / 'a = 3 / if = 4 / 1x = 5 / 15"),
		Prints("a keyword as a variable leaves the head alone", "(let ((car (cons 1 2))) (car car))", "1"),
		Fails("a plus sign makes no literal", "+5", foil.ErrName, "1:1", `"+5"`),
		Fails("define true", "(define true 1)", foil.ErrSyntax, "1:9", "true"),
		Fails("let false", "(let ((false 1)) 2)", foil.ErrSyntax, "1:8", "false"),
		Fails("define takes two arguments", "(define x)", foil.ErrSyntax, "1:2", "define takes 2 arguments, but got 1"),
		Fails("test takes one", "(test true true)", foil.ErrSyntax, "1:2", ""),
		Fails("arithmetic takes two", "(+ 1 2 3)", foil.ErrSyntax, "1:2", ""),
		Fails("minus takes two", "(- 1)", foil.ErrSyntax, "1:2", ""),
		Fails("if takes three", "(if true 1)", foil.ErrSyntax, "1:2", ""),
		Fails("cons takes two", "(cons 1)", foil.ErrSyntax, "1:2", ""),
		Fails("car takes one", "(car)", foil.ErrSyntax, "1:2", ""),
		Fails("let takes one definition", "(let ((a 1) (b 2)) a)", foil.ErrSyntax, "1:6", "Extended"),
		Fails("let takes no fewer", "(let () 1)", foil.ErrSyntax, "1:6", ""),
		Fails("let needs both parentheses", "(let (a 1) a)", foil.ErrSyntax, "1:6", "(let ((x 1)) body)"),
		Fails("a definition has two items", "(let ((a 1 2)) a)", foil.ErrSyntax, "1:7", ""),
		Fails("define is no expression", "(+ 1 (define x 2))", foil.ErrSyntax, "1:7", "top level"),
		Fails("test is no expression", "(if (test true) 1 2)", foil.ErrSyntax, "1:6", ""),
		Fails("a list has no head", "((+ 1 2) 3)", foil.ErrSyntax, "1:2", ""),
		Fails("a misspelt head", "(defin x 1)", foil.ErrSyntax, "1:2", `did you mean "define"?`),
		Fails("a malformed branch that is not taken", "(if true 1 (car))", foil.ErrSyntax, "1:13", ""),
		Fails("no lambda", "(lambda (x) x)", foil.ErrSyntax, "1:2", "Extended"),
		Fails("no ordering", "(< 1 2)", foil.ErrSyntax, "1:2", ""),
		Fails("no predefined names", "list", foil.ErrName, "1:1", ""),
		Fails("no symbols", "'a", foil.ErrName, "1:1", ""),
		Fails("unclosed", "1 (+ 2", foil.ErrIncomplete, "1:3", "unclosed").After("1"),
	)
}

func TestSemantics(t *testing.T) {
	Run(t, "trefoil", withoutEnvironment,
		Prints("define prints and binds", "(define x (+ 1 2)) x", "x = 3 / 3"),
		Prints("arithmetic", "(+ 1 2) (- 3 1) (* -4 5) (= 3 3) (= 3 4)", "3 / 2 / -20 / true / false"),
		Prints("integers are exact", "(+ 9223372036854775807 1) (- 0 -9223372036854775808) (* -1 -9223372036854775808) (- 18446744073709551616 18446744073709551615)",
			"9223372036854775808 / 9223372036854775808 / 9223372036854775808 / 1"),
		Prints("large and small compare as numbers", "(= (- (* 4294967296 4294967296) 18446744073709551611) 5) (= 99999999999999999999 99999999999999999999)", "true / true"),
		Prints("a very long literal", "(= (+ "+strings.Repeat("9", 5000)+" 1) 1"+strings.Repeat("0", 5000)+")", "true"),
		Prints("if", "(if true 3 4) (if false 3 4) (if 0 3 4) (if nil 3 4)", "3 / 4 / 3 / 3"),
		Prints("if takes one branch", "(if true 1 unbound) (if false (car 0) 2)", "1 / 2"),
		Prints("let", "(let ((x 3)) (+ x 1))", "4"),
		Prints("let sees the outer name in its definition", "(let ((x 1)) (let ((x (+ x 1))) (+ (let ((x 10)) x) x)))", "12"),
		Prints("cons", "(cons 0 1) (cons (cons 1 2) nil)", "(cons 0 1) / (cons (cons 1 2) nil)"),
		Prints("nil?", "(nil? nil) (nil? 17) (nil? false) (nil? 0)", "true / false / false / false"),
		Prints("cons?", "(cons? (cons 1 2)) (cons? nil) (cons? 3)", "true / false / false"),
		Prints("car and cdr", "(car (cons 1 false)) (cdr (cons 1 false))", "1 / false"),
		Prints("a true test is silent", "(test true) (test (= 2 2))", ""),
		Fails("let's name does not outlive it", "(let ((y 1)) y) y", foil.ErrName, "1:17", "").After("1"),
		Fails("a boolean in arithmetic", "(+ 1 (* 2 (= 3 4)))", foil.ErrType, "1:7", "* needs integers, but got false"),
		Fails("= needs integers", "(= nil nil)", foil.ErrType, "1:2", ""),
		Fails("both operands come before the type check", "(+ true missing)", foil.ErrName, "1:9", ""),
		Fails("operands go left to right", "(cons first second)", foil.ErrName, "1:7", ""),
		Fails("car of no pair", "(car true)", foil.ErrType, "1:2", "car needs a pair, but got true"),
		Fails("cdr of nil", "(cdr nil)", foil.ErrType, "1:2", ""),
		Fails("a misspelt name", "(define total 1) totl", foil.ErrName, "1:18", `did you mean "total"?`).After("total = 1"),
		Fails("a definition cannot see itself", "(define x x)", foil.ErrName, "1:11", ""),
		Fails("a test needs true itself", "(test 1)", foil.ErrTest, "1:1", "1 is 1, not true"),
		Fails("a failed = shows both sides", "(test (= (+ 1 2) (* 2 2)))", foil.ErrTest, "1:1",
			"(= (+ 1 2) (* 2 2)) is false; the left side is 3 and the right side is 4"),
	)
}

func TestRecoveryAndFinalEnvironment(t *testing.T) {
	Run(t, "trefoil", nil,
		Prints("nothing", "", "final environment:"),
		Prints("the order of the latest definitions", "(define a 1) (define b 2) (define a 3) 4",
			"a = 1 / b = 2 / a = 3 / 4 / final environment: /   b = 2 /   a = 3"),
		Fails("a failed define keeps the old value and its place", "(define a 1) (define b 2) (define a (car 0)) a", foil.ErrType, "", "").
			After("a = 1 / b = 2 / 1 / final environment: /   a = 1 /   b = 2"),
		Fails("a limit stops the whole run", "1 (+ 1 (+ 2 3)) 2", foil.ErrLimit, "1:3", "steps").Under(foil.Limits{Steps: 3}).After("1"),
	)
	p, err := trefoil.Parse("(+ 1)\n(car 1)\n) 5")
	Equal(t, "errors of Parse", Summary(Errors(err)...), []string{"syntax error at 1:2", "syntax error at 3:1"})
	result, err := new(trefoil.Interpreter).Eval(t.Context(), p)
	Equal(t, "errors of Eval", Summary(Errors(err)...), []string{"syntax error at 1:2", "type error at 2:2", "syntax error at 3:1"})
	Equal(t, "value", result.Value, trefoil.Int(5))
	if !errors.Is(err, foil.ErrType) || errors.Is(err, foil.ErrIncomplete) {
		t.Errorf("the list has the wrong kinds: %v", err)
	}
}

func TestExtended(t *testing.T) {
	Run(t, "trefoil-extended", withoutEnvironment,
		Prints("a function prints nothing and may recurse", "(define (f k) (if (= k 0) 1 (* 2 (f (- k 1))))) (f 70) f", "1180591620717411303424 / <function f>"),
		Prints("any number of parameters", "(define (z) 0) (define (five a b c d e) (list e d c b a)) (z) (car (five 1 2 3 4 5))", "0 / 5"),
		Prints("any expression may be called", "((if true (lambda (a) a) 0) 7) ((car (list <)) 1 2)", "7 / true"),
		Prints("closures reach through several functions", "((((lambda (a) (lambda (b) (lambda (c) (list a b c)))) 1) 2) 3)", "(cons 1 (cons 2 (cons 3 nil)))"),
		Prints("a lambda sees the function around it", "(define (f k) (if (= k 0) 'done ((lambda () (f (- k 1)))))) (f 3)", "'done"),
		Prints("scope is lexical", "(define (g) 1) (define (f) (g)) (define (g) 2) (let ((g 3)) (f))", "1"),
		Prints("a parameter covers the function's name", "(define (f f) f) (f 4)", "4"),
		Prints("tail calls take no stack", `
			(define (a k next) (cond ((= k 0) 'end) (true (let ((j (- k 1))) (match j (_ (next j a 0 0)))))))
			(define (b k next x y) (if true (next k b) 0))
			(a 1000 b)`, "'end").Under(foil.Limits{Depth: 2}),
		Prints("let is parallel", "(let ((a 1) (b 2)) (let ((a b) (b a)) (cons a b))) (let () 3)", "(cons 2 1) / 3"),
		Prints("= is structural", "(= 'a 'a) (= 'a 'b) (= nil nil) (= nil false) (= (list 1 2) (list 1 2)) (= (list 1 2) (list 1 3)) (= 1 'a)",
			"true / false / true / false / true / false / false"),
		Prints("= on structs", "(struct a x) (struct b x) (= (a 1) (a 1)) (= (a 1) (a 2)) (= (a 1) (b 1))", "true / false / false"),
		Prints("print gives nil", "(cons (print 1) (print 'b))", "1 / 'b / (cons nil nil)"),
		Prints("cond takes the first clause that is not false", "(cond (false 1) (0 2) (missing 3))", "2"),
		Prints("literal patterns", "(define (f v) (match v (0 'zero) (true 'yes) (nil 'none) ('a 'ay) (99999999999999999999 'big) (_ 'other))) (f 0) (f true) (f nil) (f 'a) (f 99999999999999999999) (f false)",
			"'zero / 'yes / 'none / 'ay / 'big / 'other"),
		Prints("nested patterns", "(struct pt x y) (match (list (pt 1 2) 3) ((cons (pt 0 y) _) y) ((cons (pt x _) (cons z _)) (+ x z)))", "4"),
		Prints("a struct pattern needs the name and the size", "(struct a x) (match (a 1) ((b v) 'b) ((a v w) 'two) ((a v) v))", "1"),
		Prints("struct", "(struct pt x y) (pt 1 (pt 2 3)) (pt? (pt 1 2)) (pt? nil) (pt-x (pt 1 2)) pt-y", "(pt 1 (pt 2 3)) / true / false / 1 / <function pt-y>"),
		Prints("a struct without fields", "(struct leaf) (cons (leaf) (leaf? (leaf)))", "(cons (leaf) true)"),
		Prints("orderings", "(< 1 2) (< 2 2) (<= 2 2) (> 3 2) (>= 1 2) (< -99999999999999999999 0)", "true / false / true / true / false / true"),
		Prints("/ goes toward zero", "(/ 7 2) (/ -7 2) (/ 7 -2) (/ -9223372036854775808 -1)", "3 / -3 / -3 / 9223372036854775808"),
		Prints("mod has the sign of the divisor", "(mod 7 2) (mod -7 2) (mod 7 -2) (mod -99999999999999999999 10)", "1 / 1 / -1 / 1"),
		Prints("not and list", "(not false) (not nil) (not 0) (list)", "true / false / false / nil"),
		Prints("predefined functions may be covered", "(define (old) (< 1 2)) (define (< a b) 'mine) (< 1 2) (old) (let ((not 5)) not)", "'mine / true / 5"),
		Prints("the next function of a name is seen, and no other", "(define (f) (g)) (define (g) 1) (define (g) 2) (f)", "1"),
		Fails("a later variable is not seen", "(define (f) g) (define g 1) (f)", foil.ErrName, "1:13", "defined after").After("g = 1"),
		Fails("a predefined function that another has called", "(list (fold filter abs (list 1)))", foil.ErrType, "1:8", "filter needs a list"),
		Fails("parameters are distinct", "(lambda (a a) a)", foil.ErrSyntax, "1:12", "duplicate"),
		Fails("definitions are distinct", "(let ((a 1) (a 2)) a)", foil.ErrSyntax, "1:14", ""),
		Fails("fields are distinct", "(struct s a a)", foil.ErrSyntax, "1:13", ""),
		Fails("a name stands once in a pattern", "(match 1 ((cons a a) a))", foil.ErrSyntax, "1:19", ""),
		Fails("a symbol is no name", "(define 'a 1)", foil.ErrSyntax, "1:9", ""),
		Fails("no quoted lists", "'(1)", foil.ErrSyntax, "1:1", "use list"),
		Fails("= meets a function", "(= (list not) (list not))", foil.ErrType, "1:2", "function"),
		Fails("no cond clause", "(cond)", foil.ErrMatch, "1:1", ""),
		Fails("no match clause", "(match 5 (nil 0))", foil.ErrMatch, "1:1", "no pattern matches 5"),
		Fails("not a function", "(5 1)", foil.ErrType, "1:1", "cannot call 5"),
		Fails("too few arguments in a tail call", "(define (f a) (f)) (f 1)", foil.ErrType, "1:16", "f takes 1 argument, but got 0"),
		Fails("an accessor on another struct", "(struct a x) (struct b x) (a-x (b 1))", foil.ErrType, "1:28", "(b 1)"),
		Fails("division by zero", "(/ 1 0)", foil.ErrDivide, "1:2", ""),
		Fails("mod by zero", "(mod 99999999999999999999 0)", foil.ErrDivide, "1:2", ""),
		Fails("a backtrace", "(define (inner v) (car v))\n(define (outer v) (+ 1 (inner v)))\n(outer 3)", foil.ErrType, "1:20",
			"in inner, called at script:2:25\n  in outer, called at script:3:2"),
		Prints("the depth limit is exact", "(define (f k) (if (= k 1) 1 (+ 1 (f (- k 1))))) (f 100000)", "100000"),
		Fails("one call more", "(define (f k) (if (= k 1) 1 (+ 1 (f (- k 1))))) (f 100001)", foil.ErrLimit, "1:35", "depth"),
	)
}

package library

import "example.com/foil"

// A Role says how a predefined word is used.
type Role uint8

// The roles.
const (
	Undefined Role = iota
	Keyword        // special at the head of a list, whatever is bound
	Form           // special at the head of a list, unless a binding covers it
	Constant
	Callable // a Function that is no keyword
)

// A word is a predefined one that is no row of the library.
type word struct {
	role Role
	foil.Builtin
}

var v2Words = []word{
	{Keyword, foil.Builtin{
		Name: "define", Usage: "(define name e)",
		Doc:     "Binds the name to the value of e from there on. It is allowed only at the top level.",
		Example: "(define x 2) (* x x)", Result: "4",
	}},
	{Keyword, foil.Builtin{
		Name: "test", Usage: "(test e)",
		Doc:     "Does nothing if e is true, and fails for any other value. It is allowed only at the top level.",
		Example: "(test (= 1 1)) 5", Result: "5",
	}},
	{Keyword, foil.Builtin{
		Name: "if", Usage: "(if c a b)",
		Doc:     "Gives b if c is false, and a for any other value. Only one of the two is evaluated.",
		Example: "(if (= 1 2) 10 20)", Result: "20",
	}},
	{Keyword, foil.Builtin{
		Name: "let", Usage: "(let ((name e)) body)",
		Doc:     "Gives the value of body, in which the name stands for the value of e.",
		Example: "(let ((x 3)) (+ x 1))", Result: "4",
	}},
	{Keyword, foil.Builtin{
		Name: "+", Usage: "(+ a b)",
		Doc:     "The exact sum of two integers.",
		Example: "(+ 1 2)", Result: "3",
	}},
	{Keyword, foil.Builtin{
		Name: "-", Usage: "(- a b)",
		Doc:     "The exact difference of two integers, a minus b.",
		Example: "(- 3 1)", Result: "2",
	}},
	{Keyword, foil.Builtin{
		Name: "*", Usage: "(* a b)",
		Doc:     "The exact product of two integers.",
		Example: "(* 6 7)", Result: "42",
	}},
	{Keyword, foil.Builtin{
		Name: "=", Usage: "(= a b)",
		Doc:     "Whether two integers are equal.",
		Example: "(= 2 2)", Result: "true",
	}},
	{Keyword, foil.Builtin{
		Name: "cons", Usage: "(cons a b)",
		Doc:     "The pair of a and b.",
		Example: "(cons 1 nil)", Result: "(cons 1 nil)",
	}},
	{Keyword, foil.Builtin{
		Name: "car", Usage: "(car pair)",
		Doc:     "The first half of a pair.",
		Example: "(car (cons 1 2))", Result: "1",
	}},
	{Keyword, foil.Builtin{
		Name: "cdr", Usage: "(cdr pair)",
		Doc:     "The second half of a pair.",
		Example: "(cdr (cons 1 2))", Result: "2",
	}},
	{Keyword, foil.Builtin{
		Name: "nil?", Usage: "(nil? v)",
		Doc:     "Whether v is nil.",
		Example: "(nil? 0)", Result: "false",
	}},
	{Keyword, foil.Builtin{
		Name: "cons?", Usage: "(cons? v)",
		Doc:     "Whether v is a pair.",
		Example: "(cons? (cons 1 2))", Result: "true",
	}},
	{Constant, foil.Builtin{
		Name: "true", Usage: "true",
		Doc:     "The boolean for a test that holds.",
		Example: "(if true 1 2)", Result: "1",
	}},
	{Constant, foil.Builtin{
		Name: "false", Usage: "false",
		Doc:     "The boolean for a test that does not hold.",
		Example: "(if false 1 2)", Result: "2",
	}},
	{Constant, foil.Builtin{
		Name: "nil", Usage: "nil",
		Doc:     "The empty list, which ends a chain of pairs.",
		Example: "(nil? nil)", Result: "true",
	}},
}

var extendedWords = []word{
	{Keyword, foil.Builtin{
		Name: "define", Usage: "(define name e) or (define (f a b) body)",
		Doc:     "Binds a value or a function from there on. It is allowed only at the top level.",
		Example: "(define (double k) (* 2 k)) (double 4)", Result: "8",
	}},
	{Keyword, foil.Builtin{
		Name: "let", Usage: "(let ((name e)…) body)",
		Doc:     "Gives the value of body, in which each name stands for its value. No e sees the other names.",
		Example: "(let ((a 1) (b 2)) (+ a b))", Result: "3",
	}},
	{Keyword, foil.Builtin{
		Name: "lambda", Usage: "(lambda (a b) body)",
		Doc:     "A function without a name, which sees the variables around it.",
		Example: "((lambda (k) (* k k)) 5)", Result: "25",
	}},
	{Keyword, foil.Builtin{
		Name: "cond", Usage: "(cond (test result)…)",
		Doc:     "The result of the first clause whose test holds. It is an error if none does.",
		Example: "(cond ((< 2 1) 10) (else 20))", Result: "20",
	}},
	{Keyword, foil.Builtin{
		Name: "match", Usage: "(match e (pattern result)…)",
		Doc:     "The result of the first clause whose pattern fits the value of e. It is an error if none does.",
		Example: "(match (list 1 2) (nil 0) ((cons first _) first))", Result: "1",
	}},
	{Keyword, foil.Builtin{
		Name: "struct", Usage: "(struct pt x y)",
		Doc:     "Defines the constructor pt, the test pt? and the readers pt-x and pt-y. It is allowed only at the top level.",
		Example: "(struct pt x y) (pt-y (pt 1 2))", Result: "2",
	}},
	{Keyword, foil.Builtin{
		Name: "print", Usage: "(print e)",
		Doc:     "Prints the value of e on a line, and gives nil.",
		Example: "(nil? (print 5))", Result: "true",
	}},
	{Form, foil.Builtin{
		Name: "and", Usage: "(and e…)",
		Doc:     "Evaluates from the left until an operand is false, and gives the last value that it evaluated.",
		Example: "(and (< 1 2) (< 3 2))", Result: "false",
	}},
	{Form, foil.Builtin{
		Name: "or", Usage: "(or e…)",
		Doc:     "Evaluates from the left until an operand is not false, and gives the last value that it evaluated.",
		Example: "(or (< 3 2) (< 1 2))", Result: "true",
	}},
	{Form, foil.Builtin{
		Name: "begin", Usage: "(begin e…)",
		Doc:     "Evaluates each operand in turn, and gives the last value.",
		Example: "(begin (print 1) 2)", Result: "2",
	}},
	{Constant, foil.Builtin{
		Name: "else", Usage: "else",
		Doc:     "Another name for true, for the last clause of a cond.",
		Example: "(cond (false 1) (else 2))", Result: "2",
	}},
}

var rulesWords = []word{
	{Keyword, foil.Builtin{
		Name: "let*", Usage: "(let* ((name e)…) body)",
		Doc:     "Like let, but each e sees the names before it.",
		Example: "(let* ((a 2) (b (* a a))) (+ a b))", Result: "6",
	}},
	{Constant, foil.Builtin{
		Name: "null", Usage: "null",
		Doc:     "The null of JSON, and another name for nil.",
		Example: "(list 1 null)", Result: "[1,null]",
	}},
}

package library

import "example.com/foil"

// rulesWording describes anew the words that Rules inherits, where it prints their results
// differently or takes only true and false as a condition. An empty field stays as it was.
var rulesWording = []foil.Builtin{
	{Name: "define", Doc: "Binds a value or a function from there on, and prints nothing. It is allowed only at the top level."},
	{Name: "test", Doc: "Does nothing if e is true, and stops the run for any other value. It is allowed only at the top level."},
	{Name: "if", Doc: "Gives a if c is true, and b if it is false. Any other value of c is an error. Only one of a and b is evaluated."},
	{Name: "cond", Doc: "The result of the first clause whose test is true. It is an error if none is, or if a test is neither true nor false."},
	{Name: "and", Doc: "Whether all the operands are true. It stops at the first that is false, and each that it evaluates must be true or false."},
	{Name: "or", Doc: "Whether any operand is true. It stops at the first that is, and each that it evaluates must be true or false."},
	{Name: "print", Doc: "Prints the value of e on a line as JSON, and gives null."},
	{Name: "nil", Doc: "Another name for null. As a list it has no items."},
	{Name: "nil?", Doc: "Whether v is null or the empty list."},
	{Name: "list?", Doc: "Whether v is a list. Null counts as one without items."},
	{Name: "cons", Result: "[1]"},
	{Name: "cdr", Result: "[2]"},
	{Name: "list", Result: "[1,2]"},
	{Name: "range", Result: "[0,1]"},
	{Name: "filter", Doc: "The list of the items for which f gives true. It must give true or false.", Result: "[3]"},
	{Name: "any?", Doc: "Whether f gives true for some item. It stops at the first, and f must give true or false."},
	{Name: "all?", Doc: "Whether f gives true for every item, which holds for an empty list. It must give true or false."},
	{Name: "text", Doc: "Any value as text. Text stays as it is, and a list, dict or struct gives its JSON.", Example: `(text (list 1 true))`, Result: `"[1,true]"`},
}

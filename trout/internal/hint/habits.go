// Package hint advises on the first mistakes that people make in Trout, most of which are
// habits from awk, Python and C. [Syntax] adds to an error of the parser, and [Name] is for a
// variable that has no value. For the line
//
//	total += $1
//
// the table of symbols says how += is written, and rewrite.go finds total = total + [0].
package hint

import "example.com/foil/internal/diag"

// The lines of Trout that hints end with. A line that is rewritten to its hint's own example is
// not shown a second time.
const (
	andExample       = "if (a < b . b < c)"
	orExample        = "if (a < b | b < c)"
	notExample       = "if (!(a < b))"
	thenExample      = "if (a < b) a"
	incrementExample = "x = x + 1"
)

// examples returns the line that the hint for each word or symbol ends with, if that is a whole line.
func examples() map[string]string {
	return map[string]string{
		"and": andExample, "&&": andExample, "or": orExample, "||": orExample, "not": notExample, "then": thenExample,
		"+=": incrementExample, "-=": "x = x - 1", "*=": "x = x * 1", "/=": "x = x / 1",
	}
}

// Increment is the hint for ++ and --.
const Increment = "Trout has no ++ or --; to count, write " + incrementExample

// Hints that are given for more than one habit.
const (
	and         = `and is written ".", as in ` + andExample
	or          = `or is written "|", as in ` + orExample
	noElse      = "Trout has no else; follow if (a) … with if (!(a)) … on the next line"
	printing    = "Trout needs no word to print: a value on a line of its own is printed"
	loop        = "Trout's only loop is the iterator, as in IN { [0] }; to loop until a condition holds, write # { … } with if (condition) break inside"
	declaration = "a variable needs no declaration, only an assignment"
	function    = "Trout has no functions; write the statements where they are needed"
	input       = "the input is the stream IN, and IN { … } runs once for each of its lines"
	leaving     = "break leaves an iterator, and outside one it ends the program"
	skipping    = "an iterator cannot skip to its next frame; put if (condition) before each statement that is to be skipped"
)

// foreignWords returns the hints for keywords and variables of other languages.
func foreignWords() diag.Habits {
	return diag.Habits{
		"and": and, "or": or, "not": `not is written "!", as in ` + notExample,
		"true": diag.DidYouMean("True"), "false": diag.DidYouMean("False"),
		"else": noElse, "elif": noElse, "elsif": noElse,
		"then":  "the statement follows the condition directly, as in " + thenExample,
		"print": printing, "printf": printing, "println": printing, "echo": printing, "puts": printing,
		"for": loop, "foreach": loop, "while": loop, "do": loop,
		"int": declaration, "long": declaration, "var": declaration, "let": declaration, "const": declaration,
		"def": function, "func": function, "function": function, "lambda": function,
		"input": input, "stdin": input, "getline": input, "read": input, "readline": input, "scanf": input,
		"return": leaving, "exit": leaving, "continue": skipping, "next": skipping,
		"mod":   foreignSymbols()["%"],
		"begin": "Trout has no BEGIN; statements that stand before IN { … } run first",
		"end":   "Trout has no END; statements that stand after IN { … } run when the input has ended",
		"nr":    "Trout has no NR; set n = 0 before the iterator, and n = n + 1 inside it",
		"nf":    "Trout has no NF, and cannot tell the length of a frame; its items are [0], [1] and so on",
	}
}

// foreignFunctions returns the hints for functions of other languages. These are good names for
// variables too, so the hints are only for a name that is called.
func foreignFunctions() diag.Habits {
	const none = "Trout has no functions; "
	count := none + "to count frames, set n = 0 and then write IN { n = n + 1 }"
	return diag.Habits{
		"sum": none + "to add up a column, set total = 0 and then write IN { total = total + [0] }",
		"len": count, "length": count, "count": count,
		"abs":   none + "for the absolute value of x, write if (x < 0) x = -x",
		"max":   none + "to keep the greater of a and b in a, write if (b > a) a = b",
		"min":   none + "to keep the lesser of a and b in a, write if (b < a) a = b",
		"range": none + "to count up to 10, set i = 0 and then write # { … } with i = i + 1 and if (i == 10) break inside",
		"int":   none + "every value is an integer already",
		"pow":   foreignSymbols()["^"],
	}
}

// foreignSymbols returns the hints for punctuation of other languages.
func foreignSymbols() diag.Habits {
	const (
		text  = "Trout has no text, only integers"
		power = "Trout has no power operator; multiply instead, as in x * x"
	)
	assigning := func(op string) string { return "for x " + op + " 1, write " + examples()[op] }
	return diag.Habits{
		"&&": and, "||": or, "^": power, "**": power, `"`: text, "'": text,
		"$":  "inside IN { … } the first value of a line is [0], the second is [1], and so on; IN alone prints whole lines",
		";":  "a new line ends a statement",
		"%":  "Trout has no remainder operator; for a % b, write a - a / b * b",
		":":  "Trout has no colons; an if takes one statement, and an iterator's statements stand in { }",
		":=": "to assign, write =",
		"?":  "Trout has no ?: operator; assign one value, and then the other under an if",
		"+=": assigning("+="), "-=": assigning("-="), "*=": assigning("*="), "/=": assigning("/="),
	}
}

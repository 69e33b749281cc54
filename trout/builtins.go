package trout

import (
	"slices"
	"unicode"

	"example.com/foil"
)

// Builtins describes the keywords, operators and other forms of Trout, in the order of
// the manual. A form in brackets is named by the pair, as in "[]". Each example needs a
// blank line of input for each line that it prints, unless a comment in it gives its input.
func Builtins() []foil.Builtin {
	return slices.Concat(statementForms(), streamForms(), arithmeticForms(), conditionForms(), commentForms())
}

// Predefined returns, sorted, the reserved words.
func Predefined() []string {
	var words []string
	for _, b := range Builtins() {
		if unicode.IsLetter(rune(b.Name[0])) {
			words = append(words, b.Name)
		}
	}
	slices.Sort(words)
	return words
}

func form(name, usage, doc, example, result string) foil.Builtin {
	return foil.Builtin{Name: name, Usage: usage, Doc: doc, Example: example, Result: result}
}

func statementForms() []foil.Builtin {
	return []foil.Builtin{
		form("=", "name = value", "Stores a value in a variable, and prints nothing. All variables are global.",
			"x = 6\nx * 7", "42"),
		form("_", "_ = value", "Works out a value and throws it away, so that it is not printed.",
			"_ = 1 & 2\n3", "3"),
		form("if", "if (condition) statement", "Runs one statement if the condition holds.",
			"if (2 > 1) 7", "7"),
		form("break", "break", "Leaves the innermost iterator. Outside any iterator, it ends the program.",
			"1 & 2 & 3 {\nif ([0] == 3) break\n[0]\n}", "1\n2"),
	}
}

func streamForms() []foil.Builtin {
	return []foil.Builtin{
		form("IN", "IN", "The stream of input, with a frame for each line that is not blank. Reading a frame uses it up.",
			"IN { [0] * 2 } // input: 21", "42"),
		form("#", "#", "An endless stream of ones. Iterate over it to loop until a break.",
			"x = 1\n# {\nx = x * 2\nif (x > 99) break\n}\nx", "128"),
		form(",", "a, b", "Joins integers and frames into one frame, which prints as one line.",
			"1, 2, 3", "1 2 3"),
		form("&", "a & b", "Joins integers, frames and streams into one stream, which prints as a line for each frame.",
			"1, 2 & 3", "1 2\n3"),
		form("{}", "stream { statements }", "An iterator, which runs the statements once for each frame of the stream. Its value is the stream of its output frames.",
			"1 & 2 { [0] * 10 }", "10\n20"),
		form("[]", "[i]", "Item i of the frame that the innermost iterator has reached, counted from 0.",
			"7, 8, 9 { [1] }", "8"),
		form("<>", "<i> = integer", "Writes item i of the innermost iterator's output frame. Once it is written, it can be read too.",
			"7 { <1> = [0] }", "0 7"),
	}
}

func arithmeticForms() []foil.Builtin {
	return []foil.Builtin{
		form("+", "a + b", "Adds two integers. Like all arithmetic, it wraps around at 64 bits.", "7 + 8", "15"),
		form("-", "a - b", "Subtracts b from a. With nothing on its left, it negates b.", "10 - 2", "8"),
		form("*", "a * b", "Multiplies two integers.", "13 * 12", "156"),
		form("/", "a / b", "Divides a by b, and rounds toward zero. Dividing by zero is an error.", "-7 / 2", "-3"),
		form("()", "(expression)", "Groups an expression, which may then run over several lines.", "(1 + 2) * 3", "9"),
	}
}

func conditionForms() []foil.Builtin {
	return []foil.Builtin{
		form("==", "a == b", "Holds if two integers, frames, streams or conditions are equal.", "if (1, 2 == 1, 2) 7", "7"),
		form("!=", "a != b", "Holds if two integers, frames, streams or conditions differ.", "if (1, 2 != 1 & 2) 7", "7"),
		form("<", "a < b", "Holds if the integer a is less than b.", "1 & 2 & 3 { if ([0] < 2) [0] }", "1"),
		form("<=", "a <= b", "Holds if the integer a is at most b.", "1 & 2 & 3 { if ([0] <= 2) [0] }", "1\n2"),
		form(">", "a > b", "Holds if the integer a is greater than b.", "1 & 2 & 3 { if ([0] > 2) [0] }", "3"),
		form(">=", "a >= b", "Holds if the integer a is at least b.", "1 & 2 & 3 { if ([0] >= 2) [0] }", "2\n3"),
		form("!", "!condition", "Means not: it holds if the condition does not.", "if (!(1 > 2)) 7", "7"),
		form(".", "a . b", "Means and: it holds if both conditions do. If a does not hold, b is not evaluated.", "if (1 < 2 . 2 < 3) 7", "7"),
		form("|", "a | b", "Means or: it holds if either condition does. If a holds, b is not evaluated.", "if (1 > 2 | 2 < 3) 7", "7"),
		form("True", "True", "The condition that always holds.", "if (True) 7", "7"),
		form("False", "False", "The condition that never holds.", "if (False) 7\n8", "8"),
	}
}

func commentForms() []foil.Builtin {
	return []foil.Builtin{
		form("//", "// text", "A comment, which runs to the end of the line.", "7 // days", "7"),
		form("/*", "/* text */", "A comment, which may run over several lines.", "7 /* days */ * 24", "168"),
	}
}

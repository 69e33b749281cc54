package tacit_test

import (
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/lang"
)

// An empty hint marks a message that says enough by itself, where a guess could mislead.
func TestFirstMistakes(t *testing.T) {
	for _, c := range []struct{ src, hint string }{
		{"2 + 3", "operands come before the word that uses them: 2 3 +"},
		{"2+3", "operands come before the word that uses them: 2 3 +"},
		{"(1 + 2) * 3", "operands come before the word that uses them: 1 2 + 3 *"},
		{"1 2 ==", `did you mean "="?`},
		{"[1 2] [dup *] map", "a block is written in round brackets: (dup *)"},
		{"[1 2] {dup *} map", "a block is written in round brackets: (dup *)"},
		{": sq dup * ; [1 2] [sq] map", "a block is written in round brackets: (sq)"},
		{"(dup *) [1 2] map", "the operands are in the wrong order; write [1 2] (dup *) map"},
		{"[1 2] map (dup *)", "operands come before the word that uses them: [1 2] (dup *) map"},
		{"sqrt(9)", "operands come before the word that uses them: 9 sqrt"},
		{`print("Hello")`, `"." prints the value before it, as in "Hello" .`},
		{`. "Hello"`, `operands come before the word that uses them: "Hello" .`},
		{`." Hello"`, `"." prints the string before it, as in "Hello" .`},
		{"'Hello world' .", `a string is written in double quotes: "Hello world"`},
		{`"a" "b" +`, `concat joins strings and vectors: "a" "b" concat`},
		{`"total: " 5 concat`, `text turns a number into a string: "total: " 5 text concat`},
		{"[1 2] 3 concat", "wrap makes a vector of one item: [1 2] 3 wrap concat"},
		{"[1 2] 3 *", "map works on each item: [1 2] (3 *) map"},
		{"[1, 2, 3]", "spaces part the values, as in [1 2 3]; a number is digits with an optional sign and fraction, such as 12, -3 or 0.5"},
		{"x = 5", "Tacit has no variables, but a word can name a value, as in : x 5 ;"},
		{"# a comment", "a comment starts with //, and runs to the end of the line"},
		{": sq ( n -- n ) dup * ;", "a comment starts with //, and runs to the end of the line"},
		{"1 2 < if 3 else 4 then", `both branches are blocks, and come before if: 2 3 < ("yes") ("no") if`},
		{`1 2 < ("yes") if`, `it is written test (then) (else) if, as in 2 3 < ("yes") ("no") if`},
		{`1 2 < if ("yes") ("no")`, `it is written test (then) (else) if, as in 2 3 < ("yes") ("no") if`},
		{"10 0 do i . loop", `a loop is a block and a word, as in 3 ("hi" .) times or 3 range (.) for-each`},
		{"1 2 2dup", "it is not built in, but you can define it with : 2dup over over ;"},
		{"5 1+", "words are parted by spaces: 1 +"},
		{"3 dup*", "words are parted by spaces: dup *"},
		{"1 1 and", `"&" gives 1 if both of two tests are 1, as in 1 2 < 3 4 < &`},
		{"7 2 %", `did you mean "mod"?`},
		{"[1 2 3] len", `did you mean "length"?`},
		{"3 square : square dup * ;", "a word must be defined before it is used; move the definition at 1:10 above this"},
		{": square dup *", ""},
		{"1 2 +;", "only a definition ends with a semicolon, and a comment starts with //"},
		{"def f(x)", "a word is defined as in : square dup * ;"},
		{"5 DUP", `did you mean "dup"?`},
		{"1 swpa", `did you mean "swap"?`},
		{"1e5", "a number is digits with an optional sign and fraction, such as 12, -3 or 0.5"},
		{"1.", "a number is digits with an optional sign and fraction, such as 12, -3 or 0.5"},
		{"[1 2 3] (+) fold", "it is written vector start (combine) fold, as in [1 2 3] 10 (+) fold"},
		{"[1 2 3] 3 at", ""},
		{"1 2 + .5", "a number is digits with an optional sign and fraction, such as 12, -3 or 0.5"},
		{"max(1, 2)", "spaces part the values, as in [1 2 3]; a number is digits with an optional sign and fraction, such as 12, -3 or 0.5"},
		{`3 times ("hi" .)`, `operands come before the word that uses them: 3 ("hi" .) times`},
		{"2 < 3", "operands come before the word that uses them: 2 3 <"},
		{"1 [dup 10 <] [2 *] while", "a block is written in round brackets: (2 *)"},
		{"[1 2] [1 +] map", "a block is written in round brackets: (1 +)"},
		{`[1 0 "a" +] (1 +) map`, ""},
		{`1 "a" +`, ""},
		{"1 +", ""},
	} {
		_, err := Execute(t, "tacit", lang.Job{Source: []byte(c.src)})
		if err == nil {
			t.Fatalf("%s gives no error", c.src)
		}
		Equal(t, "hint for "+c.src, Errors(err)[0].Hint, c.hint)
	}
}

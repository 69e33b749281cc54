package trefoilv1_test

import (
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/lang"
)

// An empty hint marks a message that says enough by itself, where a guess could mislead.
func TestFirstMistakes(t *testing.T) {
	const words = " (a word is an integer, one of + - * . or a ;comment, with spaces between words)"
	for _, c := range []struct{ src, hint string }{
		{"2 + 3", "operands come before the word that uses them: 2 3 +"},
		{"2+3", "operands come before the word that uses them: 2 3 +" + words},
		{"2 + 3 * 4", "operands come before the word that uses them: 2 3 4 * +"},
		{"(1 + 2) * 3", "operands come before the word that uses them: 1 2 + 3 *" + words},
		{"(+ 1 2)", "operands come before the word that uses them: 1 2 +" + words},
		{"+ 1 2", "operands come before the word that uses them: 1 2 +"},
		{"2 3 +;sum", "a comment needs a space before it: + ;sum" + words},
		{"2 3+", "put spaces between the words: 3 +" + words},
		{"2 3 +.", "put spaces between the words: + ." + words},
		{"6 2 /", "Trefoil v1 has no division" + words},
		{"2 3 ^", "Trefoil v1 has no powers" + words},
		{"2 3 x", `did you mean "*"?` + words},
		{"2 3 add", `did you mean "+"?` + words},
		{"1.5 2 *", "an integer has no fraction and no commas" + words},
		{"1,000 2 *", "an integer has no fraction and no commas" + words},
		{"5 print", `"." prints the integer before it, as in 5 .` + words},
		{". 5", "operands come before the word that uses them: 5 ."},
		{"2 3 + =", "the stack is printed when the script ends" + words},
		{"5 dup *", "Trefoil v1 has no words that rearrange the stack, but Tacit has" + words},
		{"1 2 + ; add them up", "a comment is only one word, so write ;add-them-up" + words},
		{"1 2 + # sum", "a comment is one word that starts with a semicolon, as in ;like-this" + words},
		{"(define x 1)", "Trefoil v1 has no definitions, but Trefoil v2 and Tacit have" + words},
		{"2 3 ×", "× is a typographic multiplication sign; type * instead"},
		{"5 -", ""},
		{"1 2 + ;two words", "a comment is only one word, so write ;two-words" + words},
		{"hello", "a word is an integer, one of + - * . or a ;comment, with spaces between words"},
		{"1.5+2", "an integer has no fraction and no commas" + words},
	} {
		_, err := Execute(t, "trefoil1", lang.Job{Source: []byte(c.src)})
		if err == nil {
			t.Fatalf("%s gives no error", c.src)
		}
		Equal(t, "hint for "+c.src, Errors(err)[0].Hint, c.hint)
	}
}

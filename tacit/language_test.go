package tacit_test

import (
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
)

func TestDescriptionExamples(t *testing.T) {
	Run(t, "tacit", nil,
		Prints("arithmetic", "5 3 + 10 3 - 5 3 * 15 3 /", "8 7 15 5"),
		Prints("dup", "5 dup", "5 5"),
		Prints("drop", "5 3 drop", "5"),
		Prints("swap", "5 3 swap", "3 5"),
		Prints("joining strings", `"Hello, " "world!" concat`, `"Hello, world!"`),
		Prints("a newline in a string", `"line1\nline2" .`, "line1 / line2"),
		Prints("a vector is one value", "[1 2 3] [[1 2] [3 4]]", "[1 2 3] [[1 2] [3 4]]"),
		Prints("at and length", "[1 2 3] 1 at [1 2 3] length", "2 3"),
		Prints("joining vectors", "[1 2] [3 4] concat", "[1 2 3 4]"),
		Prints("groups", "{ 1 2 3 } { }", "1 2 3 3 0"),
		Prints("a block waits", "(30 20 *)", "(30 20 *)"),
		Prints("eval", "(30 20 *) eval 4 (3 2 *) eval +", "600 10"),
		Prints("a definition", ": square dup * ; 3 square", "9"),
		Prints("one on another", ": double 2 * ; : quadruple double double ; 5 quadruple", "20"),
		Prints("a number as a name", ": 123 dup * ; 5 123", "25"),
		Prints("a word that takes a block", ": apply-block swap eval ; (2 *) 5 apply-block", "10"),
	)
}

func TestTokens(t *testing.T) {
	Run(t, "tacit", nil,
		Prints("numbers", "+1 -2 3.50 -0 007 0 -1 *", "1 -2 3.5 0 7 0"),
		Prints("no exponents", "10 21 ^ 1 10000000 / 9007199254740993", "1000000000000000000000 0.0000001 9007199254740992"),
		Prints("what is nearly a number is a word", ": 1. 1 ; : .5 2 ; : 1e5 3 ; : 123name 4 ; : 1.2.3 5 ; 1. .5 1e5 123name 1.2.3", "1 2 3 4 5"),
		Prints("a word may hold any other character", `: a"b,é? 1 ; a"b,é?`, "1"),
		Prints("a comment starts only a token", ": a//b 1 ; a//b //2 (\n3", "1 3"),
		Prints("punctuation parts words", ":a 1;[a]{a}(a)eval", "[1] 1 1 1"),
		Prints("escapes", `"\n\r\t\\\"" dup length`, `"\n\r\t\\\"" 5`),
		Prints("a string holds punctuation and line breaks", "\"(a; // b\n]\"", `"(a; // b\n]"`),
		Prints("a block prints on one line", "(  1.50 ( \"a\" )\n // note\n [ {2} ] )", `(1.50 ("a") [{2}])`),
		Fails("1. is a word", "1.", foil.ErrName, "1:1", "a number is digits"),
		Fails("an unknown escape", `"\x"`, foil.ErrSyntax, "1:2", `\x`),
		Fails("an unclosed string", `1 "a\"`, foil.ErrIncomplete, "1:3", "unclosed string"),
		Fails("a number too large", "1"+strings.Repeat("0", 400), foil.ErrOverflow, "1:1", ""),
	)
}

func TestListedErrors(t *testing.T) {
	Run(t, "tacit", nil,
		Fails("an unknown word fails first", "1 . (dupp)", foil.ErrName, "1:6", `did you mean "dup"?`),
		Fails("a word is unknown before its definition", "f : f ;", foil.ErrName, "1:1", ""),
		Fails("underflow", "1 . 2 swap", foil.ErrUnderflow, "1:7", "swap needs 2 values, but the stack has 1").After("1"),
		Fails("division by zero", "1 -0 /", foil.ErrDivide, "1:6", ""),
		Fails("a remainder by zero", "1 0 !", foil.ErrDivide, "1:5", ""),
		Fails("a definition without a name", ": ;", foil.ErrSyntax, "1:3", "name"),
		Fails("a string as a name", `: "a" 1 ;`, foil.ErrSyntax, "1:3", ""),
		Fails("a stray semicolon", "1 ;", foil.ErrSyntax, "1:3", ""),
		Fails("a stray bracket", "1 }", foil.ErrSyntax, "1:3", ""),
		Fails("an unclosed block", "(1", foil.ErrIncomplete, "1:1", "unclosed code block"),
		Fails("an unclosed group", "1 {", foil.ErrIncomplete, "1:3", "unclosed group"),
		Fails("an unclosed vector", "[[1]", foil.ErrIncomplete, "1:1", "unclosed vector"),
		Fails("an unclosed definition", ":", foil.ErrIncomplete, "1:1", "unclosed definition"),
		Fails("a bracket left open in a definition", ": f (1 ; 2)", foil.ErrSyntax, "1:5", "unclosed code block"),
		Fails("a nested definition", ": a : b ; ;", foil.ErrSyntax, "1:5", "nested"),
		Fails("a definition in a block", "(: a ;)", foil.ErrSyntax, "1:2", "block"),
		Fails("a definition in a vector", "[: a ;]", foil.ErrSyntax, "1:2", "vector"),
		Fails("an index past the end", "[1 2] 2 at", foil.ErrIndex, "1:9", "index 2 is out of range for a vector of length 2"),
		Fails("a negative index", "[1 2] -1 at", foil.ErrIndex, "1:10", ""),
		Fails("a fractional index", "[1 2] 0.5 at", foil.ErrIndex, "1:11", "whole"),
		Fails("a string in arithmetic", `1 "a" +`, foil.ErrType, "1:7", `+ needs a number, but got the string "a"`),
		Fails("eval of a number", "1 eval", foil.ErrType, "1:3", ""),
		Fails("length of a block", "() length", foil.ErrType, "1:4", ""),
		Fails("a backtrace", ": inner 0 / ;\n: outer (inner) eval ;\n1 outer", foil.ErrDivide, "1:11",
			"in inner, called at script:2:10\n  in a block run by eval, called at script:2:17\n  in outer, called at script:3:3"),
	)
}

func TestBindingAndBrackets(t *testing.T) {
	Run(t, "tacit", nil,
		Prints("a built-in may be covered, from there on", "2 3 + : + * ; 2 3 +", "5 6"),
		Prints("a block keeps the word it was written with", ": a 1 ; (a) : a 2 ; eval", "1"),
		Prints("a number is covered by its spelling", ": 2 5 ; 2 2.0 +2", "5 2 2"),
		Prints("brackets read below themselves", "5 [dup 1 +] 7 {dup dup}", "5 [6] 7 7 7 2"),
		Prints("the items are the growth", "5 [1 +] 5 {1 +}", "6 [] 6 0"),
		Prints("values are immutable", "[1] dup [2] concat swap dup [3] concat", "[1 2] [1] [1 3]"),
		Prints("strings count by character", `"né世x" dup length swap dup 2 at swap 3 at`, `4 "世" "x"`),
		Prints("a period prints a string bare, but not in a vector", `"a b" . ["a"] . (1) . 2.5 .`, `a b / ["a"] / (1) / 2.5`),
		Fails("a word sees itself, not its predecessor", ": f 1 ; : f f ; f", foil.ErrLimit, "1:13", "depth"),
		Fails("a vector that shrinks the stack", "1 2 [+]", foil.ErrUnderflow, "1:5", ""),
		Fails("a group that shrinks the stack", "1 {drop}", foil.ErrUnderflow, "1:3", ""),
		Fails("an index past a string", `"é" 1 at`, foil.ErrIndex, "1:7", "string of length 1"),
	)
}

func TestAdditions(t *testing.T) {
	Run(t, "tacit", nil,
		Prints("over and rot", "1 2 over 4 5 6 rot", "1 2 1 5 6 4"),
		Prints("tests", "1 2 < 2 2 < 2 2 <= 3 2 > 1 2 >= 2 2 = 0 not 7 not", "1 0 1 1 0 1 1 0"),
		Prints("= takes any values", `"a" "a" = [1 ["b"]] [1 ["b"]] = [1] [2] = 1 "1" = (1) (1) =`, "1 1 0 0 1"),
		Prints("power, remainder, min and max", "2 10 ^ 2 0.5 pow 7 3 ! -7 3 ! 5.5 2 ! 1 2 & 1 2 |", "1024 1.4142135623730951 1 -1 1.5 1 2"),
		Prints("functions", "-2 abs 2 neg -5 sign 0 sign 3 sign -1.5 floor 9 sqrt 0 exp 1 ln 1000 log", "2 -2 -1 0 1 -2 3 1 0 3"),
		Prints("results beyond the reals", "10 400 ^ 0 ln -1 sqrt", "Infinity -Infinity NaN"),
		Prints("if", "1 (2) (3) if 0 (2) (3) if -0.5 (2) (3) if", "2 3 2"),
		Prints("if on blocks from elsewhere", ": unless swap if ; 0 (2) (3) unless", "2"),
		Prints("times", "1 3 (2 *) times 0 (9) times 2 (7) times", "8 7 7"),
		Prints("times on values that are not numbers", `"a" 1 5 (swap) times`, `1 "a"`),
		Prints("while", "1 (dup 10 <) (2 *) while (0) (9) while", "16"),
		Prints("range", "3 range 0 range", "[0 1 2] []"),
		Prints("map", "10 [1 2] (over +) map [] (drop) map", "10 [11 12] []"),
		Prints("filter", `["a" "bc" ""] (length) filter`, `["a" "bc"]`),
		Prints("fold", "[1 2 3] 10 (-) fold [] 7 (+) fold", "4 7"),
		Prints("branches do not count as calls", ": down dup 1 > (1 - down) () if ; 100000 down", "1"),
		Fails("one call more", ": down dup 1 > (1 - down) () if ; 100001 down", foil.ErrLimit, "1:21", "depth"),
		Fails("a condition is a number", `"a" (1) (2) if`, foil.ErrType, "1:13", ""),
		Fails("a count is whole", "1.5 () times", foil.ErrType, "1:8", ""),
		Fails("a count is not negative", "-1 range", foil.ErrType, "1:4", ""),
		Fails("a block that leaves nothing", "[1] (drop) map", foil.ErrUnderflow, "1:12", ""),
		Fails("a block that leaves too much", "[1] (dup) map", foil.ErrType, "1:11", "left 2"),
	)
}

// The compiler flushes a layout of more than 32 values in the middle of a block.
func TestABranchThatEndsSoonAfterAFlush(t *testing.T) {
	for copies := 30; copies < 36; copies++ {
		for dropped := 1; dropped < 4; dropped++ {
			arm := strings.Repeat("drop ", copies-dropped-1) + strings.Repeat("dup ", copies) + strings.Repeat("drop ", dropped)
			if !agree(t, "40 range () for-each dup ("+arm+") (1) if 0") {
				t.Errorf("%d copies with %d dropped could not be checked", copies, dropped)
			}
		}
	}
}

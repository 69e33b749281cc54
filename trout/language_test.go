package trout_test

import (
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
)

// runPermitted gives each case enough input for all that it prints.
func runPermitted(t *testing.T, cases ...Case) {
	t.Helper()
	for i, c := range cases {
		cases[i] = c.Given(strings.Repeat("0\n", 10))
	}
	Run(t, "trout", nil, cases...)
}

func holds(conditions ...string) string {
	return "if (" + strings.Join(conditions, ") if (") + ") 1"
}

func TestIntegersAndVariables(t *testing.T) {
	runPermitted(t,
		Prints("the four operations", "7 + 8, 10 - 2, 13 * 12, 14 / 2", "15 8 156 7"),
		Prints("division drops the remainder", "7 / 2, -7 / 2, 7 / -2", "3 -3 -3"),
		Prints("brackets", "a = 2\nb = 9\n((a * b) / 3) + (-17), a * a", "-11 4"),
		Prints("unary signs bind tightest", "x = 3\n-x * -2, +x - -x, - - x", "6 6 3"),
		Prints("operators go to the left", "10 - 3 - 2, 100 / 10 / 5, 2 + 3 * 4", "5 2 14"),
		Prints("integers wrap", "9223372036854775807 + 1, -9223372036854775808 / -1", "-9223372036854775808 -9223372036854775808"),
		Prints("assignment", "x = 4\ny = 5\nx = x * y\nx, y", "20 5"),
		Prints("printing is the default", "x = 4\ny = 3\nx * y", "12"),
		Prints("_ swallows a value", "x = 4\ny = 3\n_ = x * y", ""),
		Prints("a variable may change its type", "x = 1\nx = x, 2\nx = x & 3\nx\nx = 4\nx", "1 2 / 3 / 4"),
		Prints("reserved words are whole words", "iffy = 1\nINx = 2\nbreak2 = 3\nin = 4\ntrue = 5\niffy, INx, break2, in, true", "1 2 3 4 5"),
		Fails("_ still evaluates", "_ = 1 / 0", foil.ErrDivide, "1:7", "zero"),
		Fails("reading _ fails when it runs", "1\nif (False) _\nx = _", foil.ErrName, "3:5", "_").After("1"),
		Fails("an undefined variable", "total = 1\ntotl + 1", foil.ErrName, "2:1", `did you mean "total"?`),
		Fails("a name starts with a letter", "2x = 1", foil.ErrSyntax, "1:1", "letter"),
		Fails("a name has no underscore", "a_b = 1", foil.ErrSyntax, "1:1", ""),
		Fails("if is reserved", "if = 1", foil.ErrSyntax, "1:4", ""),
		Fails("IN cannot be assigned", "IN = 1", foil.ErrSyntax, "1:1", ""),
		Fails("a literal out of range", "9223372036854775808", foil.ErrOverflow, "1:1", ""),
		Fails("no decimals", "x = 1.5", foil.ErrSyntax, "1:5", "only integers"),
	)
}

func TestBooleans(t *testing.T) {
	runPermitted(t,
		Prints("logic", holds("!False == True", "True | False == True", "(True . False) == False", "!(True . False == True)"), "1"),
		Prints("comparisons", holds("3 == 3 == True", "14 != 12 == True", "12 > 1 == True", "1 < 2", "2 <= 2", "2 >= 2", "!(2 < 2)", "!(3 <= 2)"), "1"),
		Prints("a chain of logic", "a = 7\nb = 2\n"+holds("(6 < a . 3 > b) | b == a"), "1"),
		Prints(". binds tighter than |", holds("True | False . False"), "1"),
		Prints("! binds looser than == and tighter than .", holds("!1 == 2", "!(!False . False)"), "1"),
		Prints("a period between digits", holds("0<1.2<3"), "1"),
		Prints("== on frames and streams", holds("1, 2 == 1, 2", "1, 2 != 1, 3", "1, 2 != 1 & 2", "1 & 2 == 1 & 2", "1 & 2 != 1", "# == 1 & #", "# != 1 & 1"), "1"),
		Prints("logic stops early", "if (False . 1 / 0 == 0) 1\nif (True | missing == 0) 2", "2"),
		Prints("if guards an assignment", "x = 4\ny = 0\nif (x>3) y=50\nif (x>4) y=60\ny", "50"),
		Prints("chained ifs need both", "x = 4\ny = 4\nz = 0\nif (x>3) if(y>4) z=53\nz", "0"),
		Prints("an iterator serves as a block", "if (True) 0 {\n1\n2\n}", "1 / 2"),
		Fails("a boolean is not printed", "1 == 1", foil.ErrSyntax, "1:1", "boolean"),
		Fails("an integer is no condition", "if (1) 2", foil.ErrSyntax, "1:5", "x != 0"),
		Fails("a boolean is no operand", "if (True + 1 > 0) 2", foil.ErrSyntax, "1:5", ""),
		Fails("== does not mix the two", "if (1 == True) 2", foil.ErrSyntax, "1:10", ""),
		Fails("an if takes no braces", "if (True) { 1 }", foil.ErrSyntax, "1:11", "one statement"),
	)
}

func TestFramesAndStreams(t *testing.T) {
	runPermitted(t,
		Prints("frames join", "a = 1, 2\nb = a, 4\n0, b, a", "0 1 2 4 1 2"),
		Prints("streams", "2 + 3 , 4 & 5 , 8 * 2 & 0 , 3 - 2", "5 4 / 5 16 / 0 1"),
		Prints("streams join", "s = 1 & 2, 3\nt = s & 4 & s\nt", "1 / 2 3 / 4 / 1 / 2 3"),
		Prints("frames never alias", "a = 1, 2\na = a, 3\nb = a, 4\nc = a, 5\nd = 6, a\ne = 7, a\na & b & c & d & e", "1 2 3 / 1 2 3 4 / 1 2 3 5 / 6 1 2 3 / 7 1 2 3"),
		Prints("streams never alias", "s = 1 & 2\nt = s & 3\nu = s & 4\nt & u", "1 / 2 / 3 / 1 / 2 / 4"),
		Prints("a stored stream keeps the values it was made with", "x = 1\ns = x & #\nx = 2\ns { [0]\nbreak }", "1"),
		Prints("one item casts down", "s = 0 { <0> = 6 }\ns + 1, (0 { <1> = 2 }), s", "7 0 2 6"),
		Prints("an integer casts up", "(0) {\n  3\n}", "3"),
		Prints("nothing follows #", "s = # & 5\ns { i = 1\nbreak }\nif (s == #) 1", "1"),
		Fails("a longer frame is no integer", "a = 1, 2\na + 1", foil.ErrType, "2:1", "a frame of 2 integers"),
		Fails("a longer stream is no frame", "(1 & 2), 3", foil.ErrType, "1:4", "more than one frame"),
		Fails("# is no integer", "# * 2", foil.ErrType, "1:1", ""),
		Fails("an empty stream is no integer", "s = 1 {}\n-s", foil.ErrType, "2:2", "empty"),
	)
}

func TestIterators(t *testing.T) {
	runPermitted(t,
		Prints("ordering two columns", `s = 1 , 2 & 9 , 1 & 2 , 3
			s {
			    if([0] > [1]) <0> = [0]
			    if([0] > [1]) <1> = [1]
			    if(!([0] > [1])) <0> = [1]
			    if(!([0] > [1])) <1> = [0]
			}`, "2 1 / 9 1 / 3 2"),
		Prints("an index is any expression", "y = -1\n4, 5, 6 { <[0] - 3> = [5 + 3 * y] }", "0 6"),
		Prints("<0>=1 is an assignment", "0 {\n<0>=1\nif (<0>==1) if (<0>>=1) <1>=2\n}", "1 2"),
		Prints("slots are fresh on each pass", "1 & 2 & 3 { if ([0] != 2) <3 - [0]> = 7 }", "0 0 7 / 7"),
		Prints("a skipped slot reads as 0", "0 {\n<1> = 5\n<0> + 1\n}", "1 / 0 5"),
		Prints("indexes belong to the innermost", "1 {\n<0> = 8\n[0] + 1 { <0> = [0] * 10 }\n<1> = [0]\n}", "20 / 8 1"),
		Prints("variables are global", "1 & 2 { last = [0] }\nlast", "2"),
		Prints("break leaves the innermost", "1 & 2 {\n# { break }\n[0]\n}", "1 / 2"),
		Prints("break keeps what the pass wrote", "1 & 2 & 3 {\n<0> = [0]\nif ([0] == 2) break\n<1> = 0\n}", "1 0 / 2"),
		Prints("break outside ends the program", "1\nif (True) break\n2", "1"),
		Prints("a body prints, wherever the value goes", "s = 1 & 2 {\n[0]\n<0> = -[0]\n}\n_ = 3 { [0] }\ns", "1 / 2 / 3 / -1 / -2"),
		Prints("a printed iterator emits as it goes", "1 & 2 {\n<0> = -[0]\n[0]\n}", "1 / -1 / 2 / -2"),
		Prints("iterators chain", "i = 0\n# { i = i + 1\n<0> = i } { <0> = [0] * 2\nif ([0] == 3) break }\ni", "2 / 4 / 6 / 3"),
		Prints("an iterator is an operand", "0 & (1 & 2 { <0> = [0]\nbreak }) & 9", "0 / 1 / 9"),
		Prints("a body cannot change its stream", "x = 1\ns = 2 & 3\nx & s & x {\nx = 7\ns = 8\n[0]\n}", "1 / 2 / 3 / 1"),
		Fails("an unwritten slot", "0 { <0> = <1> }", foil.ErrIndex, "1:11", "not been written"),
		Fails("a negative index", "0 { [-1] }", foil.ErrIndex, "1:5", ""),
		Fails("a negative slot", "0 { <-1> = 0 }", foil.ErrIndex, "1:5", ""),
		Fails("a slot takes an integer", "0 { <0> = 1, 2 }", foil.ErrType, "1:12", ""),
		Fails("an index outside", "[0]", foil.ErrIndex, "1:1", "outside an iterator"),
		Fails("the frame is read-only", "0 { [0] = 1 }", foil.ErrSyntax, "1:5", "<0>"),
	)
}

func TestFormatting(t *testing.T) {
	runPermitted(t,
		Prints("a newline ends a statement", "1\n-2\r\n(3)", "1 / -2 / 3"),
		Prints("but not inside brackets", "(1\n+ 2), (5 { <0> = [\n0\n] })", "3 5"),
		Prints("nor after an operator", "1 +\n2,\n\n3 &\n4", "3 3 / 4"),
		Prints("nor after an if", "if (False)\n1\n2", "2"),
		Prints("nor before a brace", "7\n// note\n{\n[0]\n}", "7"),
		Prints("a body in brackets has lines again", "(0 {\n1\n-2\n})", "1 / -2"),
		Prints("comments", "1 // 2\n/* 3\n4 */ 5 /* // */ + 1", "1 / 6"),
		Fails("two statements on a line", "1 2", foil.ErrSyntax, "1:3", "new line"),
		Fails("no semicolons", "x = 1;", foil.ErrSyntax, "1:6", "new line"),
		Fails("an unclosed brace", "IN {\n1", foil.ErrIncomplete, "1:4", "unclosed"),
		Fails("an unclosed parenthesis", "x = (1 + 2\ny = 3", foil.ErrSyntax, "1:5", "unclosed"),
		Fails("an unclosed comment", "1 /* 2", foil.ErrIncomplete, "1:3", ""),
		Fails("a missing operand", "1 +", foil.ErrIncomplete, "1:4", ""),
	)
}

func TestBlockingInput(t *testing.T) {
	Run(t, "trout", nil,
		Prints("a print needs a line", "1", ""),
		Prints("and one is enough", "1", "1").Given("5\n6\n"),
		Prints("the program ends at a print that no line permits", "1\n2\n1 / 0", "1").Given("0\n"),
		Prints("prepending", "0 & IN", "0 / 1 2 / 3 4").Given("1 2\n3 4\n5 6\n"),
		Prints("a constant for each line", "IN { 152 }", "152 / 152").Given("1\n2\n"),
		Prints("likewise over #", "# { 152 }", "152 / 152").Given("1\n2\n"),
		Prints("ragged input", "IN { [0] }", "1 / 7 / 1 / 6").Given("1\n7 89 8 7 2 11 2\n1 2\n6 7 8\n"),
		Prints("lines read earlier permit later prints", "IN { x = [0] }\nx\nx\nx", "2 / 2").Given("1\n2\n"),
		Prints("IN is consumed", "IN { break }\nIN\nIN", "2 / 3").Given("1\n2\n3\n"),
		Prints("also by an inner iterator", "IN {\na = [0]\nIN { a, [0]\nbreak }\n}", "1 2 / 3 4").Given("1\n2\n3\n4\n"),
		Prints("a line that permitted a print still reaches IN", "7\n8\nIN { t = [0]\nbreak }\nt", "7 / 8 / 1").Given("1\n2\n3\n"),
		Prints("a blank line permits but is no frame", "n = 0\nIN { n = n + 1 }\nn & n & n", "1 / 1").Given(" \n5\n"),
		Prints("storing IN reads nothing", "s = IN\nt = 0 & #\n1", "1").Given("bad\n"),
		Prints("a stored IN starts where IN stood", "IN { break }\ns = IN\nIN { break }\ns", "2 / 3").Given("1\n2\n3\n"),
		Prints("a pass over it consumes IN", "s = IN\ns { break }\nIN", "2").Given("1\n2\n"),
		Prints("each pass sees the same frames", "s = 9 & IN\nt = 0\ns & s { t = t + [0] }\nt", "24").Given("1\n2\n"),
		Prints("IN twice is IN once", "s = IN & IN\nt = 0\ns { t = t + [0] }\nt", "3").Given("1\n2\n"),
		Prints("an assigned iterator runs to its end at once", "n = 0\ns = IN { n = n + 1\n<0> = n }\nn", "3").Given("0\n0\n0\n"),
		Prints("a single line casts down", "IN + 1", "6").Given("5\n"),
		Prints("a line that is never reached is never judged", "1\n2\nIN { break }", "1 / 2").Given("0\nbad\n"),
		Fails("one that is reached fails there", "0 & IN", foil.ErrInput, "1:5", "line 2").Given("1\nbad\n3\n").After("0 / 1"),
		Fails("a missing column", "IN { [1] }", foil.ErrIndex, "1:6", "index 1").Given("1\n7 89\n"),
	)
}

func TestInputFormats(t *testing.T) {
	// Long input is read by the fast path, and its last lines by the plain one.
	padding := strings.Repeat("\n", 30)
	var cases []Case
	for _, good := range [][2]string{
		{"1\t2\t3", "1 2 3"}, {"1,2,3", "1 2 3"}, {"1;2", "1 2"}, {"1, 2 ; 3", "1 2 3"}, {"  1 \t 2\u00a03  ", "1 2 3"}, {"1\t\t2", "1 2"}, {"1,2,", "1 2"}, {"1;2;;", "1 2"},
		{`"1","-2", '3'`, "1 -2 3"}, {"+5 -0 007", "5 0 7"}, {"10,200,300", "10 200 300"}, {"2024,01,05", "2024 1 5"}, {"1 000", "1 0"},
		{`12.0,-3.00,"100.0"`, "12 -3 100"}, {"0.000 1234.000 12.0000 -0.0", "0 1234 12 0"},
		{"9223372036854775807 -9223372036854775808 12345678 -1234567890123456", "9223372036854775807 -9223372036854775808 12345678 -1234567890123456"},
	} {
		cases = append(cases, Prints(good[0], "IN", good[1]).Given(good[0]), Prints(good[0], "IN", "1 1 1 1 1 / "+good[1]).Given("1 1 1 1 1\n"+good[0]+padding))
	}
	for _, bad := range [][2]string{
		{"1,000", "thousands"}, {"1,234 5,678", "ambiguous"}, {"1,234, 5,678", "ambiguous"}, {"1,5;2,5", "decimal comma"}, {`"1,234"`, "ambiguous"},
		{"1\u202f000", "ambiguous"}, {"1.5", "round it"}, {"1e5", "decimal"}, {"9223372036854775808", "out of range"},
		{"1.000", "thousands"}, {"12.50", "round it"}, {".0", "decimal"}, {"1.0.0", "not an integer"}, {"1,234.00", "ambiguous"},
		{"1\u00a0234.0", "ambiguous"}, {"9223372036854775808.0", "out of range"},
		{"1,,2", "empty"}, {"40;1\u00a0200", "thousands"}, {"1;2\u00a03", "inside a cell"}, {",1", "empty"}, {`1 ""`, "empty"}, {"“1”", "curly"}, {"−5", "type - instead"},
		{"caf\xe9", "code page"}, {"1 x", `"x" is not an integer`}, {"1-2", "not an integer"}, {`"1`, "not an integer"}, {"1\x002", "not an integer"},
	} {
		cases = append(cases, Fails(bad[0], "IN", foil.ErrInput, "1:1", bad[1]).Given("1 1 1 1 1\n"+bad[0]+padding).After("1 1 1 1 1"))
	}
	Run(t, "trout", nil, append(cases,
		Prints("a row of separators is blank", "IN & 0", "1 2 / 0").Given(",,\n1,2\n"),
		Fails("a header", "IN", foil.ErrInput, "1:1", "--skip-lines 1").Given("time,value\n1,2\n"),
		Fails("the line's number counts blank lines", "IN", foil.ErrInput, "1:1", "input line 3:").Given("\n\r\n?\n"),
		Fails("grouping in a single column", "IN", foil.ErrInput, "1:1", "line 2").Given("999\n1,234"+padding).After("999"),
		Fails("an empty cell before a tab", "IN", foil.ErrInput, "1:1", "line 2: a cell is empty").Given("1\t2\t3\n\t5\t6"+padding).After("1 2 3"),
		Fails("one that only the next line shows", "IN {}", foil.ErrInput, "1:1", "line 1: a cell is empty").Given("\t2\t3\n4\t5\t6"+padding),
		Prints("commas that have been shown to part values", "IN", "1 2 3 / 5 0 300").Given("1,2,3\n5,000,300"+padding),
		Fails("but not so many", "IN", foil.ErrInput, "1:1", "--separator").Given("1,2,3\n5,000"+padding).After("1 2 3"),
		Fails("an error in a pass", "IN { [1] }", foil.ErrIndex, "1:6", "at input line 3").Given("1 2\n\n5"+padding).After("2"),
		Fails("over a line read earlier", "1\n2\n3\nIN { a = 6 / [0] }", foil.ErrDivide, "", "at input line 2").Given("1\n0\n1\n").After("1 / 2 / 3"),
		Fails("over a stored input", "s = IN\ns {}\ns { 1 & 2 { a = 6 / 0 } }", foil.ErrDivide, "", "at input line 2").Given("\n7\n8\n"),
		Fails("UTF-32 without a mark", "IN", foil.ErrInput, "1:1", "UTF-32").Given("\x00\x00\x001\x00\x00\x00\n"),
		Fails("UTF-32", "IN", foil.ErrInput, "1:1", "UTF-32").Given("\xff\xfe\x00\x001\x00\x00\x00"),
	)...)
}

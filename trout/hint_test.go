package trout_test

import (
	"regexp"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trout"
)

func TestFirstMistakes(t *testing.T) {
	for _, c := range firstMistakes() {
		_, err := trout.Eval(t.Context(), c.src, []trout.Frame{{4, 5}, {6, 7}})
		errs := Errors(err)
		if len(errs) != 1 {
			t.Errorf("%q gives the errors %v, want one", c.src, err)
			continue
		}
		Equal(t, "place in "+c.src, Place(errs[0].Pos), c.at)
		if want := "^" + strings.ReplaceAll(regexp.QuoteMeta(c.hint), "…", ".*") + "$"; !regexp.MustCompile(want).MatchString(errs[0].Hint) {
			t.Errorf("%q gets the hint %q, want %q", c.src, errs[0].Hint, c.hint)
		}
	}
}

// A mistake is a script, where it fails, and its hint, in which … stands for any text.
type mistake struct{ src, at, hint string }

func firstMistakes() []mistake {
	return []mistake{
		{"IN { $1 }", "1:6", "inside IN { … }…; here, write IN { [0] }"},
		{";", "1:1", "a new line ends a statement"},
		{"{ print $1 + $2 }", "1:1", "an iterator starts with the…; here, write IN { [0] + [1] }"},
		{"{ [0] }", "1:1", "an iterator starts with the…; here, write IN { [0] }"},
		{"IN { $0 }", "1:6", "inside IN { … } the first…alone prints whole lines"},
		{"# add them up\nIN", "1:3", "# is the endless stream of ones;…// add them up"},
		{"x = 1 # the start", "1:7", "# is the endless stream of ones;…in // the start"},
		{"#!/usr/bin/env troutc", "1:2", "a script cannot have a #! line;…script with troutc FILE"},
		{"# \"quoted\" note", "1:3", "# is the endless stream of ones;…in // \"quoted\" note"},
		{"# { 1 2 }", "1:7", ""},
		{"x = 1\nprint x", "2:7", "Trout needs no word to…; here, write x"},
		{"x = 1\nprint(x + 1)", "2:6", "Trout needs no word to…; here, write x + 1"},
		{"print \"hello\"", "1:7", "Trout has no text, only integers"},
		{"IN { print [0], [1] }", "1:12", "Trout needs no word to…; here, write IN { [0], [1] }"},
		{"IN {\n  if [0] > 1: [0]\n}", "2:6", "the condition of an if…; here, write if ([0] > 1) [0]"},
		{"x = 1\nif (x > 0):\n  x", "2:11", "Trout has no colons; an…; here, write if (x > 0)"},
		{"for x in IN:\n  x", "1:5", "Trout's only loop is the iterator, as…if (condition) break inside"},
		{"i = 0\nwhile (i < 3) { i }", "2:7", "Trout's only loop is the iterator, as…if (condition) break inside"},
		{"i = 0\nIN { i++ }", "2:10", "Trout has no ++ or…; here, write IN { i = i + 1 }"},
		{"i = 0\nIN {\n  i++\n  x = i\n}", "4:5", "Trout has no ++ or…; here, write i = i + 1"},
		{"x = 0\nx += 1", "2:3", "for x += 1, write x = x + 1"},
		{"total = 0\nIN { total -= [0] + 1; }", "2:12", "for x -= 1, write…; here, write IN { total = total - ([0] + 1) }"},
		{"IN { if ([0] % 2 == 0) [0] }", "1:14", "Trout has no remainder operator;…; here, write IN { if (([0] - [0] / 2 * 2) == 0) [0] }"},
		{"2 * 7 % 4", "1:7", "Trout has no remainder operator; for a % b, write a - a / b * b"},
		{"IN { if ([0] > 1 && [1] > 1) [0] }", "1:18", "and is written \".\", as…; here, write IN { if ([0] > 1 . [1] > 1) [0] }"},
		{"if (1 < 2 || 2 < 3) 1", "1:11", "or is written \"|\", as…; here, write if (1 < 2 | 2 < 3) 1"},
		{"IN { if ([0] > 1 and not [1] > 1) [0] }", "1:18", "and is written \".\", as…; here, write IN { if ([0] > 1 . ![1] > 1) [0] }"},
		{"if (not 1 > 2) 1", "1:9", "not is written \"!\", as…; here, write if (!1 > 2) 1"},
		{"x = 1;", "1:6", "a new line ends a…; here, write x = 1"},
		{"if (1 < 2) 1 else 2", "1:14", "Trout has no else; follow if (a) … with if (!(a)) … on the next line"},
		{"if (1 < 2) a = 1\nelse a = 2", "2:6", "Trout has no else; follow if (a) … with if (!(a)) … on the next line"},
		{"if (1 < 2) a = 1\nelse { a = 2 }", "2:1", "Trout has no else; follow if (a) … with if (!(a)) … on the next line"},
		{"if (1 < 2) a = 1\nelif (2 < 3) a = 2", "2:6", "Trout has no else; follow if (a) … with if (!(a)) … on the next line"},
		{"IN { if ([0] > 1) { [0] } }", "1:19", "an if takes one statement;…; here, write IN { if ([0] > 1) [0] }"},
		{"IN { if ([0] = 4) [1] }", "1:14", "to compare, write ==…; here, write IN { if ([0] == 4) [1] }"},
		{"if (true) 1", "1:5", "did you mean \"True\"?…; here, write if (True) 1"},
		{"int x = 1", "1:5", "a variable needs no declaration,…; here, write x = 1"},
		{"x := 1", "1:3", "to assign, write =…; here, write x = 1"},
		{"IN { [0] ** 2 }", "1:11", "Trout has no power operator;…; here, write IN { ([0] * [0]) }"},
		{"IN { [0]^2 }", "1:9", "Trout has no power operator;…; here, write IN { ([0] * [0]) }"},
		{"IN[0]", "1:3", "only an iterator's frame can be indexed, as in IN { [0] }"},
		{"sum(IN)", "1:4", "Trout has no functions; to add up…total + [0] }"},
		{"x = 1\nsquare(x)", "2:7", "Trout has no functions; to multiply, write *"},
		{"IN { sum = sum + [0] }", "1:12", "a variable starts with no value; give it one first, as in sum = 0"},
		{"IN { NR, [0] }", "1:6", "Trout has no NR; set n =…+ 1 inside it"},
		{"BEGIN { t = 0 }", "1:1", "Trout has no BEGIN; statements that stand before IN { … } run first"},
		{"in { [0] }", "1:1", "did you mean \"IN\"?"},
		{"input", "1:1", "the input is the stream IN, and…each of its lines"},
		{"row_count = 0", "1:1", "write rowCount = 0"},
		{"[0] + [1]", "1:1", "to run a statement for each line of input, put it inside IN { … }"},
		{"x = [1, 2, 3]", "1:5", "a frame is written without brackets, as in 1, 2, 3"},
		{"IN { [2] }", "1:6", "items are counted from 0, so the last one of this frame is [1]"},
		{"def f(x):", "1:5", "Trout has no functions; write the statements where they are needed"},
		{"x = 1 > 0 ? 1 : 2", "1:11", "Trout has no ?: operator; assign one…other under an if"},
		{"IN { if ([0] > 4) continue }", "1:19", "an iterator cannot skip to its next…is to be skipped"},
	}
}

func TestForeignWordsAreStillNames(t *testing.T) {
	Run(t, "trout", nil, Prints("else", "else = 3\nprint = 4\nelse, print", "3 4").Given("\n"))
}

func TestCheckGivesTheSameHints(t *testing.T) {
	for src, want := range map[string]string{"IN { sum = sum + [0] }": "sum = 0", "IN { NR }": "n = n + 1", "if (1 < 2) 1\nelse { 2 }": "Trout has no else; follow if (a) … with if (!(a)) … on the next line"} {
		WantError(t, new(trout.Interpreter).Check(Must(trout.Parse(src))), foil.ErrName, "", want)
	}
}

func TestWarningOfIncrements(t *testing.T) {
	for src, want := range map[string]string{
		"i = 0\ni++\ni * 2":                      "2:2 ++ is read as two signs, so the expression goes on in the next line",
		"i = 0\n--i":                             "2:1 -- is read as two signs, so the variable is printed unchanged",
		"i = 0\ni--i\n- -i\n--1\ni - -\ni // ++": "",
	} {
		var told []string
		in := trout.Interpreter{Warn: func(w *foil.Error) { told = append(told, Place(w.Pos)+" "+w.Msg) }}
		p := Must(trout.Parse(src))
		WantError(t, in.Check(p), nil, "", "")
		Must(in.Eval(t.Context(), p, make([]trout.Frame, 5)))
		Equal(t, "warnings of "+src, strings.Join(told, ""), want+want)
	}
}

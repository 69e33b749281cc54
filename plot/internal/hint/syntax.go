package hint

import (
	"cmp"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
)

const noSeparator = "only a space or a line break stands between declarations"

// A Form is what a text parses as.
type Form uint8

// The forms.
const (
	Invalid Form = iota
	Blank        // a script without declarations
	Declarations
	Expression
)

// A Parser returns the form of text.
type Parser func(text string) Form

// accepts reports whether text is some declarations or an expression.
func (parse Parser) accepts(text string) bool {
	form := parse(text)
	return form == Declarations || form == Expression
}

// Syntax adds to the hint of a syntax error: the line as Plot would have it, or else
// what Plot does in place of the notation at fault. The source is a whole script,
// unless isExpr.
func Syntax(err *foil.Error, isExpr bool, parse Parser) {
	line, before := lineAt(err.Pos)
	if line == "" || !err.Is(foil.ErrSyntax) {
		return
	}
	after := line[min(len(before), len(line)):]
	hint := adviceAt(before, after)
	if strings.TrimSpace(before) == "" && isKeyword(firstWord(after)) && followsSemicolon(err.Pos) {
		hint = noSeparator + ", so remove the ; before this one"
	}
	if mended, ok := parse.mend(line, before, err.Pos.Source.Text, isExpr); ok && hint == "" {
		hint = "write " + mended
	}
	if hint == "" && after != "" {
		hint = cmp.Or(signs[after[0]], betweenDeclarations(before, after, isExpr))
	}
	if err.Hint != "" && hint != "" {
		err.Hint += "; "
	}
	err.Hint += hint
}

// mend returns line in Plot's notation, if that differs from it and parses.
func (parse Parser) mend(line, before, script string, isExpr bool) (string, bool) {
	line = strings.TrimSpace(line)
	if form := parse(line); form == Blank || form == Declarations {
		return "", false // the fault lies on another line
	}
	plain := inPlotNotation(line)
	mended, isDeclaration := asDeclaration(plain, script)
	startsEntry := !isExpr && (strings.TrimSpace(before) == "" || strings.TrimSpace(script) == line)
	if !isDeclaration && startsEntry && mentions(plain, "x", "n", "t") {
		mended, _ = asDeclaration("y = "+plain, script)
		if !parse.accepts(mended) {
			mended = plain
		}
	}
	unspaced := func(text string) string { return strings.Join(strings.Fields(text), "") }
	return mended, unspaced(mended) != unspaced(line) && parse.accepts(mended)
}

// adviceAt returns a hint for the notations that no rewriting of the line can mend,
// given the text before and after the place of the error.
func adviceAt(before, after string) string {
	const comment = "a comment is written {* like this *}"
	last := strings.TrimSpace(before)
	around := func(left, right string) bool {
		return strings.HasSuffix(before, left) && strings.HasPrefix(after, right)
	}
	operand, endsInBang := strings.CutSuffix(last, "!")
	startsDeclaration := last == "" || isKeyword(last)
	switch {
	case around("/", "/"):
		return comment + ", and a division that rounds down floor(a/b)"
	case last == "" && startsWithAny(after, "//", "%", "--"), around("", "/*"), around("/", "*"):
		return comment
	case endsInBang && endsValue(operand) && !strings.HasPrefix(after, "="):
		return "! means not; for a factorial, declare " + factorial
	case endsInDigit(before) && strings.HasPrefix(after, ",") && scan.StartsPlotNumber(after[1:]):
		return "a number has a decimal point, and no commas"
	case endsValue(before) && strings.HasPrefix(after, "'"):
		return "Plot has no derivatives; (f(n + h) - f(n - h))/(2h) is close to one, for a small constant h"
	case startsDeclaration && assignsInput(after):
		input := after[:1]
		return "to choose its values, set " + input + "start, " + input + "stop and " + input + "step, as in con " + input + "stop = 5"
	case isImplicit(before + after):
		return "Plot cannot solve an equation; give x and y in terms of n, as in def x = cos(n)  def y = sin(n)"
	}
	return ""
}

// betweenDeclarations returns a hint for a line of a script whose declarations have a
// separator between them, or lack their keyword.
func betweenDeclarations(before, after string, isExpr bool) string {
	last, word := strings.TrimSpace(before), after[:scan.PlotWordLength(after)]
	next := strings.TrimSpace(after[len(word):])
	isAssignment := strings.HasPrefix(next, "=") && !strings.HasPrefix(next, "==")
	inBrackets := strings.Count(before, "(") != strings.Count(before, ")")
	switch {
	case isExpr:
	case strings.HasSuffix(last, ";") && isKeyword(word), after[0] == ',' && isKeyword(firstWord(after[1:])):
		return noSeparator
	case isAssignment && word != "" && last == "":
		return "each declaration starts with def or con, as in def x = cos(n)  def y = sin(n)"
	case isAssignment && word == "" && strings.Contains(before, "=") && !inBrackets:
		return "each declaration starts with def or con, and a test for equality is written =="
	}
	return ""
}

// followsSemicolon reports whether the lines above pos end with a semicolon.
func followsSemicolon(pos foil.Pos) bool {
	above, _ := source.CutAtLine(pos)
	return strings.HasSuffix(strings.TrimSpace(above), ";")
}

func isKeyword(word string) bool { return word == "def" || word == "con" }

func firstWord(text string) string {
	text = strings.TrimSpace(text)
	return text[:scan.PlotWordLength(text)]
}

func startsWithAny(text string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
}

func endsInDigit(text string) bool { return text != "" && source.IsDigits(text[len(text)-1:]) }

// endsValue reports whether text ends in a name, a number or a closing parenthesis.
func endsValue(text string) bool {
	return strings.HasSuffix(text, ")") || text != "" && scan.PlotWordLength(text[len(text)-1:]) == 1
}

// assignsInput reports whether text starts like n = 5 or t = 5.
func assignsInput(text string) bool {
	return startsWithAny(text, "n", "t") && strings.HasPrefix(strings.TrimSpace(text[1:]), "=")
}

// isImplicit reports whether line is an equation such as x^2 + y^2 = 1.
func isImplicit(line string) bool {
	left, _, found := strings.Cut(line, "=")
	return found && mentions(left, "y") && strings.ContainsAny(left, "+-*/^²")
}

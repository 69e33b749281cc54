package hint

import (
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
)

// A Parser returns the syntax error in a script, without a hint from this package, or nil.
type Parser func(script string) *foil.Error

// A site is the text around a syntax error.
type site struct {
	above         string // the line before the error's
	before, after string // the error's line, cut where the error starts
}

// siteOf reports false if the line is too long to be worth looking into.
func siteOf(pos foil.Pos) (s site, ok bool) {
	const longest = 1 << 10
	above, rest := source.CutAtLine(pos)
	line, _, _ := strings.Cut(rest, "\n")
	if len(line) > longest {
		return s, false
	}
	above = strings.TrimSuffix(above, "\n")
	s.above = above[strings.LastIndexByte(above, '\n')+1:]
	chars := []rune(line)
	at := min(pos.Col-1, len(chars))
	s.before, s.after = string(chars[:at]), string(chars[at:])
	return s, true
}

// Syntax gives err a hint if a habit from another language is its likely cause. It
// adds the line as Trout would have it, if that can be worked out.
func Syntax(err *foil.Error, parse Parser) {
	s, ok := siteOf(err.Pos)
	if !ok || err.Is(foil.ErrLimit) {
		return
	}
	if err.Is(foil.ErrIncomplete) && !hasIncrement(code(s.before+s.after)) {
		return
	}
	if strings.HasPrefix(s.before+s.after, "#!") {
		err.Hint = "a script cannot have a #! line; remove it, and run the script with troutc FILE"
		return
	}
	if comment, ok := s.hashComment(); ok {
		err.Hint = "# is the endless stream of ones; a comment starts with //, as in " + diag.Clip("//"+comment)
		return
	}
	line := code(s.before + s.after)
	if above := code(s.above); hasIncrement(above) {
		line = above // whose last sign took the start of this line as its operand
	}
	var example string // the line that the hint ends with
	if hasIncrement(line) {
		err.Hint, example = Increment, incrementExample
	} else if err.Hint == "" {
		err.Hint, example = s.hint()
	}
	rewritten := rewrite(line)
	switch {
	case rewritten == line, rewritten == "", example != "" && rewritten == example, !parse.accepts(rewritten):
	case err.Hint == "":
		err.Hint = "write " + rewritten
	default:
		err.Hint += "; here, write " + rewritten
	}
}

// code returns line without its indent and comment.
func code(line string) string {
	line, _, _ = strings.Cut(line, "//")
	return strings.TrimSpace(line)
}

func hasIncrement(line string) bool {
	line = strings.TrimRight(line, "}; \t")
	return strings.HasSuffix(line, "++") || strings.HasSuffix(line, "--")
}

// accepts reports whether line can be a line of a script.
func (parse Parser) accepts(line string) bool {
	const longest = 200 // that a hint has room for
	if len(line) > longest || strings.Count(line, "(") != strings.Count(line, ")") {
		return false
	}
	unopened := max(0, strings.Count(line, "}")-strings.Count(line, "{"))
	err := parse(strings.Repeat("0 {\n", unopened) + line)
	mayGoOn := strings.HasSuffix(line, "{") || strings.HasSuffix(line, ")")
	return err == nil || mayGoOn && err.Is(foil.ErrIncomplete)
}

// hashComment returns the text after a # that seems meant to start a comment.
func (s site) hashComment() (string, bool) {
	if comment, ok := strings.CutPrefix(s.after, "#"); ok {
		isStream := strings.IndexAny(strings.TrimSpace(comment), "{=") == 0
		return comment, !isStream && strings.TrimSpace(comment) != ""
	}
	start := strings.LastIndexByte(s.before, '#')
	if start < 0 {
		return "", false
	}
	comment := s.before[start+1:] + s.after
	startsLine := strings.Trim(s.before[:start], "# \t") == "" && !strings.ContainsAny(comment, "{}")
	precedesWord := scan.StartsTroutName(s.after) && strings.TrimSpace(s.before[start+1:]) == ""
	return comment, startsLine || precedesWord
}

// hint looks for a habit at the error, and then just before it. It also returns the hint's
// entry in examples, if it has one.
func (s site) hint() (hint, example string) {
	words, symbols := foreignWords(), foreignSymbols()
	before := strings.TrimRight(s.before, " \t")
	previous := strings.ToLower(lastWord(before))
	current := firstWord(s.after)
	first, pair := s.after[:min(1, len(s.after))], s.after[:min(2, len(s.after))]
	isCall := first == "(" && scan.StartsTroutName(previous)
	switch {
	case symbols[pair] != "":
		return symbols[pair], examples()[pair]
	case symbols[first] != "":
		return symbols[first], ""
	case first == "*" && strings.HasSuffix(s.before, "*"):
		return symbols["**"], ""
	case previous == "if" && first != "(" && first != "=":
		return "the condition of an if stands in parentheses", ""
	case isCall && foreignFunctions()[previous] != "":
		return foreignFunctions()[previous], ""
	case words[previous] != "":
		return words[previous], examples()[previous]
	case isInfix(current):
		return words[current], examples()[current]
	case isCall:
		return "Trout has no functions; to multiply, write *", ""
	case first == "[" && scan.StartsTroutName(previous):
		return "only an iterator's frame can be indexed, as in " + diag.Clip(lastWord(before)) + " { [0] }", ""
	case first == "{" && before == "":
		return "an iterator starts with the stream that it goes through, as in IN { … }", ""
	}
	return "", ""
}

// isInfix reports whether word is one that other languages put after an operand.
func isInfix(word string) bool {
	return word == "and" || word == "or" || word == "mod" || word == "else" || word == "elif"
}

func inWord(r rune) bool { return !scan.EndsTroutWord(r) }

func firstWord(text string) string {
	return strings.TrimSuffix(text, strings.TrimLeftFunc(text, inWord))
}

func lastWord(text string) string { return text[len(strings.TrimRightFunc(text, inWord)):] }

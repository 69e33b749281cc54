package hint

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// A Scope is the names at the place of an error.
type Scope interface {
	// Visible yields the names that may be used.
	Visible() iter.Seq[string]
	// IsValue reports whether name is a constant or a value argument.
	IsValue(name string) bool
	// Function returns what a call of name refers to, or the zero Function.
	Function(name string) Function
	// IsDeclaredBelow reports whether a top-level function that is not visible yet has the name.
	IsDeclaredBelow(name string) bool
}

// A Quota counts the hints of one script that search its names or its source.
type Quota struct{ taken int }

// Take reports whether another error is worth such a hint.
func (q *Quota) Take() bool {
	q.taken++
	return q.taken <= diag.MaxHints
}

// Name returns the hint for a name that means nothing in s.
func Name(name diag.Span, s Scope) string {
	const digits = "0123456789."
	text := name.Text
	line, before := lineAt(name.Pos)
	renamed := func(to string) string {
		if line == "" {
			return ""
		}
		return "; write " + strings.TrimSpace(rename(line, text, to))
	}
	known := slices.Collect(s.Visible())
	isKnownInAnyCase := slices.ContainsFunc(known, func(name string) bool { return strings.EqualFold(name, text) })
	beforeNumber := strings.TrimRight(before, digits)
	apart := split(text, s)
	switch {
	case s.IsDeclaredBelow(text):
		return "it is declared further down, and a function can be used only after its declaration"
	case text == "nt", text == "tn":
		return "to multiply n and t, leave a space between them"
	case isCoordinate(text) && !isKnownInAnyCase:
		return "the inputs are n and t" + renamed("n")
	case spellings[text] != "":
		return habits[text] + renamed(spellings[text])
	case isExponent(text) && beforeNumber != before:
		product := "(" + before[len(beforeNumber):] + "*10^" + text[1:] + ")"
		return "a number has no exponent; write " + strings.TrimSpace(beforeNumber+product+strings.TrimPrefix(line, before+text))
	case habits[strings.ToLower(text)] == "" && apart != "":
		return "a space or a bracket is missing" + cmp.Or(renamed(apart), ", as in "+apart)
	}
	return habits.Suggest(text, slices.Values(known))
}

func isCoordinate(name string) bool {
	return strings.EqualFold(name, "x") || strings.EqualFold(name, "y")
}

// isExponent reports whether a name is like the end of 1e5.
func isExponent(name string) bool {
	exponent, found := strings.CutPrefix(strings.ToLower(name), "e")
	return found && source.IsDigits(exponent)
}

// split reads a name such as sinx or an as a call or a product, or returns "".
func split(name string, s Scope) string {
	if len(name) < 2 || name == "ex" { // which is likelier to be exp
		return ""
	}
	head, input := name[:len(name)-1], name[len(name)-1:]
	if input == "x" && !s.Function("x").InScript {
		input = "n"
	}
	switch {
	case input != "n" && input != "t" && input != "x":
	case s.IsValue(head), s.Function(head).TakesNone:
		return head + " " + input
	case s.Function(head).TakesOne:
		return head + "(" + input + ")"
	}
	return ""
}

package explain

import (
	"strings"
	"unicode/utf8"

	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/syntax"
)

// The bounds of the code that a line shows.
const (
	maxWidth    = 72
	maxWords    = maxWidth / 2
	maxNesting  = 3 // of code that has more words
	maxOperands = 10
)

// Abridge returns e as source, with … for the bodies of lambdas and for what is too long.
func Abridge(e syntax.Expr) string {
	levels := maxNesting
	if count := countWords(e, 0); count < maxWords {
		levels = count
	}
	for ; levels > 0; levels-- {
		if code := sketch(e, levels); utf8.RuneCountInString(code) <= maxWidth {
			return code
		}
	}
	return sketch(e, 0)
}

// countWords adds to count the words that sketch has for all of e, and stops at maxWords.
func countWords(e syntax.Expr, count int) int {
	var operands []syntax.Expr
	switch e := e.(type) {
	case *syntax.Op:
		operands = e.Args
	case *syntax.Call:
		operands = e.Args
	}
	count++
	for i := 0; i < len(operands) && count < maxWords; i++ {
		count = countWords(operands[i], count)
	}
	return count
}

// sketch writes e with the operands of so many levels of forms.
func sketch(e syntax.Expr, levels int) string {
	switch e := e.(type) {
	case *syntax.Op:
		return form(e.Head.Text, e.Args, levels)
	case *syntax.Call:
		head := "…"
		if _, isCall := e.Func.(*syntax.Call); !isCall {
			head = sketch(e.Func, 0)
		}
		return form(head, e.Args, levels)
	case *syntax.Lambda:
		var names []string
		for _, name := range e.Params[:min(len(e.Params), maxWidth)] {
			names = append(names, diag.Clip(name.Text))
		}
		return "(lambda (" + diag.Clip(strings.Join(names, " ")) + ") …)"
	case *syntax.Let:
		if e.Sequential {
			return "(let* …)"
		}
		return "(let …)"
	case *syntax.Cond:
		return "(cond …)"
	case *syntax.Match:
		return "(match …)"
	}
	return diag.Clip(e.String())
}

func form(head string, operands []syntax.Expr, levels int) string {
	words := []string{head}
	for i, operand := range operands {
		if levels == 0 || i == maxOperands {
			words = append(words, "…")
			break
		}
		words = append(words, sketch(operand, levels-1))
	}
	return "(" + strings.Join(words, " ") + ")"
}

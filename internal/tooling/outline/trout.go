package outline

import (
	"strings"

	"example.com/foil/internal/scan"
)

// Trout outlines a script in Trout. Variables are global, and a variable's definition
// is the first assignment to it.
func Trout(text string) *Outline {
	o := newOutline(text, scan.Trout)
	assigned := map[string]bool{}
	var unfinished []troutAssignment // innermost last
	depth := 0
	for i, t := range o.tokens {
		spelling := o.textAt(i)
		if o.isOneOf(i, ")", "]", "}") {
			depth = max(0, depth-1)
		}
		for last := len(unfinished) - 1; last >= 0 && unfinished[last].endsAt(o, i, depth); last-- {
			unfinished[last].finish(o.tokens[i-1].End)
			unfinished = unfinished[:last]
		}
		switch isTarget := o.textAt(i+1) == "="; {
		case o.isOneOf(i, "(", "[", "{"):
			depth++
		case t.kind != word, spelling == "_":
		case isTarget && !assigned[spelling]:
			assigned[spelling] = true
			mayBeSkipped := depth > 0 || o.followsCondition(i)
			d := o.define(Definition{At: t.Span, Whole: t.Span, Scope: Span{End: len(text)}, Listed: true, early: true, yields: mayBeSkipped})
			unfinished = append(unfinished, troutAssignment{d, depth})
		default:
			o.uses = append(o.uses, use{Span: t.Span, assigned: isTarget})
		}
	}
	for _, a := range unfinished {
		a.finish(o.tokens[len(o.tokens)-1].End)
	}
	return o
}

// A troutAssignment is a definition, and the number of brackets around it.
type troutAssignment struct {
	*Definition
	depth int
}

// endsAt reports whether the token with index i, which stands inside depth brackets, is past a.
func (a troutAssignment) endsAt(o *Outline, i, depth int) bool {
	if depth != a.depth {
		return depth < a.depth
	}
	onNewLine := strings.Contains(o.Text[o.tokens[i-1].End:o.tokens[i].Start], "\n")
	afterOperator := o.isOneOf(i-1, "+", "-", "*", "/", ",", "&", "=")
	return onNewLine && !afterOperator && !o.isOneOf(i, "{", ")", "]", "}")
}

func (a troutAssignment) finish(end int) {
	a.Whole.End = end
	a.Header = a.Whole
	a.Scope.Start = end
}

// followsCondition reports whether the token with index i comes directly after if (…).
func (o *Outline) followsCondition(i int) bool {
	if o.textAt(i-1) != ")" {
		return false
	}
	depth := 0
	for i--; i >= 0; i-- {
		switch o.textAt(i) {
		case ")":
			depth++
		case "(":
			depth--
		case "=":
			return false // no condition holds one, so the parenthesis is stray
		}
		if depth == 0 {
			break
		}
	}
	return o.textAt(i-1) == "if"
}

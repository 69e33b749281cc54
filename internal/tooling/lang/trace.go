package lang

import (
	"fmt"
	"iter"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A Step is a step of any language, with the stack or variables as text.
type Step struct {
	Node  foil.Node
	Depth int
	State string
}

// String returns one line of a trace, which is safe to show on a terminal.
func (s Step) String() string {
	const maxIndent = 12
	indent := strings.Repeat("  ", min(s.Depth, maxIndent))
	if s.Depth > maxIndent {
		indent += "(" + strconv.Itoa(s.Depth) + ") "
	}
	code := indent + diag.FirstLine(s.Node.String())
	pos := s.Node.Pos()
	pos.Source = nil
	line := strings.TrimSpace(fmt.Sprintf("%-7s %-32s %s", pos, code, s.State))
	return diag.Printable(line)
}

// tracer adapts job.Trace or job.Visit to a language whose steps are of type S. Describing
// a step is slow, so a visit asks only for its place.
func tracer[S any](job Job, place func(S) foil.Pos, describe func(S) Step) func(S) error {
	switch {
	case job.Trace != nil:
		return func(s S) error { return job.Trace(describe(s)) }
	case job.Visit != nil:
		return func(s S) error {
			job.Visit(place(s))
			return nil
		}
	}
	return nil
}

// shown is how many values or variables a trace shows.
const shown = 6

func stackState[V any](stack []V, format func(V) string) string {
	parts := []string{"stack:"}
	if len(stack) > shown {
		parts, stack = append(parts, "…"), stack[len(stack)-shown:]
	}
	for _, v := range stack {
		parts = append(parts, diag.Clip(format(v)))
	}
	return strings.Join(parts, " ")
}

func varState[V any](vars iter.Seq2[string, V], format func(V) string) string {
	var parts []string
	for name, v := range vars {
		if len(parts) == shown {
			parts = append(parts, "…")
			break
		}
		parts = append(parts, diag.Clip(name)+" = "+diag.Clip(format(v)))
	}
	return strings.Join(parts, "  ")
}

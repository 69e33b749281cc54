package explain

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// The bounds of a finished explanation.
const (
	MaxFacts  = 100
	MaxLevels = 20
)

// A Fact is the value that an expression had, and the facts that decided it.
type Fact struct {
	Expr    syntax.Expr
	Value   value.Value
	Because []*Fact

	shape   *shape
	search  outcome // of an all?, any? or find
	tried   int     // the items that the search went through
	about   item    // if it stands for one of the items of a search that none of them ended
	size    int     // of the tree that it is the root of
	obvious bool    // the code shows the value
	shed    bool    // the value took too much memory, so the facts behind it stand in for it
}

// Note says which item ended a search. For any other fact it returns "".
func (f *Fact) Note() string {
	if f.search != endedByItem {
		return ""
	}
	return "at item " + strconv.Itoa(f.tried-1)
}

// Remark says how many items a search tried in vain, and which of them f is the test of.
// For any other fact it returns "".
func (f *Fact) Remark() string {
	var remarks []string
	if f.search == exhausted {
		remarks = append(remarks, f.itemsTried())
	}
	if f.about.isTest {
		remarks = append(remarks, "for item "+strconv.Itoa(f.about.index)+" of "+sketch(listOperand(f.about.search), 0))
	}
	return strings.Join(remarks, ", ")
}

func (f *Fact) itemsTried() string {
	if f.tried == 0 {
		return "with no items to try"
	}
	hidden := f.tried
	for _, part := range f.Because {
		if syntax.Expr(part.about.search) == f.Expr {
			hidden--
		}
	}
	text := "after trying " + diag.Count(f.tried, "item")
	if hidden > 0 {
		text += " (" + strconv.Itoa(hidden) + " not shown)"
	}
	return text
}

// support adds those of the parts that tell the reader something. It trims f only at
// twice the final size, so that a long chain of facts is not trimmed at every link.
func (f *Fact) support(parts ...*Fact) *Fact {
	for _, part := range parts {
		if !part.obvious {
			f.Because = append(f.Because, part)
			f.size += part.size
		}
	}
	if f.size > 2*MaxFacts {
		return f.trimmed()
	}
	return f
}

// trimmed returns a copy of f that fits the bounds. It keeps the levels nearest to the
// root, and has the facts behind a name only once.
func (f *Fact) trimmed() *Fact {
	type entry struct {
		copy  *Fact
		level int
	}
	queue := []entry{{new(*f), 1}}
	seen := map[*Fact]bool{}
	for i := 0; i < len(queue); i++ {
		parent := queue[i]
		parts := parent.copy.Because
		parent.copy.Because = nil
		for j := 0; j < len(parts) && len(queue) < MaxFacts && parent.level < MaxLevels; j++ {
			part := parts[j]
			switch {
			case seen[part]:
			case part.shed:
				parts = slices.Insert(slices.Clip(parts), j+1, part.Because...)
			default:
				kept := new(*part)
				parent.copy.Because = append(parent.copy.Because, kept)
				queue = append(queue, entry{kept, parent.level + 1})
			}
			seen[part] = true
		}
	}
	queue[0].copy.size = len(queue)
	return queue[0].copy
}

// String returns the tree of facts, one to a line.
func (f *Fact) String() string {
	var lines []string
	var add func(f *Fact, level int)
	add = func(f *Fact, level int) {
		lines = append(lines, Line(level, f.Expr.Pos(), Abridge(f.Expr), cmp.Or(f.Text(), f.Value.BriefJSON()), f.Note(), f.Remark()))
		for _, part := range f.Because {
			add(part, level+1)
		}
	}
	add(f, 0)
	return strings.Join(lines, "\n")
}

// Line returns one line of an explanation, which is safe to show on a terminal.
func Line(level int, pos foil.Pos, code, shown string, notes ...string) string {
	if shown == code {
		shown = "a constant"
	}
	line := foil.Error{Pos: pos, Msg: code + " is " + shown}
	for _, note := range notes {
		if note != "" {
			line.Msg += ", " + note
		}
	}
	return strings.Repeat("  ", level) + line.Error()
}

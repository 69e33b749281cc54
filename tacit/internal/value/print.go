package value

import (
	"math"
	"strconv"
	"strings"

	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/stack"
	"example.com/foil/tacit/syntax"
)

// Format writes v. It keeps its own stack, since vectors may nest without limit.
func (v Value) Format(t *budget.Text) {
	var open stack.Stack[Cursor] // the unwritten items of each enclosing vector
	var rest Cursor              // those of the innermost
	for first := true; t.More(); v = rest.Take() {
		if !first {
			t.Buf = append(t.Buf, ' ')
		}
		first = v.Is(KindVector)
		if first {
			t.Buf = append(t.Buf, '[')
			open.Push(rest)
			t.Nests(open.Len())
			rest = ItemsOf(v.obj)
		} else {
			v.formatAtom(t)
		}
		for !rest.More() {
			var ok bool
			rest, ok = open.Pop()
			if !ok {
				return
			}
			t.Buf = append(t.Buf, ']')
			first = false
		}
	}
}

// FormatBare writes v as . does: a string without its quotes.
func (v Value) FormatBare(t *budget.Text) {
	if v.Is(KindString) {
		var room chars.Scratch
		t.Add(v.TextIn(&room))
	} else {
		v.Format(t)
	}
}

func (v Value) formatAtom(t *budget.Text) {
	switch {
	case v.obj == nil:
		t.Buf = AppendNumber(t.Buf, v.num)
	case v.Is(KindBlock) && t.IsBrief():
		formatStart(t, v.AsBlock().Body)
	case v.Is(KindBlock):
		t.Add(v.AsBlock().Body.String())
	default:
		formatQuoted(t, v.AsText())
	}
}

// formatStart writes as much of item.String() as t takes, without going through the rest.
func formatStart(t *budget.Text, item syntax.Item) {
	sequence := func(open string, items []syntax.Item, closing string) {
		t.Add(open)
		for i := 0; i < len(items) && t.More(); i++ {
			if i > 0 {
				t.Add(" ")
			}
			formatStart(t, items[i])
		}
		t.Add(closing)
	}
	switch item := item.(type) {
	case *syntax.Block:
		sequence("(", item.Items, ")")
	case *syntax.Group:
		sequence("{", item.Items, "}")
	case *syntax.Vector:
		sequence("[", item.Items, "]")
	case *syntax.String:
		formatQuoted(t, item.Value)
	default:
		t.Add(item.String())
	}
}

func formatQuoted(t *budget.Text, text string) {
	const piece = 1 << 12
	t.Add(`"`)
	for text = t.Wanted(text); text != "" && t.More(); {
		part := text[:min(len(text), piece)]
		text = text[len(part):]
		if strings.ContainsAny(part, "\n\r\t\\\"") {
			quoted := (&syntax.String{Value: part}).String()
			part = quoted[1 : len(quoted)-1]
		}
		t.Add(part)
	}
	t.Add(`"`)
}

// AppendNumber adds f to buf, as Tacit prints it.
func AppendNumber(buf []byte, f float64) []byte {
	if n, ok := exactInt(f); ok {
		return strconv.AppendInt(buf, n, 10)
	}
	switch {
	case math.IsInf(f, 1):
		return append(buf, "Infinity"...)
	case math.IsInf(f, -1):
		return append(buf, "-Infinity"...)
	}
	return strconv.AppendFloat(buf, f, 'f', -1, 64)
}

// exactInt returns f if it is a whole number whose neighbours are floats too.
func exactInt(f float64) (int64, bool) {
	n := int64(f)
	const dense = 1 << 53
	return n, float64(n) == f && -dense <= n && n <= dense
}

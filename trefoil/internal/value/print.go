package value

import (
	"cmp"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/source"
	"example.com/foil/stack"
)

// Format writes v. It keeps its own stack, since values may nest without limit.
func (v Value) Format(t *budget.Text) {
	// A resumption is what follows an item that is being written.
	type resumption struct {
		parts   cursor // of what holds the item
		closers int
	}
	var pending stack.Stack[resumption]
	closers := 0 // parentheses due after v; the last item of each list adds one
	for t.More() {
		if view := v.view(); view != nil && !view.isHandle() {
			var err *foil.Error
			v, err = view.convert(cmp.Or(t.Budget, budget.Standalone(0)))
			if err != nil {
				t.Fail(err)
				return
			}
		}
		if v.size() > 0 {
			t.Add("(")
			t.Add(v.head())
			pending.Push(resumption{parts: v.cursor(), closers: closers})
		} else {
			v.formatAtom(t)
			for ; closers > 0; closers-- {
				t.Buf = append(t.Buf, ')')
			}
		}
		r, ok := pending.Pop()
		if !ok {
			return
		}
		t.Buf = append(t.Buf, ' ')
		v, closers = r.parts.next(), 0
		if r.parts.left > 0 {
			pending.Push(r)
		} else {
			closers = r.closers + 1
		}
	}
}

func (v Value) formatAtom(t *budget.Text) {
	if v.IsSmall() {
		t.Buf = strconv.AppendInt(t.Buf, v.n, 10)
		return
	}
	switch v.n & tagMask {
	case tagNil:
		t.Add("nil")
	case tagFalse, tagTrue:
		t.Buf = strconv.AppendBool(t.Buf, v.n == tagTrue)
	case tagWide, tagBig:
		t.AddBig(v.bigInt())
	case tagShortText, tagLongText:
		var scratch Scratch
		formatText(t, v.Peek(&scratch))
	case tagDecimal, tagBigDecimal:
		v.decimal().format(t, 0)
	case tagView:
		t.Add("<Go " + v.view().x.Type().String() + ">")
	case tagRecord, tagGoRecord, tagSmallDict:
		t.Add("(")
		t.Add(v.head())
		t.Add(")")
	case tagFunction:
		t.Add("<function ")
		t.Add(v.Function().Body.String())
		t.Add(">")
	}
}

// formatText writes text as 'text where that reads back, and otherwise in quotes.
func formatText(t *budget.Text, text string) {
	const piece = 1 << 12
	endsSymbol := func(r rune) bool { return r == '(' || r == ')' || r == ';' || source.IsSpace(r) }
	if text != "" && !strings.ContainsFunc(text, endsSymbol) {
		t.Add("'")
		t.Add(text)
		return
	}
	t.Add(`"`)
	for text != "" && t.More() {
		end := min(piece, len(text))
		for end < len(text) && end > piece-utf8.UTFMax && !utf8.RuneStart(text[end]) {
			end--
		}
		t.Buf, text = source.AppendEscaped(t.Buf, text[:end]), text[end:]
	}
	t.Add(`"`)
}

// head returns the name that builds the pair, struct or dict v.
func (v Value) head() string {
	if v.isRecord() {
		return v.layout().Name.Value()
	}
	if v.isOwnDict() {
		return "dict"
	}
	return "cons"
}

// Brief shows v in a message of the run.
func (h *Heap) Brief(v Value) string { return v.Brief() }

// Format writes v as the run's dialect prints it.
func (h *Heap) Format(t *budget.Text, v Value) { v.Format(t) }

package trefoil

import (
	"strconv"

	"example.com/foil/internal/budget"
	"example.com/foil/stack"
)

// format writes v. It keeps its own stack, since values may nest without limit.
func (v Value) format(t *budget.Text) {
	// A resumption is what follows an item that is being written.
	type resumption struct {
		in      Value // the pair or struct that holds the item
		next    int   // the index of the item to write next
		closers int
	}
	var pending stack.Stack[resumption]
	closers := 0 // parentheses due after v; the last item of each list adds one
	for t.More() {
		if v.size() > 0 {
			t.Add("(")
			t.Add(v.head())
			pending.Push(resumption{in: v, closers: closers})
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
		v, closers = r.in.item(r.next), 0
		if r.next++; r.next < r.in.size() {
			pending.Push(r)
		} else {
			closers = r.closers + 1
		}
	}
}

func (v Value) formatAtom(t *budget.Text) {
	if v.small() {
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
		text, _ := v.text()
		t.Add("'")
		t.Add(text)
	case tagRecord, tagGoRecord:
		t.Add("(")
		t.Add(v.head())
		t.Add(")")
	case tagFunction:
		t.Add("<function ")
		t.Add(v.function().code.name)
		t.Add(">")
	}
}

// size returns the number of items in a pair or struct, and 0 for other values.
func (v Value) size() int {
	if v.pair() != nil {
		return 2
	}
	if v.isRecord() {
		return v.count()
	}
	return 0
}

// head returns the name that builds the pair or struct v.
func (v Value) head() string {
	if v.isRecord() {
		return v.layout().Name.Value()
	}
	return "cons"
}

// item returns item i of the pair or struct v.
func (v Value) item(i int) Value {
	switch p := v.pair(); {
	case p == nil:
		return v.fields()[i]
	case i == 0:
		return p.car
	default:
		return p.cdr
	}
}

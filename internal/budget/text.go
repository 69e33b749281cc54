package budget

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

const (
	// MaxText is the longest text of one value, in bytes.
	MaxText = 64 << 20

	piece = 32 << 10
	// printedPerStep is how many bytes a formatter writes for a step.
	printedPerStep = 8
)

// A Text receives the printed form of a value, a piece at a time. A formatter
// appends to Buf, and stops as soon as More reports false.
type Text struct {
	Buf []byte
	// Budget pays for what a formatter converts on the way. It is nil outside a run.
	Budget *Budget

	limit   int               // the length of Buf at which More acts
	passed  int64             // bytes that have left Buf, or were only estimated
	check   func(int64) bool  // if set, the bytes are only counted: may a text this long go on?
	sink    func([]byte) bool // otherwise takes a full Buf; with neither, the text is brief and stops there
	stopped bool
	err     *foil.Error // why the formatter could not go on
}

// Fail ends the text at a part that has none. Where no error can be returned, the
// text shows it.
func (t *Text) Fail(err *foil.Error) {
	t.Add("<" + err.Msg + ">")
	t.err, t.stopped, t.limit = err, true, 0
}

// More reports whether the formatter should go on.
func (t *Text) More() bool { return len(t.Buf) < t.limit || t.spill() }

func (t *Text) spill() bool {
	switch {
	case t.stopped:
	case t.check != nil:
		t.passed += int64(len(t.Buf))
		t.Buf, t.stopped = t.Buf[:0], !t.check(t.passed)
	case t.sink != nil:
		t.stopped = !t.sink(t.Buf)
		t.Buf = t.Buf[:0]
	default:
		t.stopped = true
	}
	if t.stopped {
		t.limit = 0
	}
	return !t.stopped
}

// Add appends s, which may be long.
func (t *Text) Add(s string) {
	for len(s) > piece && t.More() {
		t.Buf, s = append(t.Buf, s[:piece]...), s[piece:]
	}
	if t.More() {
		t.Buf = append(t.Buf, s...)
	}
}

// AddBig appends n in decimal.
func (t *Text) AddBig(n *big.Int) {
	if !t.Estimates(n, 0) {
		t.Buf = n.Append(t.Buf, 10)
	}
}

// Estimates reports whether it has stood in for a number with the digits of n and so
// many places. Writing out a long one is slow, so measuring only estimates its length,
// and a message only describes it.
func (t *Text) Estimates(n *big.Int, places int) bool {
	switch digits := n.BitLen()*31/100 + places; {
	case digits <= piece/8 || t.sink != nil:
		return false
	case t.check != nil:
		if t.Budget != nil { // check charges for one piece, and fails if this is too much
			t.Budget.Fuel -= max(0, StepsToWrite(n)-piece/printedPerStep)
		}
		t.passed += int64(digits)
		t.spill()
	case places > 0:
		t.Buf = fmt.Appendf(t.Buf, "<a decimal of %d places>", places)
	default:
		t.Buf = fmt.Appendf(t.Buf, "<an integer of %d bits>", n.BitLen())
	}
	return true
}

// StepsToWrite returns what finding the decimal digits of n costs, which is nothing up to
// about 600 of them.
func StepsToWrite(n *big.Int) int64 {
	words := int64(n.BitLen() / 64)
	return words * words / 1024
}

// Nests is told how many values the formatter has open, whenever it opens one. Keeping very
// many takes far longer than writing their brackets, so that costs steps.
func (t *Text) Nests(depth int) {
	const freeDepth, stepsPerLevel = 1 << 10, 2
	if depth > freeDepth && t.check != nil && t.Budget != nil {
		t.Budget.Fuel -= stepsPerLevel
	}
}

// IsBrief reports whether only the start of the text is wanted, for a message. Nothing pays
// for that, so a formatter must not look far beyond what it writes.
func (t *Text) IsBrief() bool { return t.check == nil && t.sink == nil }

// Wanted returns s, or if t is brief, a start of it that is far more than t will show.
func (t *Text) Wanted(s string) string {
	const plenty = 1 << 10
	if t.IsBrief() {
		return s[:min(len(s), plenty)]
	}
	return s
}

// measure returns the length of the text. If it is short, Buf holds all of it.
func (t *Text) measure(format func(*Text), check func(int64) bool) int64 {
	*t = Text{Buf: t.Buf[:0], Budget: t.Budget, limit: piece, check: check}
	format(t)
	return t.passed + int64(len(t.Buf))
}

// stream passes the text to sink, but for a last piece that stays in Buf.
func (t *Text) stream(format func(*Text), sink func([]byte) bool) {
	*t = Text{Buf: t.Buf[:0], Budget: t.Budget, limit: piece, sink: sink}
	format(t)
}

// String returns what format produces, for a String method. A text longer
// than MaxText gives only its start, followed by "…".
func String(format func(*Text)) string {
	t := Text{Buf: make([]byte, 0, 32)}
	size := t.measure(format, func(size int64) bool { return size <= MaxText })
	switch {
	case size > MaxText:
		return Brief(format)
	case size == int64(len(t.Buf)):
		return string(t.Buf)
	}
	var b strings.Builder
	b.Grow(int(size))
	t.stream(format, func(p []byte) bool {
		b.Write(p)
		return true
	})
	b.Write(t.Buf)
	return b.String()
}

// Brief returns the start of what format produces, for a message.
func Brief(format func(*Text)) string {
	t := Text{limit: utf8.UTFMax * (diag.MaxQuoted + 1)}
	format(&t)
	return diag.Clip(string(t.Buf))
}

// A scribe is the scratch memory of Budget.Text. Allocating it for each short text
// would take longer than writing that.
type scribe struct {
	text  Text
	check func(size int64) bool
	err   *foil.Error // why check refused
}

func (b *Budget) newScribe() *scribe {
	s := &scribe{text: Text{Buf: make([]byte, 0, 64), Budget: b}}
	s.check = func(size int64) bool {
		s.err = cmp.Or(b.Spend(piece/printedPerStep), b.checkArray(size, 1))
		return s.err == nil
	}
	return s
}

// Text returns what format produces. It charges by Make for that, and for overhead
// bytes more. A long text is measured first, as it is for printing.
func (b *Budget) Text(overhead int64, format func(*Text)) (string, *foil.Error) {
	s := b.scribe
	if s == nil {
		s = b.newScribe()
	}
	b.scribe, s.err = nil, nil // format may run the host's code, which may call back
	defer func() { b.scribe = s }()
	t := &s.text
	size := t.measure(format, s.check)
	err := cmp.Or(s.err, t.err)
	if err == nil {
		err = cmp.Or(b.Spend(int64(len(t.Buf)/printedPerStep)), b.MakeItems(size+overhead, 1))
	}
	switch {
	case err != nil:
		return "", err
	case size == int64(len(t.Buf)):
		return string(t.Buf), nil
	}
	return b.longText(t, size, format)
}

func (b *Budget) longText(t *Text, size int64, format func(*Text)) (_ string, err *foil.Error) {
	var text strings.Builder
	text.Grow(int(size))
	t.stream(format, func(p []byte) bool {
		text.Write(p)
		err = b.Interrupted()
		return err == nil
	})
	text.Write(t.Buf)
	t.sink = nil // which holds the text
	return text.String(), cmp.Or(err, t.err)
}

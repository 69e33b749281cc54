package budget

import (
	"cmp"
	"strings"

	"example.com/foil"
)

// This file works on long strings a piece at a time, so that a cancellation is seen.

const (
	textPiece = 1 << 18
	// BytesPerStep is how many bytes are copied, compared or searched for a step.
	BytesPerStep = 64
)

// CopyBytes is the built-in copy.
func CopyBytes(b *Budget, dst, src []byte) *foil.Error {
	for len(src) > 0 {
		n := min(len(src), textPiece)
		if err := b.Spend(int64(n / BytesPerStep)); err != nil {
			return err
		}
		copy(dst, src[:n])
		dst, src = dst[n:], src[n:]
	}
	return nil
}

// WriteString is w.WriteString.
func WriteString(b *Budget, w *strings.Builder, text string) *foil.Error {
	for text != "" {
		n := min(len(text), textPiece)
		if err := b.Spend(int64(n / BytesPerStep)); err != nil {
			return err
		}
		w.WriteString(text[:n])
		text = text[n:]
	}
	return nil
}

// Compare is strings.Compare.
func (b *Budget) Compare(x, y string) (int, *foil.Error) {
	for x != "" && y != "" {
		n := min(len(x), len(y), textPiece)
		order := strings.Compare(x[:n], y[:n])
		if err := b.Spend(int64(n / BytesPerStep)); err != nil || order != 0 {
			return order, err
		}
		x, y = x[n:], y[n:]
	}
	return cmp.Compare(len(x), len(y)), nil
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
		s.err = cmp.Or(b.Spend(piece/bytesPerStep), b.checkArray(size, 1))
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
		err = cmp.Or(b.Spend(int64(len(t.Buf)/bytesPerStep)), b.MakeItems(size+overhead, 1))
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

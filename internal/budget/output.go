package budget

import (
	"cmp"
	"io"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// An Output takes what a run prints: to the host's writer if there is one,
// and otherwise into memory that the budget pays for.
type Output struct {
	budget    *Budget
	w         io.Writer
	collected strings.Builder
	text      Text
	short     [32]byte // the first buffer of text
}

// Start readies o for a new run.
func (o *Output) Start(b *Budget, w io.Writer) {
	o.budget, o.w = b, w
	o.Discard() // the last run may have ended its goroutine
}

// Take returns what was collected, and forgets it.
func (o *Output) Take() string {
	s := o.collected.String()
	o.collected.Reset()
	return s
}

// Discard forgets what was collected.
func (o *Output) Discard() {
	if o.collected.Len() > 0 {
		o.collected.Reset()
	}
}

// Write sends p on.
func (o *Output) Write(p []byte) *foil.Error {
	if o.w != nil {
		return Write(o.w, p)
	}
	if err := o.budget.Alloc(int64(len(p))); err != nil {
		return err
	}
	o.collected.Grow(len(p)) // doubles, which leaves less garbage than append
	o.collected.Write(p)
	return nil
}

// Write writes all of p to w, or returns an error of the kind foil.ErrIO.
func Write(w io.Writer, p []byte) *foil.Error {
	n, err := w.Write(p)
	if err == nil && n < len(p) {
		err = io.ErrShortWrite
	}
	if err != nil {
		return IOError("cannot write the output", err)
	}
	return nil
}

// IOError wraps the error of a reader or writer.
func IOError(what string, cause error) *foil.Error {
	cause = diag.Cause(cause)
	return &foil.Error{Kind: foil.ErrIO, Msg: what + ": " + cause.Error(), Cause: cause}
}

// Print writes what format produces, and a newline. A long text is measured
// first, so a value whose parts are shared, and whose text is exponentially
// larger than it, is refused before any of it is written.
func (o *Output) Print(format func(*Text)) *foil.Error {
	t := &o.text
	if t.Buf == nil {
		t.Buf, t.Budget = o.short[:0], o.budget
	}
	var err *foil.Error
	size := t.measure(format, func(size int64) bool {
		err = o.budget.Spend(piece / printedPerStep)
		if err == nil {
			err = o.fits(size)
		}
		return err == nil
	})
	if err := cmp.Or(err, t.err); err != nil {
		return err
	}
	if size > int64(len(t.Buf)) {
		if err := o.writeLong(format, size); err != nil {
			return err
		}
	}
	o.budget.Fuel -= int64(len(t.Buf) / printedPerStep)
	if err := o.budget.Check(); err != nil { // always, since a writer may be slow
		return err
	}
	t.Buf = append(t.Buf, '\n')
	return o.Write(t.Buf)
}

// writeLong writes a text that has been measured, but for a last piece that stays in o.text.
func (o *Output) writeLong(format func(*Text), size int64) *foil.Error {
	if err := o.fits(size); err != nil {
		return err
	}
	if o.w == nil {
		if err := o.budget.Fit(size); err != nil {
			return err
		}
		o.collected.Grow(int(size) + 1)
	}
	var err *foil.Error
	o.text.stream(format, func(p []byte) bool {
		err = o.budget.Check()
		if err == nil {
			err = o.Write(p)
		}
		return err == nil
	})
	return cmp.Or(err, o.text.err)
}

func (o *Output) fits(size int64) *foil.Error {
	cannotBeCollected := o.w == nil && size > o.budget.maxMemory-o.budget.allocated
	switch {
	case size > o.budget.maxMemory, cannotBeCollected:
		err := o.budget.outOfMemory()
		err.Msg = "the value is too long to print: " + err.Msg
		return err
	case size > MaxText:
		return diag.New(foil.ErrLimit, "the value is too long to print: its text passes the limit of %s", Size(MaxText))
	}
	return nil
}

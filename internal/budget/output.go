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
		if err = o.budget.Spend(piece / bytesPerStep); err == nil {
			err = o.fits(size)
		}
		return err == nil
	})
	if err = cmp.Or(err, t.err); err != nil {
		return err
	}
	if size > int64(len(t.Buf)) {
		if err = o.fits(size); err != nil {
			return err
		}
		if o.w == nil {
			if err = o.budget.Fit(size); err != nil {
				return err
			}
			o.collected.Grow(int(size) + 1)
		}
		t.stream(format, func(p []byte) bool {
			if err = o.budget.Check(); err == nil {
				err = o.Write(p)
			}
			return err == nil
		})
		err = cmp.Or(err, t.err)
	}
	if err == nil {
		o.budget.Fuel -= int64(len(t.Buf) / bytesPerStep)
		err = o.budget.Check() // always, since a writer may be slow
	}
	if err != nil {
		return err
	}
	t.Buf = append(t.Buf, '\n')
	return o.Write(t.Buf)
}

const bytesPerStep = 8

func (o *Output) fits(size int64) *foil.Error {
	switch {
	case size > o.budget.maxMemory, o.w == nil && size > o.budget.maxMemory-o.budget.allocated:
		err := o.budget.outOfMemory()
		err.Msg = "the value is too long to print: " + err.Msg
		return err
	case size > MaxText:
		return diag.New(foil.ErrLimit, "the value is too long to print: its text passes the limit of %s", Size(MaxText))
	}
	return nil
}

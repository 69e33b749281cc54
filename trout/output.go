package trout

import (
	"io"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
)

// An output takes printed frames, in any of three forms.
type output struct {
	w        io.Writer // takes the text, if not nil
	text     []byte    // not yet written; all of it, if it is being collected
	buffered bool      // w is all there is to it
	collect  bool      // keep the frames, and the text if w is nil
	frames   []Frame
	yield    func(Frame, error) bool // takes the frames instead, if not nil
	inHost   bool                    // the host's writer, reader, iterator or loop is running
}

// flushAt is how much text is worth a write of its own.
const flushAt = 64 << 10

// onlyBuffers reports whether printing f costs no steps, and does nothing but add to the text.
func (out *output) onlyBuffers(f []int64) bool {
	return out.buffered && len(f) < 8 && len(out.text) < flushAt
}

// printer returns the sink of a print statement.
//
//go:noinline
func printer(at *diag.Span) sink {
	return func(m *machine, f []int64) bool {
		if out := &m.output; testmode.Shortcuts && m.input.permits > 0 && out.onlyBuffers(f) {
			text := out.text
			for _, n := range f {
				text = append(appendInteger(text, n), ' ')
			}
			text[len(text)-1] = '\n'
			out.text = text
			m.input.permits--
			return true
		}
		m.print(at, f)
		return true
	}
}

// print prints f as soon as a line of input permits it.
func (m *machine) print(at *diag.Span, f []int64) {
	const sliceSize = 24
	if fromOnes(f) {
		m.horizon = -1 // printing # is all that the program will ever do
	}
	m.permit(at)
	out := &m.output
	if out.yield != nil {
		m.spend(at, int64(len(f)/8))
		out.inHost = true
		more := out.yield(slices.Clone(f), nil)
		out.inHost = false
		if !more {
			panic(finished{abandoned: true})
		}
		m.check(at, m.budget.Check()) // the consumer may have taken a while
		return
	}
	if out.collect {
		m.check(at, m.budget.Alloc(2*sliceSize+wordSize*int64(len(f))))
		out.frames = append(out.frames, slices.Clone(f))
	}
	for len(f) > 0 {
		part, start := f[:min(len(f), piece)], len(out.text)
		m.spend(at, int64(len(part)/8))
		out.text = append(appendFrame(out.text, part), ' ')
		f = f[len(part):]
		if len(f) == 0 {
			out.text[len(out.text)-1] = '\n'
		}
		if out.w == nil {
			// Twice, since the Result takes a copy.
			m.check(at, m.budget.Alloc(2*int64(len(out.text)-start)))
		} else if len(out.text) >= flushAt {
			m.check(at, out.flush())
		}
	}
}

func (out *output) flush() *foil.Error {
	if out.w == nil || len(out.text) == 0 {
		return nil
	}
	text := out.text
	out.text = text[:0]
	out.inHost = true
	err := budget.Write(out.w, text)
	out.inHost = false
	return err
}

package trout

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A lineSource supplies the input.
type lineSource interface {
	// next returns the frame on the next line, which is valid until the next
	// call and empty for a blank line. It reports false at the end. Unless
	// wanted is set, the frame need not be worked out. The error is for a line
	// that is malformed; other failures end the run.
	next(m *machine, at *diag.Span, wanted bool) (frame []int64, ok bool, malformed *foil.Error)
}

// An input hands frames to IN, and permits one print for each line.
//
// Frames that were read but may still be needed wait in the log: those read
// only to permit a print, and those that a stored stream can go over again.
// An offset counts words from the start of all that was ever logged.
type input struct {
	source  lineSource
	ended   bool
	permits int64 // lines read, less lines printed

	log     []int64 // records, as in a stream
	base    int64   // the offset of log[0]
	cursor  int64   // the offset of the next frame of IN
	holders map[*buffer]struct{}

	// malformed is the error of a line that follows the log. It is raised only
	// if the program reaches that line.
	malformed *foil.Error
}

func (in *input) end() int64 { return in.base + int64(len(in.log)) }

// readLine takes one line from the source, and returns its frame if wanted.
func (m *machine) readLine(at *diag.Span, wanted bool) []int64 {
	in := &m.input
	f, ok, malformed := in.source.next(m, at, wanted && in.malformed == nil)
	if !ok {
		in.ended = true
		return nil
	}
	in.permits++
	if m.spend(at, 1); malformed != nil {
		in.malformed = malformed
	}
	if !wanted || in.malformed != nil {
		return nil
	}
	return f
}

// readFrame returns the next frame from the source, or nil at its end.
func (m *machine) readFrame(at *diag.Span) []int64 {
	for in := &m.input; ; {
		if m.check(at, in.malformed); in.ended {
			return nil
		}
		if f := m.readLine(at, true); len(f) > 0 {
			return f
		}
	}
}

// permit waits for a line that allows one more print. If none can come, the
// program ends.
func (m *machine) permit(at *diag.Span) {
	in := &m.input
	for in.permits == 0 {
		if in.ended {
			panic(finished{})
		}
		if f := m.readLine(at, m.statement <= m.horizon || m.keepAll && len(in.holders) > 0); len(f) > 0 {
			m.logFrame(at, f)
		}
	}
	in.permits--
}

// nextInput returns a copy, in *temp, of the next frame of IN, or nil.
func (m *machine) nextInput(at *diag.Span, temp *[]int64) []int64 {
	var f []int64
	if in := &m.input; in.cursor < in.end() || len(in.holders) > 0 {
		f = m.inputAt(at, in.cursor)
	} else {
		// A plain line can go straight to *temp. Any header has been skipped
		// before there is text at hand.
		if text, ok := in.source.(*textSource); ok && in.malformed == nil {
			if f = text.plain(*temp); f != nil {
				in.permits++
				m.spend(at, 1)
				return f
			}
		}
		f = m.readFrame(at)
	}
	if f == nil {
		return nil
	}
	return m.copyTo(at, temp, f)
}

// inputAt returns the frame at offset, or nil past the end. It is valid until
// more input is read. Reading a frame by any route consumes it from IN.
func (m *machine) inputAt(at *diag.Span, offset int64) []int64 {
	in := &m.input
	if offset == in.end() {
		f := m.readFrame(at)
		if f == nil {
			m.spend(at, 1)
			return nil
		}
		m.logFrame(at, f)
	}
	f := firstFrame(in.log[offset-in.base:])
	in.cursor = max(in.cursor, offset+int64(1+len(f)))
	return f
}

func (m *machine) logFrame(at *diag.Span, f []int64) {
	in := &m.input
	if need := 1 + len(f); need > cap(in.log)-len(in.log) {
		oldest := in.cursor
		for b := range in.holders {
			oldest = min(oldest, b.input)
		}
		// Moving the rest down pays only if it frees as much as it moves.
		if unneeded := int(oldest - in.base); 2*unneeded >= len(in.log) {
			m.copyWords(at, in.log, in.log[unneeded:])
			in.log, in.base = in.log[:len(in.log)-unneeded], oldest
		}
		m.reserve(at, &in.log, int64(max(need, len(in.holders))))
	}
	m.appendRecord(at, &in.log, f)
}

// storedInput returns IN as a value: the frames from its cursor on.
func (m *machine) storedInput(at *diag.Span) value {
	v := m.newValue(at, streamKind, 1)
	v.words()[0] = inputMarker(m.input.cursor)
	m.markInput(&v, m.input.cursor)
	return v
}

// A sliceSource is input that is all in memory.
type sliceSource struct{ frames []Frame }

func (s *sliceSource) next(*machine, *diag.Span, bool) (frame []int64, ok bool, _ *foil.Error) {
	if ok = len(s.frames) > 0; ok {
		frame, s.frames = s.frames[0], s.frames[1:]
	}
	return frame, ok, nil
}

// A pullSource is input from an iterator.
type pullSource func() (Frame, bool)

func (pull pullSource) next(m *machine, at *diag.Span, _ bool) ([]int64, bool, *foil.Error) {
	frame, ok := pull()
	m.check(at, m.budget.Check()) // the iterator may have taken a while
	return frame, ok, nil
}

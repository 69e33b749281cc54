package trout

import (
	"math"
	"strconv"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/trout/internal/input"
)

// An inputQueue hands frames to IN, and permits one print for each line.
//
// Frames that were read but may still be needed wait in the log: those read
// only to permit a print, and those that a stored stream can go over again.
// An offset counts words from the start of all that was ever logged.
type inputQueue struct {
	source  lineSource
	at      *diag.Span // the expression that is asking the source for a line
	ended   bool
	permits int64 // lines read, less lines printed
	line    int64 // the number of the latest line that was read, or 0; a skipped header does not count
	taken   int64 // that of the latest frame that was taken from the input
	passing int64 // that of the frame whose pass is running, or 0

	log     []int64 // records, as in a stream, with the line's number above each length
	base    int64   // the offset of log[0]
	cursor  int64   // the offset of the next frame of IN
	holders map[*buffer]struct{}

	// malformed is the error of a line that follows the log. It is raised only
	// if the program reaches that line.
	malformed *foil.Error
}

// locate names the line in an error from a pass over the input.
func (in *inputQueue) locate(err *foil.Error) *foil.Error {
	isFaultOfScript := !budget.Fatal(err) && !err.Is(foil.ErrInput) && !err.Is(foil.ErrHost)
	if in.passing > 0 && isFaultOfScript {
		err.Msg += ", at input line " + strconv.FormatInt(in.passing, 10)
	}
	return err
}

// pass gives emit the frame that was just taken from the input.
func (m *machine) pass(emit sink, f []int64) bool {
	outer := m.input.passing
	m.input.passing = m.input.taken
	more := emit(m, f)
	m.input.passing = outer
	return more
}

func (in *inputQueue) end() int64 { return in.base + int64(len(in.log)) }

// readLine takes one line from the source, and returns its frame if wanted.
func (m *machine) readLine(at *diag.Span, wanted bool) []int64 {
	in := &m.input
	in.at = at
	f, number, malformed := in.source.Next(wanted && in.malformed == nil)
	if number == 0 {
		in.ended = true
		return nil
	}
	in.permits++
	in.line = number
	m.spend(at, 1)
	if malformed != nil {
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
		m.check(at, in.malformed)
		if in.ended {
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
			m.warnOfNoInput(at)
			panic(finished{})
		}
		mayBeRead := m.statement <= m.horizon || m.keepAll && len(in.holders) > 0
		f := m.readLine(at, mayBeRead)
		if len(f) > 0 {
			m.logFrame(at, f)
		}
	}
	in.permits--
}

// nextInput returns a copy, in *temp, of the next frame of IN, or nil.
func (m *machine) nextInput(at *diag.Span, temp *[]int64) []int64 {
	in := &m.input
	if in.cursor < in.end() || len(in.holders) > 0 {
		if f := m.inputAt(at, in.cursor); f != nil {
			return m.copyTo(at, temp, f)
		}
		return nil
	}
	// A plain line can go straight to *temp. Any header has been skipped before
	// there is text at hand.
	text, isText := in.source.(*input.Lines)
	if isText && in.malformed == nil {
		in.at = at
		if f := text.Plain(*temp); f != nil {
			in.permits++
			in.line++
			in.taken = in.line
			m.spend(at, 1)
			return f
		}
	}
	f := m.readFrame(at)
	in.taken = in.line
	switch {
	case f == nil:
		return nil
	case isText && len(f) <= input.MaxPlain:
		// Whether a line is plain depends on where reads end, so it costs the same if not.
		*temp = (*temp)[:0]
		m.reserve(at, temp, int64(len(f)))
		*temp = append(*temp, f...)
		return *temp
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
	in.taken = in.log[offset-in.base] >> lengthBits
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
	if in.line <= math.MaxInt32 {
		in.log[len(in.log)-1-len(f)] |= in.line << lengthBits
	}
}

// storedInput returns IN as a value: the frames from its cursor on.
func (m *machine) storedInput(at *diag.Span) value {
	v := m.newValue(at, streamKind, 1)
	v.words()[0] = inputMarker(m.input.cursor)
	m.markInput(&v, m.input.cursor)
	return v
}

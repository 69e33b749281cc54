package trout

import (
	"bytes"
	"errors"
	"io"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// maxLine is the longest line of input, in bytes.
const maxLine = source.MaxSize

// A textSource is input from a reader.
type textSource struct {
	stream  *source.Stream
	rest    []byte // decoded text that is not yet taken
	partial []byte // the start of a line that spans reads
	skip    int    // header lines still to pass
	parser  lineParser
}

func (s *textSource) next(m *machine, at *diag.Span, wanted bool) ([]int64, bool, *foil.Error) {
	for ; ; s.skip-- {
		if wanted && s.skip <= 0 {
			if f := s.plain(m, at, s.parser.frame); f != nil {
				return f, true, nil
			}
		}
		s.parser.number++
		line := s.nextLine(m, at)
		if line == nil {
			return nil, false, nil
		}
		m.payForLine(at, len(line))
		switch {
		case s.skip > 0:
			m.spend(at, 1)
		case !wanted:
			return nil, true, nil
		default:
			err := s.parser.parse(m, at, line)
			return s.parser.frame, true, err
		}
	}
}

// plain takes the next line if parsePlain can read it, and otherwise returns nil.
func (s *textSource) plain(m *machine, at *diag.Span, into []int64) []int64 {
	f, size := s.parser.parsePlain(s.rest, into)
	s.rest = s.rest[size:]
	m.payForLine(at, size-len("\n"))
	return f
}

// payForLine charges for the bytes of a long line, which its one step does not cover.
func (m *machine) payForLine(at *diag.Span, size int) {
	const covered, bytesPerStep = 256, 16
	if size > covered {
		m.spend(at, int64(size-covered)/bytesPerStep)
	}
}

// nextLine returns a line that is valid until the next call, or nil at the end of the input.
func (s *textSource) nextLine(m *machine, at *diag.Span) []byte {
	end := bytes.IndexByte(s.rest, '\n')
	if end < 0 {
		return s.readLine(m, at)
	}
	line := s.rest[:end]
	s.rest = s.rest[end+1:]
	return line
}

// readLine returns the line that starts with s.rest and needs more reading, or
// nil at the end of the input.
func (s *textSource) readLine(m *machine, at *diag.Span) []byte {
	s.partial = s.partial[:0]
	for {
		part, rest, complete := bytes.Cut(s.rest, []byte{'\n'})
		s.keep(m, at, part)
		s.rest = rest
		if complete {
			return s.partial
		}
		// The read may wait, and whoever is to answer may be waiting for the output.
		m.check(at, m.output.flush())
		m.check(at, m.budget.Check())
		var err error
		m.output.inHost = true
		s.rest, err = s.stream.Next()
		m.output.inHost = false
		switch {
		case err == nil:
		case errors.Is(err, io.EOF) && len(s.partial) == 0:
			return nil
		case errors.Is(err, io.EOF):
			return s.partial
		case errors.Is(err, source.ErrUTF32):
			m.fail(at, s.parser.errorf("%v", err))
		default:
			m.check(at, m.budget.Check())
			m.fail(at, budget.IOError("cannot read the input", err))
		}
	}
}

// keep adds part to s.partial. Only a long line is charged, so that the charge
// does not depend on where reads happen to end.
func (s *textSource) keep(m *machine, at *diag.Span, part []byte) {
	const free = 4 << 10
	if s.partial == nil {
		s.partial = make([]byte, 0, free)
	}
	if need, have := len(s.partial)+len(part), cap(s.partial); need > have {
		size := min(max(need, 2*have), maxLine)
		err := m.budget.Alloc(int64(size - have))
		if need > maxLine {
			err = diag.New(foil.ErrLimit, "the limit is %s", budget.Size(maxLine))
		}
		if err != nil {
			err.Msg = s.parser.errorf("the line is too long: %s", err.Msg).Msg
			m.fail(at, err)
		}
		s.partial = append(make([]byte, 0, size), s.partial...)
	}
	s.partial = append(s.partial, part...)
}

package input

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

// Lines is input from a reader, with a frame on each line.
type Lines struct {
	stream  *source.Stream
	rest    []byte // decoded text that is not yet taken
	partial []byte // the start of a line that spans reads
	skip    int    // header lines still to pass
	parser  lineParser
}

// NewLines returns the lines of r after the first skip. The separator is 0 if any may part values.
func NewLines(r io.Reader, skip int, separator rune, b *budget.Budget, run Run) *Lines {
	s := &Lines{stream: source.NewStream(r), skip: skip, parser: lineParser{meter: meter{b, run}, separator: separator}}
	s.stream.ByLine = true
	return s
}

// Next returns the frame on the next line, which is valid until the next call and empty for
// a blank line, and the number of that line, which is 0 at the end of the input. Unless wanted
// is set, it only passes the line.
func (s *Lines) Next(wanted bool) (frame []int64, number int64, malformed *foil.Error) {
	p := &s.parser
	for ; ; s.skip-- {
		if wanted && s.skip <= 0 {
			if f := s.Plain(p.frame); f != nil {
				return f, p.number, nil
			}
		}
		p.number++
		line := s.nextLine()
		if line == nil {
			return nil, 0, nil
		}
		p.payForLine(len(line))
		switch {
		case s.skip > 0:
			p.spend(1)
		case !wanted:
			return nil, p.number, nil
		default:
			err := p.parse(line)
			return p.frame, p.number, err
		}
	}
}

// Plain is the fast path of Next, for a caller that has room for the frame. It takes the next line
// if that is at hand, is ordinary and fits in the capacity of into. Otherwise it returns nil.
func (s *Lines) Plain(into []int64) []int64 {
	f, size := s.parser.parsePlain(s.rest, into)
	s.rest = s.rest[size:]
	s.parser.payForLine(size - len("\n"))
	return f
}

// nextLine returns a line that is valid until the next call, or nil at the end of the input.
func (s *Lines) nextLine() []byte {
	end := bytes.IndexByte(s.rest, '\n')
	if end < 0 {
		return s.readLine()
	}
	line := s.rest[:end]
	s.rest = s.rest[end+1:]
	return line
}

// readLine returns the line that starts with s.rest and needs more reading, or
// nil at the end of the input.
func (s *Lines) readLine() []byte {
	s.partial = s.partial[:0]
	for {
		part, rest, complete := bytes.Cut(s.rest, []byte{'\n'})
		s.keep(part)
		s.rest = rest
		if complete {
			return s.partial
		}
		var err error
		s.rest, err = s.parser.run.Read(s.stream)
		switch {
		case err == nil:
		case errors.Is(err, io.EOF) && len(s.partial) == 0:
			return nil
		case errors.Is(err, io.EOF):
			return s.partial
		case errors.Is(err, source.ErrUTF32):
			s.parser.run.Fail(s.parser.errorf("%v", err))
		default:
			if stopped := s.parser.budget.Check(); stopped != nil {
				s.parser.run.Fail(stopped) // which may be why the reader failed
			}
			s.parser.run.Fail(budget.IOError("cannot read the input", err))
		}
	}
}

// keep adds part to s.partial. Only a long line is charged, so that the charge
// does not depend on where reads happen to end.
func (s *Lines) keep(part []byte) {
	const free = 4 << 10
	if s.partial == nil {
		s.partial = make([]byte, 0, free)
	}
	if need, have := len(s.partial)+len(part), cap(s.partial); need > have {
		size := min(max(need, 2*have), maxLine)
		err := s.parser.budget.Alloc(int64(size - have))
		if need > maxLine {
			err = diag.New(foil.ErrLimit, "the limit is %s", budget.Size(maxLine))
		}
		if err != nil {
			err.Msg = s.parser.errorf("the line is too long: %s", err.Msg).Msg
			s.parser.run.Fail(err)
		}
		s.partial = append(make([]byte, 0, size), s.partial...)
	}
	s.partial = append(s.partial, part...)
}

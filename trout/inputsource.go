package trout

import (
	"io"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/trout/internal/input"
)

// A lineSource supplies the input.
type lineSource interface {
	// Next returns the frame on the next line, which is valid until the next call and
	// empty for a blank line, and the number of that line, which is 0 at the end. Unless
	// wanted is set, the frame need not be worked out. The error is for a line that is
	// malformed; other failures end the run.
	Next(wanted bool) (frame []int64, number int64, malformed *foil.Error)
}

// A sliceSource is input that is all in memory.
type sliceSource struct {
	frames []Frame // those that are left
	number int64   // of the latest line
}

func (s *sliceSource) Next(bool) (frame []int64, number int64, _ *foil.Error) {
	if len(s.frames) == 0 {
		return nil, 0, nil
	}
	frame, s.frames = s.frames[0], s.frames[1:]
	s.number++
	return frame, s.number, nil
}

// readerSource returns the input that r holds for m, read as the fields of in say.
func (in *Interpreter) readerSource(r io.Reader, m *machine) (lineSource, *foil.Error) {
	if !strings.ContainsRune("\x00,;\t ", in.Separator) {
		return nil, diag.New(foil.ErrInput, "%q cannot be the Separator: use a comma, a semicolon, a tab or a space", in.Separator)
	}
	lines := input.NewLines(r, in.SkipLines, in.Separator, &m.budget, reading{m})
	if len(in.Columns) == 0 {
		return lines, nil
	}
	if least := slices.Min(in.Columns); least < 1 {
		return nil, diag.New(foil.ErrInput, "%d cannot be one of the Columns, which are counted from 1", least)
	}
	return input.NewTable(lines, in.Columns), nil
}

// A reading is a machine as an input.Run. It blames the expression that asked for input.
type reading struct{ m *machine }

func (r reading) Refuel()                          { r.m.refuel(r.m.input.at) }
func (r reading) Grow(frame *[]int64, extra int64) { r.m.grow(r.m.input.at, frame, extra) }
func (r reading) Warn(warning *foil.Error)         { r.m.warn(r.m.input.at, warning) }
func (r reading) Fail(err *foil.Error)             { r.m.fail(r.m.input.at, err) }

func (r reading) Read(stream *source.Stream) ([]byte, error) {
	m := r.m
	// The read may wait, and whoever is to answer may be waiting for the output.
	m.check(m.input.at, m.output.flush())
	m.check(m.input.at, m.budget.Check())
	m.output.inHost = true
	text, err := stream.Next()
	m.output.inHost = false
	return text, err
}

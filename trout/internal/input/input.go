// Package input reads Trout's input: it turns text into frames of integers, and says what is
// wrong with a line that is not one.
//
// [Lines] takes every value on a line, and a [Table] only some columns of CSV. Unless it is told
// the separator, Lines takes any, and judges each line by those before it. After a line that holds
// just one value:
//
//	3,4,5    is the frame 3 4 5
//	2,5      is the frame 2 5, with a warning that the comma may mark decimals
//	1,250    is refused, since it may well be one number
//
// parse.go defines what a line means, guess.go judges it, and badcell.go explains a cell that is
// no integer. plain.go is the fast path for ordinary lines.
package input

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/source"
)

const (
	// piece is how many cells to read between looks at the budget.
	piece = 1 << 12
	// MaxPlain is the most values that [Lines.Plain] takes. So many cost no steps of their own.
	MaxPlain = piece - 1
)

// A Run is the run that input is read for. Its methods end it by panicking. None of them
// is called for an ordinary line, unless the fuel or the text at hand has run out.
type Run interface {
	// Refuel is called once the budget's Fuel is negative.
	Refuel()
	// Grow makes room in a frame for extra more values, and charges for it.
	Grow(frame *[]int64, extra int64)
	// Read returns the next text of stream, for which it may have to wait.
	Read(stream *source.Stream) ([]byte, error)
	// Warn is told of a line that may have been meant in another way.
	Warn(warning *foil.Error)
	// Fail ends the run with err.
	Fail(err *foil.Error)
}

// A meter charges a run for reading.
type meter struct {
	budget *budget.Budget
	run    Run
}

func (m *meter) spend(steps int64) {
	m.budget.Fuel -= steps
	if m.budget.Fuel < 0 {
		m.run.Refuel()
	}
}

// reserve makes room in frame for extra more values.
func (m *meter) reserve(frame *[]int64, extra int64) {
	if extra > int64(cap(*frame)-len(*frame)) {
		m.run.Grow(frame, extra)
	}
}

// payForLine charges for the bytes of a long line, which its one step does not cover.
func (m *meter) payForLine(size int) {
	const covered, bytesPerStep = 256, 16
	if size > covered {
		m.spend(int64(size-covered) / bytesPerStep)
	}
}

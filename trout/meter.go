package trout

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/source"
)

// A readingRun is the run that input is read for. Its methods end it by panicking. None of them
// is called for an ordinary line, unless the fuel or the text at hand has run out.
type readingRun interface {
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
	run    readingRun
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

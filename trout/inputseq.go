package trout

import (
	"iter"
	"runtime"

	"example.com/foil"
)

// A pullSource is input from an iterator, which runs on a goroutine of its own and
// only while the run waits for it. iter.Pull would be quicker, but kills the process
// if either side locks or unlocks its thread.
type pullSource struct {
	m       *machine
	input   iter.Seq[Frame]
	number  int64     // of the latest line
	resume  chan bool // whether to go on; nil until the iterator is started
	replies chan reply
	ended   bool
}

// A reply is a frame, or how the iterator ended.
type reply struct {
	frame    Frame
	ended    bool
	exited   bool // by runtime.Goexit, as t.Fatal does
	panicked any
}

func (s *pullSource) Next(bool) (frame []int64, number int64, _ *foil.Error) {
	m := s.m
	m.output.inHost = true
	frame = s.ask(true)
	m.output.inHost = false
	m.check(m.input.at, m.budget.Check()) // the iterator may have taken a while
	if s.ended {
		return nil, 0, nil
	}
	s.number++
	return frame, s.number, nil
}

// stop ends the iterator, and waits for it.
func (s *pullSource) stop() {
	for s.resume != nil && !s.ended {
		s.ask(false)
	}
}

// ask lets the iterator go on. If it panics or exits its goroutine, so does ask.
func (s *pullSource) ask(more bool) Frame {
	if s.resume == nil {
		s.resume, s.replies = make(chan bool), make(chan reply)
		go s.iterate()
	} else {
		s.resume <- more
	}
	r := <-s.replies
	s.ended = r.ended
	if r.panicked != nil {
		panic(r.panicked)
	}
	if r.exited {
		runtime.Goexit()
	}
	return r.frame
}

func (s *pullSource) iterate() {
	exited := true
	defer func() { s.replies <- reply{ended: true, exited: exited, panicked: recover()} }()
	for frame := range s.input {
		s.replies <- reply{frame: frame}
		if !<-s.resume {
			break
		}
	}
	exited = false
}

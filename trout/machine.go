package trout

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// A machine is the state of one run. Its methods panic with a *foil.Error, or
// with finished.
type machine struct {
	budget budget.Budget
	code   *code
	in     *Interpreter
	trace  func(Step) error
	input  inputQueue
	output output

	vars      []value
	assigned  []bool
	iterators []iteration // no iterator can be inside itself, so each has one
	temps     [][]int64   // scratch space, one for each expression that needs it
	parts     []value     // operands waiting to be joined or gone through
	compared  [2][]int64  // scratch space for == and casts
	spare     []*buffer
	twins     *twins
	refuels   uint

	statement int  // the index of the top-level statement that is running
	horizon   int  // that of the last one known to be able to read the input
	keepAll   bool // a stored stream must get all the input, needed or not
}

// An iteration is the state of an iterator.
type iteration struct {
	frame   []int64
	out     []int64
	refused bool // whatever takes the output frames wants no more
}

// finished ends a run early and without an error.
type finished struct {
	abandoned bool // by the consumer of a Stream
}

func (m *machine) fail(at *diag.Span, err *foil.Error) { panic(at.Place(err)) }

func (m *machine) check(at *diag.Span, err *foil.Error) {
	if err != nil {
		m.fail(at, err)
	}
}

func (m *machine) spend(at *diag.Span, steps int64) {
	m.budget.Fuel -= steps
	if m.budget.Fuel < 0 {
		m.refuel(at)
	}
}

// refuel also flushes now and then, so that a long computation does not hold
// back output.
func (m *machine) refuel(at *diag.Span) {
	const flushEvery = 64
	m.check(at, m.budget.Check())
	m.refuels++
	if m.refuels%flushEvery == 0 {
		m.check(at, m.output.flush())
	}
}

// run runs the program, and reports whether its consumer abandoned it.
func (m *machine) run() (abandoned bool, err *foil.Error) {
	defer func() {
		if m.output.inHost {
			return // any panic is the host's own
		}
		switch r := recover().(type) {
		case nil:
		case finished:
			abandoned = r.abandoned
		default:
			err = m.input.locate(diag.Caught(r))
		}
	}()
	m.vars, m.assigned = make([]value, len(m.code.variables)), make([]bool, len(m.code.variables))
	m.iterators, m.temps = make([]iteration, m.code.iterators), make([][]int64, m.code.temps)
	m.horizon = m.code.lastInput
	m.load()
	for i := range m.code.body {
		m.statement = i
		if !m.code.body[i : i+1].run(m) {
			break
		}
	}
	return false, nil
}

// load gives the program's variables the values that the interpreter has kept.
func (m *machine) load() {
	if m.in.vars.Len() == 0 {
		return
	}
	for i := range m.code.variables {
		variable := &m.code.variables[i]
		kept, ok := m.in.vars.Lookup(variable.first.Text)
		if kept.v.reads {
			m.vars[i] = m.expand(&variable.first, kept)
		} else if ok {
			m.vars[i] = kept.v
		}
	}
	m.holdKept()
}

// expand returns kept with the input of an earlier run written out in it.
func (m *machine) expand(at *diag.Span, kept Value) value {
	var words []int64
	c := kept.cursor()
	for f := c.next(kept.frameAt); f != nil && !fromOnes(f); f = c.next(kept.frameAt) {
		m.spend(at, 1)
		m.appendRecord(at, &words, f)
	}
	if kept.v.ones {
		m.appendWords(at, &words, []int64{onesMarker})
	}
	v := m.adopt(at, &words)
	v.ones = kept.v.ones
	return v
}

// export returns v as a Value, with log as the input that it may refer to.
func (m *machine) export(v value, log []int64) Value {
	if v.buf != nil && v.buf.owner != m.in {
		v.buf.exported, v.buf.owner = true, m.in
	}
	if v.reads {
		return Value{v: v, log: log, base: m.input.base}
	}
	return Value{v: v}
}

// save hands the variables that the run assigned to the interpreter.
func (m *machine) save() {
	log := slices.Clip(m.input.log)
	if rest, ok := m.input.source.(*sliceSource); ok && len(m.input.holders) > 0 {
		for _, f := range rest.frames {
			if len(f) > 0 {
				log = append(append(log, int64(len(f))), f...)
			}
		}
	}
	for i, assigned := range m.assigned {
		if assigned {
			m.in.define(m.code.variables[i].first.Text, m.export(m.vars[i], log))
		}
	}
}

package trout

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/trout/internal/hint"
	"example.com/foil/trout/syntax"
)

// A program compiles to Go closures. An expression compiles to the form that its context
// needs, so integers are never boxed, and streams are not stored unless the program stores
// them. A stream that is printed or gone through becomes a producer, which pushes each of its
// frames to a sink. The script
//
//	IN { <0> = [0] * 2 }
//
// becomes a pipeline that holds one frame at a time:
//
//	predefined  takes each frame of IN from the input queue, and gives it to
//	iteration   which runs the body, here out[0] = frame[0] * 2 on plain int64s, and gives out to
//	printer     which waits until a line of input permits a print, and writes it
//
// In s = IN { <0> = [0] * 2 }, the last sink appends to a buffer instead, which becomes the
// value of s.
//
// This file compiles statements, scalar.go integers and conditions, and frames.go frames and
// streams. stream.go says how a value is laid out, and buffer.go who holds it.

// The forms that an expression or a statement compiles to.
type (
	intExpr   func(*machine) int64
	boolExpr  func(*machine) bool
	valueExpr func(*machine) value // holds the value for the caller

	// An action is a statement, which reports false to break, or a producer of
	// frames, which reports false if its sink refused one.
	action func(*machine) bool
	// A sink takes a frame that is valid until it returns, and reports whether
	// it wants more.
	sink func(*machine, []int64) bool
)

// A code is a compiled program.
type code struct {
	body      block
	variables []variable
	iterators int
	temps     int
	lastInput int // the last top-level statement that mentions IN, or -1
}

type variable struct {
	first    diag.Span // its first mention
	lastRead int       // the last top-level statement that reads it
	isTarget bool      // some statement assigns it
}

type block []statement

type statement struct {
	run   action
	steps int64
	at    diag.Span
}

func (b block) run(m *machine) bool {
	for i := range b {
		s := &b[i]
		m.spend(&s.at, s.steps)
		if !s.run(m) {
			return false
		}
	}
	return true
}

type compiler struct {
	*code
	slots     map[string]int
	statement int // the top-level one being compiled
	iterator  int // the innermost, or -1
	depth     int // of iterators
	size      int64
	tracing   bool
	budget    *budget.Budget
	visits    int
}

// visit counts an operand, and now and then looks at the context.
func (c *compiler) visit(n foil.Node) {
	c.visits++
	if c.visits%4096 == 0 {
		if err := c.budget.Interrupted(); err != nil {
			panic(diag.At(n.Pos(), "").Place(err))
		}
	}
}

// compile panics with a *foil.Error if the run is cancelled.
func compile(file *syntax.File, tracing bool, b *budget.Budget) *code {
	c := compiler{budget: b, code: &code{lastInput: -1, body: make(block, len(file.Body))}, iterator: -1, tracing: tracing}
	for i, stmt := range file.Body {
		c.statement = i
		c.body[i] = c.charged(stmt)
	}
	return c.code
}

// charged compiles stmt. It costs one step, and one more for every 16 operands.
func (c *compiler) charged(stmt syntax.Stmt) statement {
	c.visit(stmt)
	outer := c.size
	c.size = 0
	s := statement{run: c.stmt(stmt), at: diag.At(stmt.Pos(), "")}
	s.steps, c.size = 1+c.size/16, outer
	return s
}

func (c *compiler) stmt(stmt syntax.Stmt) action {
	var run action
	switch s := stmt.(type) {
	case *syntax.Print:
		run = c.producer(s.X, printer(span(s.X))) // a printer refuses nothing, so this never breaks
	case *syntax.Assign:
		run = c.assignment(s)
	case *syntax.If:
		cond, then := c.boolean(s.Cond), c.stmt(s.Then)
		run = func(m *machine) bool { return !cond(m) || then(m) }
	case *syntax.Break:
		run = func(*machine) bool { return false }
	}
	if c.tracing {
		return c.traced(stmt, run)
	}
	return run
}

func (c *compiler) assignment(s *syntax.Assign) action {
	name, ok := s.Target.(*syntax.Name)
	switch {
	case !ok:
		return c.slotAssignment(s)
	case name.Text == "_":
		return c.discarded(s.Value)
	}
	slot, source := c.slot(name), new(c.guess(s.Value, c.value))
	c.variables[slot].isTarget = true
	return func(m *machine) bool {
		if n, ok := source.try(m); ok && m.vars[slot].kind == integerKind {
			m.vars[slot].n, m.assigned[slot] = n, true
		} else {
			m.assign(slot, source.finish(m, n, ok))
		}
		return true
	}
}

func (c *compiler) slotAssignment(s *syntax.Assign) action {
	target, _ := s.Target.(*syntax.Slot)
	at, id := span(target), c.iterator
	index, eval := c.integer(target.X).expr(), c.integer(s.Value).expr()
	if id < 0 {
		return func(m *machine) bool { return m.outside(target) != 0 }
	}
	return func(m *machine) bool {
		i, n := index(m), eval(m)
		switch out := &m.iterators[id].out; {
		case uint64(i) < uint64(len(*out)):
			(*out)[i] = n
		case i == int64(len(*out)) && len(*out) < cap(*out):
			*out = append(*out, n)
		default:
			m.extendOutput(at, out, i, n)
		}
		return true
	}
}

// extendOutput writes slot i, beyond the end of out, and zeroes those skipped.
func (m *machine) extendOutput(at *diag.Span, out *[]int64, i, n int64) {
	if i < 0 {
		m.fail(at, diag.New(foil.ErrIndex, "output index %d is negative", i))
	}
	skipped := i - int64(len(*out))
	m.reserve(at, out, max(skipped+1, skipped)) // the sum may overflow
	for skipped > 0 {
		start, count := len(*out), min(skipped, piece)
		m.spend(at, count/8)
		*out, skipped = (*out)[:start+int(count)], skipped-count
		clear((*out)[start:])
	}
	*out = append(*out, n)
}

// outside fails on an [n] or <n> that belongs to no iterator.
func (m *machine) outside(e syntax.Expr) int64 { panic(outsideIterator(e)) }

func (c *compiler) slot(name *syntax.Name) int {
	slot, ok := c.slots[name.Text]
	if !ok {
		if c.slots == nil {
			c.slots = map[string]int{}
		}
		slot = len(c.variables)
		c.slots[name.Text] = slot
		c.variables = append(c.variables, variable{first: diag.At(name.At, name.Text), lastRead: -1})
	}
	return slot
}

// read returns the slot of a variable that is about to be read.
func (c *compiler) read(name *syntax.Name) int {
	slot := c.slot(name)
	c.variables[slot].lastRead = c.statement
	return slot
}

// variable returns the value in slot, held.
func (m *machine) variable(name *syntax.Name, slot int) value {
	if m.vars[slot].kind != unset {
		return m.hold(m.vars[slot])
	}
	var assigned []string
	for i, v := range m.vars {
		if v.kind != unset {
			assigned = append(assigned, m.code.variables[i].first.Text)
		}
	}
	err := undefined(name)
	err.Hint = hint.Name(name.Text, m.code.variables[slot].isTarget, Predefined(), m.in.vars.values.Names(), slices.Values(assigned))
	panic(err)
}

func (c *compiler) temp() int {
	c.temps++
	return c.temps - 1
}

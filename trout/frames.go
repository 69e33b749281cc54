package trout

import (
	"slices"

	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
	"example.com/foil/trout/syntax"
)

// value compiles e for where it is to be stored or compared. Its iterators run
// to their end, while IN and # stay unread.
func (c *compiler) value(e syntax.Expr) valueExpr {
	e = unparen(e)
	shape := shapeOf(e)
	if shape == integerKind {
		x := c.integer(e)
		if n := x.n; x.eval == nil {
			return func(*machine) value { return integer(n) }
		}
		return func(m *machine) value { return integer(x.eval(m)) }
	}
	c.size++
	c.visit(e)
	switch e := e.(type) {
	case *syntax.Name:
		return c.named(e)
	case *syntax.Iterator:
		at, temp := span(e), c.temp()
		produce := c.iteration(e, func(m *machine, f []int64) bool {
			m.appendRecord(at, &m.temps[temp], f)
			return true
		})
		return func(m *machine) value {
			produce(m)
			return m.adopt(at, &m.temps[temp])
		}
	}
	return c.joined(e, shape)
}

func (c *compiler) named(e *syntax.Name) valueExpr {
	switch at := span(e); e.Text {
	case "IN":
		c.lastInput = c.statement
		return func(m *machine) value { return m.storedInput(at) }
	case "#":
		return func(m *machine) value {
			v := m.newValue(at, streamKind, 1)
			v.words()[0], v.ones = onesMarker, true
			return v
		}
	}
	slot := c.read(e)
	return func(m *machine) value { return m.variable(e, slot) }
}

// operands appends those of a chain of , or & to list, and those of chains of
// the same operator within it.
func operands(list []syntax.Expr, e syntax.Expr, shape kind) []syntax.Expr {
	e = unparen(e)
	chain, ok := e.(*syntax.Chain)
	if !ok || shapeOf(e) != shape {
		return append(list, e)
	}
	list = operands(slices.Grow(list, len(chain.Links)+1), chain.First, shape)
	for _, link := range chain.Links {
		list = operands(list, link.X, shape)
	}
	return list
}

// framePart compiles an operand of a comma.
func (c *compiler) framePart(e syntax.Expr) valueExpr {
	eval := c.value(e)
	if shapeOf(e) == integerKind {
		return eval
	}
	at := span(e)
	return func(m *machine) value { return m.toFrame(at, eval(m), "a frame") }
}

// joined compiles a chain of , or & as a value.
func (c *compiler) joined(e syntax.Expr, shape kind) valueExpr {
	at, list := span(e), operands(nil, e, shape)
	parts, isInput := make([]valueExpr, len(list)), make([]bool, len(list))
	for i, x := range list {
		isInput[i] = is(x, "IN")
		if shape == frameKind {
			parts[i] = c.framePart(x)
		} else {
			parts[i] = c.value(x)
		}
	}
	return func(m *machine) value {
		first := m.reserveParts(len(parts))
		var ones, reads bool
		for i, eval := range parts {
			v := eval(m)
			// Nothing follows #, and nothing is left of IN after a pass over the input.
			if ones || reads && isInput[i] {
				m.release(v)
			} else {
				m.parts = append(m.parts, v)
				ones, reads = v.ones, reads || v.reads
			}
		}
		v := m.join(at, shape, m.parts[first:])
		m.dropParts(first)
		return v
	}
}

// reserveParts makes room for count more parts, and returns the index of the first.
func (m *machine) reserveParts(count int) int {
	m.parts = slices.Grow(m.parts, count)
	return len(m.parts)
}

func (m *machine) dropParts(first int) {
	clear(m.parts[first:])
	m.parts = m.parts[:first]
}

// discarded compiles _ = e, which keeps none of an iterator's frames.
func (c *compiler) discarded(e syntax.Expr) action {
	var actions []action
	for _, x := range operands(nil, e, streamKind) {
		if it, ok := x.(*syntax.Iterator); ok {
			actions = append(actions, c.iteration(it, func(*machine, []int64) bool { return true }))
			continue
		}
		eval := c.value(x)
		actions = append(actions, func(m *machine) bool {
			m.release(eval(m))
			return true
		})
	}
	return sequence(actions)
}

func sequence(actions []action) action {
	if len(actions) == 1 {
		return actions[0]
	}
	return func(m *machine) bool {
		for _, run := range actions {
			if !run(m) {
				return false
			}
		}
		return true
	}
}

// producer compiles e for where its frames are taken one at a time, by emit.
//
// The operands of & are evaluated before the first frame is taken, so that an
// iterator's body cannot change the stream it is going through. Only an
// iterator among them, and what follows it, waits its turn.
func (c *compiler) producer(e syntax.Expr, emit sink) action {
	e = unparen(e)
	if shape := shapeOf(e); testmode.Shortcuts && (shape == integerKind || shape == frameKind) {
		return c.singleFrame(e, emit)
	}
	var actions []action
	for list := operands(nil, e, streamKind); len(list) > 0; {
		if it, ok := list[0].(*syntax.Iterator); ok {
			actions = append(actions, c.iteration(it, emit))
			list = list[1:]
			continue
		}
		count := slices.IndexFunc(list, isIterator)
		if count < 0 {
			count = len(list)
		}
		actions = append(actions, c.plainOperands(list[:count], emit))
		list = list[count:]
	}
	return sequence(actions)
}

// singleFrame builds a frame in scratch space, without making a value of it. That halves
// the instructions of IN { [0] + [1], [2] * 2 }.
func (c *compiler) singleFrame(e syntax.Expr, emit sink) action {
	at, temp, list := span(e), c.temp(), operands(make([]syntax.Expr, 0, 4), e, frameKind)
	parts := make([]guess, len(list))
	for i, x := range list {
		parts[i] = c.guess(x, c.framePart)
	}
	return func(m *machine) bool {
		f := &m.temps[temp]
		*f = (*f)[:0]
		for i := range parts {
			n, ok := parts[i].try(m)
			if !ok {
				v := parts[i].value(m)
				m.appendWords(at, f, v.words())
				m.release(v)
				continue
			}
			m.reserve(at, f, 1)
			*f = append(*f, n)
		}
		return emit(m, *f)
	}
}

// plainOperands produces the frames of operands that are not iterators.
func (c *compiler) plainOperands(list []syntax.Expr, emit sink) action {
	temp := c.temp()
	if len(list) == 1 && isPredefined(list[0]) {
		return c.predefined(list[0], temp, emit)
	}
	if len(list) == 1 {
		at, only := span(list[0]), new(c.guess(list[0], c.value))
		return func(m *machine) bool {
			n, ok := only.try(m)
			if cell := m.temps[temp]; ok && cap(cell) > 0 {
				return emit(m, append(cell[:0], n))
			}
			return m.each(at, only.finish(m, n, ok), &m.temps[temp], emit)
		}
	}
	at, values, live := span(list[0]), make([]valueExpr, len(list)), make([]action, len(list))
	for i, x := range list {
		if isPredefined(x) {
			values[i], live[i] = func(*machine) value { return value{} }, c.predefined(x, temp, emit)
		} else {
			values[i] = c.value(x)
		}
	}
	return func(m *machine) bool {
		first, more := m.reserveParts(len(values)), true
		for _, eval := range values {
			v := eval(m)
			m.parts = append(m.parts, v)
		}
		for i, produce := range live {
			switch v := m.parts[first+i]; {
			case !more:
				m.release(v)
			case produce != nil:
				more = produce(m)
			default:
				more = m.each(at, v, &m.temps[temp], emit)
			}
		}
		m.dropParts(first)
		return more
	}
}

// predefined produces the frames of IN or #, and keeps none of them.
func (c *compiler) predefined(e syntax.Expr, temp int, emit sink) action {
	at := span(e)
	if is(e, "#") {
		return func(m *machine) bool {
			for emit(m, one) {
				m.spend(at, 1)
			}
			return false
		}
	}
	c.lastInput = c.statement
	return func(m *machine) bool {
		for {
			f := m.nextInput(at, &m.temps[temp])
			if f == nil || !m.pass(emit, f) {
				return f == nil
			}
		}
	}
}

// iteration runs an iterator, and passes its output frames to emit.
func (c *compiler) iteration(e *syntax.Iterator, emit sink) action {
	id, at := c.iterators, diag.At(e.Open, "{")
	c.iterators++
	body := make(block, len(e.Body))
	produce := c.producer(e.Source, func(m *machine, f []int64) bool {
		it := &m.iterators[id]
		it.frame, it.out = f, it.out[:0]
		m.spend(&at, 1)
		more := body.run(m)
		it.frame = nil
		if len(it.out) > 0 && !emit(m, it.out) {
			it.refused = true
			return false
		}
		return more
	})
	outer := c.iterator
	c.iterator = id
	c.depth++
	for i, stmt := range e.Body {
		body[i] = c.charged(stmt)
	}
	c.depth--
	c.iterator = outer
	return func(m *machine) bool {
		m.iterators[id].refused = false
		produce(m)
		return !m.iterators[id].refused
	}
}

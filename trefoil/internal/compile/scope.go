package compile

import (
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// A scope is the compiler's view of the names.
type scope struct {
	names     map[string]*code.Variable
	latest    *code.Variable            // the innermost local
	functions []*code.Code              // those being compiled, outermost first
	source    *code.Unit                // that the code being compiled is written in
	captured  map[string]*code.Variable // the globals that are not constants
}

// declare makes name stand for a value of the innermost function.
func (s *scope) declare(name string, at operand) {
	if s.names == nil {
		s.names = map[string]*code.Variable{}
	}
	s.latest = &code.Variable{Name: name, Level: len(s.functions) - 1, At: at, Covers: s.names[name], Previous: s.latest}
	s.names[name] = s.latest
}

// mentions calls visit with the locals that a use of name may read.
func (c *compiler) mentions(name string, visit func(*code.Variable)) {
	root, _ := value.PathRoot(name, c.dialect())
	for _, name := range [...]string{name, root} {
		if v := c.names[name]; v != nil {
			visit(v)
		}
	}
}

// A mark is a state of a compiler's scope to return to.
type mark struct {
	latest *code.Variable
	top    code.Reg
}

func (c *compiler) mark() mark { return mark{c.latest, c.top} }

func (c *compiler) release(m mark) {
	for ; c.latest != m.latest; c.latest = c.latest.Previous {
		c.names[c.latest.Name] = c.latest.Covers
	}
	c.top = m.top
}

// global is the only place where names are looked up.
func (c *compiler) global(name string) code.Global {
	g, ok := c.source.Globals.Recorded(name)
	if !ok {
		g = findGlobal(c.env, name, c.unit.Binding)
		c.source.Globals.Record(g)
	}
	return g
}

// isSelf reports whether name is that of the top-level function being compiled.
func (c *compiler) isSelf(name string) bool {
	return name == c.unit.Code.Name && c.names[name] == nil && c.inlined == nil
}

// self returns the register in which a lambda finds its own function.
func (c *compiler) self() code.Reg { return code.Reg(c.code.Arity) * code.RegSize }

// variable compiles a use of a name.
func (c *compiler) variable(name *syntax.Name, d dest) operand {
	c.weigh(len(name.Text) / bytesPerExpression)
	if v := c.names[name.Text]; v != nil {
		return c.load(v, d)
	}
	if c.isSelf(name.Text) {
		c.calls = true
		return c.deliver(constant(c.unit.Self()), d)
	}
	switch g := c.global(name.Text); g.State {
	case code.Known:
		if g.Slot != nil {
			return c.computed(name, c.top, code.Instr{Op: code.OpSlot, K: value.Box(g.Slot)}, d)
		}
		return c.fromCell(g.Cell, d)
	case code.Captured:
		if c.captured == nil {
			c.captured = map[string]*code.Variable{}
		}
		if c.captured[name.Text] == nil {
			c.captured[name.Text] = &code.Variable{Name: name.Text, Level: code.TopLevel}
		}
		return c.load(c.captured[name.Text], d)
	}
	return c.uncovered(name, d)
}

// fromCell compiles a read of cell.
func (c *compiler) fromCell(cell *value.Cell, d dest) operand {
	if cell.IsFixed() {
		return c.deliver(constant(cell.Value()), d)
	}
	return c.computed(nil, c.top, code.Instr{Op: code.OpLoad, K: value.Box(cell)}, d)
}

// load compiles a read of v.
func (c *compiler) load(v *code.Variable, d dest) operand {
	hops := len(c.functions) - 2 - v.Level
	if hops < 0 {
		return c.deliver(v.At, d)
	}
	if holder := c.functions[v.Level+1]; v.CapturedBy != holder {
		v.CapturedBy, v.Index = holder, len(holder.Captures)
		holder.Captures = append(holder.Captures, v)
	}
	c.cost += int64(hops / 8)
	from := c.self()
	if hops > 0 {
		for _, fn := range c.functions[v.Level+2:] {
			fn.Reaches = true
		}
		c.emit(code.Instr{Op: code.OpOuter, A: c.top, B: from, C: code.Reg(hops)})
		from = c.top
	}
	to := c.target(d)
	c.emit(code.Instr{Op: code.OpCapture, A: to, B: from, C: code.Reg(v.Index)})
	return c.deliver(inRegister(to), d)
}

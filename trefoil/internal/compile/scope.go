package compile

import (
	"example.com/foil/internal/resolve"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// A scope is where the values of the names are.
type scope struct {
	source    *code.Unit                // that the code being compiled is written in
	locals    []*code.Variable          // for each definition in source, once it has been declared
	latest    *code.Variable            // the innermost of them
	functions []*code.Code              // those being compiled, outermost first
	captured  map[string]*code.Variable // the globals that are not constants
}

func newScope(source *code.Unit, functions []*code.Code) scope {
	return scope{source: source, locals: make([]*code.Variable, len(source.Names.Definitions)), functions: functions}
}

// declare gives the local that name defines a place in the innermost function.
func (s *scope) declare(name *syntax.Name, at operand) {
	s.latest = &code.Variable{Name: name.Text, Level: len(s.functions) - 1, At: at, Previous: s.latest}
	s.locals[s.source.Names.Definition(name).Index] = s.latest
}

// local returns the variable of d. It returns nil if d is nil, or is not declared yet.
func (s *scope) local(d *resolve.Definition) *code.Variable {
	if d == nil {
		return nil
	}
	return s.locals[d.Index]
}

// localNamed returns the local variable that all of name refers to, or nil.
func (s *scope) localNamed(name *syntax.Name) *code.Variable {
	return s.local(s.source.Names.Definition(name))
}

// meaning returns what name refers to. Only the locals are in the script; see [resolve.Binding].
func (c *compiler) meaning(name *syntax.Name) resolve.Meaning {
	return c.source.Names.Meaning(name, func(text string) bool { return c.isSelf(text) || c.global(text).State != code.Unbound })
}

// A mark is a state of a compiler's scope to return to.
type mark struct {
	latest *code.Variable
	top    code.Reg
}

func (c *compiler) mark() mark { return mark{c.latest, c.top} }

func (c *compiler) release(m mark) { c.latest, c.top = m.latest, m.top }

// global is the only place where names are looked up.
func (c *compiler) global(name string) code.Global {
	g, ok := c.source.Globals.Recorded(name)
	if !ok {
		g = findGlobal(c.env, name, c.unit.Binding)
		c.source.Globals.Record(g)
	}
	return g
}

// isSelf reports whether the global name is that of the top-level function being compiled.
func (c *compiler) isSelf(name string) bool { return name == c.unit.Code.Name && c.inlined == nil }

// self returns the register in which a lambda finds its own function.
func (c *compiler) self() code.Reg { return code.Reg(c.code.Arity) * code.RegSize }

// variable compiles a use of a name.
func (c *compiler) variable(name *syntax.Name, d dest) operand {
	c.weigh(len(name.Text) / bytesPerExpression)
	switch m := c.meaning(name); {
	case m.Origin == resolve.Literal:
		k, _ := c.literal(name, name.Text)
		return c.deliver(constant(k), d)
	case !m.IsBound():
		return c.unbound(name, d)
	case m.IsPath:
		return c.path(name, m, d)
	default:
		return c.bound(name, m, d)
	}
}

// bound compiles a read of the variable that m is about, for the name at.
func (c *compiler) bound(at *syntax.Name, m resolve.Meaning, d dest) operand {
	if m.Origin == resolve.InScript {
		return c.load(c.local(m.Definition), d)
	}
	if c.isSelf(m.Text) {
		c.calls = true
		return c.deliver(constant(c.unit.Self()), d)
	}
	switch g := c.global(m.Text); {
	case g.Slot != nil:
		return c.computed(at, c.top, code.Instr{Op: code.OpSlot, K: value.Box(g.Slot)}, d)
	case g.State == code.Known:
		return c.fromCell(g.Cell, d)
	}
	if c.captured == nil {
		c.captured = map[string]*code.Variable{}
	}
	if c.captured[m.Text] == nil {
		c.captured[m.Text] = &code.Variable{Name: m.Text, Level: code.TopLevel}
	}
	return c.load(c.captured[m.Text], d)
}

// path compiles a name such as a.b, whose first part is bound and has the meaning m.
func (c *compiler) path(name *syntax.Name, m resolve.Meaning, d dest) operand {
	start, p := c.top, value.NewPath(name.Text, c.dialect())
	p.GoesToHost = c.unit.Binding.Script.ToHost[name]
	c.cost += int64(len(p.Keys))
	c.weigh(len(p.Keys))
	if slot := c.filledSlot(m); slot != nil {
		return c.computed(name, start, code.Instr{Op: code.OpSlotPath, C: code.Reg(slot.Index), K: value.Box(p)}, d)
	}
	c.weigh(len(m.Text) / bytesPerExpression)
	from := c.kept(c.bound(&syntax.Name{At: name.At, Text: m.Text}, m, dest{}))
	return c.computed(name, start, code.Instr{Op: code.OpPath, B: c.register(from), K: value.Box(p)}, d)
}

// filledSlot returns the slot that m is about, if that is sure to have its value. It
// has in a binding's own code, which runs only in its turn, but not in every function.
func (c *compiler) filledSlot(m resolve.Meaning) *code.Slot {
	if c.code.Name != "" || c.source != c.unit || m.Origin != resolve.Outside {
		return nil
	}
	return c.global(m.Text).Slot
}

// unbound compiles a name that nothing is bound to. In a function, it waits for a later one.
func (c *compiler) unbound(name *syntax.Name, d dest) operand {
	use := &code.GlobalUse{Locals: c.latest, Dialect: c.dialect()}
	if c.code.Name == "" {
		c.emitAt(name, code.Instr{Op: code.OpFail, K: value.Box(use)})
		return c.deliver(constant(value.Value{}), d)
	}
	use.Later, c.calls = c.source.Globals.Await(name.Text), true
	return c.computed(name, c.top, code.Instr{Op: code.OpLater, K: value.Box(use)}, d)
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

package trefoil

import (
	"iter"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/syntax"
)

// A variable is a name's meaning at compile time.
//
// Since no variable ever changes, a lambda copies those it uses when it is made.
// It copies only from the function just outside it, and reaches the rest through
// function.outer, which keeps deeply nested lambdas linear in size.
type variable struct {
	name  string
	level int     // the nesting of the function that owns it, or topLevel
	at    operand // a constant only for an argument of an inlined call

	covers   *variable // the earlier variable of this name
	previous *variable // the local declared before this one

	capturedBy *code // the latest function to capture it, and at which index
	index      int
}

// topLevel is the level of a global that a binding captures.
const topLevel = -1

// A scope is the compiler's view of the names.
type scope struct {
	names     map[string]*variable
	latest    *variable // the innermost local
	functions []*code   // those being compiled, outermost first
	globals   *globals
	captured  map[string]*variable // the globals that are not constants
}

// declare makes name stand for a value of the innermost function.
func (s *scope) declare(name string, at operand) {
	if s.names == nil {
		s.names = map[string]*variable{}
	}
	s.latest = &variable{name: name, level: len(s.functions) - 1, at: at, covers: s.names[name], previous: s.latest}
	s.names[name] = s.latest
}

// mentions calls visit with the locals that a use of name may read.
func (s *scope) mentions(name string, visit func(*variable)) {
	if v := s.names[name]; v != nil {
		visit(v)
	}
}

// A mark is a state of a compiler's scope to return to.
type mark struct {
	latest *variable
	top    reg
}

func (c *compiler) mark() mark { return mark{c.latest, c.top} }

func (c *compiler) release(m mark) {
	for ; c.latest != m.latest; c.latest = c.latest.previous {
		c.names[c.latest.name] = c.latest.covers
	}
	c.top = m.top
}

// locals yields v and the locals declared before it.
func (v *variable) locals() iter.Seq[string] {
	return func(yield func(string) bool) {
		for u := v; u != nil && yield(u.name); u = u.previous {
		}
	}
}

func (s *scope) global(name string) global { return s.globals.resolve(name) }

// isSelf reports whether name is that of the top-level function being compiled.
func (c *compiler) isSelf(name string) bool {
	return name == c.unit.code.name && c.names[name] == nil && c.inlined == nil
}

// self returns the register in which a lambda finds its own function.
func (c *compiler) self() reg { return reg(c.code.arity) * regSize }

// variable compiles a use of a name.
func (c *compiler) variable(name *syntax.Name, d dest) operand {
	if v := c.names[name.Text]; v != nil {
		return c.load(v, d)
	}
	if c.isSelf(name.Text) {
		c.calls = true
		return c.deliver(constant(c.unit.self()), d)
	}
	switch g := c.global(name.Text); g.state {
	case known:
		return c.deliver(constant(g.value), d)
	case captured:
		if c.captured == nil {
			c.captured = map[string]*variable{}
		}
		if c.captured[name.Text] == nil {
			c.captured[name.Text] = &variable{name: name.Text, level: topLevel}
		}
		return c.load(c.captured[name.Text], d)
	}
	c.emitAt(name, instr{op: opFail, k: boxed(&globalUse{c.latest, c.unit.binding.extended})})
	return c.deliver(constant(Value{}), d)
}

// load compiles a read of v.
func (c *compiler) load(v *variable, d dest) operand {
	hops := len(c.functions) - 2 - v.level
	if hops < 0 {
		return c.deliver(v.at, d)
	}
	if holder := c.functions[v.level+1]; v.capturedBy != holder {
		v.capturedBy, v.index = holder, len(holder.captures)
		holder.captures = append(holder.captures, v)
	}
	c.cost += int64(hops / 8)
	from := c.self()
	if hops > 0 {
		for _, fn := range c.functions[v.level+2:] {
			fn.reaches = true
		}
		c.emit(instr{op: opOuter, a: c.top, b: from, c: reg(hops)})
		from = c.top
	}
	to := c.target(d)
	c.emit(instr{op: opCapture, a: to, b: from, c: reg(v.index)})
	return c.deliver(inRegister(to), d)
}

func (fn *function) enclosing(hops int) *function {
	for range hops {
		fn = fn.outer
	}
	return fn
}

// A globalUse is what the error for an unbound name needs to know.
type globalUse struct {
	locals   *variable
	extended bool
}

func (m *machine) unbound(name string, use *globalUse) *foil.Error {
	err := diag.New(foil.ErrName, "unbound variable %s", diag.Quote(name))
	m.suggestions++
	if m.suggestions <= diag.MaxHints {
		err.Hint = m.in.hint(name, use.locals, use.extended)
	}
	return err
}

func (in *Interpreter) hint(name string, locals *variable, extended bool) string {
	if _, ok := in.Lookup(name); ok {
		return "it was defined after this function, which keeps the bindings it was defined under"
	}
	switch name {
	case "+", "-", "*", "=", "cons", "car", "cdr", "nil?", "cons?":
		return name + " is an operator, not a value: it works only at the head of a list"
	}
	return diag.Suggest(name, locals.locals(), in.env.bindings.Names(), func(yield func(string) bool) {
		for builtin := range builtins {
			if extended && !yield(builtin) {
				return
			}
		}
		_ = yield("true") && yield("false") && yield("nil")
	})
}

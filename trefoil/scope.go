package trefoil

import (
	"iter"
	"slices"
	"strings"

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
	root, _ := pathRoot(name)
	for _, name := range [...]string{name, root} {
		if v := s.names[name]; v != nil {
			visit(v)
		}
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

// global is the only place where names are looked up.
func (c *compiler) global(name string) global {
	g, ok := c.globals.recorded(name)
	if !ok {
		g = findGlobal(c.env, name, c.unit.binding)
		c.globals.record(g)
	}
	return g
}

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
	return c.uncovered(name, d)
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
	later    *later // if the use is in a function
}

func unboundName(at diag.Span) *foil.Error {
	return at.Errorf(foil.ErrName, "unbound variable %s", diag.Quote(at.Text))
}

func (m *machine) unbound(name *syntax.Name, use *globalUse) *foil.Error {
	at := span(name)
	if root, ok := pathRoot(name.Text); ok && use.extended {
		at.Text = root
	}
	err := unboundName(at)
	if m.maySuggest() {
		err.Hint = hint(*m.env, at.Text, use.extended, use.locals.locals())
	}
	return err
}

// hint returns what to do about an unbound name, given the other names in scope.
func hint(env bindings, name string, extended bool, inScope ...iter.Seq[string]) string {
	_, defined := env.Get(name)
	switch {
	case defined:
		return "it was defined after this function, which sees only a later function, not a later variable"
	case isOneOf(name, keywords), extended && isOneOf(name, extendedKeywords+" "+forms):
		return name + " is an operator, not a value: it works only at the head of a list"
	case extended && name[0] == '"':
		return `text ends on its line, before a space or a bracket, and has the escapes of JSON, such as \n and \\`
	}
	predefined := strings.Fields("true false nil")
	if extended {
		predefined = predefinedWords(true)
	}
	return diag.Suggest(name, append(inScope, env.Names(), slices.Values(predefined))...)
}

package trefoil

import (
	"iter"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/syntax"
)

// A variable is a name's meaning at compile time.
//
// Since no variable ever changes, a function copies those it uses when it is
// made. It copies only from the scope just outside it, and reaches the rest
// through function.outer, which keeps deeply nested lambdas linear in size.
// The globals are the scope just outside a top-level binding.
type variable struct {
	name  string
	level int // the nesting of the function that owns it; global for a global
	slot  int // in that function's frame; self for the function's own name

	covers   *variable // the earlier variable of this name
	previous *variable // the local declared before this one

	capturedBy *code // the latest function to capture it, and at which index
	index      int
}

const (
	global = -1
	self   = -1
)

// A scope is the compiler's view of the variables.
type scope struct {
	names     map[string]*variable
	latest    *variable // the innermost local
	functions []*code   // those being compiled, outermost first
	slots     int       // in use in the innermost function's frame
}

func (s *scope) function() *code { return s.functions[len(s.functions)-1] }

// reserve returns the first of n new slots.
func (s *scope) reserve(n int) int {
	s.slots += n
	s.function().slots = max(s.function().slots, s.slots)
	return s.slots - n
}

func (s *scope) add(v *variable) *variable {
	if s.names == nil {
		s.names = map[string]*variable{}
	}
	v.covers, s.names[v.name] = s.names[v.name], v
	return v
}

// declare makes name stand for a slot of the innermost function.
func (s *scope) declare(name string, slot int) {
	s.latest = s.add(&variable{name: name, level: len(s.functions) - 1, slot: slot, previous: s.latest})
}

// A mark is a state of a scope to return to.
type mark struct {
	latest *variable
	slots  int
}

func (s *scope) mark() mark { return mark{s.latest, s.slots} }

func (s *scope) release(m mark) {
	for ; s.latest != m.latest; s.latest = s.latest.previous {
		s.names[s.latest.name] = s.latest.covers
	}
	s.slots = m.slots
}

// lookup returns the variable that name stands for. A name with no local
// meaning is a global, whose existence is known only when the binding runs.
func (s *scope) lookup(name string) *variable {
	if v := s.names[name]; v != nil {
		return v
	}
	return s.add(&variable{name: name, level: global})
}

// capture returns the index of v among the captures of the function just
// inside the one that owns it.
func (s *scope) capture(v *variable) int {
	if holder := s.functions[v.level+1]; v.capturedBy != holder {
		v.capturedBy, v.index = holder, len(holder.captures)
		holder.captures = append(holder.captures, v)
	}
	return v.index
}

// locals yields v and the locals declared before it.
func (v *variable) locals() iter.Seq[string] {
	return func(yield func(string) bool) {
		for u := v; u != nil && yield(u.name); u = u.previous {
		}
	}
}

// load compiles a read of v that may give the unbound value.
func (c *compiler) load(v *variable) operand {
	hops := len(c.functions) - 2 - v.level
	if hops < 0 {
		return operand{slot: v.slot}
	}
	c.cost += int64(hops / 8)
	if v.slot == self {
		return operand{eval: func(f *frame) Value { return functionValue(f.fn.enclosing(hops)) }}
	}
	index := c.capture(v)
	if hops == 0 {
		return operand{captured: true, slot: index, eval: func(f *frame) Value { return f.fn.captured[index] }}
	}
	return operand{eval: func(f *frame) Value { return f.fn.enclosing(hops).captured[index] }}
}

func (fn *function) enclosing(hops int) *function {
	for range hops {
		fn = fn.outer
	}
	return fn
}

// variable compiles a use of a name.
func (c *compiler) variable(name *syntax.Name) operand {
	v := c.lookup(name.Text)
	if v.level != global || v.slot == self {
		return c.load(v)
	}
	index, hops := c.capture(v), len(c.functions)-1
	c.cost += int64(hops / 8)
	use := &globalUse{name, c.latest, c.binding.extended}
	return operand{captured: hops == 0, slot: index, eval: func(f *frame) Value {
		value := f.fn.enclosing(hops).captured[index]
		if value.is(tagUnbound) {
			f.unbound(use)
		}
		return value
	}}
}

// A globalUse is what the error for an unbound name needs to know.
type globalUse struct {
	name     *syntax.Name
	locals   *variable
	extended bool
}

func (f *frame) unbound(use *globalUse) {
	name := use.name
	err := diag.New(foil.ErrName, "unbound variable %s", diag.Quote(name.Text))
	// A suggestion looks at every name, so only the first few errors get one.
	if f.m.suggestions++; f.m.suggestions <= 20 {
		err.Hint = f.m.in.hint(name.Text, use.locals, use.extended)
	}
	f.fail(spanOf(name), err)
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

func spanOf(name *syntax.Name) diag.Span { return diag.At(name.At, name.Text) }

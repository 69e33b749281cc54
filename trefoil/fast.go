package trefoil

import (
	"math"

	"example.com/foil/internal/checked"
	"example.com/foil/trefoil/syntax"
)

// The closures here handle small integers without leaving the closure, and
// read locals and constants without a call. The fib and tak benchmarks earn
// them their place. Anything else goes to the plain code in integer.go.

// A reader gets an operand's value, with no call if it is a local.
type reader struct {
	eval expr
	slot int
}

func (o operand) local() bool { return o.eval == nil && !o.constant }

func (o operand) smallConstant() bool { return o.constant && o.value.small() }

func (o operand) reader() reader {
	if o.local() {
		return reader{slot: o.slot}
	}
	return reader{eval: o.expr()}
}

// read must stay small enough to be inlined.
func (r reader) read(f *frame) Value {
	if r.eval != nil {
		return r.eval(f)
	}
	return f.vars[r.slot]
}

// arithmetic compiles + - * / or mod.
func arithmetic(head *syntax.Name, left, right operand) expr {
	if right.smallConstant() {
		if fused := withConstant(head, left, right.value.n); fused != nil {
			return fused
		}
	}
	a, b := left.reader(), right.reader()
	switch head.Text {
	case "+":
		return func(f *frame) Value {
			x, y := a.read(f), b.read(f)
			if n, ok := checked.Add(x.n, y.n); ok && x.small() && y.small() {
				return Int(n)
			}
			return f.calculate(head, x, y)
		}
	case "-":
		return func(f *frame) Value {
			x, y := a.read(f), b.read(f)
			if n, ok := checked.Sub(x.n, y.n); ok && x.small() && y.small() {
				return Int(n)
			}
			return f.calculate(head, x, y)
		}
	case "*":
		return func(f *frame) Value {
			x, y := a.read(f), b.read(f)
			if n, ok := checked.Mul(x.n, y.n); ok && x.small() && y.small() {
				return Int(n)
			}
			return f.calculate(head, x, y)
		}
	}
	quotient := head.Text == "/"
	return func(f *frame) Value {
		switch x, y := a.read(f), b.read(f); {
		case !x.small() || !y.small() || y.n <= 0:
			return f.calculate(head, x, y)
		case quotient:
			return Int(x.n / y.n)
		default:
			return Int(floorMod(x.n, y.n))
		}
	}
}

// withConstant compiles arithmetic whose right operand is k, or returns nil.
func withConstant(head *syntax.Name, left operand, k int64) expr {
	switch op := head.Text; {
	case op == "+":
		return offset(head, left, k, k)
	case op == "-" && k != math.MinInt64:
		return offset(head, left, k, -k)
	case op == "*":
		a := left.reader()
		return func(f *frame) Value {
			x := a.read(f)
			if n, ok := checked.Mul(x.n, k); ok && x.small() {
				return Int(n)
			}
			return f.calculate(head, x, Int(k))
		}
	}
	return nil
}

// offset compiles adding or subtracting k, which comes to adding delta.
func offset(head *syntax.Name, left operand, k, delta int64) expr {
	if slot := left.slot; left.local() {
		return func(f *frame) Value {
			x := f.vars[slot]
			if n, ok := checked.Add(x.n, delta); ok && x.small() {
				return Int(n)
			}
			return f.calculate(head, x, Int(k))
		}
	}
	a := left.expr()
	return func(f *frame) Value {
		x := a(f)
		if n, ok := checked.Add(x.n, delta); ok && x.small() {
			return Int(n)
		}
		return f.calculate(head, x, Int(k))
	}
}

// A test is a compiled condition.
type test struct {
	holds condition

	// If bounded, the test holds for a small integer in slot exactly when that
	// is in within, and a branch can check so without a call.
	bounded bool
	slot    int
	within  interval
}

// An interval is the integers from low to low+width.
type interval struct {
	low   int64
	width uint64
}

func (i interval) has(n int64) bool { return uint64(n-i.low) <= i.width }

// around returns the integers that compare with k as want says, or false if
// that might be none.
func around(k int64, want outcomes) (interval, bool) {
	low, high := k+1, k-1
	if want&same != 0 {
		low, high = k, k
	}
	if want&less != 0 {
		low = math.MinInt64
	}
	if want&greater != 0 {
		high = math.MaxInt64
	}
	return interval{low, uint64(high - low)}, k != math.MinInt64 && k != math.MaxInt64
}

// compare compiles = < > <= or >=.
func compare(head *syntax.Name, left, right operand, slow relation) test {
	a, want := left.reader(), accepted(head.Text)
	if within, ok := around(right.value.n, want); ok && right.smallConstant() {
		k := right.value
		return test{bounded: left.local(), slot: left.slot, within: within, holds: func(f *frame) bool {
			x := a.read(f)
			if x.small() {
				return within.has(x.n)
			}
			return slow(f, head, x, k)
		}}
	}
	b := right.reader()
	return test{holds: func(f *frame) bool {
		x, y := a.read(f), b.read(f)
		if x.small() && y.small() {
			return want&outcome(x.n, y.n) != 0
		}
		return slow(f, head, x, y)
	}}
}

// value compiles t as an expression.
func (t test) value() expr {
	holds := t.holds
	return func(f *frame) Value { return Bool(holds(f)) }
}

// branch compiles an if on t.
func (t test) branch(then, otherwise reader) expr {
	holds, slot, within := t.holds, t.slot, t.within
	if t.bounded {
		return func(f *frame) Value {
			if x := f.vars[slot]; x.small() && within.has(x.n) || !x.small() && holds(f) {
				return then.read(f)
			}
			return otherwise.read(f)
		}
	}
	return func(f *frame) Value {
		if holds(f) {
			return then.read(f)
		}
		return otherwise.read(f)
	}
}

// fusedTest compiles a condition that need not make a boolean value.
func (c *compiler) fusedTest(e syntax.Expr) (t test, ok bool) {
	if c.mode == traced {
		return t, false
	}
	switch e := e.(type) {
	case *syntax.Op:
		if head := e.Head.Text; head == "=" || head == "nil?" || head == "cons?" {
			t, ok = c.predicate(e), true
		}
	case *syntax.Call:
		t, ok = c.inlineTest(e)
	}
	if ok {
		c.cost++
	}
	return t, ok
}

// inlinable returns the head of e if it names a global, which the tuned code
// may take for the predefined function that it would normally be.
func (c *compiler) inlinable(e *syntax.Call) *syntax.Name {
	head, ok := e.Func.(*syntax.Name)
	if !ok || c.mode != tuned {
		return nil
	}
	builtin := builtins[head.Text].function()
	if builtin == nil || builtin.code.arity != len(e.Args) {
		return nil
	}
	if v := c.lookup(head.Text); v.level != global || v.slot == self {
		return nil
	}
	return head
}

// assume records that the code relies on the predefined meaning of head.
func (c *compiler) assume(head *syntax.Name) {
	c.variable(head) // captured and charged as in the other modes
	c.codes[0].inlined = true
}

func (c *compiler) inlineTest(e *syntax.Call) (test, bool) {
	head := c.inlinable(e)
	if head == nil || head.Text == "/" || head.Text == "mod" {
		return test{}, false
	}
	c.assume(head)
	c.nesting++
	defer func() { c.nesting-- }()
	if head.Text == "not" {
		holds := c.condition(e.Args[0]).holds
		return test{holds: func(f *frame) bool { return !holds(f) }}, true
	}
	left := c.expr(e.Args[0], false)
	return compare(head, left, c.expr(e.Args[1], false), (*frame).order), true
}

// inline compiles a call of a predefined function in place, or returns nil.
func (c *compiler) inline(e *syntax.Call) expr {
	if t, ok := c.inlineTest(e); ok {
		return t.value()
	}
	head := c.inlinable(e)
	if head == nil {
		return nil
	}
	c.assume(head)
	left := c.expr(e.Args[0], false)
	return arithmetic(head, left, c.expr(e.Args[1], false))
}

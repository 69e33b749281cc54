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
func (r *reader) read(f *frame) Value {
	if r.eval != nil {
		return r.eval(f)
	}
	return f.vars[r.slot]
}

// The functions that make hot closures are not inlined, because the compiler
// inlines nothing into the closures of an inlined function. Each closure
// captures one pointer, because it loads and spills all it captures on entry.

// A binary is an operator and its operands.
type binary struct {
	a, b  reader
	k     int64 // b, if it is a small constant
	delta int64 // what adding or subtracting k comes to
	head  *syntax.Name

	// For a comparison.
	want   outcomes
	within interval
	slow   relation
}

// arithmetic compiles + - * / or mod.
//
//go:noinline
func arithmetic(head *syntax.Name, left, right operand) expr {
	n := &binary{a: left.reader(), k: right.value.n, head: head}
	if right.smallConstant() {
		if fused := n.withConstant(); fused != nil {
			return fused
		}
	}
	switch n.b = right.reader(); head.Text {
	case "+":
		return func(f *frame) Value {
			x, y := n.a.read(f), n.b.read(f)
			if sum, ok := checked.Add(x.n, y.n); ok && x.small() && y.small() {
				return Int(sum)
			}
			return f.calculate(n.head, x, y)
		}
	case "-":
		return func(f *frame) Value {
			x, y := n.a.read(f), n.b.read(f)
			if difference, ok := checked.Sub(x.n, y.n); ok && x.small() && y.small() {
				return Int(difference)
			}
			return f.calculate(n.head, x, y)
		}
	case "*":
		return func(f *frame) Value {
			x, y := n.a.read(f), n.b.read(f)
			if product, ok := checked.Mul(x.n, y.n); ok && x.small() && y.small() {
				return Int(product)
			}
			return f.calculate(n.head, x, y)
		}
	}
	quotient := head.Text == "/"
	return func(f *frame) Value {
		switch x, y := n.a.read(f), n.b.read(f); {
		case !x.small() || !y.small() || y.n <= 0:
			return f.calculate(n.head, x, y)
		case quotient:
			return Int(x.n / y.n)
		default:
			return Int(floorMod(x.n, y.n))
		}
	}
}

// fold computes + - or * of two small constants now, if the result is small.
func fold(op string, left, right operand) (_ operand, ok bool) {
	var n int64
	switch a, b := left.value.n, right.value.n; op {
	case "+":
		n, ok = checked.Add(a, b)
	case "-":
		n, ok = checked.Sub(a, b)
	case "*":
		n, ok = checked.Mul(a, b)
	}
	return operand{constant: true, value: Int(n)}, ok && left.smallConstant() && right.smallConstant()
}

// withConstant compiles arithmetic whose right operand is n.k, or returns nil.
//
//go:noinline
func (n *binary) withConstant() expr {
	switch op := n.head.Text; {
	case op == "+", op == "-" && n.k != math.MinInt64:
		if n.delta = n.k; op == "-" {
			n.delta = -n.k
		}
		return func(f *frame) Value {
			x := n.a.read(f)
			if sum, ok := checked.Add(x.n, n.delta); ok && x.small() {
				return Int(sum)
			}
			return f.calculate(n.head, x, Int(n.k))
		}
	case op == "*":
		return func(f *frame) Value {
			x := n.a.read(f)
			if product, ok := checked.Mul(x.n, n.k); ok && x.small() {
				return Int(product)
			}
			return f.calculate(n.head, x, Int(n.k))
		}
	}
	return nil
}

// A test is a compiled condition.
type test struct {
	holds   condition
	negated bool // the condition is the opposite of holds

	// If bounded, holds is true for a small integer in slot exactly when that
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
//
//go:noinline
func compare(head *syntax.Name, left, right operand, slow relation) test {
	n := &binary{a: left.reader(), k: right.value.n, head: head, want: accepted(head.Text), slow: slow}
	if within, ok := around(n.k, n.want); ok && right.smallConstant() {
		n.within = within
		return test{bounded: left.local(), slot: left.slot, within: within, holds: func(f *frame) bool {
			x := n.a.read(f)
			if x.small() {
				return n.within.has(x.n)
			}
			return n.slow(f, n.head, x, Int(n.k))
		}}
	}
	n.b = right.reader()
	return test{holds: func(f *frame) bool {
		x, y := n.a.read(f), n.b.read(f)
		if x.small() && y.small() {
			return n.want&outcome(x.n, y.n) != 0
		}
		return n.slow(f, n.head, x, y)
	}}
}

// value compiles t as an expression.
//
//go:noinline
func (t test) value() expr {
	holds, negated := t.holds, t.negated
	return func(f *frame) Value { return Bool(holds(f) != negated) }
}

// branch compiles an if on t.
//
//go:noinline
func (t test) branch(then, otherwise reader) expr {
	if t.negated {
		then, otherwise = otherwise, then
	}
	n := &struct {
		test
		then, otherwise reader
	}{t, then, otherwise}
	if t.bounded {
		return func(f *frame) Value {
			if x := f.vars[n.slot]; x.small() && n.within.has(x.n) || !x.small() && n.holds(f) {
				return n.then.read(f)
			}
			return n.otherwise.read(f)
		}
	}
	return func(f *frame) Value {
		if n.holds(f) {
			return n.then.read(f)
		}
		return n.otherwise.read(f)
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

// inlined reports whether name is a predefined function with code of its own here.
func inlined(name string) bool {
	switch name {
	case "<", ">", "<=", ">=", "/", "mod", "not":
		return true
	}
	return false
}

// inlinable returns the head of e if it names a global, which the tuned code
// may take for the predefined function that it would normally be.
func (c *compiler) inlinable(e *syntax.Call) *syntax.Name {
	head, ok := e.Func.(*syntax.Name)
	if !ok || c.mode != tuned {
		return nil
	}
	if !inlined(head.Text) || builtins[head.Text].function().code.arity != len(e.Args) {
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
	c.top.inlined = true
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
		t := c.condition(e.Args[0])
		t.negated = !t.negated
		return t, true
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

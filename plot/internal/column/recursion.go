package column

import (
	"math"

	"example.com/foil/internal/budget"
	"example.com/foil/plot/internal/code"
	"example.com/foil/plot/internal/kernel"
)

// A caller evaluates a call for many points at once. It walks the code as the plain path
// does, but its values are columns. Where the lanes disagree on whether a piece is needed,
// it packs those that need it, evaluates it for them alone, and spreads the result back.
// With def f(k) = 0/(k <= 0) ; f(k - 1) + 1:
//
//	k = [2 0 1]   first piece [? 0 ?]   so lanes 0 and 2 go on, with k = [2 1]
//	k = [1 0]     first piece [? 0]     so lane 0 goes on, with k = 1, a plain number
//
// Each lane thus makes exactly the calls that the plain path would, for the same steps. A
// caller reports no errors of the script: it gives up, having spent nothing, and the plain
// path meets the error.
type caller struct {
	budget *budget.Budget
	plain  Points
	n      value
	t      float64

	sets     []laneSet
	count    int     // of the last of them
	slots    []value // arguments and constants
	closures []closure
	calls    []activation
	inConst  bool
	divisors int // that wait, each on the Go stack

	steps    int64
	unpolled int // work since the last look at the context

	width   int         // of the columns
	columns [][]float64 // the first is nil
	free    []int32
	room    int64 // the bytes that they and the Go stack may take
	scalars [2]float64
	where   [lanes]uint8
}

// A closure is a function and the index of the call that declared it.
type closure struct {
	fn    *code.Function
	scope int
}

// An activation is a call in progress.
type activation struct {
	scope, base, fnBase int
	depth               int   // the calls that count toward the limit
	stack               int64 // the plain path's estimate of its Go stack
}

// An outcome is how an attempt ended. All but done are thrown as panics.
type outcome uint8

const (
	done      outcome = iota
	outOfRoom         // fewer lanes may fit
	gaveUp
)

// maxRoom bounds the memory of a caller, which also takes no more than half of what the
// run has left. It is not charged, since the plain path can do without it.
const maxRoom = 32 << 20

// reset readies c for so many points.
func (c *caller) reset(count int) {
	c.count, c.steps, c.inConst, c.divisors = count, 0, false, 0
	c.slots, c.closures, c.calls, c.free = c.slots[:0], c.closures[:0], c.calls[:0], c.free[:0]
	c.room = min(maxRoom, c.budget.MemoryLeft()/2)
	tooWide := count < c.width/2 && c.columnBytes() > c.room/2
	if count > c.width || tooWide {
		c.width, c.columns = padded(count), [][]float64{nil}
	}
	for i := len(c.columns) - 1; i > 0; i-- {
		c.free = append(c.free, int32(i))
	}
	c.sets = append(c.sets[:0], laneSet{count: count})
	for i := range count {
		c.sets[0].inFirst[i] = uint8(i)
	}
}

// try computes the callTerm t in out, given a way to get the same lanes of its operands.
func (c *caller) try(t *term, n []float64, column func(*term) []float64, out []float64) (result outcome) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case outcome:
			result = thrown
		default:
			panic(thrown)
		}
	}()
	c.reset(len(out))
	c.n = c.load(n)
	call, guard := t.call, value{k: 1}
	if t.guard != nil {
		guard = c.load(column(t.guard))
	}
	for _, arg := range t.args {
		c.slots = append(c.slots, c.load(column(arg)))
	}
	for _, fn := range call.Funcs {
		c.closures = append(c.closures, closure{fn: fn})
	}
	v := c.whereDivisor(guard, func() value { return c.invoke(&call.Site, closure{fn: call.Fn}, 0) })
	store(out, c.operand(v, 0))
	return done
}

func (c *caller) columnBytes() int64 { return int64(len(c.columns)) * int64(8*c.width) }

func (c *caller) checkRoom() {
	const perDivisor = 512
	stack := perDivisor * int64(c.divisors)
	if len(c.calls) > 0 {
		stack += 2 * c.calls[len(c.calls)-1].stack
	}
	switch {
	case stack > c.room*3/4:
		panic(gaveUp)
	case stack+c.columnBytes() > c.room:
		panic(outOfRoom)
	}
}

func (c *caller) poll(work int) {
	c.unpolled += work
	if c.unpolled > 1<<15 {
		c.unpolled = 0
		if err := c.budget.Interrupted(); err != nil {
			panic(err)
		}
	}
}

// outer returns the index of the call that is hops scopes out from the innermost.
func (c *caller) outer(hops int) int {
	i := len(c.calls) - 1
	for range hops {
		i = c.calls[i].scope
	}
	return i
}

func (c *caller) eval(n code.Node) value {
	switch n := n.(type) {
	case code.Number:
		return value{k: float64(n)}
	case code.Local:
		return c.read(c.slots[c.calls[c.outer(n.Hops)].base+n.Slot])
	case *code.Input:
		if c.inConst {
			panic(gaveUp)
		}
		if n.Which == code.OnT {
			return value{k: c.t}
		}
		return c.read(c.n)
	case *code.Constant:
		return c.constant(n)
	case *code.Chain:
		return c.chain(c.eval(n.First), n.Links)
	case *code.Quotient:
		return c.quotient(n.First, n.Links)
	case code.Piecewise:
		return c.piecewise(n)
	}
	site, _ := n.(*code.Call)
	return c.call(site)
}

func (c *caller) constant(n *code.Constant) value {
	scope, level := len(c.calls)-1, n.Level
	for v := n.Nested; v != nil; v = v.Covers {
		for ; level > v.Level; level-- {
			scope = c.calls[scope].scope
		}
		if slot := c.slots[c.calls[scope].base+v.Slot]; v.IsConst && slot.column != unset {
			return c.read(slot)
		}
	}
	k, ok := c.plain.Constant(n.Global)
	if !ok {
		panic(gaveUp)
	}
	return value{k: k}
}

func (c *caller) chain(v value, links []code.Link) value {
	for _, l := range links {
		v = c.apply(l.Op, v, c.eval(l.X))
	}
	return v
}

// quotient evaluates the last divisor, and then what is to its left where that is needed.
func (c *caller) quotient(first code.Node, links []code.Link) value {
	last := len(links) - 1
	for last >= 0 && links[last].Op != kernel.Div {
		last--
	}
	if last < 0 {
		return c.chain(c.eval(first), links)
	}
	divisor := c.eval(links[last].X)
	var dividend value
	if last == 0 && isLeaf(first) {
		dividend = c.eval(first)
	} else {
		c.divisors++
		c.checkRoom()
		dividend = c.whereDivisor(divisor, func() value { return c.quotient(first, links[:last]) })
		c.divisors--
	}
	return c.chain(c.apply(kernel.Div, dividend, divisor), links[last+1:])
}

// isLeaf reports whether n is cheaper to have in all lanes than to pack for.
func isLeaf(n code.Node) bool {
	switch n.(type) {
	case code.Number, code.Local:
		return true
	}
	return false
}

// whereDivisor returns what f does in the lanes where test is fit to divide by, and
// anything in the others.
func (c *caller) whereDivisor(test value, f func() value) value {
	undefined, zeros := c.tally(test)
	switch undefined + zeros {
	case 0:
		return f()
	case c.count:
		return value{k: math.NaN()}
	}
	c.narrow(c.lanes(test), false)
	return c.widen(f(), value{})
}

func (c *caller) piecewise(pieces code.Piecewise) value {
	v := c.eval(pieces[0])
	for _, piece := range pieces[1:] {
		switch undefined, _ := c.tally(v); {
		case undefined == 0:
			return v
		case undefined == c.count:
			c.release(v)
			v = c.eval(piece)
		case isLeaf(piece):
			v = c.apply(kernel.Else, v, c.eval(piece))
		default:
			c.narrow(c.lanes(v), true)
			v = c.widen(c.eval(piece), v)
		}
	}
	return v
}

func (c *caller) closure(ref *code.FuncRef) closure {
	if ref.Fn == nil {
		return c.closures[c.calls[c.outer(ref.Hops)].fnBase+ref.Index]
	}
	return closure{ref.Fn, c.outer(ref.Hops)}
}

func (c *caller) call(site *code.Call) value {
	base := len(c.slots)
	for _, arg := range site.Args {
		v := c.eval(arg)
		c.slots = append(c.slots, v)
	}
	for i := range site.Funcs {
		c.closures = append(c.closures, c.closure(&site.Funcs[i]))
	}
	callee := c.closure(&site.Callee)
	if !callee.fn.Takes(len(site.Args), len(site.Funcs)) {
		panic(gaveUp)
	}
	if callee.fn.Op == 0 {
		return c.invoke(site, callee, base)
	}
	a, b := c.slots[base], value{}
	if len(site.Args) == 2 {
		b = c.slots[base+1]
	}
	c.slots = c.slots[:base]
	return c.apply(callee.fn.Op, a, b)
}

// invoke calls a function whose arguments are in c.slots from base on, and pops them.
func (c *caller) invoke(site *code.Call, callee closure, base int) value {
	c.enter(site, callee, base)
	if stack := c.calls[len(c.calls)-1].stack; stack > c.budget.StackRoom {
		return c.bodyOnNewStack(stack, callee.fn, base)
	}
	return c.body(callee.fn, base)
}

func (c *caller) bodyOnNewStack(stack int64, fn *code.Function, base int) (result value) {
	c.budget.OnNewStack(stack, func() { result = c.body(fn, base) })
	return result
}

// body evaluates the innermost call, and leaves it.
func (c *caller) body(fn *code.Function, base int) value {
	inConst := c.inConst
	for range len(fn.Slots) - fn.Params {
		c.slots = append(c.slots, value{column: unset})
	}
	for _, decl := range fn.Constants {
		c.inConst = true
		v := c.call(decl.Body)
		c.slots[base+decl.Slot], c.inConst = v, inConst
	}
	result := c.eval(fn.Result)
	for _, v := range c.slots[base:] {
		if v.owned && v.column == result.column {
			result.owned = true
		} else {
			c.release(v)
		}
	}
	c.slots, c.closures, c.calls = c.slots[:base], c.closures[:len(c.closures)-len(fn.Formals)], c.calls[:len(c.calls)-1]
	return result
}

// enter records a call, under the limits that the plain path has.
func (c *caller) enter(site *code.Call, callee closure, base int) {
	fn := callee.fn
	a := activation{scope: callee.scope, base: base, fnBase: len(c.closures) - len(fn.Formals), depth: site.Depth, stack: fn.Stack(site)}
	if len(c.calls) > 0 {
		outer := &c.calls[len(c.calls)-1]
		a.depth, a.stack = outer.depth, outer.stack+a.stack
		if fn.Counts() {
			a.depth++
		}
	}
	c.steps += fn.Size * int64(c.count)
	c.calls = append(c.calls, a)
	c.poll(int(min(fn.Size, 1<<20)))
	c.checkRoom()
	if fn.Host != nil || c.steps > c.budget.StepsLeft() || a.depth > c.budget.MaxDepth {
		panic(gaveUp)
	}
	if err := c.budget.GrowStack(a.stack); err != nil {
		panic(gaveUp)
	}
}

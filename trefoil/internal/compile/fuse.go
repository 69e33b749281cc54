package compile

import (
	"cmp"

	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file compiles (length (filter …)), (sum (map …)) and (sum (filter …)) so that the loop makes
// no list, where it is inlined. That halves the time of a sum of products.
//
// The steps and the errors stay those of the two calls. So a sum adds only what takes no memory and
// cannot fail. From the first other item on it builds a list after all, which starts with the total
// so far, and leaves that to the function sum.
//
// Two loops that both call functions are not fused. The second would run before the first has
// ended, and could fail or print in its place. Fusing them by hand gained under a fifth.

// A consumer is a call of sum or length whose operand is being compiled.
type consumer struct {
	call    *syntax.Call
	callee  *code.Code
	isFused bool // a loop has done its work
}

// consume compiles e, a call of sum or length, if its operand is a call too. Otherwise it reports
// false, and has compiled nothing.
func (c *compiler) consume(e *syntax.Call, callee *code.Code, d dest) (operand, bool) {
	if callee.Builtin == nil || callee.Name != "sum" && callee.Name != "length" {
		return operand{}, false
	}
	if inner, isCall := e.Args[0].(*syntax.Call); !isCall || !hasLambda(inner) {
		return operand{}, false
	}
	outer := c.consumer
	c.consumer = consumer{call: e, callee: callee}
	start := c.arguments(e.Args)
	isFused := c.consumer.isFused
	c.consumer = outer
	if !isFused {
		return c.computed(e, start, code.Instr{Op: cmp.Or(callee.Op, code.OpNative), B: start, C: 1, K: value.Box(callee)}, d), true
	}
	if callee.Name == "sum" {
		return c.computed(e, start, code.Instr{Op: code.OpSum, B: start, K: value.Box(callee)}, d), true
	}
	c.top = start
	return c.deliver(inRegister(start), d), true
}

func hasLambda(e *syntax.Call) bool {
	if len(e.Args) == 0 {
		return false
	}
	_, isLambda := e.Args[0].(*syntax.Lambda)
	return isLambda
}

// loopFor returns the loop to inline for e, a call of the function name. That does the work of the
// consumer too, where it can. sums reports whether the loop adds up its items.
func (c *compiler) loopFor(e *syntax.Call, name string) (l loop, sums bool) {
	l = loops[name]
	if c.consumer.call == nil || c.consumer.call.Args[0] != syntax.Expr(e) {
		return l, false
	}
	switch by := c.consumer.callee.Name; {
	case by == "length" && name == "filter":
		l = loops["count"]
	case by == "sum" && (name == "map" || name == "filter"):
		l.first, sums = value.Int(0), true
	default:
		return l, false
	}
	c.consumer.isFused = true
	return l, sums
}

package value

import (
	"example.com/foil/internal/budget"
)

// A Function is a body and the variables that it has captured.
type Function struct {
	Body     Body
	Captured []Value   // copies of the variables it uses from the scope just outside it
	Outer    *Function // the function that made it, if it reads those from further out
}

// A Body is what a function does. Only the compiler and the machine look inside.
type Body interface {
	// String returns the function's name.
	String() string
	// IsLambda reports whether a run makes such functions, and so pays for them.
	IsLambda() bool
	// Cells passes the cells that the body reads to visit, unless c has seen them.
	Cells(c *budget.Census, visit func(*Cell))
	// IsLike reports whether other is written alike.
	IsLike(other Body) bool
	// PairScopes passes to compare what each name means to f and to g, whose bodies
	// are like this one. It reports false if a name is bound for only one of them.
	PairScopes(f, g *Function, compare func(x, y Value)) bool
}

// NewFunction returns a function with room for n captures, in one allocation if n is small.
func NewFunction(c Body, n int) *Function {
	switch n {
	case 0:
		return &Function{Body: c}
	case 1:
		both := new(struct {
			Function
			values [1]Value
		})
		both.Body, both.Captured = c, both.values[:]
		return &both.Function
	case 2:
		both := new(struct {
			Function
			values [2]Value
		})
		both.Body, both.Captured = c, both.values[:]
		return &both.Function
	}
	return &Function{Body: c, Captured: make([]Value, n)}
}

// Enclosing returns the function that is so many out from fn.
func (fn *Function) Enclosing(hops int) *Function {
	for range hops {
		fn = fn.Outer
	}
	return fn
}

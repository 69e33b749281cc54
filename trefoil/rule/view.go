package rule

import (
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

// View returns x as a rule sees it without ExactJSON, for [trefoil.Interpreter.Define] and for
// foiltest. It is [trefoil.View] in every other way: it copies nothing, a part that does not
// convert fails when it is read, and x must not change while the value is in use.
//
// If x is a function, it gets its arguments and gives its result as one in Options.Define does.
func View(x any) trefoil.Value {
	if gofunc.IsFunc(x) {
		fn, err := code.HostFunction("host", x, gotype.JSON)
		if err != nil {
			return trefoil.View(x) // which says what is wrong once it is used
		}
		return trefoil.Value(fn)
	}
	return trefoil.Value(value.ViewOf(x, gotype.JSON, inputName))
}

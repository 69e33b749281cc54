package plot

import (
	"math"

	"example.com/foil/plot/internal/code"
	"example.com/foil/plot/internal/kernel"
)

// operators is never written after it is made.
var operators = map[string]kernel.Op{
	"+": kernel.Add, "-": kernel.Sub, "*": kernel.Mul, "": kernel.Mul, "/": kernel.Div,
	"<": kernel.Less, ">": kernel.Greater, "<=": kernel.LessEqual, ">=": kernel.GreaterEqual, "==": kernel.Equal, "!=": kernel.NotEqual,
	"&": kernel.And, "|": kernel.Or, ";": kernel.Else,
}

// prelude holds the predefined functions, a constant being one with no
// arguments. It is never written after it is made.
var prelude = func() map[string]*code.Function {
	all := map[string]*code.Function{}
	for name, value := range map[string]float64{"pi": math.Pi, "tau": 2 * math.Pi, "e": math.E} {
		all[name] = &code.Function{Name: name, Result: code.Number(value), Size: 1}
	}
	for name, op := range map[string]kernel.Op{
		"abs": kernel.Abs, "sgn": kernel.Sign, "floor": kernel.Floor, "ceil": kernel.Ceil, "round": kernel.Round,
		"sqrt": kernel.Sqrt, "exp": kernel.Exp, "ln": kernel.Ln, "loge": kernel.Ln,
		"sin": kernel.Sin, "cos": kernel.Cos, "tan": kernel.Tan, "cot": kernel.Cot, "sec": kernel.Sec, "csc": kernel.Csc,
		"asin": kernel.Asin, "acos": kernel.Acos, "atan": kernel.Atan, "arcsin": kernel.Asin, "arccos": kernel.Acos, "arctan": kernel.Atan,
		"sinh": kernel.Sinh, "cosh": kernel.Cosh, "tanh": kernel.Tanh,
	} {
		all[name] = &code.Function{Name: name, Params: 1, Op: op}
	}
	for name, op := range map[string]kernel.Op{
		"min": kernel.Min, "max": kernel.Max, "mod": kernel.Mod, "log": kernel.Log, "atan2": kernel.Atan2, "arctan2": kernel.Atan2,
	} {
		all[name] = &code.Function{Name: name, Params: 2, Op: op}
	}
	return all
}()

package plot

import "math"

// prelude holds the predefined functions, a constant being one with no
// arguments. It is never written after it is made.
var prelude = func() map[string]*function {
	all := map[string]*function{}
	for name, value := range map[string]float64{"pi": math.Pi, "tau": 2 * math.Pi, "e": math.E} {
		all[name] = &function{name: name, result: number(value), size: 1}
	}
	for name, f := range map[string]func(float64) float64{
		"abs": math.Abs, "sgn": sign, "floor": math.Floor, "ceil": math.Ceil, "round": math.Round, "sqrt": math.Sqrt,
	} {
		all[name] = &function{name: name, params: 1, unary: f}
	}
	for name, f := range map[string]func(float64) float64{
		"exp": math.Exp, "ln": ln, "loge": ln,
		"sin": math.Sin, "cos": math.Cos, "tan": math.Tan,
		"cot":  func(v float64) float64 { return divide(1, math.Tan(v)) },
		"sec":  func(v float64) float64 { return divide(1, math.Cos(v)) },
		"csc":  func(v float64) float64 { return divide(1, math.Sin(v)) },
		"asin": math.Asin, "acos": math.Acos, "atan": math.Atan,
		"arcsin": math.Asin, "arccos": math.Acos, "arctan": math.Atan,
		"sinh": math.Sinh, "cosh": math.Cosh, "tanh": math.Tanh,
	} {
		all[name] = &function{name: name, params: 1, unary: f, costly: true}
	}
	for name, f := range map[string]func(a, b float64) float64{
		// Unlike math.Min and math.Max, these give NaN beside an infinity too.
		"min": func(a, b float64) float64 { return min(a, b) },
		"max": func(a, b float64) float64 { return max(a, b) },
	} {
		all[name] = &function{name: name, params: 2, binary: f}
	}
	for name, f := range map[string]func(a, b float64) float64{"mod": mod, "log": logarithm, "atan2": atan2, "arctan2": atan2} {
		all[name] = &function{name: name, params: 2, binary: f, costly: true}
	}
	return all
}()

func sign(v float64) float64 {
	switch {
	case v > 0:
		return 1
	case v < 0:
		return -1
	}
	return v
}

func ln(v float64) float64 {
	if v <= 0 {
		return undefined()
	}
	return math.Log(v)
}

// logarithm is exact on whole powers, where the quotient may just miss.
func logarithm(base, v float64) float64 {
	log := divide(ln(v), ln(base))
	if whole := math.Round(log); math.Abs(log-whole) < 1e-9 && math.Pow(base, whole) == v {
		return whole
	}
	return log
}

// mod has the sign of the divisor, so that it repeats evenly across zero.
func mod(a, b float64) float64 {
	r := math.Mod(a, b)
	if r != 0 && r < 0 != (b < 0) {
		r += b
	}
	return r
}

func atan2(y, x float64) float64 {
	if x == 0 && y == 0 {
		return undefined()
	}
	if y == 0 {
		y = 0 // -0 would give -pi on the negative axis, and scripts cannot see its sign
	}
	return math.Atan2(y, x)
}

package plot

import (
	"maps"
	"math"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/plot/internal/code"
	"example.com/foil/plot/internal/kernel"
)

// Builtins describes the keywords, the range constants, the operators and the prelude,
// in the order of the manual. Each Result is the y of the first point of its Example.
func Builtins() []foil.Builtin {
	all := slices.Clone(keywords)
	for _, b := range slices.Concat(operatorTable, preludeTable) {
		all = append(all, foil.Builtin{Name: b.name, Usage: b.usage, Doc: b.doc, Example: "def y = " + b.example, Result: b.result})
	}
	return all
}

// Predefined returns, sorted, the words that have a meaning before any is declared.
func Predefined() []string {
	names := slices.AppendSeq(append([]string{"def", "con", "n", "t"}, rangeNames[:]...), maps.Keys(prelude))
	slices.Sort(names)
	return names
}

// The tables and maps in this file are never written after they are made.

// keywords describes the words that the parser and the grapher know by name.
var keywords = []foil.Builtin{
	{Name: "def", Usage: "def name(a, b) = body", Doc: "Declares a function. One without arguments needs no brackets.", Example: "def half(v) = v/2  def y = half(5)", Result: "2.5"},
	{Name: "con", Usage: "con name = body", Doc: "Declares a constant, which may not depend on n or t.", Example: "con r = 3  def y = 2r", Result: "6"},
	{Name: "->", Usage: "declarations -> result", Doc: "Ends the nested declarations of a body, and introduces its result.", Example: "def y = con a = 4 -> a + 1", Result: "5"},
	{Name: "#lib", Usage: "#lib def name(a)", Doc: "Declares that the script uses a function of the prelude or the host.", Example: "#lib def abs(v)  def y = abs(-2)", Result: "2"},
	{Name: "n", Usage: "n", Doc: "The input that runs along each curve.", Example: "def y = n", Result: "-10"},
	{Name: "t", Usage: "t", Doc: "The input that runs through time, with one curve for each value.", Example: "def y = t + 1", Result: "1"},
	{Name: "x", Usage: "def x = body", Doc: "The function that gives the horizontal coordinate. Without it, that coordinate is n.", Example: "def x = 2n  def y = x + 1", Result: "-19"},
	{Name: "y", Usage: "def y = body", Doc: "The function that gives the vertical coordinate. Without it, that coordinate is n.", Example: "def y = n^2", Result: "100"},
	{Name: "nstart", Usage: "con nstart = value", Doc: "The first value of n, by default -10.", Example: "con nstart = 3  def y = n", Result: "3"},
	{Name: "nstop", Usage: "con nstop = value", Doc: "The value that n does not pass, by default nstart + 20.", Example: "con nstart = 3  def y = nstop", Result: "23"},
	{Name: "nstep", Usage: "con nstep = value", Doc: "The distance between values of n, by default 0.1.", Example: "con nstep = 2  def y = n + nstep", Result: "-8"},
	{Name: "tstart", Usage: "con tstart = value", Doc: "The first value of t, by default 0.", Example: "con tstart = 5  def y = t", Result: "5"},
	{Name: "tstop", Usage: "con tstop = value", Doc: "The value that t does not pass, by default tstart + 10.", Example: "con tstart = 5  def y = tstop", Result: "15"},
	{Name: "tstep", Usage: "con tstep = value", Doc: "The distance between values of t, by default 0.1.", Example: "con tstep = 2  def y = t + tstep", Result: "2"},
}

// A builtin is an operator, or a function or constant of the prelude.
type builtin struct {
	name    string
	op      kernel.Op // 0 for a constant
	usage   string    // for a function, this also gives the number of arguments
	doc     string
	example string // an expression
	result  string // what example gives
}

var operatorTable = []builtin{
	{"^", kernel.Pow, "a^b", "Raises a to the power b. It is undefined for 0 to a power that is not positive, and for a negative number to a fraction.", "2^10", "1024"},
	{"!", kernel.Equal, "!a", "Gives 1 if a is 0, and 0 for any other number.", "!5", "0"},
	{"*", kernel.Mul, "a * b", "Multiplies. The sign may be left out, as in 2n or (n + 1)(n - 1).", "3 * 4", "12"},
	{"/", kernel.Div, "a / b", "Divides. If b is 0 or undefined, the result is undefined and a is not evaluated.", "7/2", "3.5"},
	{"+", kernel.Add, "a + b", "Adds.", "3 + 4", "7"},
	{"-", kernel.Sub, "a - b", "Subtracts. With nothing before it, it negates.", "-3 - 4", "-7"},
	{"<", kernel.Less, "a < b", "Gives 1 if a is less than b, and otherwise 0.", "2 < 2", "0"},
	{">", kernel.Greater, "a > b", "Gives 1 if a is greater than b, and otherwise 0.", "3 > 2", "1"},
	{"<=", kernel.LessEqual, "a <= b", "Gives 1 if a is at most b, and otherwise 0.", "2 <= 2", "1"},
	{">=", kernel.GreaterEqual, "a >= b", "Gives 1 if a is at least b, and otherwise 0.", "1 >= 2", "0"},
	{"==", kernel.Equal, "a == b", "Gives 1 if a equals b, and otherwise 0.", "2 == 2", "1"},
	{"!=", kernel.NotEqual, "a != b", "Gives 1 if a differs from b, and otherwise 0.", "2 != 2", "0"},
	{"&", kernel.And, "a & b", "Gives 1 if neither side is 0, and otherwise 0.", "0 < 5 & 5 < 3", "0"},
	{"|", kernel.Or, "a | b", "Gives 1 if either side is not 0, and otherwise 0.", "0 < 5 | 5 < 3", "1"},
	{";", kernel.Else, "a ; b", "Gives a if it is defined. Only otherwise does it evaluate b, and give that.", "1/0 ; 7", "7"},
}

var preludeTable = []builtin{
	{"pi", 0, "pi", "Half a turn, in radians.", "pi", "3.141592653589793"},
	{"tau", 0, "tau", "A whole turn, which is 2pi.", "tau", "6.283185307179586"},
	{"e", 0, "e", "The base of the natural logarithm.", "e", "2.718281828459045"},
	{"abs", kernel.Abs, "abs(v)", "Gives v without its sign.", "abs(-3)", "3"},
	{"sgn", kernel.Sign, "sgn(v)", "Gives -1, 0 or 1, as v is negative, zero or positive.", "sgn(-3)", "-1"},
	{"floor", kernel.Floor, "floor(v)", "Rounds down to a whole number.", "floor(-2.5)", "-3"},
	{"ceil", kernel.Ceil, "ceil(v)", "Rounds up to a whole number.", "ceil(2.1)", "3"},
	{"round", kernel.Round, "round(v)", "Rounds to the nearest whole number, and a half away from zero.", "round(2.5)", "3"},
	{"min", kernel.Min, "min(a, b)", "Gives the lesser of two values.", "min(2, 5)", "2"},
	{"max", kernel.Max, "max(a, b)", "Gives the greater of two values.", "max(2, 5)", "5"},
	{"mod", kernel.Mod, "mod(a, b)", "Gives the remainder of dividing a by b, with the sign of b.", "mod(-1, 3)", "2"},
	{"sqrt", kernel.Sqrt, "sqrt(v)", "Gives the square root. It is undefined below 0.", "sqrt(9)", "3"},
	{"cbrt", kernel.Cbrt, "cbrt(v)", "Gives the cube root, of a negative number too.", "cbrt(-8)", "-2"},
	{"exp", kernel.Exp, "exp(v)", "Raises e to the power v.", "exp(0)", "1"},
	{"ln", kernel.Ln, "ln(v)", "Gives the natural logarithm. It is undefined unless v is positive.", "ln(e)", "1"},
	{"loge", kernel.Ln, "loge(v)", "Another name for ln.", "loge(1)", "0"},
	{"log", kernel.Log, "log(base, v)", "Gives the logarithm of v to a base. It is undefined unless both are positive and the base is not 1.", "log(10, 1000)", "3"},
	{"sin", kernel.Sin, "sin(angle)", "Gives the sine of an angle in radians.", "sin(pi/2)", "1"},
	{"cos", kernel.Cos, "cos(angle)", "Gives the cosine of an angle in radians.", "cos(pi)", "-1"},
	{"tan", kernel.Tan, "tan(angle)", "Gives the tangent of an angle in radians.", "tan(0)", "0"},
	{"cot", kernel.Cot, "cot(angle)", "Gives 1/tan(angle).", "round(cot(0.01))", "100"},
	{"sec", kernel.Sec, "sec(angle)", "Gives 1/cos(angle).", "sec(pi)", "-1"},
	{"csc", kernel.Csc, "csc(angle)", "Gives 1/sin(angle).", "csc(pi/2)", "1"},
	{"asin", kernel.Asin, "asin(v)", "Gives the angle from -pi/2 to pi/2 whose sine is v. It is undefined outside -1 to 1.", "asin(1)/pi", "0.5"},
	{"acos", kernel.Acos, "acos(v)", "Gives the angle from 0 to pi whose cosine is v. It is undefined outside -1 to 1.", "acos(-1)/pi", "1"},
	{"atan", kernel.Atan, "atan(v)", "Gives the angle from -pi/2 to pi/2 whose tangent is v.", "atan(1)/pi", "0.25"},
	{"atan2", kernel.Atan2, "atan2(y, x)", "Gives the angle of the point (x, y), from -pi to pi. It is undefined at the origin.", "atan2(1, -1)/pi", "0.75"},
	{"arcsin", kernel.Asin, "arcsin(v)", "Another name for asin.", "arcsin(-1)/pi", "-0.5"},
	{"arccos", kernel.Acos, "arccos(v)", "Another name for acos.", "arccos(0)/pi", "0.5"},
	{"arctan", kernel.Atan, "arctan(v)", "Another name for atan.", "arctan(-1)/pi", "-0.25"},
	{"arctan2", kernel.Atan2, "arctan2(y, x)", "Another name for atan2.", "arctan2(1, 0)/pi", "0.5"},
	{"sinh", kernel.Sinh, "sinh(v)", "Gives the hyperbolic sine.", "round(sinh(-3))", "-10"},
	{"cosh", kernel.Cosh, "cosh(v)", "Gives the hyperbolic cosine.", "cosh(0)", "1"},
	{"tanh", kernel.Tanh, "tanh(v)", "Gives the hyperbolic tangent.", "tanh(100)", "1"},
}

// operators gives the operation of each link of a chain.
var operators = func() map[string]kernel.Op {
	all := map[string]kernel.Op{"": kernel.Mul}
	for _, b := range operatorTable {
		all[b.name] = b.op
	}
	return all
}()

// prelude holds the predefined functions, a constant being one with no arguments.
var prelude = func() map[string]*code.Function {
	constants := map[string]code.Number{"pi": math.Pi, "tau": 2 * math.Pi, "e": math.E}
	all := map[string]*code.Function{}
	for _, b := range preludeTable {
		if b.op == 0 {
			all[b.name] = &code.Function{Name: b.name, Result: constants[b.name], Size: 1}
		} else {
			all[b.name] = &code.Function{Name: b.name, Params: 1 + strings.Count(b.usage, ","), Op: b.op}
		}
	}
	return all
}()

// Package hint advises on the first mistakes that people make in Plot, most of which are
// habits from school notation, Python and C. [Syntax] adds to an error of the parser, and the
// other functions are for those of the compiler. For the script
//
//	y = x**2
//
// rewrite.go finds def y = n^2, which is shown because it parses. The parser imports this
// package, so it knows neither syntax trees nor compiled code.
package hint

import (
	"strings"

	"example.com/foil/internal/diag"
)

// Parts of more than one hint.
const (
	piecewise = "to choose between values, divide by a test and join the pieces with ;, as in -n/(n < 0) ; n"
	remainder = "the remainder is mod(a, b)"
	factorial = "def fact(k) = 1/(k <= 0) ; k fact(k - 1)"
)

// habits gives the hint for a name from another language. It is never written after it is made.
var habits = func() diag.Habits {
	all := diag.Habits{}
	for words, hint := range map[string]string{
		"and":                        "Plot writes and as &",
		"or":                         "Plot writes or as |",
		"not":                        "Plot writes not as !",
		"true false":                 "Plot writes true as 1, and false as 0",
		"if then else elif when for": piecewise,
		"return":                     "a function's result is the expression after its =",
		"theta phi angle":            "the input that runs along a curve is n; a polar curve is def x = r cos(n)  def y = r sin(n)",
		"time":                       "the input for time is t",
		"pow power":                  "a power is written with ^, as in n^2",
		"sqr square":                 "a square is written n^2, and a square root sqrt(n)",
		"root nthroot":               "the roots are sqrt(v) and cbrt(v), and others are powers such as v^(1/4)",
		"log10 lg":                   "the base comes first, as in log(10, n)",
		"log2 lb":                    "the base comes first, as in log(2, n)",
		"sign signum":                diag.DidYouMean("sgn"),
		"fabs absolute":              diag.DidYouMean("abs"),
		"fmod rem modulo":            remainder + ", which has the sign of b",
		"int trunc":                  "floor, ceil and round give whole numbers",
		"frac fract":                 "the fractional part is mod(v, 1)",
		"sine":                       diag.DidYouMean("sin"),
		"cosine":                     diag.DidYouMean("cos"),
		"tangent tg":                 diag.DidYouMean("tan"),
		"cotan ctg":                  diag.DidYouMean("cot"),
		"cosec":                      diag.DidYouMean("csc"),
		"arctg":                      diag.DidYouMean("atan"),
		"sinc":                       "declare it, as in def sinc(v) = sin(v)/v ; 1",
		"sech":                       "write 1/cosh(v)",
		"csch":                       "write 1/sinh(v)",
		"coth":                       "write 1/tanh(v)",
		"asinh arcsinh":              "write ln(v + sqrt(v^2 + 1))",
		"acosh arccosh":              "write ln(v + sqrt(v^2 - 1))",
		"atanh arctanh":              "write ln((1 + v)/(1 - v))/2",
		"hypot":                      "write sqrt(a^2 + b^2)",
		"step heaviside":             "a comparison gives 1 or 0, so a step is (n >= 0)",
		"fact factorial":             "declare it, as in " + factorial,
		"sum":                        "a sum is a recursion, as in def sum(k) = 0/(k == 0) ; 1/k + sum(k - 1)",
		"rand random":                "Plot has no random numbers; mod(43758.5453 sin(12.9898n), 1) looks like noise",
		"deg rad degrees radians":    "angles are in radians, and a degree is pi/180",
		"inf infinity":               "10^400 is infinite",
		"nan undefined":              "1/0 is undefined",
	} {
		for word := range strings.FieldsSeq(words) {
			all[word] = hint
		}
	}
	return all
}()

// spellings gives the words of habits that need only be replaced. It is never written.
var spellings = map[string]string{"and": "&", "or": "|", "time": "t"}

// signs gives the hint for a sign of another language, in a line that cannot be rewritten.
// It is never written.
var signs = map[byte]string{
	'%': remainder,
	'?': piecewise,
	'"': "Plot has only numbers; foil plot takes text with --title, --xlabel and --ylabel",
}

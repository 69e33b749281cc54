package plot

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/plot/internal/code"
	"example.com/foil/plot/internal/rewrite"
	"example.com/foil/plot/syntax"
)

// habits is never written after it is made.
var habits = func() diag.Habits {
	all := diag.Habits{}
	for words, hint := range map[string]string{
		"and":                        "Plot writes and as &",
		"or":                         "Plot writes or as |",
		"not":                        "Plot writes not as !",
		"true false":                 "Plot writes true as 1, and false as 0",
		"if then else elif when for": "to choose between values, divide by a test and join the pieces with ;, as in -n/(n < 0) ; n",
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
		"fmod rem modulo":            "the remainder is mod(a, b), which has the sign of b",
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
		"fact factorial":             "declare it, as in def fact(k) = 1/(k <= 0) ; k fact(k - 1)",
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

// mayHint reports whether another error is worth a hint that searches the names or the source.
func (s *scope) mayHint() bool {
	s.hints++
	return s.hints <= diag.MaxHints
}

func (s *scope) unknown(name *syntax.Name) *foil.Error {
	err := spanOf(name).Errorf(foil.ErrName, "undefined name %s", diag.Quote(name.Text))
	if s.mayHint() {
		err.Hint = s.hintFor(name)
	}
	return err
}

func (s *scope) hintFor(name *syntax.Name) string {
	const digits = "0123456789."
	text := name.Text
	line, before := rewrite.Line(name.At)
	renamed := func(to string) string {
		if line == "" {
			return ""
		}
		return "; write " + strings.TrimSpace(rewrite.Rename(line, text, to))
	}
	known := slices.Collect(s.visible())
	switch {
	case s.later(name):
		return "it is declared further down, and a function can be used only after its declaration"
	case text == "nt", text == "tn":
		return "to multiply n and t, leave a space between them"
	case isCoordinate(text) && !slices.ContainsFunc(known, func(name string) bool { return strings.EqualFold(name, text) }):
		return "the inputs are n and t" + renamed("n")
	case spellings[text] != "":
		return habits[text] + renamed(spellings[text])
	case isExponent(text) && strings.TrimRight(before, digits) != before:
		start := strings.TrimRight(before, digits)
		product := "(" + before[len(start):] + "*10^" + text[1:] + ")"
		return "a number has no exponent; write " + strings.TrimSpace(start+product+strings.TrimPrefix(line, before+text))
	case habits[strings.ToLower(text)] == "" && s.split(text) != "":
		return "a space or a bracket is missing" + cmp.Or(renamed(s.split(text)), ", as in "+s.split(text))
	}
	return habits.Suggest(text, slices.Values(known))
}

func isCoordinate(name string) bool {
	return strings.EqualFold(name, "x") || strings.EqualFold(name, "y")
}

// visible yields the names that may be used here.
func (s *scope) visible() iter.Seq[string] {
	return func(yield func(string) bool) {
		for name, v := range s.values {
			if v != nil && !yield(name) {
				return
			}
		}
		for name, r := range s.routines {
			if r != nil && !yield(name) {
				return
			}
		}
		for _, names := range [...]iter.Seq[string]{
			s.funcs.Names(), s.consts.Names(), s.hostFuncs.Names(), s.hostConsts.Names(), maps.Keys(prelude), slices.Values(rangeNames[:]), slices.Values([]string{"n", "t"}),
		} {
			for name := range names {
				if !yield(name) {
					return
				}
			}
		}
	}
}

// isExponent reports whether a name is like the end of 1e5.
func isExponent(name string) bool {
	exponent, found := strings.CutPrefix(strings.ToLower(name), "e")
	return found && source.IsDigits(exponent)
}

// split reads a name such as sinx or an as a call or a product, or returns "".
func (s *scope) split(name string) string {
	if len(name) < 2 || name == "ex" { // which is likelier to be exp
		return ""
	}
	head, input := name[:len(name)-1], name[len(name)-1:]
	if input == "x" && s.declaredRoutine("x") == nil {
		input = "n"
	}
	fn := s.library(head)
	if r := s.declaredRoutine(head); r != nil {
		fn = r.fn
	}
	switch {
	case input != "n" && input != "t" && input != "x":
	case s.values[head] != nil, s.cell(head) != noCell, fn != nil && fn.Takes(0, 0):
		return head + " " + input
	case fn != nil && fn.Takes(1, 0):
		return head + "(" + input + ")"
	}
	return ""
}

// callHint returns the hint for a call that has the wrong number of arguments.
func (s *scope) callHint(name *syntax.Name, callee *routine, funcs int, args []syntax.Expr) string {
	switch fn := callee.fn; {
	case len(args)+funcs == 0:
		hint := "a call needs its parenthesis right after the name, as in " + diag.Clip(name.Text) + "(…)"
		if fn != nil && fn.Takes(1, 0) && s.mayHint() {
			hint += bracketed(name)
		}
		return hint
	case len(args) == 1 && fn != nil && fn.Takes(0, 0):
		return multiplyHint(name.Text)
	case len(args) == 1 && fn == prelude["log"] && s.mayHint():
		arg := diag.Clip(args[0].String())
		return "write ln(" + arg + ") for the natural logarithm, or log(10, " + arg + ") for base 10"
	case len(args) == 2 && fn == prelude["atan"]:
		return "atan2(y, x) gives the angle of a point"
	case len(args) > 2 && (fn == prelude["min"] || fn == prelude["max"]):
		return "nest the calls, as in " + name.Text + "(a, " + name.Text + "(b, c))"
	}
	return ""
}

// bracketed continues a hint with the line in which a function without brackets gets them.
func bracketed(name *syntax.Name) string {
	line, before := rewrite.Line(name.At)
	if call, ok := rewrite.Call(strings.TrimPrefix(line, before)); ok {
		return "; write " + strings.TrimSpace(before+call)
	}
	return ""
}

// missingGraphHint returns the hint for a script with neither x nor y.
func (g *globals) missingGraphHint() string {
	const hint = "add a function such as def y = n^2"
	if g.cell("y") != noCell || g.cell("x") != noCell {
		return hint + "; x and y are declared with def, not con"
	}
	var last *code.Function
	for name := range g.funcs.Names() {
		fn, _ := g.funcs.Get(name)
		if name == "X" || name == "Y" {
			return hint + "; " + strconv.Quote(strings.ToLower(name)) + " must be in lower case"
		}
		drawable := fn.Level > 0 && (fn.Takes(1, 0) || fn.Takes(0, 0) && fn.Inputs != 0)
		if drawable && (last == nil || source.Before(last.At.Pos, fn.At.Pos)) {
			last = fn
		}
	}
	if last == nil {
		return hint
	}
	return hint + "; to draw " + diag.Clip(last.Name) + ", add def y = " + diag.Clip(last.Name) + strings.Repeat("(n)", last.Params)
}

// argumentsHint returns the hint for an x or y that takes arguments.
func argumentsHint(coordinate *code.Function) string {
	const hint = "write it in terms of n and t, as in def y = n^2"
	line, _ := rewrite.Line(coordinate.At.Pos)
	mended, ok := rewrite.Declaration(strings.TrimSpace(line), "")
	if !ok || !strings.HasPrefix(mended, "def "+coordinate.Name+" =") {
		return hint
	}
	return hint + "; here that is " + mended
}

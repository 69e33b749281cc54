package plot_test

import (
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/plot"
)

// advice returns the first error of src, or else its warnings.
func advice(src string) []*foil.Error {
	var warnings []*foil.Error
	in := plot.Interpreter{Warn: func(w *foil.Error) { warnings = append(warnings, w) }}
	p, err := plot.Parse(src)
	if err == nil {
		err = in.Check(p)
	}
	if err != nil {
		return append(warnings, Errors(err)[0])
	}
	return warnings
}

// Each hint ends with the script as it should have been written, and that must run.
func TestFirstMistakesAreRewritten(t *testing.T) {
	for src, want := range map[string]string{
		"y = x^2":                     "def y = n^2",
		"y = sin x":                   "def y = sin(n)",
		"y = 2sin 3x cos x":           "def y = 2sin(3n) cos(n)",
		"y=2x+1":                      "def y = 2n+1",
		"x = y^2":                     "def x = n^2",
		"sin(x)":                      "def y = sin(n)",
		"plot sin(x)":                 "def y = sin(n)",
		"y = x**2 + math.sin(x);":     "def y = n^2 + sin(n)",
		"def y = x^2":                 "def y = n^2",
		"def y(x) = x^3":              "def y = n^3",
		"def y(n) = n^3":              "def y = n^3",
		"def y := n**2":               "def y = n^2",
		"def y = sin 2n + 1":          "def y = sin(2n) + 1",
		"def y = sin (n)":             "def y = sin(n)",
		"def y = sin^2(n)":            "def y = sin(n)^2",
		"def y = sinx":                "def y = sin(n)",
		"con a = 2 def y = an":        "con a = 2 def y = a n",
		"def y = 2|n - 1|":            "def y = 2abs(n - 1)",
		"y = n<1|n>2|t":               "def y = n<1|n>2|t",
		"def y = 1 + n % 2":           "def y = 1 + mod(n, 2)",
		"def y = n/1.5e3":             "def y = n/(1.5*10^3)",
		"def y = e^{-n}":              "def y = e^(-n)",
		"def y = 2[n + 1]":            "def y = 2(n + 1)",
		"def y = n² − 2πn + √n":       "def y = n^2 - 2pi n + sqrt(n)",
		"def y = n > 0 && n =< 1":     "def y = n > 0 & n <= 1",
		"def y = n > 0 and n < 1":     "def y = n > 0 & n < 1",
		"def y = n > 0 ? n - 1 : 2":   "def y = (n - 1)/(n > 0) ; 2",
		"def y = 1/(n = 0)":           "def y = 1/(n == 0)",
		"def y = +sin(time)":          "def y = sin(time)",
		"def y = sin(time) + time^2 ": "def y = sin(t) + t^2",
	} {
		all := advice(src)
		if len(all) != 1 || !strings.HasSuffix(all[0].Hint, " "+want) {
			t.Errorf("%s gives\n%s\nwant a hint that ends in %s", src, foil.Report(foil.ErrorList(all)), want)
		}
		if !strings.Contains(want, "time") {
			Equal(t, "faults of "+want, len(advice(want)), 0)
		}
	}
}

func TestHints(t *testing.T) {
	for src, want := range map[string]string{
		"f(x) = x^2 + 1":            "write def f(x) = x^2 + 1",
		"def f(x): return x**2":     "write def f(x) = x^2",
		"def f(n) = 2n":             "write def f(v) = 2v",
		"let k = 2pi;":              "write con k = 2pi",
		"con a = 2\ny = a x":        "write def y = a n",
		"def x = 2n\ny = x^2":       "write def y = x^2",
		"def y =\n  n**2":           "write n^2",
		"con a = 1 +\ndef y = x":    "",
		"def y = (1 + n":            "",
		"def f(v) = v^2":            "add a function such as def y = n^2; to draw f, add def y = f(n)",
		"def Y = n":                 `add a function such as def y = n^2; "y" must be in lower case`,
		"con y = 2":                 "add a function such as def y = n^2; x and y are declared with def, not con",
		"def y = log(n + 1)":        "write ln(n + 1) for the natural logarithm, or log(10, n + 1) for base 10",
		"def y = log10(n)":          "the base comes first, as in log(10, n)",
		"def y = pow(n, 2)":         "a power is written with ^, as in n^2",
		"def y = max(1, 2, n)":      "nest the calls, as in max(a, max(b, c))",
		"def y = sign(n)":           `did you mean "sgn"?`,
		"def y = PI":                `did you mean "pi"?`,
		"def y = N":                 `did you mean "n"?`,
		"con Time = 1 def y = TIME": `did you mean "Time"?`,
		"def y = sqtr(n)":           `did you mean "sqrt"?`,
		"def y = n/4.7e-6":          "for a power of ten, write 2*10^-3; here, write (4.7*10^-6)",
		"def y = 3e+8":              "for a power of ten, write 2*10^-3; here, write (3*10^8)",
		"con a = 2; def y = a":      "only a space or a line break stands between declarations",
		"con a = 2, def y = a":      "only a space or a line break stands between declarations",
		"x = cos(n), y = sin(n)":    "each declaration starts with def or con, as in def x = cos(n)  def y = sin(n)",
		"def x = n y = 2n":          "each declaration starts with def or con, and a test for equality is written ==",
		"con a = 2;\n\ndef y = a;":  "only a space or a line break stands between declarations, so remove the ; before this one",
		"def y = q":                 "",
		"def y = 2n % 2":            "the remainder is mod(a, b)",
		"def y = n!":                "! means not; for a factorial, declare def fact(k) = 1/(k <= 0) ; k fact(k - 1)",
		"def y = 1,5n":              "a number has a decimal point, and no commas",
		"// note\ndef y = n":        "a comment is written {* like this *}",
		"con n = 100":               "to choose its values, set nstart, nstop and nstep, as in con nstop = 5",
		"x^2 + y^2 = 1":             "Plot cannot solve an equation; give x and y in terms of n, as in def x = cos(n)  def y = sin(n)",
	} {
		Equal(t, "the hint for "+src, advice(src)[0].Hint, want)
	}
	_, err := new(plot.Interpreter).Call(t.Context(), "")
	WantError(t, err, foil.ErrName, "", "")
}

func TestWarnings(t *testing.T) {
	for src, want := range map[string]string{
		"def y = -1 < n <= 2t < 9":                    "1:16 join the comparisons with &, as in -1 < n & n <= 2 t & 2 t < 9",
		"def y = n == t == 1":                         "1:16 join the comparisons with &, as in n == t & t == 1",
		"def y = (-1 < n) < 1":                        "",
		"def y = n < 1 == t < 1 & 1 & 2":              "",
		"def y = 1\ndef y = 2":                        "1:5 a script has one x and one y; to draw several functions, give them other names and run foil plot --y f --y g",
		"def y = 1 def x = y def y = 2":               "",
		"def y = def y = 1 def y = 2 -> y":            "",
		"con nStart = 0 def y = n":                    `1:5 did you mean "nstart"?`,
		"con nend = 0 def y = n":                      `1:5 did you mean "nstop"?`,
		"def t_max = 0 def y = n":                     `1:5 did you mean "tstop"?`,
		"con tsetp = 0 def y = n":                     `1:5 did you mean "tstep"?`,
		"def y = nend con nend = 0":                   "",
		"def nmax = 0 def y = nmax":                   "",
		"con step = 1 con next = 2 def y = n":         "",
		"con nstart = 0 con unused = 1 def y = nstep": "",
	} {
		var got []string
		for _, w := range advice(src) {
			got = append(got, Place(w.Pos)+" "+w.Hint)
		}
		Equal(t, "the warnings of "+src, strings.Join(got, "\n"), want)
	}
}

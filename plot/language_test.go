package plot_test

import (
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/plot"
)

// onePoint makes n 2 and t 3. It stands last, so that positions are the case's own.
const onePoint = "\ncon nstart = 2 con nstop = 2 con tstart = 3 con tstop = 3"

// y is a script whose y is want at that point.
func y(name, src, want string) Case { return Prints(name, src+onePoint, "y="+want) }

// is is an expression that is want at that point.
func is(expr, want string) Case { return y(expr, "def y = "+expr, want) }

func refused(name, src string, kind error, at, says string) Case {
	return Fails(name, src+onePoint, kind, at, says)
}

func runAtOnePoint(t *testing.T, cases ...Case) {
	t.Helper()
	Run(t, "plot", func(csv string) string { return strings.Replace(csv, "t,n,x,y\n3,2,2,", "y=", 1) }, cases...)
}

func TestGrammar(t *testing.T) {
	runAtOnePoint(t,
		is("1.5 + .25 + 2. + 007", "10.75"), is("n - t - 1", "-2"), is("12 / n / t", "2"), is("1 + n * t", "7"),
		is("2n", "4"), is("n t", "6"), is("2 3", "6"), is("(n)(t)", "6"), is("n(t + 1)", "8"), is("2n^2", "8"), is("1/2n", "1"),
		is("n -1", "1"), is("n * -1", "-2"), is("5 !0", "5"), is("n^2t", "12"),
		is("2^3^2", "512"), is("-n^2", "-4"), is("2^-n", "0.25"), is("!0^0 ; 7", "7"), is("--n", "2"), is("!!5", "1"), is("!0 + 1", "2"), is("-!0", "-1"),
		is("1 + 1 < 3", "1"), is("3 > 2 > 1", "0"), is("0 == 1 < 0", "1"), is("2 == 2 == 1", "1"), is("2 & 2 == 2", "1"), is("1 | 1 & 0", "1"), is("0 | 1/0 ; 5", "5"),
		y("identifiers", "con a_1B = 4 con nt = 5 con define = 6 def y = a_1B + nt + define", "15"),
		y("a comment of several lines", "def {* a\n* } *} y {**} = 1", "1"),
		y("parentheses are optional without arguments", "def f() = 1 def g = 2 def y() = f + g() + f() + g", "6"),
		y("a space before a parenthesis multiplies", "con a = 5 def f (k) = k def y = a (n + 1) f(2)", "30"),
		y("an arrow needs no declarations", "def y = -> 4", "4"),
		y("a constant may nest declarations", "con c = def f(k) = 2k con d = 3 -> f(d) def y = c", "6"),
		refused("nested declarations need an arrow", "def y = con a = 1 )", foil.ErrSyntax, "1:19", "->"),
		refused("an identifier starts with a letter", "con _a = 1", foil.ErrSyntax, "1:5", ""),
		refused("n is reserved", "def f(n) = 1", foil.ErrSyntax, "1:7", "reserved"),
		refused("there is no unary plus", "def y = +1", foil.ErrSyntax, "1:9", ""),
		refused("there are no exponents", "def y = 1e5", foil.ErrName, "1:10", "e5"),
		refused("a constant takes no arguments", "con c(k) = 1", foil.ErrSyntax, "1:6", ""),
		refused("function arguments need parentheses", "def f[g<0 0>] = 1", foil.ErrSyntax, "1:15", ""),
		refused("a signature has two integers", "def f[g<1.0 0>]() = 1", foil.ErrSyntax, "1:9", ""),
		refused("of 32 bits", "def f[g<2147483648 0>]() = 1", foil.ErrOverflow, "1:9", ""),
		refused("a bare expression", "n + 1", foil.ErrSyntax, "1:1", "def or con"),
		refused("an unclosed parenthesis", "def y = (1 + n", foil.ErrSyntax, "1:9", "unclosed"),
		Fails("a script that ends early", "def y = 1 +", foil.ErrIncomplete, "1:12", ""),
	)
}

func TestOperators(t *testing.T) {
	cases := []Case{
		is("(n == 2) + 2(n != 2) + 4(n < 2) + 8(n > 1) + 16(n <= 2) + 32(n >= 3)", "25"),
		is("(n & -1) + 2(n & 0) + 4(0 | n) + 8(0 | 0) + 16!n + 32!0", "37"),
		is("(-n)^3", "-8"), is("4^0.5", "2"), is("0^n", "0"), is("n^0", "1"), is("0 * -1", "0"),
		is("0 ; 1", "0"), is("1/0 ; 0/0 ; 4", "4"), is("10^400", "+Inf"), is("10^400 ; 1", "+Inf"), is("1/10^400", "0"), is("10^21", "1e+21"),
		y("an unused undefined argument", "def first(a, b) = a def y = first(1, 1/0)", "1"),
		y("; leaves its right side alone", "def loop = loop def y = n ; loop", "2"),
		y("/ leaves its dividend alone", "def loop = loop def y = 2 loop/(n - 2) ; loop/(0/0)/1 ; 5", "5"),
		refused("but not what follows it", "def loop = loop def y = 1/0 loop", foil.ErrLimit, "1:12", "depth"),
		refused("& evaluates both sides", "def loop = loop def y = 0 & loop", foil.ErrLimit, "1:12", ""),
	}
	for _, expr := range []string{
		"n/0", "0^0", "0^-1", "(-n)^0.5", "(-10^400)^0.5", "u + 1", "u * 0", "-u", "!u", "u == u", "u != 1", "u < 1", "1 >= u", "0 & u", "1 | u", "1^u", "u^0", "u ; u",
		"sqrt(-1)", "ln(0)", "log(1, 5)", "log(-2, 4)", "asin(2)", "acos(-2)", "cot(0)", "csc(0)", "mod(1, 0)", "atan2(0, 0)", "min(u, -10^400)", "max(10^400, u)", "sgn(u)",
	} {
		cases = append(cases, y(expr+" is undefined", "def u = (n - 2)/(n - 2) def y = "+expr, ""))
	}
	runAtOnePoint(t, cases...)
}

func TestVisibility(t *testing.T) {
	runAtOnePoint(t,
		y("a function is visible to later declarations", "def f = 1 def g = def h = f -> h def y = g", "1"),
		y("and to those it encloses", "def f(k) = def g = f(k - 1) + 1 -> 0/(k == 0) ; g def y = f(t)", "3"),
		y("a constant is visible before its declaration", "def y = c con c = 4", "4"),
		y("also a nested one", "def y = def f = c con c = 4 -> f", "4"),
		y("arguments are visible in nested scopes", "def f[g<1 0>](k) = def a = def b = g(k) -> b -> a def y = f[sqrt](16)", "4"),
		y("a nested constant is evaluated on each call", "def f(k) = con c = 10k -> c/(k == 0) ; f(k - 1) + c def y = f(n)", "30"),
		y("constants go from top to bottom", "con a = 1 con b = a + 1 con a = 10b def y = a + b", "22"),
		y("a constant may call a function", "def f = a con a = 1 con b = f con a = 2 def y = 10b + f", "12"),
		y("n and t are visible everywhere", "def f = def g = n t -> g def y = f", "6"),
		refused("a function is not visible before it", "def y = f def f = 1", foil.ErrName, "1:9", "further down"),
		refused("nor a nested one", "def y = def a = b def b = 1 -> a", foil.ErrName, "1:17", ""),
		refused("a nested constant is private", "def f = con c = 1 -> c def y = c", foil.ErrName, "1:32", ""),
		refused("an argument is private", "def f(k) = k def y = k", foil.ErrName, "1:22", ""),
		refused("names are checked even if unused", "def f = sine(1) def y = 1", foil.ErrName, "1:9", `did you mean "sin"?`),
		refused("a constant read too early", "con a = b con b = 1 def y = a", foil.ErrName, "1:9", "before it has been evaluated"),
		refused("a constant that reads itself", "con a = a + 1 def y = a", foil.ErrName, "1:9", ""),
		refused("a nested one read too early", "def y = con a = b con b = 1 -> a", foil.ErrName, "1:17", ""),
		refused("a constant that reads n", "con a = n def y = 1", foil.ErrName, "1:5", "cannot depend on n"),
		refused("a nested one that reads t", "def f = con a = 1 ; t -> a def y = 1", foil.ErrName, "1:13", "cannot depend on t"),
		refused("through calls", "def f = n def g = f con a = g def y = 1", foil.ErrName, "1:25", ""),
		refused("through a function that it passes", "def f = t def run[g<0 0>]() = g con a = run[f]() def y = 1", foil.ErrName, "1:37", ""),
		refused("through one that was passed to it", "def f = t def run[g<0 0>]() = con a = g -> a def y = run[f]()", foil.ErrName, "1:35", "cannot depend on t"),
		y("but it may pass one that is never called", "def f = t def skip[g<0 0>]() = 1 con a = skip[f]() def y = a", "1"),
	)
}

func TestCoverage(t *testing.T) {
	const helpers = "def one = 1 def two = 2 "
	runAtOnePoint(t,
		y("the later function", "def f = 1 def g = f def f = 2 def y = 10g + f", "12"),
		y("a function covers its predecessor in its own body", "def f(k) = 100 def f(k) = 0/(k == 0) ; 1 + f(k - 1) def y = f(n)", "2"),
		y("a nested function, once declared", "def f = 1 def y = def a = f def f = 2 -> 10a + f", "12"),
		y("the later y", "def y = 1 def y = 2", "2"),
		y("the tighter function argument", helpers+"def f[g<0 0>]() = def h[g<0 0>]() = g -> h[two]() def y = f[one]()", "2"),
		y("the second function argument", helpers+"def f[g<0 0>, g<0 0>]() = g def y = f[one, two]()", "2"),
		y("a function argument covers an outer function", helpers+"def f[one<0 0>]() = one def y = f[two]()", "2"),
		y("a nested function covers a function argument", helpers+"def f[g<0 0>]() = def g = 3 -> g def y = f[one]()", "3"),
		y("the constant evaluated last", "con c = 1 def f = con d = c con c = c + 1 -> 10d + c def y = 10f + c", "121"),
		y("afresh on each call", "con c = 1 def f = con c = c + 1 -> c def y = 10f + f", "22"),
		y("the tighter value argument", "def f(a) = def g(a) = a -> g(2) def y = f(1)", "2"),
		y("the later value argument", "def f(a, a) = a def y = f(1, 2)", "2"),
		y("an argument covers an outer constant", "con a = 1 def f(a) = a def y = f(2)", "2"),
		y("a tighter constant covers an argument", "def f(a) = def g = con a = 3 -> a -> g + a def y = f(1)", "4"),
		y("so does one of the same scope", "def f(a) = con a = 3 -> a def y = f(1)", "3"),
		refused("even in its own definition", "def f(a) = con a = a + 1 -> a def y = f(1)", foil.ErrName, "1:20", ""),
		y("brackets pick the function", "def f(a) = def a = 5 -> 10a + a() def y = f(1)", "15"),
		y("also a function argument", helpers+"con g = 7 def f[g<0 0>]() = 10g + g() def y = f[one]()", "71"),
		y("square brackets too", helpers+"con f = 7 def f[g<0 0>]() = g def y = f f[two]()", "14"),
		refused("a constant is not called", "con a = 2 def y = a(n)", foil.ErrName, "1:19", "to multiply"),
		refused("nor passed as a function", "con a = 2 def f[g<0 0>]() = g def y = f[a]()", foil.ErrName, "1:41", ""),
	)
}

func TestFunctionArguments(t *testing.T) {
	const helpers = "def sq(k) = k^2 def at3[g<1 0>]() = g(3)\n"
	runAtOnePoint(t,
		y("one that takes a function", helpers+"def f[h<0 1>]() = h[sq]() def y = f[at3]()", "9"),
		y("in the other order", helpers+"def f[h<1 0>]() = h[sq]() def y = f[at3]()", "9"),
		y("one that is passed on", helpers+"def f[h<0 1>]() = at3[h]() def y = f[sq]()", "9"),
		y("unused, either order fits", helpers+"def f[h<1 0>]() = 1 def y = f[sq]() + f[at3]()", "2"),
		y("it closes over each call of its scope", "def f[g<0 0>](k) = def mine = k -> g/(k == 0) ; 10f[mine](k - 1) + g def z = 7 def y = f[z](n)", "127"),
		refused("use settles the order", helpers+"def f[h<1 0>]() = h(1) def y = f[at3]()", foil.ErrType, "2:34", "at3"),
		refused("so does passing it on", helpers+"def f[h<1 0>]() = at3[h]() def y = f[at3]()", foil.ErrType, "2:38", ""),
		refused("two uses that disagree", helpers+"def f[h<1 0>]() = h(1) + h[sq]() def y = 1", foil.ErrType, "2:26", ""),
		refused("a use that fits neither", helpers+"def f[h<1 0>]() = h(1, 2) def y = 1", foil.ErrType, "2:19", ""),
		refused("a missing function argument", helpers+"def y = at3()", foil.ErrType, "2:9", "function argument"),
		refused("a bare name that needs arguments", helpers+"def y = sq (2)", foil.ErrType, "2:9", "right after the name"),
		refused("a misfit that no signature shows", helpers+"def f[h<0 1>]() = h[max]() def y = f[at3]()", foil.ErrType, "1:37", "max takes 2"),
		refused("a backtrace", "def inner(k) = con c = d con d = 1 -> c\ndef y = inner(n)", foil.ErrName, "1:24", "in inner, called at script:2:9\n  in y"),
	)
}

func TestPrelude(t *testing.T) {
	runAtOnePoint(t,
		is("pi", "3.141592653589793"), is("tau/pi", "2"), is("ln(e) + loge(1)", "1"), is("log(10, 1000) + log(n, 8)", "6"), is("exp(0)", "1"),
		is("abs(-n) + sgn(-n) + sgn(0)", "1"), is("floor(-1.5) + 10ceil(1.2) + 100round(2.5)", "318"), is("min(n, t) + 10max(n, t)", "32"),
		is("mod(-1, t)", "2"), is("mod(1, -t)", "-2"), is("sqrt(8n)", "4"), is("atan2(0, -1) == pi", "1"),
		y("a constant covers a function of the prelude", "con e = 3 def y = e", "3"),
		y("a nested declaration only within its scope", "def f = def pi = 3 -> pi def y = f + floor(10pi)", "34"),
		y("#lib in any scope", "def abs(v) = 0 def y = #lib def abs(v) -> abs(-n)", "2"),
		refused("a constant hides the function too", "con sin = 1 def y = sin(0)", foil.ErrName, "1:21", ""),
		refused("#lib of nothing", "#lib def sine(v) def y = 1", foil.ErrName, "1:10", ""),
		refused("#lib with the wrong arity", "#lib def sin(a, b) def y = 1", foil.ErrType, "1:10", ""),
	)
}

func TestRanges(t *testing.T) {
	g := Must(plot.Eval(t.Context(), "def x = t"))
	Equal(t, "default n", []float64{float64(len(g.N)), g.N[0], g.N[103], g.N[200]}, []float64{201, -10, 0.3, 10})
	Equal(t, "default t", []float64{float64(len(g.Curves)), g.Curves[0].T, g.Curves[7].T, g.Curves[100].T}, []float64{101, 0, 0.7, 10})
	Equal(t, "a missing y", g.Curves[5].Y, g.N)
	for src, want := range map[string][]float64{
		"con nstart = 0 con nstop = 1 con nstep = 0.3":                      {0, 0.3, 0.6, 0.9},
		"con nstart = -0.3 con nstop = 0 con nstep = 0.1":                   {-0.3, -0.2, -0.1, 0},
		"con nstart = 2.01 con nstep = 10":                                  {2.01, 12.01, 22.01},
		"con nstart = 0 con nstop = 1 con nstep = 1/3":                      {0, 1.0 / 3, 2.0 / 3, 1},
		"con nstart = 10^-20 con nstop = 0.35 con nstep = 0.1":              {1e-20, 0.1, 0.2, 0.3},
		"con nstart = 10^20 con nstop = nstart con nstep = 1":               {1e20},
		"con nstart = 1 con nstop = 0":                                      {},
		"con nstep = (nstop - nstart)/2":                                    {-10, 0, 10},
		"def nstep = 20 def f = con nstart = 5 -> nstart":                   {-10, 10},
		"def nstep = 1 con nstep = 20":                                      {-10, 10},
		"con half = nstop/2 con nstart = 0 con nstep = 20 def nstop(k) = k": nil,
	} {
		g, err := plot.Eval(t.Context(), src+" def y = 1")
		if want == nil {
			WantError(t, err, foil.ErrName, "1:12", "")
		} else {
			Equal(t, src, Must(g, err).N, want)
		}
	}
	Run(t, "plot", nil,
		Prints("no values of t", "con tstart = 1 con tstop = 0 def y = 1", "t,n,x,y"),
		Fails("a negative step", "con tstep = -1 def y = 1", foil.ErrRange, "1:5", "tstep must be positive"),
		Fails("an undefined bound", "def y = 1 con nstop = 1/0", foil.ErrRange, "1:15", "nstop must be finite, but it is undefined"),
		Fails("an infinite bound", "def y = 1 con tstart = -10^400", foil.ErrRange, "1:15", "tstart"),
		Fails("a def of a range that reads n", "def nstop = n def y = 1", foil.ErrName, "1:5", ""),
		Fails("no graph", "def f = 1", foil.ErrName, "1:1", "neither x nor y"),
		Fails("a coordinate with arguments", "def y(k) = k", foil.ErrType, "1:5", ""),
		Fails("curves before an error are kept", "con nstop = -10 con tstep = 5 def loop = loop def y = 1/(t < 10) ; loop", foil.ErrLimit, "", "").
			After("t,n,x,y / 0,-10,-10,1 / 5,-10,-10,1"),
	)
}

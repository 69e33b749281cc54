package conformance

import (
	"context"
	"errors"
	"io"
	"math"
	"runtime/debug"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/testmode"
	"example.com/foil/internal/tooling/lang"
)

var times = strings.Repeat

type script struct{ language, name, src string }

// endless is a reader that repeats its text.
type endless string

func (text endless) Read(p []byte) (n int, _ error) {
	for n+len(text) <= len(p) {
		n += copy(p[n:], text)
	}
	return n, nil
}

func (s script) job(limits foil.Limits) lang.Job {
	return lang.Job{Source: []byte(s.src), Input: endless("1\n"), Output: io.Discard, Limits: limits}
}

func (s script) mustPassLimit(t *testing.T, limits foil.Limits) {
	t.Helper()
	_, err := Execute(t, s.language, s.job(limits))
	WellFormed(t, err)
	if !errors.Is(err, foil.ErrLimit) {
		t.Errorf("%s, %s, under %+v: got %s", s.language, s.name, limits, foil.Report(err))
	}
}

func TestNestingLimit(t *testing.T) {
	const million = 1_000_000
	for _, s := range []script{
		{"trefoil", "(", times("(", million)},
		{"tacit", "(", times("(", million)}, {"tacit", "[", times("[", million)}, {"tacit", "{", times("{", million)},
		{"trout", "(", times("(", million)}, {"trout", "[", times("[", million)}, {"trout", "<", times("<", million)},
		{"trout", "-", times("-", million)}, {"trout", "!", "if (" + times("!", million)}, {"trout", "if", times("if (True) ", million)},
		{"trout", "bodies", times("1 {", million)}, {"trout", "iterators", "1" + times("{}", million)},
		{"trout", "iterators in brackets", times("(", 100) + "1" + times(times("{}", 5000)+")", 100)},
		{"plot", "(", "def y = " + times("(", million)}, {"plot", "-", "def y = " + times("-", million)}, {"plot", "!", "def y = " + times("!", million)},
		{"plot", "^", "def y = " + times("2^", million)}, {"plot", "calls", "def y = " + times("f(", million)}, {"plot", "def", times("def f = ", million)},
	} {
		s.mustPassLimit(t, foil.Limits{})
	}
}

func TestDeepAndLongScriptsWork(t *testing.T) {
	const deep = 9990
	long, million, levels := 200_000, 1_000_000, 300_000
	if !testmode.Long() { // still far past the limit on nesting
		long, million, levels = long/10, million/20, levels/10
	}
	text := strconv.Itoa
	const onePoint, row = "con nstart = 1 con nstop = 1 con tstop = 0 ", "t,n,x,y / 0,1,1,"
	Run(t, "trefoil1", nil, Prints("a long sum", "0"+times(" 1 +", long), text(long)))
	Run(t, "trefoil-extended", nil,
		Prints("a deep sum", times("(+ 1 ", deep)+"((lambda () 0))"+times(")", deep), "9990 / final environment:"),
		Prints("deep lambdas", "(let ((a 7)) "+times("((lambda () ", deep/2)+"a"+times("))", deep/2)+")", "7 / final environment:"),
		Prints("a long cond", "(cond"+times(" (false 0)", long)+" (true 1))", "1 / final environment:"),
		Prints("a long list", "(let ((a (list"+times(" 1", million)+"))) (if (= a a) a 0))", times("(cons 1 ", million)+"nil"+times(")", million)+" / final environment:"),
		Prints("a deep value", "(let ((nest (lambda (f k v) (if (= k 0) v (f f (- k 1) (cons v 1)))))) (let ((a (nest nest "+text(levels)+" 1))) (if (= a (nest nest "+text(levels)+" 1)) a 0)))",
			times("(cons ", levels)+"1"+times(" 1)", levels)+" / final environment:"),
		Prints("comparing shared pairs", "(let ((twice (lambda (f k v) (if (= k 0) v (f f (- k 1) (cons v v)))))) (= (twice twice 200 1) (twice twice 200 1)))", "true / final environment:"),
	)
	Run(t, "tacit", nil,
		Prints("deep brackets", times("[", deep)+times("]", deep), times("[", deep)+times("]", deep)),
		Prints("a long vector", "["+times("1 ", million)+"] dup [] concat = "+text(million)+" range 0 (+) fold", "1 "+strconv.FormatInt(int64(million)*int64(million-1)/2, 10)),
		Prints("a deep value", ": deep [] "+text(levels)+" ([dup] swap drop) times ; deep deep = deep", "1 "+times("[", levels+1)+times("]", levels+1)),
		Prints("comparing shared vectors", ": wide 1 200 ([dup dup] swap drop) times ; wide wide =", "1"),
	)
	Run(t, "trout", nil,
		Prints("deep brackets", "x = 1\n"+times("(x + ", deep)+"1"+times(")", deep), "9991").Given("\n"),
		Prints("deep bodies", times("1 {", deep)+"5"+times("}", deep), "5").Given("\n"),
		Prints("a long sum", "0"+times(" + 1", long), text(long)).Given("\n"),
		Prints("a long condition", "if (False"+times(" | False", long)+" | True) 1", "1").Given("\n"),
		Prints("a long frame", "a = 1"+times(", 1", long)+"\na, a, a, a, a", "1"+times(" 1", 5*long+4)).Given("\n"),
		Prints("a long stream", "t = 0\n1"+times(" & 1", long)+" { t = t + [0] }\nt", text(long+1)).Given("\n"),
	)
	Run(t, "plot", nil,
		Prints("deep brackets", onePoint+"def y = "+times("(n + ", deep)+"1"+times(")", deep), row+"9991"),
		Prints("deep declarations", onePoint+"def y = "+times("def f = ", deep)+"n"+times(" -> f", deep), row+"1"),
		Prints("a long sum", onePoint+"def y = 0"+times(" + n", long), row+text(long)),
		Prints("a long quotient", onePoint+"def y = 5"+times("/n", long/10), row+"5"),
		Prints("many pieces", onePoint+"def y = "+times("1/0 ; ", long)+"n", row+"1"),
		Prints("a tower of calls", onePoint+tower("f@(k) + f@(k)", 50)+"def y = f50(n)", row+"1125899906842624"),
		Prints("one that is not needed", onePoint+tower("f@(k + 1) + f@(2k)", 60)+"def y = n ; f60(n)", row+"1"),
	)
}

// tower defines functions f0 to fN, each by a body that calls the one before as f@.
func tower(body string, height int) string {
	src := "def f0(k) = k "
	for i := range height {
		src += "def f" + strconv.Itoa(i+1) + "(k) = " + strings.ReplaceAll(body, "@", strconv.Itoa(i)) + " "
	}
	return src
}

func recursions() []script {
	return []script{
		{"trefoil-extended", "plain", "(define (f k) (+ 1 (f k))) (f 0)"},
		{"trefoil-extended", "through an argument", "((lambda (f) (cons 1 (f f))) (lambda (f) (cons 1 (f f))))"},
		{"trefoil-extended", "in a sum", "(define (f k) " + times("(+ 1 ", 5000) + "(f k)" + times(")", 5001) + " (f 0)"},
		{"trefoil-extended", "in calls", "(define (g a b c) a) (define (f k) " + times("(g 1 2 ", 5000) + "(f k)" + times(")", 5001) + " (f 0)"},
		{"trefoil-extended", "in wide calls", "(define (f k) " + times("(list 1 2 3 ", 5000) + "(f k)" + times(")", 5001) + " (f 0)"},
		{"trefoil-extended", "in matches", "(define (f k) " + times("(match ", 2000) + "(f k)" + times(" (_ 1))", 2000) + ") (f 0)"},
		{"tacit", "plain", ": f f ; f"},
		{"tacit", "through eval", "(dup eval) dup eval"},
		{"tacit", "through if", "(1 over dup if) dup eval"},
		{"tacit", "in brackets", ": f " + times("[", 5000) + "f" + times("]", 5000) + " ; f"},
		{"tacit", "in loops", ": f " + times("1 (", 5000) + "f" + times(") times", 5000) + " ; f"},
		{"plot", "plain", "def f(k) = 1 + f(k) def y = f(n)"},
		{"plot", "in a constant", "def f(k) = con c = f(k) -> c con a = f(1) def y = a"},
		{"plot", "through an argument", "def ap[g<1 0>](k) = g(k) def f(k) = ap[f](k) def y = f(t)"},
		{"plot", "in a quotient", "def f(k) = " + times("(1/", 5000) + "f(k)" + times(")", 5000) + " def y = f(n)"},
		{"plot", "in calls", "def f(k) = " + times("abs(", 5000) + "f(k)" + times(")", 5000) + " def y = f(n)"},
	}
}

func TestEndlessRecursion(t *testing.T) {
	for _, s := range recursions() {
		s.mustPassLimit(t, foil.Limits{Steps: 100_000})
		s.mustPassLimit(t, foil.Limits{Memory: 1 << 20, Depth: math.MaxInt})
		s.mustPassLimit(t, foil.Limits{Depth: 10})
		if testmode.Long() {
			s.mustPassLimit(t, foil.Limits{})
		}
	}
}

// No goroutine's stack may come near Go's fatal limit, which is lowered here so
// that the test need not fill a gigabyte to show it.
func TestNoSettingOverflowsTheStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(64 << 20))
	for _, s := range recursions() {
		// Only Plot's calls use Go's stack, so an ordinary run takes one script of each other language.
		if testmode.Long() || s.language == "plot" || s.name == "plain" {
			s.mustPassLimit(t, foil.Limits{Memory: 128 << 20, Depth: math.MaxInt})
		}
	}
	if testmode.Long() {
		recursions()[0].mustPassLimit(t, foil.Limits{Memory: -1, Depth: math.MaxInt})
	}
}

func TestHugeValues(t *testing.T) {
	const shared = "1 100 ([dup dup] swap drop) times"
	for _, s := range []script{
		{"trefoil-extended", "squaring", "(define (f k) (f (* k k))) (f 3)"},
		{"trefoil", "a huge literal", times("9", 400_000)},
		{"trefoil-extended", "consing", "(define (f l) (f (list l 1 2 3 4 5 6 7))) (f nil)"},
		{"trefoil-extended", "printing shared pairs", "(define (f k v) (if (= k 0) v (f (- k 1) (cons v v)))) (f 100 1)"},
		{"tacit", "doubling a vector", "[1] (1) (dup concat) while"},
		{"tacit", "doubling a string", `"ab" (1) (dup concat) while`},
		{"tacit", "pushing", "(1) (1) while"},
		{"tacit", "range", "99999999999999 range"},
		{"tacit", "printing shared vectors", shared + " ."},
		{"tacit", "leaving them on the stack", shared},
		{"trout", "doubling a frame", "a = 1\n# { a = a, a }"},
		{"trout", "doubling a stream", "s = 1\n# { s = s & s }"},
		{"trout", "doubling a stored input", "s = IN\n# { s = s & s }"},
		{"trout", "a far slot", "1 { <99999999999999> = 1 }"},
		{"trout", "the farthest slot", "1 { <9223372036854775807> = 1 }"},
		{"trout", "an assigned iterator over #", "s = # { <15> = 1 }"},
		{"plot", "a tiny step of n", "con nstep = 10^-15 def y = n"},
		{"plot", "a tiny step of t", "con tstep = 10^-15 def y = n"},
		{"plot", "a large grid", "con nstep = 0.00001 con tstep = 0.00001 def y = n"},
	} {
		s.mustPassLimit(t, foil.Limits{Memory: 1 << 20})
		s.mustPassLimit(t, foil.Limits{Steps: 10_000})
		if testmode.Long() {
			s.mustPassLimit(t, foil.Limits{})
		}
	}
	script{"tacit", "range", "99999999999999 range"}.mustPassLimit(t, foil.Limits{Memory: -1})
	Run(t, "trefoil", nil, Fails("quoting a huge integer", "(car "+times("9", 5000)+")", foil.ErrType, "1:2", "<an integer of 16610 bits>").After("final environment:"))
	Run(t, "tacit", nil, Fails("quoting a shared vector", shared+" 1 +", foil.ErrType, "1:37", "[[[[[…"))
}

func TestLineWithNoEnd(t *testing.T) {
	for _, src := range []string{"IN", "#"} {
		for _, memory := range []int64{1 << 20, 0} {
			_, err := Execute(t, "trout", lang.Job{Source: []byte(src), Input: endless("1111"), Limits: foil.Limits{Memory: memory}})
			WantError(t, err, foil.ErrLimit, "1:1", "input line 1: the line is too long")
		}
	}
}

func TestManyErrorsMakeAShortReport(t *testing.T) {
	_, err := Execute(t, "trefoil", lang.Job{Source: []byte(times(")", 100_000))})
	WellFormed(t, err)
	if len(Errors(err)) != 1001 || !strings.Contains(err.Error(), "98999 earlier errors not kept") {
		t.Errorf("got %d errors:\n%v", len(Errors(err)), err)
	}
}

func TestCancellation(t *testing.T) {
	for _, s := range []script{
		{"trefoil-extended", "tail calls", "(define (f) (f)) (f) (f)"},
		{"tacit", "while", "(1) () while"},
		{"tacit", "times", "0 10 30 ^ (1 +) times"},
		{"trout", "an empty body", "# {}"},
		{"trout", "a discarded iterator", "_ = # { <0> = 1 }"},
		{"trout", "printing", "#"},
		{"trout", "comparing", "if (IN == #) 1"},
		{"plot", "recursion", "def f(k) = k/(k < 2) ; f(k - 1) + f(k - 2) def y = f(90 + n)"},
		{"plot", "a later curve", "def f(k) = k/(k < 2) ; f(k - 1) + f(k - 2) def y = n^2 t + n t + f(9000t)"},
		{"plot", "a tower of calls", tower("f@(k + 1) + f@(2k)", 60) + "def y = f60(n)"},
	} {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		l, _ := lang.Named(s.language)
		err := l.Run(ctx, s.job(foil.Limits{Memory: -1}))
		cancel()
		WellFormed(t, err)
		if !errors.Is(err, context.DeadlineExceeded) || !errors.Is(err, foil.ErrCanceled) || len(Errors(err)) != 1 {
			t.Errorf("%s, %s: got %v", s.language, s.name, err)
		}
	}
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestFailingStreams(t *testing.T) {
	broken := errors.New("broken")
	for _, s := range []script{
		{"trefoil1", "printing", "1 ."}, {"trefoil1", "the stack", "1"}, {"trefoil", "printing", "1 2"}, {"trefoil", "the environment", ""},
		{"tacit", "printing", "1 ."}, {"tacit", "the stack", "1"}, {"trout", "at the end", "1"}, {"trout", "on the way", "#"}, {"plot", "CSV", "def y = 1"},
	} {
		for want, w := range map[error]io.Writer{broken: failingWriter{broken}, io.ErrShortWrite: failingWriter{}} {
			job := s.job(foil.Limits{})
			job.Output = w
			if _, err := Execute(t, s.language, job); !errors.Is(err, want) || !errors.Is(err, foil.ErrIO) || len(Errors(err)) != 1 {
				t.Errorf("%s, %s: got %v, want %v", s.language, s.name, err, want)
			}
		}
	}
	output, err := Execute(t, "trout", lang.Job{Source: []byte("IN"), Input: io.MultiReader(strings.NewReader("1\n23"), iotest.ErrReader(broken))})
	if output != "1\n" || !errors.Is(err, broken) {
		t.Errorf("a failing reader gave %q and %v", output, err)
	}
	_, err = Execute(t, "trout", lang.Job{Source: []byte("IN"), Input: endless(times("1", 1<<20))})
	WantError(t, err, foil.ErrIO, "1:1", io.ErrNoProgress.Error())
}

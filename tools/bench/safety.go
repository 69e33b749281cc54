package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/foil"
	"example.com/foil/internal/tooling/lang"
)

// A script is a named program, with the line that its input repeats.
type script struct{ name, language, src, input string }

// repeated is an endless reader.
type repeated struct {
	text string
	at   int
}

func (r *repeated) Read(p []byte) (int, error) {
	for i := range p {
		p[i], r.at = r.text[r.at], (r.at+1)%len(r.text)
	}
	return len(p), nil
}

func (s script) reader() io.Reader { return &repeated{text: max(s.input, "\n")} }

func (b *bench) cancellation() {
	b.table("cancelled during", "median delay", "worst delay")
	for _, s := range []script{
		{"Trefoil tail calls", "trefoil-extended", "(define (f) (f)) (f)", ""},
		{"Trefoil products of 400,000 bits", "trefoil-extended", "(define (sq k i) (if (= i 0) k (sq (* k k) (- i 1)))) (define (f k) (if (* k k) (f k) 0)) (f (sq 3 18))", ""},
		{"Trefoil = on long lists", "trefoil-extended", "(define (up k l) (if (= k 0) l (up (- k 1) (cons k l)))) (define (f a b) (if (= a b) (f a b) 0)) (f (up 200000 nil) (up 200000 nil))", ""},
		{"Trefoil dicts of 200,000 keys, and their old versions", "trefoil-extended", `(define (fill d from) (fold (lambda (d k) (put d (text (+ from k)) k)) d (range 100000)))
			(define (f old) (if (and (fill old 100000) (get old "1")) (f (fill (dict) 0)) 0)) (f (fill (dict) 0))`, ""},
		{"Tacit while", "tacit", "(1) () while", ""},
		{"Tacit range, concat and fold", "tacit", "(1) (500000 range dup concat 0 (+) fold drop) while", ""},
		{"Tacit printing", "tacit", "500000 range (1) (dup .) while", ""},
		{"Trout iterator over #", "trout", "# { x = 1 }", ""},
		{"Trout input", "trout", "IN { [0] + 1 }", "1 2 3\n"},
		{"Trout == on long frames", "trout", "a = 1\n1&1&1&1&1&1&1&1&1&1 { a = a, a, a, a }\n# { if (a == a) x = 1 }", ""},
		{"Plot columns", "plot", "con nstep = 0.001 def s(k) = 0/(k == 0) ; sin(k n + t)/k + s(k - 1) def y = s(200)", ""},
		{"Plot recursion", "plot", "def f(k) = k/(k < 2) ; f(k - 1) + f(k - 2) def y = f(60 + n + t)", ""},
	} {
		if !b.wants("cancellation", s.name) {
			continue
		}
		delays := make([]float64, b.rounds)
		for i := range delays {
			delays[i] = b.delay(s, time.Duration(60+7*i)*time.Millisecond)
		}
		b.row(s.name, duration(median(delays)), duration(slices.Max(delays)))
	}
}

// delay returns the seconds from cancelling s, after a while, until it returns.
func (b *bench) delay(s script, after time.Duration) float64 {
	runtime.GC()
	ctx, cancel := context.WithCancel(b.ctx)
	defer cancel()
	cancelled := make(chan time.Time, 1)
	time.AfterFunc(after, func() {
		cancelled <- time.Now()
		cancel()
	})
	l, _ := lang.Named(s.language)
	err := l.Run(ctx, lang.Job{Source: []byte(s.src), Input: s.reader(), Output: io.Discard, Limits: foil.Limits{Memory: -1}})
	if !errors.Is(err, context.Canceled) {
		panic(fmt.Sprintf("%s ended with %v before it was cancelled", s.name, err))
	}
	return time.Since(<-cancelled).Seconds()
}

func hostileScripts() []script {
	times := strings.Repeat
	return []script{
		{"Trefoil, a million (", "trefoil", times("(", 1e6), ""},
		{"Trefoil, a million )", "trefoil", times(")", 1e6), ""},
		{"Trefoil list of a million items", "trefoil-extended", "(list " + times("7 ", 1e6) + ")", ""},
		{"Trefoil endless recursion", "trefoil-extended", "(define (f k) (+ 1 (f k))) (f 0)", ""},
		{"Trefoil recursion nested 5,000 deep", "trefoil-extended", "(define (f k) " + times("(+ 1 ", 5000) + "(f k)" + times(")", 5001) + " (f 0)", ""},
		{"Trefoil endless consing", "trefoil-extended", "(define (f l) (f (cons 1 l))) (f nil)", ""},
		{"Trefoil repeated squaring", "trefoil-extended", "(define (f k) (f (* k k))) (f 3)", ""},
		{"Trefoil shared pairs, printed", "trefoil", "(define a 1)" + times("(define a (cons a a))", 80), ""},
		{"Tacit vector of a million items", "tacit", "[" + times("7 ", 1e6) + "]", ""},
		{"Tacit endless eval", "tacit", "(dup eval) dup eval", ""},
		{"Tacit endless pushing", "tacit", "(1) (1) while", ""},
		{"Tacit dup concat", "tacit", `"ab" (1) (dup concat) while`, ""},
		{"Tacit shared vectors, printed", "tacit", "1 80 ([dup dup] swap drop) times", ""},
		{"Tacit huge range", "tacit", "99999999999999 range", ""},
		{"Trout sum of 200,000 terms", "trout", "1" + times(" + 1", 2e5), ""},
		{"Trout frame of a million items", "trout", "a = 1" + times(", 1", 1e6) + "\na", ""},
		{"Trout a = a, a", "trout", "a = 1\n# { a = a, a }", ""},
		{"Trout assigned iterator over #", "trout", "s = # { <0> = 1 }", ""},
		{"Trout huge slot", "trout", "1 { <99999999999999> = 1 }", ""},
		{"Trout line with no end", "trout", "IN", "1 "},
		{"Plot sum of 200,000 terms", "plot", "con tstop = 0 def y = t" + times(" + n", 2e5), ""},
		{"Plot endless recursion", "plot", "def f(k) = 1 + f(k + n) def y = f(t)", ""},
		{"Plot recursion nested 5,000 deep", "plot", "def f(k) = " + times("(1 + ", 5000) + "f(k)" + times(")", 5000) + " def y = f(n t)", ""},
		{"Plot step of 1e-15", "plot", "con nstep = 10^-15 def y = n", ""},
	}
}

func (b *bench) memory() {
	if runtime.GOOS != "linux" {
		fmt.Fprintln(os.Stderr, "peak memory is measured only on Linux")
		return
	}
	b.table("Trout process", "lines", "peak memory")
	for _, s := range []script{{"map", "trout", troutMap, "12 345 6\n"}, {"running total", "trout", troutTotal, "12 345 6\n"}, {"`0 & IN`", "trout", "0 & IN", "12 345 6\n"}, {"`#`", "trout", "#", "12 345 6\n"}} {
		if count := 20_000_000; b.wants("memory", "Trout "+s.name) {
			_, _, peak := b.peak(s, io.LimitReader(s.reader(), int64(count*len(s.input))))
			b.row(s.name, fmt.Sprint(count), fmt.Sprintf("%.1f MB", peak/1e6))
		}
	}
	b.table("with --max-memory 64MiB", "status", "time", "peak memory")
	for _, s := range hostileScripts() {
		if b.wants("memory", s.name) {
			status, seconds, peak := b.peak(s, s.reader(), "--max-memory", "64MiB")
			b.row(s.name, fmt.Sprint(status), duration(seconds), fmt.Sprintf("%.0f MiB", peak/(1<<20)))
		}
	}
}

// peak runs s with the foil command, and measures the process.
func (b *bench) peak(s script, input io.Reader, flags ...string) (status int, seconds, bytes float64) {
	path := b.dir + "/script"
	check(os.WriteFile(path, []byte(s.src), 0o600))
	cmd := exec.Command(b.build("peak", ".", "./bench/peak"), append([]string{b.foilCommand(), "run", "--lang", s.language, path}, flags...)...)
	var messages strings.Builder
	cmd.Stdin, cmd.Stderr = input, &messages
	start := time.Now()
	if err := cmd.Run(); cmd.ProcessState == nil || cmd.ProcessState.ExitCode() > 1 {
		panic(fmt.Sprintf("%s: %v: %.500s", s.name, err, &messages))
	}
	words := strings.Fields(messages.String())
	return cmd.ProcessState.ExitCode(), time.Since(start).Seconds(), 1024 * must(strconv.ParseFloat(words[len(words)-1], 64))
}

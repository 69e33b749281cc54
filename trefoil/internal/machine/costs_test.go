package machine_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/trefoil"
)

func eval(t *testing.T, in *trefoil.Interpreter, src string) (*trefoil.Result, error) {
	t.Helper()
	p, err := trefoil.Extended.Parse(src)
	if err != nil {
		t.Fatal(err)
	}
	in.Output = io.Discard
	return in.Eval(t.Context(), p)
}

func heapInUse() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func allocatedBy(f func()) int64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int64(after.TotalAlloc - before.TotalAlloc)
}

func TestLoopsOverDataTakeLinearSteps(t *testing.T) {
	const library = `(define (times f first) (fold f first (range n)))
		(define (text-of part) (join (map (lambda (_) part) (range n)) ""))
		(define (peel c) (if (= (length c) 0) 0 (peel (slice c 1 (length c)))))
		(define (each-of c) (times (lambda (_ k) (begin (length c) (slice c k (+ k 1)) (slice c 0 (mod (* k 7919) n)))) 0))
		(define (index-all l) (times (lambda (_ k) (get l (mod (* k 7919) (length l)))) 0))`
	for _, src := range []string{
		`(index-all (range n))`, `(index-all (sort (filter number? (range n))))`, `(index-all (split (text-of "é") ""))`,
		`(index-all (times (lambda (l k) (cons k l)) nil))`, `(index-all (concat (range n) (range (* 2 n))))`,
		`(each-of (range n))`, `(each-of (text-of "a"))`, `(each-of (text-of "é"))`,
		`(peel (range n))`, `(peel (text-of "aé"))`,
		`(length (times (lambda (s _) (concat s ", " "é")) ""))`, `(length (times (lambda (s _) (concat "(" s ")")) ""))`,
		`(length (times (lambda (s _) (concat s (text (length s)) "é")) ""))`,
		`(length (times (lambda (l k) (concat l (list k))) nil))`,
		`(let ((pairs (fold (lambda (l k) (cons k l)) nil (range 40)))) (length (times (lambda (l _) (concat l pairs)) nil)))`,
		`(length (times (lambda (q k) (concat (slice q 1 (length q)) (list k))) (range n)))`,
		`(length (times (lambda (q k) (concat (cdr q) (list k k))) (range n)))`,
		`(length (times (lambda (q _) (concat (slice q 1 (length q)) "é")) (text-of "a")))`,
		`(length (times (lambda (d k) (let ((key (text (mod k 20)))) (put d key (concat (get d key "") "some more text")))) (dict)))`,
	} {
		steps := func(n int) int64 {
			result, err := eval(t, new(trefoil.Interpreter), fmt.Sprintf("(define n %d) %s %s", n, library, src))
			if err != nil {
				t.Fatal(err)
			}
			return result.Steps
		}
		if few, many := steps(2000), steps(20_000); many > 12*few {
			t.Errorf("%s takes %d steps, and %d at ten times the size", src, few, many)
		}
	}
}

// Each expression looks at a megabyte of keys, or passes a thousand branches of a trie.
func TestKeysWithALongStartInCommonAreCharged(t *testing.T) {
	in := new(trefoil.Interpreter)
	if _, err := eval(t, in, `(define long (fold (lambda (s _) (concat s s)) "aaaaaaaa" (range 14)))
		(define eight (fold (lambda (d k) (put d (concat long (text k)) k)) (dict) (range 8)))
		(define deep (fold (lambda (d k) (put d (concat (slice long 0 k) "b") k)) (dict) (range 1000)))
		(define other (fold (lambda (d k) (put d (text k) k)) (dict) (range 1000)))
		(define key (slice long 0 1000))`); err != nil {
		t.Fatal(err)
	}
	for _, src := range []string{`(put eight "ninth" 1)`, `(has? deep key)`, `(get deep key 0)`, `(put deep key 1)`, `(= deep other)`} {
		if result, err := eval(t, in, "(dict? "+src+")"); err != nil || result.Steps < 400 {
			t.Errorf("%s takes %d steps, and gives the error %v", src, result.Steps, err)
		}
	}
}

func TestPrintingADeepListCostsStepsForEachLevel(t *testing.T) {
	in := new(trefoil.Interpreter)
	made, err := eval(t, in, `(define (deep) (fold (lambda (l _) (cons l 1)) 0 (range 20000))) (cons? (deep))`)
	printed, errPrinting := eval(t, in, `(text? (text (deep)))`)
	if err != nil || errPrinting != nil || printed.Steps-made.Steps < 3*20_000 {
		t.Errorf("it takes %d steps, and gives the errors %v and %v", printed.Steps-made.Steps, err, errPrinting)
	}
}

func TestCompilingIsInProportionToTheSource(t *testing.T) {
	for name, body := range map[string]func(size int) string{
		"pattern": func(size int) string { return "(match v ((pt " + strings.Repeat("_ ", size) + ") 1) (_ 2))" },
		"path":    func(size int) string { return "(if true 1 v" + strings.Repeat(".a", size) + ")" },
		"text":    func(size int) string { return `"` + strings.Repeat(`\n`, size) + `"` },
		"number":  func(size int) string { return "(= v " + strings.Repeat("12", size) + ")" },
		"list":    func(size int) string { return "(car (list " + strings.Repeat("1 ", size) + "))" },
		"loops": func(size int) string {
			return strings.Repeat("(map (lambda (v) ", size/100) + "v" + strings.Repeat(") nil)", size/100)
		},
	} {
		for _, size := range []int{1000, 10_000} {
			src := "(define (f v) " + body(size) + ")" + strings.Repeat("(define (g) (begin (f 1) (f 1) (f 1) (f 1)))", size/10)
			allocated := allocatedBy(func() {
				if _, err := eval(t, new(trefoil.Interpreter), src); err != nil {
					t.Fatal(err)
				}
			})
			if perByte := allocated / int64(len(src)); perByte > 600 {
				t.Errorf("a %s of size %d takes %d bytes for each byte of source", name, size, perByte)
			}
		}
	}
}

func TestRegularExpressionsArePaidForBeforeTheyAreCompiled(t *testing.T) {
	for _, pattern := range []string{`^[\\p{Lu}\\p{Mn}\\p{Cn}]{970}$`, `(?i)` + strings.Repeat(`[B-\\x{1e900}]`, 250), strings.Repeat(`\\pL`, 1300)} {
		var err error
		allocated := allocatedBy(func() {
			_, err = eval(t, &trefoil.Interpreter{Limits: foil.Limits{Memory: 1 << 20}}, `(matches? "a" "`+pattern+`")`)
		})
		if !errors.Is(err, foil.ErrLimit) || allocated > 1<<20 {
			t.Errorf("%.30s takes %d KiB, and gives the error %v", pattern, allocated>>10, err)
		}
	}
}

func TestLittleStaysCompiledAfterARun(t *testing.T) {
	in, before := new(trefoil.Interpreter), heapInUse()
	if _, err := eval(t, in, `(map (lambda (k) (matches? "a" (concat "^\\pL{" (text (+ 90 k)) "}$"))) (range 16))`); err != nil {
		t.Fatal(err)
	}
	if held := heapInUse() - before; held > 3<<20 {
		t.Errorf("%d KiB are still held", held>>10)
	}
	runtime.KeepAlive(in)
}

func TestAnInlinedLoopLooksLikeItsCalls(t *testing.T) {
	const library = "(define (half k) (/ 10 k)) (define (go f) (+ 1 (f)))\n"
	for _, src := range []string{
		"(sum (map (lambda (k) (half k)) (list 1 0)))", "(go (lambda () (sum (map (lambda (k) (+ 1 (half k))) (list 1 0)))))",
		"(define (f l) (fold (lambda (a b) (+ a (sum (filter (lambda (k) (half k)) b)))) 0 l)) (f (list (list 1) (list 0)))",
		"(define (f l) (all? (lambda (k) k) l)) (go (lambda () (f 5)))", "(define (f l) (any? (lambda (k) (> k 1)) l)) (f (range 5))",
	} {
		for depth := range 7 {
			run := func(trace func(trefoil.Step) error) string {
				result, err := eval(t, &trefoil.Interpreter{Trace: trace, Limits: foil.Limits{Depth: depth}}, library+src)
				if errors.Is(err, foil.ErrLimit) {
					return foil.Report(err)
				}
				return fmt.Sprint(result.Value, result.Steps, foil.Report(err))
			}
			if plain, traced := run(nil), run(func(trefoil.Step) error { return nil }); plain != traced {
				t.Errorf("%s at depth %d gives\n%s\nbut traced\n%s", src, depth, plain, traced)
			}
		}
	}
}

func TestADictThatTheHostHoldsNeverChanges(t *testing.T) {
	in, seen := new(trefoil.Interpreter), make(chan string, 100)
	err := in.Define("pass", func(_ context.Context, d trefoil.Value) {
		before := d.String()
		go func() { seen <- strings.TrimPrefix(d.String(), before) }()
	})
	if err == nil {
		_, err = eval(t, in, `(fold (lambda (d k) (begin (pass d) (put (put d (text (mod k 30)) k) "last" k))) (dict) (range 100))`)
	}
	if err != nil {
		t.Fatal(err)
	}
	for range 100 {
		if changed := <-seen; changed != "" {
			t.Fatalf("a dict became %s", changed)
		}
	}
}

// A chain of tiny functions is inlined only as deep as the loop allows for near the limit.
func TestAChainOfInlinedCallsMeetsTheDepthLimitExactly(t *testing.T) {
	src := "(define (f0) 1)\n"
	for i := 1; i <= 9; i++ {
		src += fmt.Sprintf("(define (f%d) (+ 1 (f%d)))\n", i, i-1)
	}
	src += "(define (down k) (if (= k 0) (+ 1 (f9)) (+ 1 (down (- k 1))))) (down 40) (down 41)"
	for depth := 45; depth < 56; depth++ {
		run := func(trace func(trefoil.Step) error) error {
			_, err := eval(t, &trefoil.Interpreter{Trace: trace, Limits: foil.Limits{Depth: depth}}, src)
			return err
		}
		plain, traced := run(nil), run(func(trefoil.Step) error { return nil })
		if fits := depth >= 52; (plain == nil) != fits || foil.Report(plain) != foil.Report(traced) {
			t.Errorf("depth %d gives %v, and traced %v", depth, plain, traced)
		}
	}
}

// A struct takes next to no memory, but the dict is listed in full on the way to it.
func TestListingADictForTheHostIsPaidFor(t *testing.T) {
	var in trefoil.Interpreter
	if err := in.Define("take", func(s struct{ A int }) int { return s.A }); err != nil {
		t.Fatal(err)
	}
	if _, err := eval(t, &in, "(define large (fold (lambda (d k) (put d (text k) k)) (dict) (range 10000)))"); err != nil {
		t.Fatal(err)
	}
	in.Limits.Memory = 128 << 10
	if _, err := eval(t, &in, `(take (dict "A" 1))`); err != nil {
		t.Errorf("a small dict: %v", err)
	}
	if _, err := eval(t, &in, "(take large)"); !errors.Is(err, foil.ErrLimit) {
		t.Errorf("a large dict: got %v, want a limit", err)
	}
}

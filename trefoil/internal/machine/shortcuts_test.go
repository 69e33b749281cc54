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
	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil"
)

func TestFusedLoopsGiveWhatTheTwoCallsDo(t *testing.T) {
	lists := []string{
		"nil", "(range 20)", "(cons 1 (cons 2 (range 3)))", "(list 0.25 1 0.75)", "(cons 1 (cons 2 3))", "7",
		"(list 1 9223372036854775807 1 -5)", "(list 100000000000000000000 2)", "(list 1 2 0.1234567890123456789012 4)",
		`(list "a" 1)`, `(list 1 2 "a" 0)`, "(list 1 (list 2) 3)",
	}
	loops := []string{
		"(map (lambda (k) k) @)", "(map (lambda (k) (begin (print k) (* k 2))) @)", "(map (lambda (k) (if (number? k) (mod 7 k) k)) @)",
		"(filter (lambda (k) (!= k 2)) @)", "(filter (lambda (k) k) @)",
		"(map (lambda (k) (sum (map (lambda (j) (* j k)) (range 3)))) @)", "(map (lambda (k) (length (filter (lambda (j) (= j k)) @))) @)",
	}
	for _, dialect := range []trefoil.Dialect{trefoil.Extended, trefoil.Rules} {
		for _, consumer := range []string{"sum", "length"} {
			for _, loop := range loops {
				for _, list := range lists {
					src := fmt.Sprintf("(define (f l) (+ 0 (%s %s))) (f %s)", consumer, strings.ReplaceAll(loop, "@", "l"), list)
					// A traced run fuses nothing.
					got, want := outcome(t, dialect, src, nil), outcome(t, dialect, src, func(trefoil.Step) error { return nil })
					if got != want {
						t.Errorf("%s\ngot  %s\nwant %s", src, got, want)
					}
				}
			}
		}
	}
}

func outcome(t *testing.T, dialect trefoil.Dialect, src string, trace func(trefoil.Step) error) string {
	t.Helper()
	p, err := dialect.Parse(src)
	if err != nil {
		t.Fatal(err)
	}
	result, err := (&trefoil.Interpreter{Trace: trace}).Eval(t.Context(), p)
	return fmt.Sprintln(result.Value, result.Output, result.Steps, foil.Report(err))
}

func needShortcuts(t *testing.T) {
	t.Helper()
	if !testmode.Shortcuts || testmode.CensusAlways {
		t.Skip("this build does without the shortcut")
	}
}

func TestFusedLoopsMakeNoList(t *testing.T) {
	needShortcuts(t)
	for _, src := range []string{
		"(sum (map (lambda (k) (* k 1.5)) l))", "(sum (filter (lambda (k) (< k 5)) l))", "(length (filter (lambda (k) (< k 5)) l))",
	} {
		in := &trefoil.Interpreter{Limits: foil.Limits{Memory: 1 << 10}}
		if err := in.Define("l", make([]int, 5000)); err != nil {
			t.Fatal(err)
		}
		if _, err := eval(t, in, src); err != nil {
			t.Errorf("%s: %v", src, err)
		}
	}
}

// A million bytes are just enough for what each level keeps without fusing.
func TestARecursionThroughAFusedSumFitsAsThroughAMap(t *testing.T) {
	needShortcuts(t)
	in := &trefoil.Interpreter{Limits: foil.Limits{Memory: 1_000_000}}
	if _, err := eval(t, in, "(define (f n) (if (= n 0) 0 (sum (map (lambda (x) x) (list (f (- n 1))))))) (f 20000)"); err != nil {
		t.Error(err)
	}
}

func TestABoardStaysFlatWhenACellIsReplaced(t *testing.T) {
	needShortcuts(t)
	steps := func(at int) int64 {
		result, err := eval(t, new(trefoil.Interpreter), fmt.Sprintf(`
			(define (place board at v) (concat (slice board 0 at) (list v) (slice board (+ at 1) (length board))))
			(define (move board at v) (concat (slice board 0 at) (cons v (slice board (+ at 1) (length board)))))
			(let ((board (move (place (range 81) %[1]d 1) %[1]d 0))) (sum (map (lambda (k) (get board k)) (range 81))))`, at))
		if want := trefoil.Int(int64(3240 - at)); err != nil || !result.Value.Equal(want) {
			t.Fatalf("replacing cell %d gives %v and %v, want %v", at, result.Value, err, want)
		}
		return result.Steps
	}
	for at := 2; at < 80; at++ {
		if got, most := steps(at), steps(80)+2; got > most {
			t.Errorf("replacing cell %d takes %d steps, but the last only %d", at, got, most)
		}
	}
}

// As pairs on one tail, these lists take 96 bytes each with their place in the list of them.
func TestListsWithOneTailFitTheMemoryOfTheirPairs(t *testing.T) {
	needShortcuts(t)
	const memory, lists = 16 << 20, 160_000
	in := &trefoil.Interpreter{Limits: foil.Limits{Memory: memory}}
	var held int64
	if err := in.Define("sample", func() { held = heapInUse() }); err != nil {
		t.Fatal(err)
	}
	before := heapInUse()
	_, err := eval(t, in, fmt.Sprintf(`
		(define (grow k tail all) (if (= k 0) (begin (sample) (length all)) (grow (- k 1) tail (cons (concat (list k k) tail) all))))
		(grow %d (cdr (range 250)) nil)`, lists))
	if err != nil {
		t.Fatal(err)
	}
	if held-before > 2*memory {
		t.Errorf("the heap holds %d bytes under a limit of %d", held-before, memory)
	}
}

// Concat copies a long last list only where Memory is at least 16 MiB.
func TestCopyingALastListCostsNoSteps(t *testing.T) {
	needShortcuts(t)
	for _, src := range []string{
		// An earlier census would drop the index of l.
		`(let ((l (fold (lambda (l k) (cons k l)) nil (range 10000))) (tail (cdr (range 250))))
		   (fold (lambda (total k) (+ total (+ (length l) (car (concat (list k k) tail))))) 0 (range 5000)))`,
		// A list that is growing is not copied on its way into pairs.
		`(let ((long (range 3000)) (growing (concat (concat (range 1000) (list 1)) (list 2))))
		   (fold (lambda (total _) (+ total (car (concat growing long)))) 0 (range 100)))`,
	} {
		steps := func(memory int64) int64 {
			result, err := eval(t, &trefoil.Interpreter{Limits: foil.Limits{Memory: memory}}, src)
			if err != nil {
				t.Fatal(err)
			}
			return result.Steps
		}
		if copying, sharing := steps(16<<20), steps(15<<20); copying > sharing {
			t.Errorf("%s\ntakes %d steps with copies, and %d without", src, copying, sharing)
		}
	}
}

func TestEqualGoesOnceThroughATailThatListsShare(t *testing.T) {
	result, err := eval(t, new(trefoil.Interpreter), `
		(define (paths tail) (map (lambda (k) (concat (list k k) tail)) (range 100)))
		(let ((tail (cdr (map list (range 250))))) (= (paths tail) (paths tail)))`)
	if err != nil || result.Steps > 10_000 {
		t.Errorf("it took %d steps and gave %v", result.Steps, err)
	}
}

// Each dict that is kept differs from base in one key, although far more puts have followed it.
func TestOldVersionsShareWhatLaterPutsChanged(t *testing.T) {
	needShortcuts(t)
	in := &trefoil.Interpreter{Limits: foil.Limits{Memory: 64 << 20}}
	var held int64
	if err := in.Define("sample", func() { held = heapInUse() }); err != nil {
		t.Fatal(err)
	}
	before := heapInUse()
	_, err := eval(t, in, `
		(define (fill d v) (fold (lambda (d k) (put d (text k) v)) d (range 40000)))
		(let ((base (fill (dict) 0)))
		  (let ((kept (map (lambda (i) (let ((d (put base "x" i))) (begin (fill d i) d))) (range 12))))
		    (begin (map (lambda (_) (length (reverse (range 40000)))) (range 110)) (sample) (length kept))))`)
	if err != nil || held-before > 16<<20 {
		t.Errorf("the heap holds %d bytes, and the run gave %v", held-before, err)
	}
}

func TestMergingInALoopPutsInPlace(t *testing.T) {
	needShortcuts(t)
	const rounds = 5000
	allocated := allocatedBy(func() {
		if _, err := trefoil.Rules.Eval(t.Context(), fmt.Sprintf("(length (fold (lambda (d k) (merge d (dict (text k) k))) (dict) (range %d)))", rounds)); err != nil {
			t.Error(err)
		}
	})
	if allocated > 600*rounds {
		t.Errorf("each round allocates %d bytes, as if it copied a path of the trie", allocated/rounds)
	}
}

// A watchful context notes the most objects that were allocated between two looks at it.
type watchful struct {
	context.Context
	isOn       bool
	last, most uint64
}

func (c *watchful) Err() error {
	if c.isOn {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		if c.last > 0 {
			c.most = max(c.most, stats.Mallocs-c.last)
		}
		c.last = stats.Mallocs
	}
	return c.Context.Err()
}

// Making the trie of a dict allocates for every key, so that shows how long a cancellation would wait.
func TestMakingATrieLooksAtTheContext(t *testing.T) {
	needShortcuts(t)
	const keys = 40_000
	for _, use := range []string{
		`(get old "1")`, `(put old "1" 2)`, `(remove d "1")`, `(get d "` + strings.Repeat("long ", 30) + `" 0)`, "(keys d)", "(values d)", "(merge d d)", "(= d d)",
		"(unique (list d 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17))", "(text d)", "(print (list d))", "(+ d 1)", "(take d)", "(take-text d)", "d",
		"(count (lambda (_) (nil? (reverse ballast))) (range 60))", // which takes a census
	} {
		ctx := &watchful{Context: t.Context()}
		in := &trefoil.Interpreter{Output: io.Discard, Limits: foil.Limits{Memory: 64 << 20}}
		err := errors.Join(
			in.Define("watch", func() { ctx.isOn = true }),
			in.Define("ballast", make([]int, 40_000)),
			in.Define("take", func(map[string]int) {}),
			in.Define("take-text", func([]string) {}),
		)
		p, parseErr := trefoil.Rules.Parse(fmt.Sprintf(`
			(define (fill d from) (fold (lambda (d k) (put d (text (+ from k)) k)) d (range %d)))
			(define x (let* ((old (fill (dict) 0)) (d (fill old 1000000))) (begin (watch) %s)))`, keys/2, use))
		if err := errors.Join(err, parseErr); err != nil {
			t.Fatal(err)
		}
		_, _ = in.Eval(ctx, p) // some fail, and their messages show the dict
		_ = ctx.Err()
		if ctx.most > keys/2 {
			t.Errorf("%s allocates %d objects without a look at the context", use, ctx.most)
		}
	}
}

// A machine keeps what it has worked out from its settings, for as long as those stay the same.
func TestSettingsMayChangeBetweenCalls(t *testing.T) {
	in := new(trefoil.Interpreter)
	if _, err := eval(t, in, "(define (down k) (if (= k 0) 0 (+ 1 (down (- k 1)))))"); err != nil {
		t.Fatal(err)
	}
	down, _ := in.Lookup("down")
	for round, depth := range []int{0, 0, 3, 20, 3, 0, 0, 0} {
		var steps int
		in.Limits.Depth, in.Trace = depth, nil
		if round == 6 {
			in.Trace = func(trefoil.Step) error {
				steps++
				return nil
			}
		}
		_, err := in.Call(t.Context(), down, trefoil.Int(5))
		if errors.Is(err, foil.ErrLimit) != (depth == 3) || round == 6 && steps < 50 {
			t.Errorf("call %d, at a depth of %d, gave %v after %d traced steps", round, depth, err, steps)
		}
	}
}

package machine_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/rule"
)

// Each script keeps a little of many large values. That must fit, and must not keep the rest.
func TestAPartDoesNotKeepItsWhole(t *testing.T) {
	const memory = 1 << 20
	const library = `(struct box item) (define (large) (range 20000))
		(define (long) (fold (lambda (s _) (concat s s)) "é12345678" (range 15)))
		(define (many) (fold (lambda (d k) (put d (text k) k)) (dict) (range 20)))
		(define (last-pair l) (if (nil? (cdr l)) l (last-pair (cdr l))))`
	for _, part := range []string{
		`(slice (large) 5 8)`, `(last-pair (large))`, `(cdr (list (large) 1))`, `(filter (lambda (k) (< k 2)) (large))`,
		`(slice (long) 100 120)`, `(slice (long) 100 102)`, `(car (split (concat "first part," (long)) ","))`,
		`(dict (slice (long) 0 9) (cdr (list (long) (cdr (list (large) 1)))))`, `(let ((l (cdr (list (large) 1)))) (lambda () l))`,
		`(put (put (many) "1" (large)) "1" 0)`, `(let ((d (many))) (begin (put d "1" (large)) d))`,
		`(cons 1 (cons (cdr (list (large) 1)) 2))`, `(box (slice (long) 0 9))`, `(put (many) (slice (long) 0 9) (cdr (list (large) 1)))`,
		`(let ((l (cdr (list (large) 1)))) ((lambda (k) (lambda () (cons k l))) 1))`, `(cdr (list 1 2 (slice (long) 0 9)))`,
		`(let ((l (list 1 2 (slice (long) 0 9)))) (cons l (cdr l)))`, `(put viewed "a" (slice (long) 0 9))`,
	} {
		in, before := &trefoil.Interpreter{Limits: foil.Limits{Memory: memory}}, heapInUse()
		var held int64
		sample := func() { held = heapInUse() - before }
		if err := errors.Join(in.Define("sample", sample), in.Define("viewed", trefoil.View(map[string]int{"a": 1}))); err != nil {
			t.Fatal(err)
		}
		_, err := eval(t, in, library+"(length (let ((kept (map (lambda (_) "+part+") (range 40)))) (begin (sample) kept)))")
		if err != nil || held > 3*memory {
			t.Errorf("keeping %s holds %d KiB, and gives the error %v", part, held>>10, err)
		}
	}
}

func TestBindingsDoNotKeepTheWholesOfTheirParts(t *testing.T) {
	const memory = 1 << 20
	in, before := &trefoil.Interpreter{Limits: foil.Limits{Memory: memory}}, heapInUse()
	src := strings.Repeat(`(define l (slice (range 20000) 7 9)) (define ls (list (slice (range 20000) 0 2)))
		(define (f) (+ (+ (car l) (car (car (car (list ls))))) (f0))) (define f0 f)`, 40)
	result, err := eval(t, in, "(define (f0) 0)"+src+"(f)")
	if held := heapInUse() - before; err != nil || result.Value != trefoil.Int(40*7) || held > 3*memory {
		t.Errorf("the result is %v, with %d KiB held and the error %v", result.Value, held>>10, err)
	}
	runtime.KeepAlive(in)
}

func TestSmallPartsOfLargeListsFit(t *testing.T) {
	for _, part := range []string{`(slice (reverse (range 100000)) 0 1000)`, `(cdr (list (reverse (range 100000)) k))`} {
		in, before := &trefoil.Interpreter{Limits: foil.Limits{Memory: 64 << 20}}, heapInUse()
		result, err := eval(t, in, "(define kept (map (lambda (k) "+part+") (range 300))) (length kept)")
		if held := heapInUse() - before; err != nil || result.Value != trefoil.Int(300) || held > 80<<20 {
			t.Errorf("%s gives %v, with %d MiB held and the error %v", part, result.Value, held>>20, err)
		}
		runtime.KeepAlive(in)
	}
}

// There is room for the list once, so all that holds it must hold the same copy.
func TestCompactionKeepsWhatIsShared(t *testing.T) {
	p, err := trefoil.Rules.Parse(`(define (churn) (fold (lambda (_ k) (length (reverse (range 1000)))) 0 (range 200)))
		(define base (map (lambda (k) (if (= k 0) (cdr (list 1 2)) k)) (range 25000)))
		(define (from-code) (list base))
		(define tower (fold (lambda (l _) (list l l)) base (range 100)))
		(define rests (map (lambda (k) (slice base k 25000)) (range 100)))
		(define ballast (reverse (range 18000)))
		(length (map (lambda (_) (begin (churn) (from-code))) (range 5)))`)
	if err == nil {
		_, err = (&trefoil.Interpreter{Limits: foil.Limits{Memory: 1 << 20}}).Eval(t.Context(), p)
	}
	if err != nil {
		t.Error(err)
	}
}

func TestADefinitionByAHostFunctionDoesNotKeepItsWhole(t *testing.T) {
	const memory = 1 << 20
	in, before := &trefoil.Interpreter{Limits: foil.Limits{Memory: memory}}, heapInUse()
	Must(0, in.Define("keep", func(name string, v trefoil.Value) error { return in.Define(name, v) }))
	_, err := eval(t, in, `(map (lambda (k) (keep (concat "k" (text k)) (slice (reverse (range 20000)) 0 2))) (range 40))`)
	if held := heapInUse() - before; err != nil || held > 3*memory {
		t.Errorf("the run leaves %d KiB held, with the error %v", held>>10, err)
	}
	runtime.KeepAlive(in)
}

// Memory has room once for the list that large makes, which a compaction has to copy.
const largeLibrary = `(define (churn) (fold (lambda (_ k) (length (reverse (range 1000)))) 0 (range 200)))
	(define (large) (cdr (range 18000)))
	(define (ballast) (reverse (range 15000)))`

var roomForOne = foil.Limits{Memory: 780 << 10}

func TestWhatAHostFunctionCallsBackCountsOnce(t *testing.T) {
	thrice := func(ctx context.Context, fn trefoil.Value, args ...trefoil.Value) (v trefoil.Value, err error) {
		for i := 0; i < 3 && err == nil; i++ {
			v, err = trefoil.Caller(ctx).Call(ctx, fn, args...)
		}
		return v, err
	}
	for _, call := range []string{`(thrice (lambda () (begin (churn) (length l))))`, `(thrice (lambda (m) (begin (churn) (length m))) l)`} {
		in := &trefoil.Interpreter{Limits: roomForOne}
		Must(0, in.Define("thrice", thrice))
		p := Must(trefoil.Rules.Parse(largeLibrary + `(let ((b (ballast)) (l (large))) (begin ` + call + ` (length (list l b))))`))
		if _, err := in.Eval(t.Context(), p); err != nil {
			t.Errorf("%s: %v", call, err)
		}
	}
}

func TestAnArgumentThatAHostFunctionDefinesCountsOnce(t *testing.T) {
	in := &trefoil.Interpreter{Limits: roomForOne}
	Must(0, in.Define("keep-after", func(ctx context.Context, fn, v trefoil.Value) error {
		_, err := in.Call(ctx, fn)
		return errors.Join(err, in.Define("kept", v))
	}))
	p := Must(trefoil.Rules.Parse(largeLibrary + `(let* ((b (ballast)) (l (large))) (begin (keep-after churn l) (churn) (length (list l b))))`))
	if _, err := in.Eval(t.Context(), p); err != nil {
		t.Error(err)
	}
}

func TestACoveredDefinitionOfARuleIsGivenToItsRuns(t *testing.T) {
	r := Must(rule.Compile[int, int](largeLibrary+`(define l (large))
		(length (let ((b (ballast))) (map (lambda (_) (begin (churn) l)) (range (+ 5 input)))))
		(define l 0) input`, &rule.Options{Limits: roomForOne}))
	if _, err := r.Run(t.Context(), 0); err != nil {
		t.Error(err)
	}
}

func TestEveryPlaceOfARunGetsTheSameCopy(t *testing.T) {
	for place, src := range map[string]string{
		"a slot":         `(define b (begin input (ballast))) (define l (begin input (large))) (let ((m (list l))) (begin (churn) (length m)))`,
		"the last value": `(define b (begin input (ballast))) (define l (begin input (large))) l (test (> (+ input (churn)) 0)) 1`,
	} {
		if _, err := Must(rule.Compile[int, int](largeLibrary+src, &rule.Options{Limits: roomForOne})).Run(t.Context(), 0); err != nil {
			t.Errorf("%s: %v", place, err)
		}
	}
}

func TestACompactionLeavesTheDefinitionsOfOtherRuns(t *testing.T) {
	first, second := new(trefoil.Interpreter), &trefoil.Interpreter{Limits: roomForOne}
	getter := Must(eval(t, first, `(define l (cdr (range 100))) (define (getter) l) getter`)).Value
	before, _ := first.Lookup("l")
	Must(0, second.Define("fetch", func() trefoil.Value { return getter }))
	Must(second.Eval(t.Context(), Must(trefoil.Rules.Parse(largeLibrary+`(define f (list (fetch))) (churn)`))))
	if after, _ := first.Lookup("l"); after != before {
		t.Error("the definition has been replaced by a copy")
	}
}

func TestOverlappingPartsAreCopiedOnce(t *testing.T) {
	const holders = 20000
	allocatedFor := func(parts string) int64 {
		p := Must(trefoil.Rules.Parse(largeLibrary + fmt.Sprintf(`(define (ends l) (list (slice l 0 50) (slice l 20 70)))
			(define long (fold (lambda (rest k) (cons k rest)) %s (range %d)))
			(churn) (churn)`, parts, holders)))
		return allocatedBy(func() { Must((&trefoil.Interpreter{Limits: foil.Limits{Memory: 1 << 20}}).Eval(t.Context(), p)) })
	}
	for _, whole := range []string{`(reverse (range 100))`, `(join (range 100) ",")`} {
		// One copy takes a pair and an entry of a map for each holder.
		if more := allocatedFor(`(ends `+whole+`)`) - allocatedFor(`(list 1 2)`); more > 300*holders {
			t.Errorf("parts of %s make the run allocate %d KiB more", whole, more>>10)
		}
	}
}

// Each item dies in turn as a whole, so the list is copied again and again.
func TestAListThatHoldsPartsOfItselfCountsOnce(t *testing.T) {
	p := Must(trefoil.Rules.Parse(largeLibrary + `
		(define (grow l wholes) (fold (lambda (l w) (concat l (list l (cdr w)))) l wholes))
		(define (drop l wholes) (if (nil? wholes) (length l) (begin (churn) (drop l (cdr wholes)))))
		(define (start wholes) (drop (grow (concat (range 6000) (list 1)) wholes) wholes))
		(start (fold (lambda (rest k) (cons (list k k) rest)) nil (range 12)))`))
	if _, err := (&trefoil.Interpreter{Limits: roomForOne}).Eval(t.Context(), p); err != nil {
		t.Error(err)
	}
}

func TestAHostFunctionThatNeverReturnsLeavesNothingBehind(t *testing.T) {
	in := new(trefoil.Interpreter)
	same := Must(eval(t, in, `(lambda (v) v)`)).Value
	Must(0, in.Define("quit", func(ctx context.Context, v trefoil.Value) {
		Must(in.Call(ctx, same, v))
		runtime.Goexit()
	}))
	var ended sync.WaitGroup
	ended.Go(func() { Must(eval(t, in, `(quit 7)`)) })
	ended.Wait()
	var got []trefoil.Value
	in.Trace = func(s trefoil.Step) error {
		if s.Depth > 0 {
			return nil
		}
		v, err := in.Call(t.Context(), same, trefoil.Int(7))
		got = append(got, v)
		return err
	}
	Must(eval(t, in, `42`))
	Equal(t, "results", got, []trefoil.Value{trefoil.Int(7)})
}

package rule_test

import (
	"context"
	"errors"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/foil"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/rule"
)

func explain(t *testing.T, src string, o *rule.Options) *rule.Reason {
	t.Helper()
	r, err := rule.Compile[cart, any](src, o)
	if err != nil {
		t.Fatal(err)
	}
	why, err := r.Explain(t.Context(), sampleCart())
	if err != nil {
		t.Fatal(err)
	}
	return why
}

// wantReasons checks the reason that each rule gives for the sample cart, without its positions.
func wantReasons(t *testing.T, reasons map[string]string) {
	t.Helper()
	position := regexp.MustCompile(`rule:\d+:\d+: `)
	for src, want := range reasons {
		got := position.ReplaceAllString(explain(t, src, cartOptions()).String(), "")
		if diff := cmp.Diff(want[1:], got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", src, diff)
		}
	}
}

func TestAReasonHoldsWhatDecided(t *testing.T) {
	wantReasons(t, map[string]string{
		`5`: `
5 is a constant`,
		`(and input.paid (= input.country "BE") (> input.total 1))`: `
(and input.paid (= input.country "BE") (> input.total 1)) is false
  (= input.country "BE") is false
    input.country is "NL"`,
		`(and input.paid (not (< input.total limit)))`: `
(and input.paid (not (< input.total limit))) is true
  input.paid is true
  (not (< input.total limit)) is true
    (< input.total limit) is false
      input.total is 255
      limit is 100`,
		`(or (= input.count 0) (contains? (list "BE" "NL") input.country) input.paid)`: `
(or (= input.count 0) (contains? (list …) input.country) input.paid) is true
  (contains? (list "BE" "NL") input.country) is true
    input.country is "NL"`,
		`(cond ((> input.count 5) "many") ((> input.count 1) input.country) (else "one"))`: `
(cond …) is "NL"
  (> input.count 1) is true
    input.count is 2
  input.country is "NL"`,
		`(cond ((> input.count 5) "many") (else "few"))`: `
(cond …) is "few"
  (> input.count 5) is false
    input.count is 2`,
		`(match input.country ("BE" 1) (_ input.count))`: `
(match …) is 2
  input.country is "NL"
  input.count is 2`,
		`(define (dear? price) (> price 100)) (any? (lambda (l) (dear? l.price)) input.lines)`: `
(any? (lambda (l) …) input.lines) is true, at item 1
  (dear? l.price) is true
    (> price 100) is true
      price is 250
        l.price is 250`,
		`(find (lambda (l) (all? (lambda (k) (> l.price k)) (list 1 9))) input.lines)`: `
(find (lambda (l) …) input.lines) is {"price":250,"sku":"desk"}, at item 1
  (all? (lambda (k) …) (list 1 9)) is true, after trying 2 items
    (> l.price k) is true, for item 0 of (list …)
      l.price is 250
      k is 1
    (> l.price k) is true, for item 1 of (list …)
      l.price is 250
      k is 9`,
		`(abs (abs (abs (abs (abs -1)))))`: `
(abs (abs (abs (abs (abs -1))))) is 1
  (abs (abs (abs (abs -1)))) is 1
    (abs (abs (abs -1))) is 1
      (abs (abs -1)) is 1
        (abs -1) is 1`,
		`(count (lambda (t) (= t "old")) input.tags)`: `
(count (lambda (t) …) input.tags) is 0
  input.tags is ["new"]`,
		`(all? number? input.tags)`: `
(all? number? input.tags) is false, at item 0
  input.tags.0 is "new"`,
		`(define net (- input.total 5)) (let ((unused input.count) (big (> net 200))) (if big net 0))`: `
(if big net 0) is 250
  big is true
    (> net 200) is true
      net is 250
  net is 250
    (- input.total 5) is 250
      input.total is 255`,
		`(define (down k) (if (= k 0) input.paid (down (- k 1)))) (down 1000)`: `
(down 1000) is true
  (if (= k 0) input.paid (down (- k 1))) is true
    (= k 0) is true
      k is 0
    input.paid is true`,
		`(define (ok? k) (and (< k 7) (ok? (+ k 1)))) (ok? 0)`: `
(ok? 0) is false
  (and (< k 7) (ok? (+ k 1))) is false
    (ok? (+ k 1)) is false
      (and (< k 7) (ok? (+ k 1))) is false
        (< k 7) is false
          k is 7`,
	})
}

func TestASearchInVainShowsItsFirstItems(t *testing.T) {
	wantReasons(t, map[string]string{
		`(any? (lambda (c) (= c input.country)) (list "BE" "DE" "FR" "LU" "UK"))`: `
(any? (lambda (c) …) (list "BE" "DE" "FR" "LU" "UK")) is false, after trying 5 items (2 not shown)
  (= c input.country) is false, for item 0 of (list …)
    c is "BE"
    input.country is "NL"
  (= c input.country) is false, for item 1 of (list …)
    c is "DE"
    input.country is "NL"
  (= c input.country) is false, for item 2 of (list …)
    c is "FR"
    input.country is "NL"`,
		`(define (ink? l) (and input.paid (= l.sku "ink"))) (find ink? input.lines)`: `
(find ink? input.lines) is null, after trying 2 items
  (and input.paid (= l.sku "ink")) is false, for item 0 of input.lines
    (= l.sku "ink") is false
      l.sku is "pen"
  (and input.paid (= l.sku "ink")) is false, for item 1 of input.lines
    (= l.sku "ink") is false
      l.sku is "desk"`,
		`(any? (lambda (l) (any? (lambda (t) (= t l.sku)) input.tags)) input.lines)`: `
(any? (lambda (l) …) input.lines) is false, after trying 2 items
  (any? (lambda (t) …) input.tags) is false, after trying 1 item, for item 0 of input.lines
    (= t l.sku) is false, for item 0 of input.tags
      t is "new"
      l.sku is "pen"
  (any? (lambda (t) …) input.tags) is false, after trying 1 item, for item 1 of input.lines
    (= t l.sku) is false, for item 0 of input.tags
      t is "new"
      l.sku is "desk"`,
		`(any? (lambda (_) false) input.tags)`: `
(any? (lambda (_) …) input.tags) is false, after trying 1 item
  input.tags.0 is "new"`,
		`(define some any?) (some number? input.tags)`: `
(some number? input.tags) is false, after trying 1 item
  input.tags.0 is "new"`,
		`(all? ship (reverse input.lines))`: `
(all? ship (reverse input.lines)) is true, after trying 2 items
  (get (reverse input.lines) 0) is {"price":250,"sku":"desk"}
  (get (reverse input.lines) 1) is {"price":5,"sku":"pen"}
  (reverse input.lines) is [{"price":250,"sku":"desk"},{"price":5,"sku":"pen"}]
    input.lines is [{"price":5,"sku":"pen"},{"price":250,"sku":"desk"}]`,
		`(any? text? (cdr input.tags))`: `
(any? text? (cdr input.tags)) is false, with no items to try
  (cdr input.tags) is []
    input.tags is ["new"]`,
		`(any? text? input.extra?.none)`: `
(any? text? input.extra?.none) is false, with no items to try
  input.extra?.none is null`,
		// The test of the null was true, though the result is the same as if it had been false.
		`(find (lambda (x) (nil? x)) (list 1 null))`: `
(find (lambda (x) …) (list 1 null)) is null, after trying 2 items (1 not shown)
  (nil? x) is false, for item 0 of (list …)
    x is 1`,
		`(define (any? f l) (f l)) (any? (lambda (k) (> k 5)) input.count)`: `
(any? (lambda (k) …) input.count) is false
  (f l) is false
    (> k 5) is false
      k is 2
        l is 2
          input.count is 2`,
	})
}

func TestAReasonSaysWhereAnItemCameFrom(t *testing.T) {
	wantReasons(t, map[string]string{
		`(all? (lambda (l) (< l.price 100)) (filter (lambda (l) (> l.price 5)) input.lines))`: `
(all? (lambda (l) …) (filter (lambda (l) …) input.lines)) is false, at item 0
  (< l.price 100) is false
    l.price is 250
      l is {"price":250,"sku":"desk"}
  (filter (lambda (l) …) input.lines) is [{"price":250,"sku":"desk"}]
    input.lines is [{"price":5,"sku":"pen"},{"price":250,"sku":"desk"}]`,
		`(any? (lambda (k) (= k 11)) (list 1 2 3 4 5 6 7 8 9 10 11))`: `
(any? (lambda (k) …) (list 1 2 3 4 5 6 7 8 9 10 …)) is true, at item 10
  (= k 11) is true
    k is 11
  (list 1 2 3 4 5 6 7 8 9 10 …) is [1,2,3,4,5,6,7,8,9,10,11]`,
		`(let ((i input.lines.1)) (+ i.price i.price))`: `
(+ i.price i.price) is 500
  i.price is 250
    input.lines.1 is {"price":250,"sku":"desk"}
  i.price is 250`,
		`(define i (car input.lines)) (define (price l) l?.price) (price i)`: `
(price i) is 5
  l?.price is 5
    i is {"price":5,"sku":"pen"}
      (car input.lines) is {"price":5,"sku":"pen"}
        input.lines is [{"price":5,"sku":"pen"},{"price":250,"sku":"desk"}]`,
		`(match input.lines ((list _ i) i.price))`: `
(match …) is 250
  input.lines is [{"price":5,"sku":"pen"},{"price":250,"sku":"desk"}]
  i.price is 250
    i is {"price":250,"sku":"desk"}`,
		// The lambda has the l of an earlier call, and not that of the call which it runs in.
		`(define (f l k) (if (nil? k) (lambda () l.price) (k))) (f input.lines.0 (f input.lines.1 null))`: `
(f input.lines.0 (f input.lines.1 null)) is 250
  (if (nil? k) (lambda () …) (k)) is 250
    (nil? k) is false
    (k) is 250
      l.price is 250
        l is {"price":250,"sku":"desk"}`,
		`(define (f l k) (if (= k 0) l.price (f input.lines.1 0))) (f input.lines.0 1)`: `
(f input.lines.0 1) is 250
  (if (= k 0) l.price (f input.lines.1 0)) is 250
    (= k 0) is true
      k is 0
    l.price is 250
      l is {"price":250,"sku":"desk"}`,
	})
}

func measure(why *rule.Reason) (size, levels int) {
	for _, part := range why.Because {
		partSize, partLevels := measure(part)
		size, levels = size+partSize, max(levels, partLevels)
	}
	return size + 1, levels + 1
}

func TestAReasonIsBounded(t *testing.T) {
	for src, want := range map[string]trefoil.Value{
		`(define (fib k) (if (< k 2) k (+ (fib (- k 1)) (fib (- k 2))))) (fib 15)`:        trefoil.Int(610),
		`(define (up k) (if (= k 0) 0 (+ 1 (up (- k 1))))) (- (up 5000) 1)`:               trefoil.Int(4999),
		`(define (no k) (and (> k 0) (any? no (list (- k 1) (- k 1) (- k 1) 0)))) (no 7)`: trefoil.Bool(false),
		"(+" + strings.Repeat(" input.count", 1000) + ")":                                 trefoil.Int(2000),
		"(let* ((a 1)" + strings.Repeat(" (a (max a a))", 300) + ") a)":                   trefoil.Int(1),
		strings.Repeat("(not ", 1000) + "input.paid" + strings.Repeat(")", 1000):          trefoil.Bool(true),
	} {
		why := explain(t, src, nil)
		size, levels := measure(why)
		if !why.Value.Equal(want) || size > 100 || levels > 20 || size < 20 || len(why.String()) > 20_000 {
			t.Errorf("%.60s: got %v, with %d reasons on %d levels", src, why.Value, size, levels)
		}
	}
}

func TestARecursionTooDeepToRecordKeepsItsOwnValues(t *testing.T) {
	why := explain(t, `(define (up k) (if (= k 0) 0 (+ 1 (up (- k 1))))) (up 5000)`, nil).String()
	for _, want := range []string{"(up (- k 1)) is 4999\n", "(up (- k 1)) is 4998\n"} {
		if !strings.Contains(why, want) {
			t.Errorf("the reason lacks %q:\n%s", want, why)
		}
	}
}

func TestRecordingTakesBoundedMemory(t *testing.T) {
	liveBytes := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	o := &rule.Options{Define: map[string]any{"live": liveBytes}}
	for _, src := range []string{
		`(define (f k total) (if (= k 0) (live) (f (- k 1) (+ total k)))) (f 100000 0)`,
		`(define (f k) (if (= k 0) (live) (let ((j (- k 1))) (g j)))) (define (g k) (f k)) (f 100000)`,
		`(define (f k l) (if (= k 0) (live) (f (- k 1) (list (list (car (car l)) k))))) (f 30000 (list (list input.placed)))`,
		`(if (any? (lambda (k) (< k 0)) (range 50000)) 0 (live))`,
		`(let ((l (range 400))) (fold (lambda (_ a) (if (any? (lambda (b) (< b 0)) l) 0 (if (= a 399) (live) 0))) 0 l))`,
	} {
		before := liveBytes()
		if during, _ := explain(t, src, o).Value.Int(); during == 0 || during-before > 2<<20 {
			t.Errorf("%s: the heap went from %d to %d bytes", src, before, during)
		}
	}
}

func TestNestedLambdasDoNotMultiplyTheWorkOfExplain(t *testing.T) {
	allocations := func(depth int) float64 {
		lambdas := strings.Repeat("(lambda () ", depth) + "(list" + strings.Repeat(" (- 1)", 2000) + ")" + strings.Repeat(")", depth)
		src := `(define (open f k) (if (= k 1) input.paid (open (f) (- k 1)))) (open ` + lambdas + " " + strconv.Itoa(depth) + ")"
		r, err := rule.Compile[cart, bool](src, nil)
		if err != nil {
			t.Fatal(err)
		}
		return testing.AllocsPerRun(1, func() {
			if _, err := r.Explain(t.Context(), sampleCart()); err != nil {
				t.Error(err)
			}
		})
	}
	if shallow, deep := allocations(2), allocations(50); deep > 5*shallow {
		t.Errorf("got %v allocations for 2 lambdas, and %v for 50", shallow, deep)
	}
}

func TestExplainCallsTheHostAsOftenAsRun(t *testing.T) {
	calls := 0
	o := &rule.Options{Define: map[string]any{"next": func() int { calls++; return calls }}}
	why := explain(t, `(define first (next)) (< first (next))`, o)
	if calls != 2 || !strings.HasSuffix(why.String(), "(next) is 2") {
		t.Errorf("got %d calls, want one by Compile and one by Explain, for\n%v", calls, why)
	}
}

func TestExplainFailsWhenRunDoes(t *testing.T) {
	canceled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx  context.Context
		src  string
		want error
	}{
		{t.Context(), `(/ 1 (- input.count 2))`, foil.ErrDivide},
		{t.Context(), `(/ input.count 3)`, foil.ErrType},
		{t.Context(), `(define (f) (f)) (f)`, foil.ErrLimit},
		{canceled, `(define (f) (f)) (f)`, context.Canceled},
	} {
		r, err := rule.Compile[cart, int](c.src, &rule.Options{Limits: foil.Limits{Steps: 100_000}})
		if err != nil {
			t.Fatal(err)
		}
		_, want := r.Run(c.ctx, sampleCart())
		why, err := r.Explain(c.ctx, sampleCart())
		if why != nil || !errors.Is(err, c.want) || report(err) != report(want) {
			t.Errorf("%s: got %v and %v, want %v", c.src, why, err, want)
		}
	}
}

// The run drops each large list at once, but the recorder has it as the reason for a length.
func TestAReasonDoesNotKeepTheGarbageOfItsRun(t *testing.T) {
	const memory = 1 << 20
	inUse := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	for _, large := range []string{`(reverse (range size))`, `(slice (reverse (range size)) 0 2)`, `(cdr (list (reverse (range size)) 1))`} {
		before, held := inUse(), int64(0)
		why := explain(t, `(define size 10000)
			(define (down n) (if (= n 0) (sample) (+ (length `+large+`) (down (- n 1)))))
			(> (down 60) 0)`,
			&rule.Options{Limits: foil.Limits{Memory: memory}, Define: map[string]any{"sample": func() int { held = inUse() - before; return 0 }}})
		if held > 3*memory || why.Value != trefoil.Bool(true) {
			t.Errorf("explaining %s holds %d KiB, and gives %v", large, held>>10, why.Value)
		}
		if text := why.String(); strings.Contains(text, "is null") || !strings.Contains(text, "(length ") {
			t.Errorf("the reason should leave out the values that it has not kept, and no others:\n%s", text)
		}
	}
}

func TestAReasonThatShedsItsListsKeepsItsNumbers(t *testing.T) {
	const number = "100000000000000000000000000000000000000000000"
	why := explain(t, `(define size 10000) (define huge `+number+`)
		(define (down n) (if (= n 0) 0 (+ (length (reverse (range size))) (down (- n 1)))))
		(> (+ huge 0) (down 20))`, &rule.Options{Limits: foil.Limits{Memory: 1 << 20}})
	if text := why.String(); !strings.Contains(text, "(+ huge 0) is "+number) {
		t.Errorf("the reason lacks the number:\n%s", text)
	}
}

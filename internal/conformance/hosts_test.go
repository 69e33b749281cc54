package conformance

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/plot"
	"example.com/foil/tacit"
	"example.com/foil/trefoil"
	trefoilv1 "example.com/foil/trefoil/v1"
	"example.com/foil/trout"
)

// Each clone changes what it inherits, and must see neither the others' changes nor fewer than its own.
func TestClonesAreIndependent(t *testing.T) {
	ctx := t.Context()
	var (
		v1 trefoilv1.Interpreter
		tr trefoil.Interpreter
		ta tacit.Interpreter
		to trout.Interpreter
		pl plot.Interpreter
	)
	v1.Push(1)
	Must(tr.Eval(ctx, Must(trefoil.Extended.Parse("(define k 1) (define (twice f) (f (f k)))"))))
	Must(ta.Eval(ctx, Must(tacit.Parse(": more [1] concat ; [] more more"))))
	Must(to.Eval(ctx, Must(trout.Parse("s = 1 & 2")), nil))
	WantError(t, pl.Load(ctx, Must(plot.Parse("con k = 1 def y = k n"))), nil, "", "")
	var clones sync.WaitGroup
	for i := range 8 {
		clones.Go(func() {
			with := func(src string) string { return strings.ReplaceAll(src, "@", strconv.Itoa(i)) }
			graph := pl.Clone()
			WantError(t, graph.Define("j", i), nil, "", "")
			got := fmt.Sprint(
				Must(v1.Clone().Eval(ctx, Must(trefoilv1.Parse(with("@ *"))))).Stack,
				Must(tr.Clone().Eval(ctx, Must(trefoil.Extended.Parse(with("(define k (* k @)) (twice (lambda (a) k))"))))).Value,
				Must(ta.Clone().Eval(ctx, Must(tacit.Parse(with("[@] concat more : more ;"))))).Stack,
				Must(to.Clone().Eval(ctx, Must(trout.Parse(with("s = s & @\ns"))), make([]trout.Frame, 5))).Frames,
				Must(graph.Eval(ctx, Must(plot.Parse("con k = 2 def y = j")))).Curves[0].Y[0])
			Equal(t, "results", got, with("[@] @ [[1 1 @ 1]] [1 2 @] @"))
		})
	}
	clones.Wait()
}

// A host function that is defined once calls back into whichever clone called it.
func TestCallerSharesTheLimits(t *testing.T) {
	limits := foil.Limits{Steps: 10_000}
	tr, ta, pl := trefoil.Interpreter{Limits: limits}, tacit.Interpreter{Limits: limits}, plot.Interpreter{Limits: limits}
	WantError(t, errors.Join(
		tr.Define("call", func(ctx context.Context, f trefoil.Value) (trefoil.Value, error) {
			return trefoil.Caller(ctx).Call(ctx, f)
		}),
		ta.Define("call", func(ctx context.Context, block tacit.Value) error {
			_, err := tacit.Caller(ctx).Call(ctx, block)
			return err
		}),
		pl.Define("call", func(ctx context.Context, v float64) (float64, error) { return plot.Caller(ctx).Call(ctx, "work", v) }),
	), nil, "", "")
	for times, kind := range map[string]error{"2": nil, "200": foil.ErrLimit} {
		_, err := tr.Clone().Eval(t.Context(), Must(trefoil.Extended.Parse("(map (lambda (i) (call (lambda () (length (range 100))))) (range "+times+"))")))
		WantError(t, err, kind, "", "")
		_, err = ta.Clone().Eval(t.Context(), Must(tacit.Parse(": work 100 (1 drop) times ; "+times+" ((work) call) times")))
		WantError(t, err, kind, "", "")
		_, err = pl.Clone().Eval(t.Context(), Must(plot.Parse("con tstop = 0 con nstart = 1 con nstep = 1 con nstop = "+times+" def work(k) = work(k - 1)/(k > 0) ; 0 def y = call(30 + n/1000)")))
		WantError(t, err, kind, "", "")
	}
	if trefoil.Caller(t.Context()) != nil || tacit.Caller(t.Context()) != nil || plot.Caller(t.Context()) != nil {
		t.Error("a context that no run gave has a caller")
	}
}

func TestEveryEnclosingContextHolds(t *testing.T) {
	var in trefoil.Interpreter
	WantError(t, errors.Join(
		in.Define("briefly", func(ctx context.Context, f trefoil.Value) bool {
			ctx, cancel := context.WithTimeout(ctx, 20*time.Millisecond)
			defer cancel()
			_, err := in.Call(ctx, f)
			return errors.Is(err, context.DeadlineExceeded)
		}),
		in.Define("detached", func(f trefoil.Value) (trefoil.Value, error) { return in.Call(context.Background(), f) }),
	), nil, "", "")
	result := Must(in.Eval(t.Context(), Must(trefoil.Extended.Parse("(define (spin) (spin)) (briefly (lambda () (detached spin)))"))))
	Equal(t, "the deadline was met", result.Value, trefoil.Bool(true))
}

func TestNothingToRun(t *testing.T) {
	var none context.Context
	for name, run := range map[string]func(context.Context) error{
		"Trefoil": func(ctx context.Context) error {
			return second(new(trefoil.Interpreter).Eval(ctx, new(trefoil.Program)))
		},
		"Tacit": func(ctx context.Context) error { return second(new(tacit.Interpreter).Eval(ctx, new(tacit.Program))) },
		"Trout": func(ctx context.Context) error {
			return second(new(trout.Interpreter).Eval(ctx, new(trout.Program), nil))
		},
		"Plot": func(ctx context.Context) error { return second(new(plot.Interpreter).Eval(ctx, new(plot.Program))) },
	} {
		if err := run(t.Context()); err == nil || !strings.Contains(err.Error(), "Parse") {
			t.Errorf("%s: a zero Program gives %v", name, err)
		}
	}
	var in trefoil.Interpreter
	WantError(t, in.Define("call", func(f trefoil.Value) (trefoil.Value, error) { return in.Call(none, f) }), nil, "", "")
	for _, err := range []error{
		second(in.Eval(t.Context(), Must(trefoil.Extended.Parse("(call (lambda () 1))")))),
		second(trefoilv1.Eval(none, "1")), second(trefoil.Eval(none, "1")), second(tacit.Eval(none, "1")),
		second(trout.Eval(none, "1", nil)), second(plot.Eval(none, "def y = 1")),
	} {
		if err == nil || !strings.Contains(err.Error(), "context") {
			t.Errorf("a nil context gives %v", err)
		}
	}
	foil.Walk(nil, func(foil.Node) bool {
		t.Error("a nil tree has a node")
		return true
	})
}

func second[T any](_ T, err error) error { return err }

func TestNeeds(t *testing.T) {
	Equal(t, "Tacit", Must(tacit.Parse(": f rate * ; price f dup")).Needs(), []string{"price", "rate"})
	Equal(t, "Trout", Must(trout.Parse("a = b + 1\nIN { a * scale }")).Needs(), []string{"b", "scale"})
	Equal(t, "Plot", Must(plot.Parse("con k = 1 def y = k amp sin(wave(n))")).Needs(), []string{"amp", "wave"})
}

func TestMemoryCountsWhatARunHolds(t *testing.T) {
	limits := foil.Limits{Memory: 1 << 20}
	// Ranges share one array, so each is reversed to make a list that takes memory of its own.
	const lists = "(define (again k) (if (= k 0) 0 (again (- k (/ (length (reverse (range 1000))) 1000))))) "
	Run(t, "trefoil-extended", func(out string) string { return out[:strings.Index(out+"final", "final")] },
		Prints("garbage", lists+"(again 2000)", "0").Under(limits),
		Prints("shared parts", lists+"(let ((l (range 10000))) (let ((all (map (lambda (i) l) l))) (+ (again 200) (length all))))", "10000").Under(limits),
		Fails("waiting operands", "(define (f) (cons (reverse (range 1000)) (f))) (f)", foil.ErrLimit, "", "memory").Under(limits),
		Fails("closures", "(define (f g) (f (let ((l (reverse (range 1000)))) (lambda () (g l))))) (f 0)", foil.ErrLimit, "", "memory").Under(limits),
		Fails("an unfinished result", "(length (map (lambda (i) (reverse (range 1000))) (range 1000)))", foil.ErrLimit, "", "memory").Under(limits))
	Run(t, "tacit", nil,
		Prints("garbage", "0 2000 (1000 range length +) times", "2000000").Under(limits),
		Prints("shared parts", "10000 range [1000 (dup) times] 500 (1000 range drop) times nip length", "1000").Under(limits),
		Fails("the stack", "(1) (1000 range) while", foil.ErrLimit, "", "memory").Under(limits),
		Fails("an unfinished result", "1000 range (drop 1000 range) map length", foil.ErrLimit, "", "memory").Under(limits))
}

// A name that is wrong at the very end is what a compiler that ignored the context would report.
func TestCompilingHeedsTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	WantError(t, second(new(tacit.Interpreter).Eval(ctx, Must(tacit.Parse(strings.Repeat("1 drop ", 50_000)+"unknown")))), context.Canceled, "", "")
	WantError(t, new(plot.Interpreter).Load(ctx, Must(plot.Parse("def y = "+strings.Repeat("n + ", 50_000)+"unknown"))), context.Canceled, "", "")
}

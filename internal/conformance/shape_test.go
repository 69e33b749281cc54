package conformance

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/plot"
	"example.com/foil/tacit"
	"example.com/foil/trefoil"
	trefoilv1 "example.com/foil/trefoil/v1"
	"example.com/foil/trout"
)

// These tests hold all five languages to the promises that they share.

// A runner runs one parsed program, and returns its answer and its steps.
type runner func(ctx context.Context, limits foil.Limits, trace func() error) (answer string, steps int64, err error)

// A subject is a language, with a script and its answer, and a faulty script.
type subject struct {
	name, good, answer, faulty string
	// parse returns a function that binds the program to an interpreter. Giving
	// it the same cell again shares the interpreter.
	parse func(src string) func(cell *any) runner
}

func interpreter[I any](cell *any) *I {
	if *cell == nil {
		*cell = new(I)
	}
	return (*cell).(*I)
}

func hook[S any](trace func() error) func(S) error {
	if trace == nil {
		return nil
	}
	return func(S) error { return trace() }
}

func adapt[P, I any](parse func(string) (P, error), run func(context.Context, *I, P, foil.Limits, func() error) (any, int64, error)) func(string) func(*any) runner {
	return func(src string) func(*any) runner {
		p := Must(parse(src))
		return func(cell *any) runner {
			return func(ctx context.Context, limits foil.Limits, trace func() error) (string, int64, error) {
				answer, steps, err := run(ctx, interpreter[I](cell), p, limits, trace)
				return fmt.Sprint(answer), steps, err
			}
		}
	}
}

func subjects() []subject {
	return []subject{
		{"trefoil1", "1 2 + 4 * 5 6 * + .", "42\n", "9223372036854775807 2 *", adapt(trefoilv1.Parse,
			func(ctx context.Context, in *trefoilv1.Interpreter, p *trefoilv1.Program, limits foil.Limits, trace func() error) (any, int64, error) {
				in.Limits, in.Trace = limits, hook[trefoilv1.Step](trace)
				r, err := in.Eval(ctx, p)
				return r.Output, r.Steps, err
			})},
		{"trefoil", "(define (fib k) (if (< k 2) k (+ (fib (- k 1)) ((lambda () (fib (- k 2))))))) (fib 12)", "144", "(define (f k) (+ 1 (if (= k 0) (car k) (f (- k 1))))) (f 50)", adapt(trefoil.Extended.Parse,
			func(ctx context.Context, in *trefoil.Interpreter, p *trefoil.Program, limits foil.Limits, trace func() error) (any, int64, error) {
				in.Limits, in.Trace = limits, hook[trefoil.Step](trace)
				r, err := in.Eval(ctx, p)
				return r.Value, r.Steps, err
			})},
		{"tacit", ": fib dup 2 < () (dup 1 - fib swap 2 - fib +) if ; [9 range (fib) map 0 (+) fold 5 (2 *) times] .", "[1728]\n", ": f [3 (1 0 /) times] ; [1] (f) map", adapt(tacit.Parse,
			func(ctx context.Context, in *tacit.Interpreter, p *tacit.Program, limits foil.Limits, trace func() error) (any, int64, error) {
				in.Limits, in.Trace = limits, hook[tacit.Step](trace)
				r, err := in.Eval(ctx, p)
				return r.Output, r.Steps, err
			})},
		{"trout", "s = 0 & IN\na = 9\ns & s { a = a, [0] }\na", "[9 0 1 2 0 1 2]", "s = IN\ns & 1 { s { a = a, 1 / 0 } }", adapt(trout.Parse,
			func(ctx context.Context, in *trout.Interpreter, p *trout.Program, limits foil.Limits, trace func() error) (any, int64, error) {
				in.Limits, in.Trace = limits, hook[trout.Step](trace)
				r, err := in.Eval(ctx, p, []trout.Frame{{1}, {2}})
				return r.Frames, r.Steps, err
			})},
		{"plot", "con nstep = 10 con tstep = 10 def f(k) = 1/(k <= 0) ; 2f(k - 1) def y = f(n) + t", "[{0 [-10 0 10] [1 1 1024]} {10 [-10 0 10] [11 11 1034]}]", "con tstart = 1 def x = x", adapt(plot.Parse,
			func(ctx context.Context, in *plot.Interpreter, p *plot.Program, limits foil.Limits, trace func() error) (any, int64, error) {
				in.Limits, in.Trace = limits, hook[plot.Step](trace)
				g, err := in.Eval(ctx, p)
				return g.Curves, g.Steps, err
			})},
	}
}

func (s subject) check(t *testing.T, when string, run runner, trace func() error) {
	t.Helper()
	if answer, _, err := run(t.Context(), foil.Limits{}, trace); err != nil || answer != s.answer {
		t.Errorf("%s, %s: got %q and %v, want %q", s.name, when, answer, err, s.answer)
	}
}

func TestOneProgramOnManyGoroutines(t *testing.T) {
	for _, s := range subjects() {
		program := s.parse(s.good)
		var group sync.WaitGroup
		for i := range 64 {
			group.Go(func() {
				var trace func() error
				if i%4 == 0 {
					trace = func() error { return nil }
				}
				s.check(t, "among others", program(new(any)), trace)
			})
		}
		group.Wait()
	}
}

func TestSoundAfterFailures(t *testing.T) {
	stop := errors.New("stop")
	for _, s := range subjects() {
		cell := new(any)
		run := s.parse(s.good)(cell)
		failed := func(how string, want error, ctx context.Context, run runner, limits foil.Limits, trace func() error) {
			t.Helper()
			if _, _, err := run(ctx, limits, trace); err == nil || want != nil && !errors.Is(err, want) {
				t.Errorf("%s, %s: got %v, want %v", s.name, how, err, want)
			}
			s.check(t, "after "+how, s.parse(s.good)(cell), nil)
		}
		// atStep does something on the fifth step, which is well into each script.
		atStep := func(do func() error) func() error {
			count := 0
			return func() error {
				count++
				if count == 5 {
					return do()
				}
				return nil
			}
		}
		failed("an error", nil, t.Context(), s.parse(s.faulty)(cell), foil.Limits{Depth: 100}, nil)
		failed("a limit", foil.ErrLimit, t.Context(), run, foil.Limits{Steps: 7}, nil)
		failed("an error from Trace", stop, t.Context(), run, foil.Limits{}, atStep(func() error { return stop }))
		failed("a panic in Trace", foil.ErrHost, t.Context(), run, foil.Limits{}, atStep(func() error { panic("oops") }))
		failed("a run from inside the run", foil.ErrHost, t.Context(), run, foil.Limits{}, atStep(func() error {
			_, _, err := run(t.Context(), foil.Limits{}, nil)
			return err
		}))
		ctx, cancel := context.WithCancel(t.Context())
		failed("a cancellation", context.Canceled, ctx, run, foil.Limits{}, atStep(func() error {
			cancel()
			return nil
		}))
		failed("a context that was done already", context.Canceled, ctx, run, foil.Limits{}, nil)
	}
}

func TestStepLimitIsExact(t *testing.T) {
	for _, s := range subjects() {
		program := s.parse(s.good)
		_, steps, _ := program(new(any))(t.Context(), foil.Limits{}, nil)
		for limit := int64(1); limit <= steps; limit += max(1, (steps-limit)/3) {
			_, used, err := program(new(any))(t.Context(), foil.Limits{Steps: limit}, nil)
			WellFormed(t, err)
			if used != limit || errors.Is(err, foil.ErrLimit) != (limit < steps) {
				t.Errorf("%s needs %d steps, but with %d it used %d and gave %v", s.name, steps, limit, used, err)
			}
		}
	}
}

func TestCollectedOutputIsCharged(t *testing.T) {
	limits := foil.Limits{Memory: 64 << 10}
	_, trefoil1Err := (&trefoilv1.Interpreter{Limits: limits}).Eval(t.Context(), Must(trefoilv1.Parse(strings.Repeat("1234567 . ", 10_000))))
	_, trefoilErr := (&trefoil.Interpreter{Limits: limits}).Eval(t.Context(), Must(trefoil.Extended.Parse("(define (f k) (f (print k))) (f 1)")))
	_, tacitErr := (&tacit.Interpreter{Limits: limits}).Eval(t.Context(), Must(tacit.Parse("(1) (1 .) while")))
	_, troutErr := (&trout.Interpreter{Limits: limits}).Eval(t.Context(), Must(trout.Parse("#")), make([]trout.Frame, 10_000))
	for _, err := range []error{trefoil1Err, trefoilErr, tacitErr, troutErr} {
		WantError(t, err, foil.ErrLimit, "", "memory limit of 64 KiB")
	}
}

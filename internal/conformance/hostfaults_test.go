package conformance

import (
	"context"
	"errors"
	"io/fs"
	"runtime"
	"sync"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/plot"
	"example.com/foil/tacit"
	"example.com/foil/trefoil"
	trefoilv1 "example.com/foil/trefoil/v1"
)

// The inner function ends its goroutine, as t.Fatal does, and the outer one returns all the same.
func TestAnAbandonedCallBackStopsTheRun(t *testing.T) {
	var (
		tr trefoil.Interpreter
		ta tacit.Interpreter
		pl plot.Interpreter
	)
	var again error
	aside := func(call func() error) float64 {
		abandon(t, call)
		again = call()
		return 1
	}
	quit := func(v float64) float64 {
		runtime.Goexit()
		return v
	}
	WantError(t, errors.Join(
		tr.Define("quit", quit), ta.Define("quit", quit), pl.Define("quit", quit),
		tr.Define("aside", func(ctx context.Context, f trefoil.Value) float64 {
			return aside(func() error { return second(tr.Call(ctx, f)) })
		}),
		ta.Define("aside", func(ctx context.Context, block tacit.Value) float64 {
			return aside(func() error { return second(ta.Call(ctx, block)) })
		}),
		pl.Define("aside", func(ctx context.Context, v float64) float64 {
			return aside(func() error { return second(pl.Call(ctx, "inner", v)) })
		}),
	), nil, "", "")
	for _, c := range []struct {
		eval          func(src string) error
		faulty, sound string
	}{
		{
			func(src string) error { return second(tr.Eval(t.Context(), Must(trefoil.Extended.Parse(src)))) },
			"(define (f a) (cons a (aside (lambda () (cons 1 (quit 7)))))) (f 5)", "(test (= (+ 1 2) 3))",
		},
		{
			func(src string) error { return second(ta.Eval(t.Context(), Must(tacit.Parse(src)))) },
			"[5 ([1 7 quit]) aside]", "1 2 +",
		},
		{
			func(src string) error { return second(pl.Eval(t.Context(), Must(plot.Parse(src)))) },
			"con tstop = 0 con nstart = 0 con nstop = 0 def inner(k) = 1 + quit(k) def y = 5 + aside(n)", "def y = n",
		},
	} {
		again = nil
		WantError(t, c.eval(c.faulty), foil.ErrHost, "", "ended its goroutine")
		WantError(t, again, foil.ErrHost, "", "ended its goroutine")
		WantError(t, c.eval(c.sound), nil, "", "")
	}
}

// abandon calls run, which must end its goroutine.
func abandon(t *testing.T, run func() error) {
	var ended sync.WaitGroup
	ended.Go(func() { t.Error("the run returned", run()) })
	ended.Wait()
}

func TestWhatAnAbandonedRunPrintedIsForgotten(t *testing.T) {
	var (
		tr trefoil.Interpreter
		ta tacit.Interpreter
	)
	v1 := trefoilv1.Interpreter{Trace: func(s trefoilv1.Step) error {
		if s.Node.String() == "666" {
			runtime.Goexit()
		}
		return nil
	}}
	WantError(t, errors.Join(tr.Define("quit", runtime.Goexit), ta.Define("quit", runtime.Goexit)), nil, "", "")
	abandon(t, func() error { return second(v1.Eval(t.Context(), Must(trefoilv1.Parse("1 . 666")))) })
	abandon(t, func() error { return second(tr.Eval(t.Context(), Must(trefoil.Extended.Parse("1 (quit)")))) })
	abandon(t, func() error { return second(ta.Eval(t.Context(), Must(tacit.Parse("1 . quit")))) })
	Equal(t, "outputs", []string{
		Must(v1.Eval(t.Context(), Must(trefoilv1.Parse("7 .")))).Output,
		Must(tr.Eval(t.Context(), Must(trefoil.Extended.Parse("7")))).Output,
		Must(ta.Eval(t.Context(), Must(tacit.Parse("7 .")))).Output,
	}, []string{"7\n", "7\n", "7\n"})
}

func TestPlotKeepsNoHalfOfAnAbandonedProgram(t *testing.T) {
	var in plot.Interpreter
	WantError(t, in.Define("quit", func(v float64) float64 { runtime.Goexit(); return v }), nil, "", "")
	WantError(t, in.Load(t.Context(), Must(plot.Parse("con a = 1 con b = 2a"))), nil, "", "")
	abandon(t, func() error { return in.Load(t.Context(), Must(plot.Parse("con a = 10 con z = quit(0) con b = 2a"))) })
	Equal(t, "a + b", Must(in.Value(t.Context(), "a + b", 0, 0)), 3.0)
}

func TestTacitTellsWhyAHostWordCannotCallBackAgain(t *testing.T) {
	in := tacit.Interpreter{Output: panicking{}}
	WantError(t, in.Define("twice", func(ctx context.Context, block tacit.Value) {
		defer func() {
			Equal(t, "the panic", recover(), any("cannot write"))
			WantError(t, second(in.Call(ctx, block)), foil.ErrHost, "", "a call back panicked")
		}()
		t.Error("the call back returned", second(in.Call(ctx, block)))
	}), nil, "", "")
	WantError(t, second(in.Eval(t.Context(), Must(tacit.Parse("(666 .) twice")))), foil.ErrHost, "", "a call back panicked")
}

func TestTrefoilGoesOnWithTheBindingAfterAnAbandonedCallBack(t *testing.T) {
	in := trefoil.Interpreter{Output: panicking{}}
	WantError(t, in.Define("call", func(ctx context.Context, f trefoil.Value) (trefoil.Value, error) { return in.Call(ctx, f) }), nil, "", "")
	result, err := in.Eval(t.Context(), Must(trefoil.Extended.Parse("(call (lambda () (print 666))) (define (f a) (+ a 2)) (f 1)")))
	WantError(t, err, foil.ErrHost, "1:2", "call panicked: cannot write")
	Equal(t, "errors", len(Errors(err)), 1)
	Equal(t, "the last value", result.Value, trefoil.Int(3))
}

type panicking struct{}

func (panicking) Write(p []byte) (int, error) {
	if string(p) == "666\n" {
		panic("cannot write")
	}
	return len(p), nil
}

// failing gives its error as a writer and as a value.
type failing struct{ err error }

func (f failing) Write([]byte) (int, error)    { return 0, f.err }
func (f failing) MarshalText() ([]byte, error) { return nil, f.err }

func TestANilPointerAsAnError(t *testing.T) {
	for says, cause := range map[string]error{"nil *foil.Error": (*foil.Error)(nil), "nil *fs.PathError": (*fs.PathError)(nil)} {
		in := trefoil.Interpreter{Output: failing{cause}}
		WantError(t, in.Define("fail", func() error { return cause }), nil, "", "")
		WantError(t, in.Define("value", func() failing { return failing{cause} }), nil, "", "")
		for src, kind := range map[string]error{"(fail)": foil.ErrHost, "(print 1)": foil.ErrIO, "(value)": foil.ErrType} {
			_, err := in.Eval(t.Context(), Must(trefoil.Extended.Parse(src)))
			WantError(t, err, kind, "", says)
			Equal(t, "it is a limit", errors.Is(err, foil.ErrLimit), false)
		}
	}
}

type sentinel struct{}

func (*sentinel) Error() string { return "not found" }

func TestANilPointerThatWorksStaysTheCause(t *testing.T) {
	var in trefoil.Interpreter
	notFound := error((*sentinel)(nil))
	WantError(t, in.Define("fail", func() error { return notFound }), nil, "", "")
	WantError(t, second(in.Eval(t.Context(), Must(trefoil.Extended.Parse("(fail)")))), notFound, "", "not found")
}

// A host function may return one error to many runs, so no run may add a hint to it.
func TestTheErrorsOfAHostAreNotChanged(t *testing.T) {
	const src = "(1 + 2) (3 * 4)"
	_, err := trefoil.Extended.Eval(t.Context(), src)
	theirs := Errors(err)
	for _, e := range theirs {
		Equal(t, "a run gives it a hint", e.Hint != "", true)
		e.Hint = ""
	}
	var in trefoil.Interpreter
	WantError(t, in.Define("fail", func() error { return err }), nil, "", "")
	WantError(t, second(in.Eval(t.Context(), Must(trefoil.Extended.Parse("(fail)")))), foil.ErrHost, "", "")
	Equal(t, "hints", []string{theirs[0].Hint, theirs[1].Hint}, []string{"", ""})
}

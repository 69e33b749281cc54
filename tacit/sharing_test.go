package tacit_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/tacit"
)

// One run makes values and hands them out, while it goes on working on them. Each goes at
// once to other goroutines, which work on it too. Nothing orders the goroutines until all
// have ended, so the race detector sees any write to what another one reads.
func TestGeneratedValuesAreShared(t *testing.T) {
	Generate(t, 100, func(d Dice) bool {
		s := newSharer(t, d)
		defer s.finish()
		var own strings.Builder
		for range 6 {
			own.WriteString(s.work() + d.Pick(" ", " dup share ", " dup share ", " churn ", " ("+s.step()+") through "))
		}
		own.WriteString(d.Pick("", "", "", "(1 2 times) through")) // an error that gets a hint on its way out

		in := s.base.Clone()
		if d.IntN(4) == 0 {
			in.Trace = s.trace
		}
		// The run starts afresh, or from what an earlier one has made.
		block, given := s.block(s.start+" dup "+own.String()), tacit.Number(0)
		if d.IntN(3) == 0 {
			block, given = s.block("dup "+own.String()), Must(run(t, s.base.Clone(), s.start)).Stack[0]
			s.share(given)
		}
		results, err := waysIn[d.IntN(len(waysIn))](t.Context(), in, block, given)
		for _, v := range results {
			s.share(v)
		}
		return err == nil
	})
}

// A wayIn runs block on v, and returns what that leaves.
type wayIn func(ctx context.Context, in *tacit.Interpreter, block, v tacit.Value) ([]tacit.Value, error)

var waysIn = []wayIn{
	func(ctx context.Context, in *tacit.Interpreter, block, v tacit.Value) ([]tacit.Value, error) {
		return in.Call(ctx, block, v)
	},
	func(ctx context.Context, in *tacit.Interpreter, block, v tacit.Value) ([]tacit.Value, error) {
		in.Push(v, block)
		return stackAfter(ctx, in, "eval")
	},
	func(ctx context.Context, in *tacit.Interpreter, block, v tacit.Value) ([]tacit.Value, error) {
		in.Push(tacit.Vector(tacit.Vector(v), block))
		return stackAfter(ctx, in.Clone(), "dup 0 at 0 at swap 1 at eval")
	},
	func(ctx context.Context, in *tacit.Interpreter, block, v tacit.Value) ([]tacit.Value, error) {
		if err := errors.Join(in.Define("v", v), in.Define("block", block)); err != nil {
			return nil, err
		}
		return stackAfter(ctx, in, "v block eval")
	},
	func(ctx context.Context, in *tacit.Interpreter, block, v tacit.Value) ([]tacit.Value, error) {
		if err := in.Define("both", func() (_, _ tacit.Value) { return v, block }); err != nil {
			return nil, err
		}
		return stackAfter(ctx, in, "both eval")
	},
	func(ctx context.Context, in *tacit.Interpreter, block, v tacit.Value) ([]tacit.Value, error) {
		callBack := func(ctx context.Context) ([]tacit.Value, error) { return tacit.Caller(ctx).Call(ctx, block, v) }
		if err := in.Define("call-back", callBack); err != nil {
			return nil, err
		}
		return stackAfter(ctx, in, "call-back () for-each")
	},
}

func stackAfter(ctx context.Context, in *tacit.Interpreter, src string) ([]tacit.Value, error) {
	result, err := in.Eval(ctx, Must(tacit.Parse(src)))
	return result.Stack, err
}

// A sharer passes on what one run hands out. It belongs to the goroutine of that run.
type sharer struct {
	dataGenerator
	t      *testing.T
	base   *tacit.Interpreter // which every run clones
	others sync.WaitGroup
	checks []func() // for when all runs have ended
}

func newSharer(t *testing.T, d Dice) *sharer {
	s := &sharer{dataGenerator: newDataGenerator(d), t: t, base: &tacit.Interpreter{Limits: foil.Limits{Memory: 48 << 10}}}
	WantError(t, errors.Join(s.base.Define("share", s.share), s.base.Define("through", s.through)), nil, "", "")
	Must(run(t, s.base, dataWords+": churn 16 (200 range drop) times ;")) // churn makes enough garbage for a census
	return s
}

func (s *sharer) block(code string) tacit.Value {
	return Must(run(s.t, s.base.Clone(), "("+code+")")).Stack[0]
}

// share has two goroutines run one block on v. Both must get what a copy of v gives.
func (s *sharer) share(v tacit.Value) {
	if v.Kind() == tacit.KindNumber {
		return
	}
	ctx, before := s.t.Context(), unshared(v)
	block := s.block("dup " + s.step() + " churn " + s.Several(1, 3, " ", s.work))
	var got [2][]tacit.Value
	var errs [2]error
	for i := range got {
		way := waysIn[s.IntN(len(waysIn))]
		s.others.Go(func() { got[i], errs[i] = way(ctx, s.base.Clone(), block, v) })
	}
	s.checks = append(s.checks, func() {
		Equal(s.t, "a value that was handed out", v, before)
		want, wantErr := s.base.Clone().Call(ctx, block, before)
		for i, err := range errs {
			switch {
			case errors.Is(err, foil.ErrLimit), errors.Is(wantErr, foil.ErrLimit): // some ways in pay for v, and some do not
			case err != nil, wantErr != nil:
				Equal(s.t, "errors of "+block.String(), Summary(Errors(err)...), Summary(Errors(wantErr)...))
			case !slices.EqualFunc(got[i], want, tacit.Value.Equal):
				s.t.Errorf("%v on %v\ngives %v, but on a copy %v", block, v, got[i], want)
			}
		}
	})
}

// through is a host word that calls block back on v, and hands out the result or the error.
func (s *sharer) through(ctx context.Context, v, block tacit.Value) (tacit.Value, error) {
	results, err := tacit.Caller(ctx).Call(ctx, block, v)
	if err == nil {
		s.share(results[0])
		return results[0], nil
	}
	before, meanwhile := foil.Report(err), ""
	s.others.Go(func() { meanwhile = foil.Report(err) })
	s.checks = append(s.checks, func() {
		Equal(s.t, "an error that was handed out", []string{meanwhile, foil.Report(err)}, []string{before, before})
	})
	return v, err
}

// trace now and then shares the top value.
func (s *sharer) trace(step tacit.Step) error {
	if n := len(step.Stack); n > 0 && step.Stack[n-1].Kind() != tacit.KindBlock && s.IntN(30) == 0 {
		s.share(step.Stack[n-1])
	}
	return nil
}

func (s *sharer) finish() {
	s.others.Wait()
	for _, check := range s.checks {
		check()
	}
}

// unshared returns a copy of v that has none of its strings or vectors.
func unshared(v tacit.Value) tacit.Value {
	if text, ok := v.Text(); ok {
		return tacit.String(strings.Clone(text))
	}
	items, ok := v.Items()
	if !ok {
		return v
	}
	for i, item := range items {
		items[i] = unshared(item)
	}
	return tacit.Vector(items...)
}

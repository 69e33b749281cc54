package plot

import (
	"cmp"
	"context"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
)

// A sampler keeps a plan from one call of Curve to the next, since a picture makes
// hundreds of them, many for a few points. It saves a quarter of a refined animation.
type sampler struct {
	*worker
	run    *run
	limits foil.Limits // that the plan was made under
}

// serves reports whether s, which may be nil, was made for in as it is now.
func (s *sampler) serves(in *Interpreter) bool {
	return s != nil && s.run.guard.Caller == in && s.limits == in.Limits && in.Trace == nil
}

// Curve returns the points at t and each of the given values of n, which need not be in
// their ranges or in order. It gives what [Interpreter.Point] would, at the speed of Eval.
// It fails during a run.
func (in *Interpreter) Curve(ctx context.Context, n []float64, t float64) (Curve, error) {
	x, y, err := in.globals.coordinates(foil.Pos{})
	switch {
	case in.run != nil:
		return Curve{}, diag.Busy()
	case ctx == nil:
		return Curve{}, diag.NoContext()
	case err != nil:
		return Curve{}, err
	}
	s := in.sampler
	if !s.serves(in) {
		s = &sampler{run: in.newRun(), limits: in.Limits}
	}
	in.sampler = nil
	m := &in.start(ctx, s.run).machine
	defer in.stop()
	if s.worker == nil {
		g := &grapher{m: m, x: x, y: y}
		g.makePlan(0, false)
		s.worker = g.newWorker(m)
	} else if s.plan != nil {
		err = m.budget.Alloc(s.plan.Size())
	}
	if err := cmp.Or(err, m.budget.AllocItems(int64(len(n)), 16), m.budget.Check()); err != nil {
		return Curve{}, s.blame().Place(err)
	}
	c := Curve{T: t, X: make([]float64, len(n)), Y: make([]float64, len(n))}
	if len(n) == 0 {
		return c, nil
	}
	if err := s.fill(c, n, true); err != nil {
		return Curve{}, err
	}
	if testmode.Shortcuts && in.Trace == nil {
		in.sampler = s
	}
	return c, nil
}

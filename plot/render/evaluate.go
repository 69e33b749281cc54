package render

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/plot"
)

// evaluate returns points between the samples, in the units of the axes. The script need
// not work there, so a failure only ends the asking.
func (j *job) evaluate(l *layer, n []float64, t float64) (c plot.Curve, ok bool) {
	ctx := j.budget.Context()
	allowance := budget.AllowanceOf(ctx)
	var err error
	switch {
	case l.blind:
		return c, false
	case l.Curve != nil && (l.refines || l.point == nil):
		c, err = l.Curve(ctx, n, t)
	default:
		c.X, c.Y = make([]float64, len(n)), make([]float64, len(n))
		for i := 0; i < len(n) && err == nil; i++ {
			c.X[i], c.Y[i], err = l.point(ctx, n[i], t)
		}
	}
	if err == nil && (len(c.X) != len(n) || len(c.Y) != len(n)) {
		panic(diag.New(foil.ErrType, "Options.Curve did not give one x and one y for each n"))
	}
	if err == nil {
		return j.onAxes(c), true
	}
	j.check(j.budget.Check())
	l.blind = true
	if allowance.IsSpent() {
		j.warn(foil.ErrLimit, "the limit on steps was reached between the samples, so the picture shows what was known by then")
	} else if l.refines {
		j.warn(foil.ErrRange, "the picture shows what was known when the script failed between its samples: %v", err)
	}
	return c, false
}

package render

import (
	"math"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/plot"
)

// A frame is one curve, and where its line must break.
type frame struct {
	plot.Curve
	breaks []int    // each i, in order, for which points i and i+1 are not joined
	jumps  []jump   // those that the samples show, before the view says which are large enough
	poles  [2]sides // of x and of y

	samples plot.Curve
	even    plot.Curve // points that are spread evenly over n, and so show where the bulk is
}

// chosen returns the curves that Options.T picks.
func (j *job) chosen() []plot.Curve {
	all := j.graph.Curves
	var curves []plot.Curve
	for _, t := range j.T {
		if len(all) == 0 {
			break
		}
		first, last := all[0].T, all[len(all)-1].T
		slack := (last - first) / float64(max(len(all)-1, 1))
		if inside := first-slack <= t && t <= last+slack; !inside {
			panic(diag.New(foil.ErrRange, "there is no curve at t = %v: t runs from %v to %v", t, first, last))
		}
		i, _ := slices.BinarySearchFunc(all, t, func(c plot.Curve, t float64) int { return int(math.Copysign(1, c.T-t)) })
		if i == len(all) || i > 0 && t-all[i-1].T <= all[i].T-t {
			i--
		}
		curves = append(curves, all[i])
	}
	return curves
}

// chooseStill picks the frames of a still picture.
func (j *job) chooseStill() {
	curves := j.chosen()
	if len(curves) == 0 && len(j.graph.Curves) > 0 {
		first := max(0, slices.IndexFunc(j.graph.Curves, j.hasPoint))
		curves = j.graph.Curves[first : first+1]
	}
	j.choose(curves)
}

// allPoints is about how many points a default animation has in all its frames.
const allPoints = 280_000

// chooseAnimation picks the frames of an animation.
func (j *job) chooseAnimation() {
	const maxFrames, minFrames = 400, 24
	curves := j.chosen()
	if all := j.graph.Curves; len(curves) == 0 && len(all) > 0 {
		curves = evenly(all, min(maxFrames, max(minFrames, allPoints/max(1, all[0].Len()))))
	}
	j.choose(curves)
}

// evenly returns at most count items, at equal intervals from the first.
func evenly[T any](items []T, count int) (picked []T) {
	for i, stride := 0, (len(items)+count-1)/count; i < len(items); i += stride {
		picked = append(picked, items[i])
	}
	return picked
}

func (j *job) choose(curves []plot.Curve) {
	if !j.moves {
		curves = curves[:min(1, len(curves))]
	}
	j.empty = !slices.ContainsFunc(curves, j.hasPoint)
	for _, c := range curves {
		j.frames = append(j.frames, j.analyze(c))
	}
	j.decimals = timeDecimals(j.frames)
}

func (j *job) hasPoint(c plot.Curve) bool {
	j.spend(c.Len() / 8)
	for i := range c.X {
		if finite(c.X[i]) && finite(c.Y[i]) {
			return true
		}
	}
	return false
}

func finite(f float64) bool { return math.Abs(f) <= math.MaxFloat64 }

// sides says toward which ends of an axis a curve is unbounded.
type sides struct{ low, high bool }

func (s sides) or(other sides) sides { return sides{s.low || other.low, s.high || other.high} }

// settle finishes the frames for a plot area of at most so many pixels, and returns the
// view that they ask for.
func (j *job) settle(width, height float64) view {
	area := box{width: width, height: height}
	fitted := j.fit()
	if j.Refine {
		fitted = j.refineAll(area, fitted)
	}
	area.view, _ = j.scaled(fitted, width/height)
	for _, f := range j.frames {
		for _, jump := range f.jumps {
			if jump.size[0]/area.x.span()*width >= 1 || jump.size[1]/area.y.span()*height >= 1 {
				f.breaks = append(f.breaks, jump.after)
			}
		}
		if j.Points {
			j.mark(f)
		}
	}
	return fitted
}

// mark adds each sample to f once more, as a piece of its own, which is drawn as a dot.
func (j *job) mark(f *frame) {
	j.check(j.budget.AllocItems(int64(f.Len()+2*f.samples.Len()), 16))
	j.spend(f.samples.Len())
	f.X, f.Y = slices.Clip(f.X), slices.Clip(f.Y)
	for i, x := range f.samples.X {
		f.X, f.Y = append(f.X, math.NaN(), x), append(f.Y, math.NaN(), f.samples.Y[i])
	}
}

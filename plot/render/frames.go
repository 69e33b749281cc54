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
	layer  *layer
	breaks []int    // each i, in order, for which points i and i+1 are not joined
	jumps  []jump   // those that the samples show, before the view says which are large enough
	poles  [2]sides // of x and of y

	samples plot.Curve
	even    plot.Curve // points that are spread evenly over n, and so show where the bulk is
}

// A moment is the frame of each layer at one value of t.
type moment []*frame

func (j *job) framesOf(l *layer) (frames []*frame) {
	for _, m := range j.moments {
		frames = append(frames, m[l.index])
	}
	return frames
}

// chosen returns the indices of the curves that Options.T picks.
func (j *job) chosen() (times []int) {
	all := j.times()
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
		times = append(times, i)
	}
	return times
}

func indices(count int) []int {
	all := make([]int, count)
	for i := range all {
		all[i] = i
	}
	return all
}

// chooseStill picks the frames of a still picture.
func (j *job) chooseStill() {
	times := j.chosen()
	if len(times) == 0 && len(j.times()) > 0 {
		times = []int{j.firstWithPoint()}
	}
	j.choose(times)
}

// firstWithPoint returns the index of the first t at which the most layers have a point.
func (j *job) firstWithPoint() (first int) {
	most := 0
	for i := 0; i < len(j.times()) && most < len(j.layers); i++ {
		count := 0
		for _, l := range j.layers {
			if j.hasPoint(j.onAxes(l.Graph.Curves[i])) {
				count++
			}
		}
		if count > most {
			first, most = i, count
		}
	}
	return first
}

// allPoints is about how many points a default animation has in all its frames.
const allPoints = 280_000

// chooseAnimation picks the frames of an animation.
func (j *job) chooseAnimation() {
	const maxFrames, minFrames = 400, 24
	times := j.chosen()
	if len(times) == 0 && len(j.times()) > 0 {
		points := 0
		for _, l := range j.layers {
			points += l.Graph.Curves[0].Len()
		}
		times = evenly(indices(len(j.times())), min(maxFrames, max(minFrames, allPoints/max(1, points))))
	}
	j.choose(times)
}

// evenly returns at most count items, at equal intervals from the first.
func evenly[T any](items []T, count int) (picked []T) {
	for i, stride := 0, (len(items)+count-1)/count; i < len(items); i += stride {
		picked = append(picked, items[i])
	}
	return picked
}

// choose makes the frames of the curves with the given indices.
func (j *job) choose(times []int) {
	j.moves = j.moves || slices.ContainsFunc(j.layers, j.movesBetweenSamples)
	if !j.moves {
		times = times[:min(1, len(times))]
	}
	for _, i := range times {
		for _, l := range j.layers {
			c := l.Graph.Curves[i]
			if j.LogX || j.LogY {
				j.check(j.budget.AllocItems(int64(c.Len()), 16))
			}
			j.frames = append(j.frames, j.analyze(l, j.onAxes(c)))
		}
	}
	for frames := range slices.Chunk(j.frames, len(j.layers)) {
		j.moments = append(j.moments, frames)
	}
	j.noteIfEmpty()
	j.decimals = timeDecimals(j.moments)
}

func (j *job) noteIfEmpty() {
	j.empty = !slices.ContainsFunc(j.frames, func(f *frame) bool { return j.hasPoint(f.Curve) })
}

func (j *job) hasPoint(c plot.Curve) bool {
	j.spend(c.Len() / 8)
	return isDefinedSomewhere(c)
}

func isDefinedSomewhere(c plot.Curve) bool {
	for i := range c.X {
		if finite(c.X[i]) && finite(c.Y[i]) {
			return true
		}
	}
	return false
}

func addPoint(c *plot.Curve, p [2]float64) { c.X, c.Y = append(c.X, p[0]), append(c.Y, p[1]) }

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
	j.warnOfPicture(area)
	return fitted
}

// mark adds each sample to f once more, as a piece of its own, which is drawn as a dot.
func (j *job) mark(f *frame) {
	j.check(j.budget.AllocItems(int64(f.Len()+2*f.samples.Len()), 16))
	j.spend(f.samples.Len())
	f.X, f.Y = slices.Clip(f.X), slices.Clip(f.Y)
	if j.NoLines {
		f.X, f.Y, f.breaks = nil, nil, nil
	}
	for i, x := range f.samples.X {
		f.X, f.Y = append(f.X, math.NaN(), x), append(f.Y, math.NaN(), f.samples.Y[i])
	}
}

// joins reports whether the line surely goes from point i to the next, if both are defined.
func (f *frame) joins(i int) bool {
	_, breaks := slices.BinarySearch(f.breaks, i)
	_, jumps := slices.BinarySearchFunc(f.jumps, i, func(j jump, i int) int { return j.after - i })
	return !breaks && !jumps
}

// crossings returns the points where the line passes an end of an interval on one axis.
// They may be far from any point of f, as a straight line needs few.
func (f *frame) crossings(axis int, ends Interval) (found plot.Curve) {
	values := [...][]float64{f.X, f.Y}[axis]
	for _, end := range [...]float64{ends.Min, ends.Max} {
		for i := 0; finite(end) && i+1 < len(values); i++ {
			a, b := values[i], values[i+1]
			passes := min(a, b) < end && end < max(a, b) && finite(a) && finite(b)
			if !passes || !f.joins(i) {
				continue
			}
			share := (end - a) / (b - a)
			at := [...]float64{f.X[i] + share*(f.X[i+1]-f.X[i]), f.Y[i] + share*(f.Y[i+1]-f.Y[i])}
			at[axis] = end
			addPoint(&found, at)
		}
	}
	return found
}

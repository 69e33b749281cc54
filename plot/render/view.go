package render

import (
	"math"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/plot"
)

// maxValue bounds a view, so that its width is finite.
const maxValue = 8e307

func (i Interval) span() float64 { return i.Max - i.Min }

// narrowest returns the least span around i that floats can divide into pixels.
func (i Interval) narrowest() float64 {
	return max(1e-12*max(math.Abs(i.Min), math.Abs(i.Max)), 1e-300)
}

func (i Interval) widened(span float64) Interval {
	middle := i.Min + i.span()/2
	return Interval{max(middle-span/2, -maxValue), min(middle+span/2, maxValue)}
}

// fraction returns where value lies, from 0 at Min to 1 at Max. Far outside,
// where only the direction matters, it levels off.
func (i Interval) fraction(value float64) float64 {
	const far = 1e9
	return max(-far, min((value-i.Min)/i.span(), far))
}

// A view is the part of the plane that a picture shows.
type view struct{ x, y Interval }

// everywhere is the interval that leaves both ends to be fitted.
func everywhere() Interval { return Interval{math.Inf(-1), math.Inf(1)} }

// nowhere is the interval that holds no value.
func nowhere() Interval { return Interval{math.Inf(1), math.Inf(-1)} }

// with returns the least interval that holds i and value.
func (i Interval) with(value float64) Interval { return Interval{min(i.Min, value), max(i.Max, value)} }

// askedFor checks the interval of an option, and returns it in the units of its axis.
func askedFor(i Interval, log bool) Interval {
	if i == (Interval{}) {
		return everywhere()
	}
	ends := Interval{max(i.Min, -maxValue), min(i.Max, maxValue)}
	inBounds := (ends.Min == i.Min || math.IsInf(i.Min, -1)) && (ends.Max == i.Max || math.IsInf(i.Max, 1))
	if valid := inBounds && ends.span() >= ends.narrowest(); !valid {
		panic(diag.New(foil.ErrRange, "cannot show an axis from %v to %v: it needs a finite minimum, clearly below its maximum", i.Min, i.Max))
	}
	if !log {
		return i
	}
	logs := Interval{logarithm(i.Min), logarithm(i.Max)}
	if math.IsInf(i.Min, -1) {
		logs.Min = i.Min
	}
	if math.IsNaN(logs.span()) {
		panic(diag.New(foil.ErrRange, "cannot show a log axis from %v to %v: both ends must be positive", i.Min, i.Max))
	}
	return logs
}

// isFitted reports whether the options leave all of the view to the data.
func (j *job) isFitted() bool { return j.asked == view{everywhere(), everywhere()} }

// fit returns the view that the data asks for, whatever the shape of the picture.
func (j *job) fit() view {
	return view{j.fitAxis(0, j.asked.x, j.asked.y), j.fitAxis(1, j.asked.y, j.asked.x)}
}

// fitAxis fits the open ends of one axis to the points that lie within other on the other one.
func (j *job) fitAxis(axis int, asked, other Interval) Interval {
	const margin = 0.04
	if finite(asked.span()) {
		return asked
	}
	all := nowhere()
	for _, l := range j.layers {
		if own := j.fitFrames(j.framesOf(l), axis, asked, other); own.Min <= own.Max {
			all = all.with(own.Min).with(own.Max)
		}
	}
	for _, end := range [...]float64{asked.Min, asked.Max} {
		if finite(end) {
			all = all.with(end)
		}
	}
	switch {
	case all.Min > all.Max:
		all = Interval{-1, 1}
	case all.span() < 10*all.narrowest() || j.isLog(axis) && all.span() < 1e-11:
		all = all.widened(max(2, math.Abs(all.Max)/5))
	default:
		all = all.widened(all.span() * (1 + 2*margin))
	}
	return Interval{max(all.Min, asked.Min), min(all.Max, asked.Max)}
}

// isBeforeLogAxis reports whether value lies below the start that the options give a log
// axis. A pole at 0 always does, and is then infinitely far from the view.
func (j *job) isBeforeLogAxis(axis int, value float64) bool {
	const slack = 1e-6
	return j.isLog(axis) && value < [...]Interval{j.asked.x, j.asked.y}[axis].Min-slack
}

func (j *job) isLog(axis int) bool { return [...]bool{j.LogX, j.LogY}[axis] }

// fitFrames returns the part of one axis that the frames need, which may be nowhere.
func (j *job) fitFrames(frames []*frame, axis int, asked, other Interval) Interval {
	// The stride is prime, so that it does not fall in step with the curves.
	const sampled, stride = 1 << 16, 61
	all := nowhere()
	var sample []float64
	count, poles := 0, sides{}
	visit := func(c plot.Curve, see func(value float64)) {
		own, across := c.X, c.Y
		if axis == 1 {
			own, across = across, own
		}
		for i, value := range own {
			hidden := across[i] < other.Min || across[i] > other.Max || value < asked.Min || value > asked.Max
			if finite(value) && finite(across[i]) && !hidden {
				see(max(-maxValue/1.1, min(value, maxValue/1.1)))
			}
		}
	}
	include := func(value float64) { all = all.with(value) }
	for _, f := range frames {
		j.spend(f.Len())
		poles = poles.or(f.poles[axis])
		visit(f.Curve, include)
		if !j.NoLines {
			visit(f.crossings(1-axis, other), include)
		}
		visit(f.even, func(value float64) {
			count++
			if f.even.Len()*len(frames) <= sampled || count%stride == 1 {
				sample = append(sample, value)
			}
		})
	}
	if count == 0 || all.Min > all.Max {
		return all
	}
	return withoutOutliers(all, sample, poles)
}

// withoutOutliers narrows all to the bulk of the sample, if there is a pole or
// a few values dwarf the rest. A tall but finite peak stays in view.
func withoutOutliers(all Interval, sample []float64, poles sides) Interval {
	const tail, huge, dwarfs = 0.08, 1e9, 1e4
	slices.Sort(sample)
	cut := int(tail * float64(len(sample)))
	bulk := Interval{sample[cut], sample[len(sample)-1-cut]}
	if all.span() >= huge && all.span() >= dwarfs*bulk.span() && poles == (sides{}) {
		poles = sides{true, true}
	}
	room := bulk.widened(3 * bulk.span())
	// Where the values stop short of the room, they are not running off.
	if poles.low && all.Min < room.Min-bulk.span()/2 {
		all.Min = room.Min
	}
	if poles.high && all.Max > room.Max+bulk.span()/2 {
		all.Max = room.Max
	}
	return all
}

// scaled adapts v to a plot area of the given width over height. It also
// reports whether the units are equal.
func (j *job) scaled(v view, aspect float64) (view, bool) {
	stretch := v.x.span() / v.y.span() / aspect // 1 if the units are equal already
	equal := j.Scale == EqualScale
	isLinear := !j.LogX && !j.LogY
	if j.Scale == AutoScale && isLinear && j.isFitted() && !j.empty {
		equal = 0.9 < stretch && stretch < 1.6
		if !equal && !j.isFunction() {
			const flattest = 24 // of a figure that is still worth seeing undistorted
			equal = max(v.x.span()/v.y.span(), v.y.span()/v.x.span()) < flattest
		}
	}
	switch {
	case !equal:
	case stretch > 1:
		v.y = v.y.widened(v.x.span() / aspect)
	default:
		v.x = v.x.widened(v.y.span() * aspect)
	}
	return v, equal
}

// isFunction reports whether x only ever moves one way along each curve.
func (j *job) isFunction() bool {
	for _, f := range j.frames {
		j.spend(f.Len() / 8)
		var rises, falls bool
		for i := 1; i < f.Len(); i++ {
			rises, falls = rises || f.X[i] > f.X[i-1], falls || f.X[i] < f.X[i-1]
		}
		if rises == falls {
			return false
		}
	}
	return true
}

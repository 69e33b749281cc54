package render

import (
	"math"
	"slices"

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

// fit returns the view that the data asks for, whatever the shape of the picture.
func (j *job) fit() view {
	v := view{j.X, j.Y}
	if v.x == (Interval{}) {
		v.x = j.fitAxis(0, j.Y)
	}
	if v.y == (Interval{}) {
		v.y = j.fitAxis(1, j.X)
	}
	return v
}

// fitAxis fits one axis to the points that lie within other on the other one.
func (j *job) fitAxis(axis int, other Interval) Interval {
	// The stride is prime, so that it does not fall in step with the curves.
	const sampled, stride, margin = 1 << 16, 61, 0.04
	all := Interval{math.Inf(1), math.Inf(-1)}
	var sample []float64
	count, poles := 0, sides{}
	visit := func(c plot.Curve, see func(value float64)) {
		own, across := c.X, c.Y
		if axis == 1 {
			own, across = across, own
		}
		for i, value := range own {
			hidden := other != (Interval{}) && (across[i] < other.Min || across[i] > other.Max)
			if finite(value) && finite(across[i]) && !hidden {
				see(max(-maxValue/1.1, min(value, maxValue/1.1)))
			}
		}
	}
	include := func(value float64) { all = Interval{min(all.Min, value), max(all.Max, value)} }
	for _, f := range j.frames {
		j.spend(f.Len())
		poles = poles.or(f.poles[axis])
		visit(f.Curve, include)
		visit(f.even, func(value float64) {
			count++
			if f.even.Len()*len(j.frames) <= sampled || count%stride == 1 {
				sample = append(sample, value)
			}
		})
	}
	if all.Min > all.Max {
		return Interval{-1, 1}
	}
	if count > 0 {
		all = withoutOutliers(all, sample, poles)
	}
	if all.span() < 10*all.narrowest() {
		return all.widened(max(2, math.Abs(all.Max)/5))
	}
	return all.widened(all.span() * (1 + 2*margin))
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
	if j.Scale == AutoScale && j.X == (Interval{}) && j.Y == (Interval{}) && !j.empty {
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

package render

import (
	"math"
	"slices"
	"strconv"

	"example.com/foil/internal/floats"
	"example.com/foil/plot"
)

// On a log axis, each value is replaced by its logarithm as it enters a job. Fitting,
// refining and clipping therefore work on the screen's scale, and only the ticks differ.

// onAxes returns c in the units of the axes.
func (j *job) onAxes(c plot.Curve) plot.Curve {
	if j.LogX {
		c.X = j.logarithms(c.X)
	}
	if j.LogY {
		c.Y = j.logarithms(c.Y)
	}
	return c
}

func (j *job) logarithms(values []float64) []float64 {
	j.spend(len(values))
	logs := make([]float64, len(values))
	for i, v := range values {
		logs[i] = logarithm(v)
	}
	return logs
}

// logarithm is undefined for what a log axis cannot show.
func logarithm(v float64) float64 {
	if v <= 0 {
		return math.NaN()
	}
	return floats.Log(v) / math.Ln10
}

// axisTicks returns the ticks of an axis that shows i, at least least apart.
func axisTicks(i Interval, least float64, log bool) []tick {
	if log {
		return i.logTicks(least)
	}
	return i.ticks(least)
}

// logTicks is ticks for an interval of logarithms. Where there is room, it adds
// ticks without labels at the other multiples of each power of ten.
func (i Interval) logTicks(least float64) []tick {
	const (
		twoToFive = 0.3   // the least distance among 1, 2, 5 and 10
		nineToTen = 0.045 // and among all the digits
	)
	if i.span() < 1 {
		return i.narrowLogTicks(least)
	}
	labelled, every := []int{1}, 1
	switch {
	case least <= nineToTen:
		labelled = []int{1, 2, 3, 4, 5, 6, 7, 8, 9}
	case least <= twoToFive || i.span() < 2:
		labelled = []int{1, 2, 5}
	case least > 1:
		step, _ := roundStep(min(least, i.span()/5))
		every = max(1, int(step))
	}
	var ticks []tick
	for power := int(math.Floor(i.Min)); float64(power) <= i.Max+1e-9; power++ {
		for digit := 1; digit <= 9; digit++ {
			value := float64(power) + math.Log10(float64(digit))
			switch {
			case value < i.Min-1e-9 || value > i.Max+1e-9:
			case power%every == 0 && slices.Contains(labelled, digit):
				ticks = append(ticks, tick{value, powerLabel(digit, power)})
			case least < 1:
				ticks = append(ticks, tick{value: value})
			}
		}
	}
	return ticks
}

// narrowLogTicks serves less than a factor of ten, where evenly spaced values read best.
func (i Interval) narrowLogTicks(least float64) []tick {
	const extreme = 300 // beyond this power, the values themselves may not fit in a float
	shift := 0.0
	if math.Abs(i.Min) > extreme {
		shift = math.Floor(i.Min)
	}
	values := Interval{math.Pow(10, i.Min-shift), math.Pow(10, i.Max-shift)}
	ticks := values.ticks(max(values.Max*(1-math.Pow(10, -least)), values.narrowest()))
	for k := range ticks {
		ticks[k].value = logarithm(ticks[k].value) + shift
		if shift != 0 {
			ticks[k].label += "e" + strconv.Itoa(int(shift))
		}
	}
	return ticks
}

// powerLabel writes digit times ten to the power.
func powerLabel(digit, power int) string {
	if power < -3 || power > 4 {
		return strconv.Itoa(digit) + "e" + strconv.Itoa(power)
	}
	return strconv.FormatFloat(float64(digit)*math.Pow10(power), 'f', max(0, -power), 64)
}

// isWideOnLogAxis reports whether gap i covers pixels of a log x axis. Samples that are
// even in n leave such gaps on the left, however small those are beside a step.
func (r *refiner) isWideOnLogAxis(i int32) bool {
	const pixels = 2
	a, b := &r.nodes[i], &r.nodes[r.nodes[i].next]
	if !r.LogX || math.IsNaN(a.value[0]) && math.IsNaN(b.value[0]) {
		return false
	}
	inView := func(p *node) float64 {
		if math.IsNaN(p.value[0]) {
			return 0 // on the way to 0, x leaves by the left
		}
		return max(0, min(p.at.x, r.width))
	}
	return math.Abs(inView(a)-inView(b)) > pixels
}

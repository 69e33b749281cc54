package render

import (
	"math"
	"slices"
	"strconv"
)

// A tick is a round value on an axis.
type tick struct {
	value float64
	label string // empty for a minor tick of a log axis
}

func labelled(ticks []tick) []tick {
	return slices.DeleteFunc(slices.Clone(ticks), func(t tick) bool { return t.label == "" })
}

// hasZero reports whether an axis that shows i meets the other axis.
func (i Interval) hasZero(log bool) bool { return !log && i.Min <= 0 && 0 <= i.Max }

// roundStep returns the least of 1, 2 and 5 times a power of ten that is at
// least least, and that power.
func roundStep(least float64) (step float64, exponent int) {
	exponent = int(math.Floor(math.Log10(least)))
	for _, multiple := range [...]float64{1, 2, 5} {
		step = multiple * math.Pow10(exponent)
		if step >= least {
			return step, exponent
		}
	}
	return math.Pow10(exponent + 1), exponent + 1
}

// ticks returns the round values in i that are at least least apart, or closer
// if it takes that to have two.
func (i Interval) ticks(least float64) []tick {
	least = min(least, i.span())
	step, exponent := roundStep(least)
	largest := max(math.Abs(i.Min), math.Abs(i.Max))
	digits := max(1, int(math.Floor(math.Log10(largest)))-exponent+1)
	// With an exponent, many digits are harder to read than without.
	plain := 1e-4 <= largest && largest < 1e7 || digits > 3 && 1e-9 <= largest && largest < 1e15
	var ticks []tick
	for k := math.Ceil(i.Min/step - 1e-9); k <= i.Max/step+1e-9; k++ {
		label := strconv.FormatFloat(k*step, 'f', max(0, -exponent), 64)
		if k == 0 {
			label = "0"
		} else if !plain {
			label = strconv.FormatFloat(k*step, 'g', digits, 64)
		}
		ticks = append(ticks, tick{k * step, label})
	}
	if len(ticks) < 2 {
		return i.ticks(least / 2)
	}
	return ticks
}

package plot_test

import (
	"math"
	"slices"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/plot"
)

func TestARangeInWholePartsEndsOnItsStop(t *testing.T) {
	for _, bounds := range [][2]float64{{0, 1}, {0, 2 * math.Pi}, {-math.Pi, math.Pi}, {0.1, 0.7}, {100.1, 100.2}, {-3, 1e-9}, {1e15, 1e15 + 400}, {1e-300, 7e-300}} {
		for parts := 1; parts <= 400; parts++ {
			start, stop := bounds[0], bounds[1]
			values := slices.Collect(plot.Range{Start: start, Stop: stop, Step: (stop - start) / float64(parts)}.All())
			if len(values) != parts+1 || values[0] != start || values[parts] != stop || !slices.IsSorted(values) {
				t.Fatalf("%v to %v in %d parts has %d values, up to %v", start, stop, parts, len(values), values[len(values)-1])
			}
		}
	}
}

func TestLastValueOfARange(t *testing.T) {
	for r, want := range map[plot.Range]float64{
		{Start: 100.1, Stop: 100.2, Step: 0.1 / 7}:       100.2,
		{Start: 0, Stop: 1, Step: 0.333333333333333}:     0.999999999999999,
		{Start: 0, Stop: 9.99999999999999, Step: 1}:      9,
		{Start: 0, Stop: 2 * math.Pi, Step: 0.1}:         6.2,
		{Start: 1, Stop: math.Nextafter(1, 2), Step: 10}: 1,
	} {
		Equal(t, "the last value", slices.Max(slices.Collect(r.All())), want)
	}
}

package render

import (
	"math"

	"example.com/foil/plot"
)

// maxProbes bounds the calls of Options.Point in one job. After that the
// samples alone decide.
const maxProbes = 400_000

// A coordinate is the x or the y of a curve.
type coordinate struct {
	*job
	layer  *layer
	values []float64
	axis   int
	t      float64
}

// A jump is a place where the line from one sample to the next is false.
type jump struct {
	after int
	size  [2]float64 // along each axis that jumps
}

// analyze finds the jumps and poles of c.
func (j *job) analyze(l *layer, c plot.Curve) *frame {
	f := &frame{Curve: c, layer: l, samples: c, even: c}
	both := [...]coordinate{{j, l, c.X, 0, c.T}, {j, l, c.Y, 1, c.T}}
	for i := range c.Len() - 1 {
		j.spend(1)
		found := jump{after: i}
		for axis, s := range both {
			jumps, pole := s.examine(i)
			if jumps {
				found.size[axis] = math.Abs(s.step(i))
			}
			if jumps && pole {
				found.size[axis] = math.Inf(1)
			}
			f.poles[axis] = f.poles[axis].or(sides{pole, pole})
		}
		if found.size != [2]float64{} {
			f.jumps = append(f.jumps, found)
		}
	}
	return f
}

// step returns the change from sample i to the next, or NaN if there is none. One
// that may be no more than rounding counts as 0.
func (s coordinate) step(i int) float64 {
	if i < 0 || i+1 >= len(s.values) || !finite(s.values[i]) || !finite(s.values[i+1]) {
		return math.NaN()
	}
	if step := s.values[i+1] - s.values[i]; math.Abs(step) > 1e-13*math.Abs(s.values[i]) {
		return step
	}
	return 0
}

// soars reports whether the samples run off ever faster as they reach sample i,
// coming from the left if from is -1 and from the right if it is 1. Near a pole
// even the ratio of successive steps grows, which it does not for exp or a bell.
func (s coordinate) soars(i, from int) bool {
	if from < 0 {
		i--
	}
	near, middle, far := s.step(i), s.step(i+from), s.step(i+2*from)
	return near/middle > 1.5 && middle/far > 1 && near/middle > 1.02*middle/far
}

// examine reports whether the line from sample i to the next is false, and
// whether the values are unbounded there.
func (s coordinate) examine(i int) (jump, pole bool) {
	before, across, after := s.step(i-1), s.step(i), s.step(i+1)
	if math.IsNaN(across) {
		return false, s.soars(i, -1) || s.soars(i+1, 1)
	}
	// An odd pole sends the samples one way, back further still, and on again.
	size := math.Abs(across)
	opposes := func(step float64) bool { return step*across < 0 && math.Abs(step) <= size }
	reverses := opposes(before) && (opposes(after) || math.IsNaN(after)) || opposes(after) && math.IsNaN(before)
	peaks := s.soars(i, -1) && s.soars(i+1, 1)
	// A comparison with a missing step is false, so such a side never objects.
	blendsIn := size <= 3*math.Abs(before) || size <= 3*math.Abs(after) || size == 0 || math.IsNaN(before) && math.IsNaN(after)
	// The last step of a rapid growth has no larger one beside it to blend in with.
	grows := func(near, far float64) bool {
		return near*across > 0 && !(math.Abs(near) < 2*math.Abs(far)) && far != 0
	}
	endsGrowth := math.IsNaN(after) && grows(before, s.step(i-2)) || math.IsNaN(before) && grows(after, s.step(i+2))
	if !reverses && !peaks && (blendsIn || endsGrowth) {
		return false, false
	}
	if jump, pole, ok := s.probe(i, peaks && !reverses); ok {
		return jump, pole
	}
	quickens := func(near, far float64) bool { return near/far > 1.2 || math.IsNaN(far) }
	pole = peaks || reverses && quickens(before, s.step(i-2)) && quickens(after, s.step(i+2)) && len(s.values) > 4
	return pole, pole
}

// probe closes in on the trouble between sample i and the next, by evaluating
// the graph there. It reports false if it cannot.
func (s coordinate) probe(i int, peak bool) (jump, pole, ok bool) {
	const halvings = 40
	l := s.layer
	canAsk := l.canEvaluate() && !l.blind && len(l.Graph.N) > 0
	if !canAsk || l.refines || s.probes > maxProbes {
		return false, false, false
	}
	lo, hi, a, b := l.Graph.N[i], l.Graph.N[i+1], s.values[i], s.values[i+1]
	gap, height := math.Abs(b-a), max(math.Abs(a), math.Abs(b))
	for round := range halvings {
		middle := lo + (hi-lo)/2
		value, ok := s.at(middle)
		switch {
		case !ok:
			return false, false, false
		case !finite(value):
			// A function of whole numbers alone is undefined at the first try,
			// and so is a pole right between two samples.
			return true, max(math.Abs(a), math.Abs(b)) > 2*height, round > 0
		case math.Abs(value) > 1e3*height:
			return true, true, true
		case peak && math.Abs(a) > math.Abs(b), !peak && math.Abs(value-a) > math.Abs(b-value):
			hi, b = middle, value
		default:
			lo, a = middle, value
		}
		if !peak && math.Abs(b-a) < gap/100 {
			return false, false, true
		}
	}
	return !peak, false, true
}

func (s coordinate) at(n float64) (float64, bool) {
	const cost = 16
	s.spend(cost)
	s.probes++
	c, ok := s.evaluate(s.layer, []float64{n}, s.t)
	if !ok {
		return 0, false
	}
	return [...]float64{c.X[0], c.Y[0]}[s.axis], true
}

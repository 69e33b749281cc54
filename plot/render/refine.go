package render

import (
	"math"
	"slices"

	"example.com/foil/plot"
)

// Refining keeps the points of a curve in a list, in the order of n, and splits the gaps
// between them in rounds, so that each round is one call of the column engine.
//
// It starts from the samples and about one irregular probe for each pixel, which leave a
// periodic function nowhere to hide. Then it splits every gap beside a point that is off
// the line between its neighbours. Once gaps are a small part of a pixel wide, it goes on
// only where that cannot be a mere bend: at the edge of the domain, at a peak, and across
// the longest gap around. A gap that is still a pixel long when n has no digits left to
// split it is a jump, and the points beside it show whether it is a pole.

const (
	tolerance = 0.25 // pixels, between the line and the graph
	// Gaps are split for their shape down to the first of these shares of a step, and
	// at all down to the second.
	narrowBend, narrowestGap = 0x1p-10, 0x1p-40

	mostPerFrame = 120_000   // points
	mostPerPass  = 2_400_000 // points in all frames
	// costlySteps is what a pass may take of a costly script, if that is more than a few
	// times what its samples did.
	costlySteps = 500_000_000
)

// refineAll refines the frames for a view, and again while what it finds changes the view.
func (j *job) refineAll(area box, fitted view) view {
	const passes = 3
	const pointSize = 2 * nodeSize // with the queues, and the room to grow
	fits := float64(j.budget.MemoryLeft() / 4 / pointSize)
	var refiners []*refiner
	most := 0
	for _, l := range j.layers {
		if l.refines {
			r := j.newRefiner(l, fits)
			refiners, most = append(refiners, r), max(most, r.quota)
		}
	}
	j.check(j.budget.AllocItems(int64(most), pointSize))
	defer j.budget.Free(int64(most) * pointSize)
	var nodes []node // handed from each refiner to the next
	for range passes {
		area.view, _ = j.scaled(fitted, area.width/area.height)
		for _, r := range refiners {
			r.box, r.nodes = area, nodes
			for _, m := range j.moments {
				if better := r.refine(m[r.layer.index].samples); better != nil {
					m[r.layer.index] = better
				}
			}
			nodes, r.nodes = r.nodes, nil
		}
		refiners = slices.DeleteFunc(refiners, func(r *refiner) bool { return r.layer.blind })
		j.noteIfEmpty()
		fitted = j.fit()
		next, _ := j.scaled(fitted, area.width/area.height)
		viewHolds := area.x.serves(next.x) && area.y.serves(next.y)
		if len(refiners) == 0 || viewHolds {
			break
		}
	}
	return fitted
}

// newRefiner returns one for a layer, given how many points fit in memory.
func (j *job) newRefiner(l *layer, fits float64) *refiner {
	r := &refiner{job: j, layer: l, knots: l.knots()}
	samples := float64(len(l.Graph.N))
	affordable := costlySteps * samples * float64(len(l.Graph.Curves)) / float64(l.Graph.Steps+1)
	share := min(mostPerPass, affordable) / float64(len(j.frames))
	r.quota = int(max(4*float64(len(r.knots)), min(mostPerFrame, fits, share)))
	gaps := float64(len(r.knots) - 1)
	if len(r.knots) > len(l.Graph.N) {
		gaps = max(gaps, 200) // the step was not chosen for this range, and may be most of it
	}
	r.step = (r.knots[len(r.knots)-1] - r.knots[0]) / gaps
	return r
}

// serves reports whether a line that is good enough in i is good enough in other.
func (i Interval) serves(other Interval) bool {
	slack := i.span() / 50
	return other.Min > i.Min-slack && other.Max < i.Max+slack && other.span() > 0.8*i.span()
}

// A refiner refines one curve at a time.
type refiner struct {
	*job
	box
	layer *layer
	knots []float64
	step  float64 // between the samples
	quota int     // of points in a frame
	t     float64
	nodes []node // the first stands for none, before and after the curve
}

// A node is a point of the curve. Its index also names the gap after it.
type node struct {
	n          float64
	value      [2]float64
	at         point
	prev, next int32
	defined    bool
	queued     bool
}

const nodeSize = 56

// refine returns nil if the graph could not be evaluated.
func (r *refiner) refine(samples plot.Curve) *frame {
	r.t, r.nodes = samples.T, append(r.nodes[:0], node{})
	for i, n := range r.layer.Graph.N {
		r.insert(int32(i), n, samples.X[i], samples.Y[i])
	}
	if !r.reachStop() || !r.seed() {
		return nil
	}
	f := &frame{layer: r.layer, samples: samples}
	f.T = samples.T
	for i, stride := 1, len(r.nodes)/300+1; i < len(r.nodes); i += stride {
		addPoint(&f.even, r.nodes[i].value)
	}
	if r.LogX {
		// A line that reaches x = 0 runs off to the left, even if there are too few points to show it.
		f.poles[0].low = slices.ContainsFunc(samples.X, math.IsNaN)
		if !r.splitAll(r.quota/2, r.isWideOnLogAxis) {
			return nil
		}
	}
	if !r.splitAll(r.quota/2, r.bends) || !r.splitAll(r.quota, r.isSuspect) {
		return nil
	}
	r.collect(f)
	return f
}

// insert adds a point after node i.
func (r *refiner) insert(i int32, n, x, y float64) {
	next, added := r.nodes[i].next, int32(len(r.nodes))
	r.nodes = append(r.nodes, node{n: n, value: [2]float64{x, y}, at: r.place(x, y), prev: i, next: next, defined: finite(x) && finite(y)})
	r.nodes[i].next, r.nodes[next].prev = added, added
}

// irregular returns a number from -1/2 to 1/2 that depends only on k.
func irregular(k int) float64 {
	bits := uint64(k+1) * 0x9E3779B97F4A7C15
	bits = (bits ^ bits>>31) * 0xBF58476D1CE4E5B9
	return float64(bits>>11)/(1<<53) - 0.5
}

// reachStop adds the point at the stop of the range, if that is no sample.
func (r *refiner) reachStop() bool {
	samples := len(r.layer.Graph.N)
	return len(r.knots) == samples || r.add([]int32{int32(samples)}, r.knots[samples:])
}

func (r *refiner) seed() bool {
	gaps := len(r.knots) - 1
	parts := max(2, min(int(r.width)/gaps+1, r.quota/4/gaps))
	var after []int32
	var ns []float64
	for i := range gaps {
		from, to := r.knots[i], r.knots[i+1]
		for k := parts - 1; k > 0; k-- {
			share := (float64(k) + 0.6*irregular(len(ns))) / float64(parts)
			after, ns = append(after, int32(i+1)), append(ns, from+share*(to-from))
		}
	}
	return r.add(after, ns)
}

// add evaluates the graph at each of ns, and inserts the points.
func (r *refiner) add(after []int32, ns []float64) bool {
	r.spend(len(ns))
	c, ok := r.evaluate(r.layer, ns, r.t)
	for k := 0; ok && k < len(ns); k++ {
		r.insert(after[k], ns[k], c.X[k], c.Y[k])
	}
	return ok
}

// splitAll splits the gaps that need it, until none does or there would be too many points.
func (r *refiner) splitAll(most int, needs func(gap int32) bool) bool {
	var queue, split []int32
	var ns []float64
	for i := range len(r.nodes) - 1 {
		queue = append(queue, int32(i+1))
	}
	for {
		split, ns = split[:0], ns[:0]
		for _, i := range queue {
			a := &r.nodes[i]
			a.queued = false
			if a.next != 0 && !r.isNarrowest(i) && needs(i) {
				share := 0.5 + 0.2*irregular(len(r.nodes)+len(ns))
				split, ns = append(split, i), append(ns, a.n+share*r.gap(i))
			}
		}
		if len(ns) == 0 || len(r.nodes)+len(ns) > most {
			return true
		}
		if !r.add(split, ns) {
			return false
		}
		queue = queue[:0]
		for _, i := range split {
			added := r.nodes[i].next
			for _, near := range [...]int32{r.nodes[i].prev, i, added, r.nodes[added].next} {
				if near != 0 && !r.nodes[near].queued {
					queue, r.nodes[near].queued = append(queue, near), true
				}
			}
		}
	}
}

// gap returns how far n goes from node i to the next.
func (r *refiner) gap(i int32) float64 { return r.nodes[r.nodes[i].next].n - r.nodes[i].n }

func (r *refiner) isNarrowest(i int32) bool {
	return r.gap(i) <= max(r.stepAt(i)*narrowestGap, math.Abs(r.nodes[i].n)*0x1p-50)
}

// stepAt returns the step that gaps near node i are measured against. A log x axis
// magnifies the values near 0, so within its view the step shrinks with them.
func (r *refiner) stepAt(i int32) float64 {
	const leastStep, share = 1e-290, 0.01
	a, b := &r.nodes[i], &r.nodes[r.nodes[i].next]
	if !r.LogX || !(a.at.x > 0 || b.at.x > 0) {
		return r.step
	}
	return min(r.step, max(leastStep, share*math.Abs(a.n), share*math.Abs(b.n)))
}

// length returns the pixels from node i to the next, or 0 unless both are defined.
func (r *refiner) length(i int32) float64 {
	a := &r.nodes[i]
	b := &r.nodes[a.next]
	if !a.defined || !b.defined {
		return 0
	}
	return a.at.distance(b.at)
}

// bends reports whether gap i may hide a bend.
func (r *refiner) bends(i int32) bool {
	a, b := &r.nodes[i], &r.nodes[r.nodes[i].next]
	switch {
	case r.gap(i) < r.stepAt(i)*narrowBend:
		return false
	case a.defined != b.defined:
		return r.leadsOn(i)
	}
	first, second := r.strays(i), r.strays(a.next)
	return first && second || (first || second) && r.length(i) > 2*tolerance
}

// strays reports whether node i is off the line between its neighbours, or is so far along
// it that there may be a jump or a turn.
func (r *refiner) strays(i int32) bool {
	p := &r.nodes[i]
	a, b := &r.nodes[p.prev], &r.nodes[p.next]
	if !a.defined || !p.defined || !b.defined {
		return false
	}
	share := (p.n - a.n) / (b.n - a.n)
	allowed := max(tolerance, r.outside(a.at, p.at, b.at)/10)
	if p.at.distance(a.at.toward(b.at, share)) <= allowed {
		return false
	}
	along := p.at.along(a.at, b.at)
	inProportion := along > share/2 && 1-along > (1-share)/2
	return !inProportion || p.at.distance(a.at.toward(b.at, along)) > allowed
}

// outside returns by how many pixels three points are all beyond one edge of the box.
func (b box) outside(p, q, s point) float64 {
	return max(-max(p.x, q.x, s.x), min(p.x, q.x, s.x)-b.width, -max(p.y, q.y, s.y), min(p.y, q.y, s.y)-b.height)
}

// leadsOn reports whether the line may go visibly further into gap i, which has one end
// undefined. Going on regardless would show the rounding errors in (1 - cos(n))/n^2.
func (r *refiner) leadsOn(i int32) bool {
	last := r.nodes[i].next // the gap that the line comes by
	if r.nodes[i].defined {
		last = r.nodes[i].prev
	}
	if !r.nodes[last].defined || !r.nodes[r.nodes[last].next].defined {
		return true
	}
	// The root allows for a line that ends upright, as a circle does.
	return r.length(last)*math.Sqrt(r.gap(i)/r.gap(last)) > tolerance/2
}

// isSuspect reports whether gap i may hide a jump, a peak or the end of the line.
func (r *refiner) isSuspect(i int32) bool {
	a := &r.nodes[i]
	if a.defined != r.nodes[a.next].defined {
		return r.leadsOn(i)
	}
	length := r.length(i)
	slope := func(i int32) float64 {
		if length := r.length(i); length > 0 {
			return length / r.gap(i)
		}
		return 0
	}
	stands := length > 1 && slope(i) > 1.5*max(slope(a.prev), slope(a.next))
	return stands || r.peaks(i) || r.peaks(a.next)
}

// peaks reports whether the line turns back at node i, too sharply to know how far it goes.
func (r *refiner) peaks(i int32) bool {
	p := &r.nodes[i]
	a, b := &r.nodes[p.prev], &r.nodes[p.next]
	if !a.defined || !p.defined || !b.defined {
		return false
	}
	for axis, pixels := range [...]float64{r.width / r.x.span(), r.height / r.y.span()} {
		in, out := p.value[axis]-a.value[axis], b.value[axis]-p.value[axis]
		if keepsOn := (in > 0) == (out > 0); keepsOn || in == 0 || out == 0 {
			continue
		}
		// At the steeper slope, it could rise this much further in the other gap.
		further := max(math.Abs(in)*(b.n-p.n)/(p.n-a.n), math.Abs(out)*(p.n-a.n)/(b.n-p.n))
		if further*pixels > 8*tolerance {
			return true
		}
	}
	return false
}

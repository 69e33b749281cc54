package render

import (
	"iter"
	"math"
	"slices"
)

// This file turns a refiner's list into a frame.

// collect gives f the points that it needs, its breaks and its poles.
func (r *refiner) collect(f *frame) {
	r.spend(len(r.nodes))
	var piece []int32
	for i := r.nodes[0].next; i != 0; i = r.nodes[i].next {
		p := &r.nodes[i]
		if !p.defined {
			continue
		}
		piece = append(piece, i)
		if !r.nodes[p.next].defined || r.isNarrowest(i) && r.jumps(i) {
			r.addPiece(f, piece)
			piece = piece[:0]
		}
	}
	r.check(r.budget.AllocItems(int64(f.Len()+f.even.Len()), 16))
}

// jumps is length(i) > 1, also for points so far out that place gives them the same pixel.
func (r *refiner) jumps(i int32) bool {
	a, b := r.nodes[i].value, r.nodes[r.nodes[i].next].value
	return math.Hypot((b[0]-a[0])/r.x.span()*r.width, (b[1]-a[1])/r.y.span()*r.height) > 1
}

func (r *refiner) addPiece(f *frame, piece []int32) {
	first, last := piece[0], piece[len(piece)-1]
	// What lies between the last few gaps around a pole or a cusp is no dot.
	sliver := r.nodes[last].n-r.nodes[first].n < r.stepAt(first)*narrowestGap*256
	enclosed := r.nodes[r.nodes[first].prev].defined && r.nodes[r.nodes[last].next].defined
	if sliver && enclosed && !slices.ContainsFunc(piece, r.isSample) {
		return
	}
	r.runOff(f, first, r.nodes[first].prev, slices.All(piece))
	for _, i := range r.simplified(piece) {
		addPoint(&f.Curve, r.nodes[i].value)
	}
	r.runOff(f, last, r.nodes[last].next, slices.Backward(piece))
	f.breaks = append(f.breaks, f.Len()-1)
}

func (r *refiner) isSample(i int32) bool { return int(i) <= len(r.knots) }

// runOff notes a pole at one end of a piece, given the node beyond that end and the piece
// from there inward. A logarithm is still in view when n runs out of digits, so it adds a
// point that is out of any view.
func (r *refiner) runOff(f *frame, end, beyond int32, inward iter.Seq2[int, int32]) {
	gap := end
	if r.nodes[end].prev == beyond {
		gap = beyond
	}
	if beyond == 0 || !r.isNarrowest(gap) {
		return
	}
	far, axes := r.nodes[end].value, 0
	for axis := range far {
		direction := r.escapes(axis, end, r.gap(gap), inward)
		if over := r.nodes[beyond].value[axis]; math.IsInf(over, 0) && math.Abs(far[axis]) > 1e300 {
			direction = over
		}
		if direction != 0 {
			if !r.isBeforeLogAxis(1-axis, r.nodes[end].value[1-axis]) {
				f.poles[axis] = f.poles[axis].or(sides{direction < 0, direction > 0})
			}
			far[axis] = math.Copysign(math.MaxFloat64, direction)
			axes++
		}
	}
	if axes == 1 {
		addPoint(&f.Curve, far)
	}
}

// escapes returns the direction in which a coordinate grows without bound toward the end
// of a piece, or 0. It does so if it keeps moving one way, and by no less each time that
// the distance shrinks by some factor.
func (r *refiner) escapes(axis int, end int32, gap float64, inward iter.Seq2[int, int32]) float64 {
	const factor = 256
	var values, distances []float64
	previous, rises, falls := r.nodes[end].value[axis], false, false
	due := 16 * gap
	for _, i := range inward {
		value, distance := r.nodes[i].value[axis], math.Abs(r.nodes[i].n-r.nodes[end].n)
		rises, falls = rises || value > previous, falls || value < previous
		previous = value
		if rises && falls || distance > r.step {
			return 0
		}
		if distance >= due {
			values, distances = append(values, value), append(distances, math.Log(distance))
			due = factor * distance
		}
		if len(values) == 3 {
			near, far := (values[0]-values[1])/(distances[1]-distances[0]), (values[1]-values[2])/(distances[2]-distances[1])
			span := [...]Interval{r.x, r.y}[axis].span()
			if near/far > 0.9 && math.Abs(near) > span*1e-5 {
				return near
			}
			return 0
		}
	}
	return 0
}

// simplified returns the nodes of a piece that a picture needs.
func (r *refiner) simplified(piece []int32) []int32 {
	const chunk = 128 // bounds the time on a zigzag
	piece = r.withoutScribbles(piece)
	kept := piece[:1:1]
	for start := 0; start < len(piece)-1; start += chunk {
		kept = r.keepCorners(kept, piece[start:min(start+chunk+1, len(piece))])
	}
	return kept
}

// keepCorners appends the last of some nodes, after those that the line would miss without.
func (r *refiner) keepCorners(kept, nodes []int32) []int32 {
	last := len(nodes) - 1
	a, b := r.nodes[nodes[0]].at, r.nodes[nodes[last]].at
	corner, worst := 0, tolerance/2
	for k := 1; k < last; k++ {
		p := r.nodes[nodes[k]].at
		if off := p.distance(a.toward(b, max(0, min(p.along(a, b), 1)))); off > worst {
			corner, worst = k, off
		}
	}
	if corner == 0 {
		return append(kept, nodes[last])
	}
	return r.keepCorners(r.keepCorners(kept, nodes[:corner+1]), nodes[corner:])
}

// withoutScribbles keeps only the top and bottom where the line goes up and down many
// times within the width of a pixel.
func (r *refiner) withoutScribbles(piece []int32) (kept []int32) {
	for len(piece) > 0 {
		at := func(k int) point { return r.nodes[piece[k]].at }
		count, top, bottom, turns := 1, 0, 0, 0
		for ; count < len(piece) && math.Abs(at(count).x-at(0).x) < 1; count++ {
			if at(count).y < at(top).y {
				top = count
			}
			if at(count).y > at(bottom).y {
				bottom = count
			}
			if count > 1 && (at(count).y-at(count-1).y)*(at(count-1).y-at(count-2).y) < 0 {
				turns++
			}
		}
		for k, i := range piece[:count] {
			isEnd := len(kept) == 0 || k == len(piece)-1
			if turns < 4 || k == top || k == bottom || isEnd {
				kept = append(kept, i)
			}
		}
		piece = piece[count:]
	}
	return kept
}

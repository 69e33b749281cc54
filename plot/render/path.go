package render

import (
	"math"
	"slices"
)

// A point is a place in a picture, with y downward.
type point struct{ x, y float64 }

func (p point) distance(q point) float64 { return math.Sqrt((q.x-p.x)*(q.x-p.x) + (q.y-p.y)*(q.y-p.y)) }

// toward returns the point that is a share of the way from p to q.
func (p point) toward(q point, share float64) point {
	return point{p.x + share*(q.x-p.x), p.y + share*(q.y-p.y)}
}

// along returns the share of the way from a to b that is nearest to p.
func (p point) along(a, b point) float64 {
	dx, dy := b.x-a.x, b.y-a.y
	if dx == 0 && dy == 0 {
		return 0
	}
	return ((p.x-a.x)*dx + (p.y-a.y)*dy) / (dx*dx + dy*dy)
}

// A box is the plot area of a picture, and the view that it shows.
type box struct {
	left, top, width, height float64
	view
}

func (b box) right() float64  { return b.left + b.width }
func (b box) bottom() float64 { return b.top + b.height }

func (b box) place(x, y float64) point {
	return point{b.left + b.x.fraction(x)*b.width, b.bottom() - b.y.fraction(y)*b.height}
}

// pieces calls visit with the start and end of each stretch of f that is drawn
// as one line. A stretch of one point is a dot.
func (f *frame) pieces(visit func(start, end int)) {
	breaks, start := f.breaks, 0
	for i := range f.X {
		defined := finite(f.X[i]) && finite(f.Y[i])
		if !defined && start < i {
			visit(start, i)
		}
		broken := len(breaks) > 0 && breaks[0] == i
		if broken {
			breaks = breaks[1:]
		}
		if defined && (broken || i == f.Len()-1) {
			visit(start, i+1)
		}
		if !defined || broken {
			start = i + 1
		}
	}
}

// A drawing is a frame as it appears in a box.
type drawing struct {
	lines [][]point
	dots  []point
}

// draw places f in b, clipped to it, and without points too close to matter.
func (j *job) draw(f *frame, b box) (d drawing) {
	const negligible, pointSize = 0.35, 16
	j.check(j.budget.AllocItems(int64(f.Len()), pointSize))
	defer j.budget.Free(int64(f.Len()) * pointSize)
	f.pieces(func(start, end int) {
		from := b.place(f.X[start], f.Y[start])
		joined, moved := false, false
		for i := start + 1; i < end; i++ {
			j.spend(1)
			to := b.place(f.X[i], f.Y[i])
			if math.Abs(to.x-from.x)+math.Abs(to.y-from.y) < negligible && (i < end-1 || !moved) {
				continue
			}
			p, q, visible := b.clip(from, to)
			if visible {
				if !joined {
					d.lines = append(d.lines, []point{p})
				}
				d.lines[len(d.lines)-1] = append(d.lines[len(d.lines)-1], q)
			}
			from, joined, moved = to, visible && q == to, true
		}
		if _, _, visible := b.clip(from, from); visible && !moved {
			d.dots = append(d.dots, from)
		}
	})
	return d
}

// clip returns the part of the line from p to q that lies in b.
func (b box) clip(p, q point) (from, to point, visible bool) {
	enter, leave := 0.0, 1.0
	dx, dy := q.x-p.x, q.y-p.y
	for _, edge := range [...][2]float64{{-dx, p.x - b.left}, {dx, b.right() - p.x}, {-dy, p.y - b.top}, {dy, b.bottom() - p.y}} {
		switch toward, room := edge[0], edge[1]; {
		case toward < 0:
			enter = max(enter, room/toward)
		case toward > 0:
			leave = min(leave, room/toward)
		case room < 0:
			return p, q, false
		}
	}
	from, to = point{p.x + enter*dx, p.y + enter*dy}, q
	if leave < 1 {
		to = point{p.x + leave*dx, p.y + leave*dy}
	}
	return from, to, enter <= leave
}

// thinned returns f with about limit points at most. Of each run of points it
// keeps the extremes, so that a dense curve keeps its outline.
func (j *job) thinned(f *frame, limit int) *frame {
	const keptPerRun = 4
	if f.Len() <= limit {
		return f
	}
	thin, run := &frame{layer: f.layer}, f.Len()*keptPerRun/limit+1
	thin.T = f.T
	next := 0 // the first point that may start a piece, so that short pieces are thinned too
	f.pieces(func(start, end int) {
		if end <= next {
			return
		}
		for from := start; from < end; from += run {
			to := min(from+run, end)
			j.spend(to - from)
			kept := extremes(f, from, to)
			for i := from; i < to; i++ {
				if i == start || i == end-1 || slices.Contains(kept[:], i) {
					thin.X, thin.Y = append(thin.X, f.X[i]), append(thin.Y, f.Y[i])
				}
			}
		}
		thin.breaks, next = append(thin.breaks, thin.Len()-1), start+run
	})
	return thin
}

// extremes returns where x and y are least and greatest among some points.
func extremes(f *frame, from, to int) [4]int {
	best := [4]int{from, from, from, from}
	for i := from; i < to; i++ {
		for k, better := range [...]bool{f.X[i] < f.X[best[0]], f.X[i] > f.X[best[1]], f.Y[i] < f.Y[best[2]], f.Y[i] > f.Y[best[3]]} {
			if better {
				best[k] = i
			}
		}
	}
	return best
}

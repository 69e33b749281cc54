package main

import (
	"fmt"
	"hash/crc32"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"example.com/foil/plot"
)

const (
	side = 1001
	grid = "con nstart = -5 con nstop = 5 con nstep = 0.01 con tstart = 0 con tstep = 0.01\n"
)

// magnitude is a digest that allows for differences in rounding.
func magnitude(curves []plot.Curve) (sum float64) {
	for _, c := range curves {
		for i := range c.X {
			sum += math.Abs(c.X[i]) + 2*math.Abs(c.Y[i])
		}
	}
	return sum
}

// bits is a digest that allows for none.
func bits(curves []plot.Curve) float64 {
	var sum uint32
	var text []byte
	for _, c := range curves {
		for i := range c.X {
			text = strconv.AppendUint(strconv.AppendUint(text[:0], math.Float64bits(c.X[i]), 16), math.Float64bits(c.Y[i]), 16)
			sum = crc32.Update(sum, crc32.IEEETable, text)
		}
	}
	return float64(sum)
}

// onCores makes an entry of a function that computes curves. Its result is that
// of a further run, since keeping the curves would slow the other entries.
func onCores(name string, cores int, digest func([]plot.Curve) float64, compute func() []plot.Curve) entry {
	return entry{name: name, cores: cores, run: func() { compute() }, result: func() float64 {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		return digest(compute())
	}}
}

func (b *bench) inPlot(src string, curves int) func() []plot.Curve {
	p := must(plot.Parse(fmt.Sprintf("%s con tstop = %d/100 %s", grid, curves-1, src)))
	return func() []plot.Curve { return must(new(plot.Interpreter).Eval(b.ctx, p)).Curves }
}

// loop allocates the curves, and has fill compute each.
func loop(count int, fill func(ns []float64, t float64, xs, ys []float64)) func() []plot.Curve {
	return func() []plot.Curve {
		ns, curves := make([]float64, side), make([]plot.Curve, count)
		for i := range ns {
			ns[i] = float64(i-500) / 100
		}
		for i := range curves {
			curves[i] = plot.Curve{T: float64(i) / 100, X: make([]float64, side), Y: make([]float64, side)}
			fill(ns, curves[i].T, curves[i].X, curves[i].Y)
		}
		return curves
	}
}

// A graph is a script and a plain Go loop for the same points.
type graph struct {
	name, src string
	fill      func(ns []float64, t float64, xs, ys []float64)
}

// plot compares foil with Go on one thread, and then with itself on two.
func (b *bench) plot() {
	b.table("graph", "foil", "allocations", "times as fast as")
	for _, g := range slices.Concat(formulas(), recursions()) {
		if !b.wants("plot", g.name) {
			continue
		}
		curves, repeats := side, 5
		if strings.Contains(g.name, "00 terms") {
			curves = 21
		}
		if strings.Contains(g.name, "3000") || g.src == escape {
			repeats = 1
		}
		b.compare(job{name: g.name, repeats: repeats, prepare: func() []entry {
			return []entry{onCores("foil", 1, magnitude, b.inPlot(g.src, curves)), onCores("Go", 1, magnitude, loop(curves, g.fill))}
		}})
	}
	for _, g := range []graph{{name: "two cores, series", src: series(40)}, {name: "two cores, escape count", src: escape}} {
		if b.wants("plot", g.name) {
			b.compare(job{name: g.name, prepare: func() []entry {
				return []entry{onCores("foil", 2, bits, b.inPlot(g.src, side)), onCores("one core", 1, bits, b.inPlot(g.src, side))}
			}})
		}
	}
}

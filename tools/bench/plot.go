package main

import (
	"hash/crc32"
	"math"
	"runtime"
	"strconv"

	"example.com/foil/plot"
)

const (
	side       = 1001
	grid       = "con nstart = -5 con nstop = 5 con nstep = 0.01 con tstart = 0 con tstop = 10 con tstep = 0.01\n"
	polynomial = "def x = (3n^3 - 2n^2 + n t - 7)/(n^2 + 1)  def y = n t - t^2/2"
	waves      = "def x = sin(3n + t) cos(n)  def y = sin(2n) cos(t)"
	pieces     = "def bump(u) = (1 - u^2)^2/(u^2 < 1) ; 0  def x = n + bump(n - t/2)  def y = sin(n t)/(n < t) ; cos(n + t)"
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

func (b *bench) inPlot(src string) func() []plot.Curve {
	p := must(plot.Parse(grid + src))
	return func() []plot.Curve { return must(new(plot.Interpreter).Eval(b.ctx, p)).Curves }
}

// loop allocates the curves, and has fill compute each.
func loop(fill func(ns []float64, t float64, xs, ys []float64)) func() []plot.Curve {
	return func() []plot.Curve {
		ns, curves := make([]float64, side), make([]plot.Curve, side)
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

func (b *bench) plotJobs() []job {
	against := func(name, src string, fill func(ns []float64, t float64, xs, ys []float64)) job {
		return job{name: "Plot " + name + ", 1001×1001, one thread", repeats: 5, prepare: func() []entry {
			return []entry{onCores("foil", 1, magnitude, b.inPlot(src)), onCores("Go", 1, magnitude, loop(fill))}
		}}
	}
	return []job{
		against("polynomial", polynomial, func(ns []float64, t float64, xs, ys []float64) {
			for i, n := range ns {
				xs[i], ys[i] = (3*n*n*n-2*n*n+n*t-7)/(n*n+1), n*t-t*t/2
			}
		}),
		against("waves", waves, func(ns []float64, t float64, xs, ys []float64) {
			for i, n := range ns {
				xs[i], ys[i] = math.Sin(3*n+t)*math.Cos(n), math.Sin(2*n)*math.Cos(t)
			}
		}),
		against("piecewise", pieces, func(ns []float64, t float64, xs, ys []float64) {
			for i, n := range ns {
				if u := n - t/2; u*u < 1 {
					xs[i] = n + (1-u*u)*(1-u*u)
				} else {
					xs[i] = n
				}
				if n < t {
					ys[i] = math.Sin(n * t)
				} else {
					ys[i] = math.Cos(n + t)
				}
			}
		}),
		{name: "Plot waves, two cores, same bits", repeats: 5, prepare: func() []entry {
			return []entry{onCores("foil", 2, bits, b.inPlot(waves)), onCores("one core", 1, bits, b.inPlot(waves))}
		}},
	}
}

package main

import (
	"fmt"
	"math"
)

const (
	polynomial = "def x = (3n^3 - 2n^2 + n t - 7)/(n^2 + 1)  def y = n t - t^2/2"
	waves      = "def x = sin(3n + t) cos(n)  def y = sin(2n) cos(t)"
	pieces     = "def bump(u) = (1 - u^2)^2/(u^2 < 1) ; 0  def x = n + bump(n - t/2)  def y = sin(n t)/(n < t) ; cos(n + t)"
	escape     = `def escape(a, b, k) = k/(k >= 100 | a^2 + b^2 > 4) ; escape(a^2 - b^2 + n/4 - 0.75, 2a b + t/8, k + 1)
		def y = escape(0, 0, 0)`
)

func series(terms int) string {
	return fmt.Sprintf("def sum(k) = 0/(k == 0) ; sin(k n + t)/k + sum(k - 1)  def y = sum(%d)", terms)
}

func formulas() []graph {
	return []graph{
		{"polynomial", polynomial, func(ns []float64, t float64, xs, ys []float64) {
			for i, n := range ns {
				xs[i], ys[i] = (3*n*n*n-2*n*n+n*t-7)/(n*n+1), n*t-t*t/2
			}
		}},
		{"waves", waves, func(ns []float64, t float64, xs, ys []float64) {
			for i, n := range ns {
				xs[i], ys[i] = math.Sin(3*n+t)*math.Cos(n), math.Sin(2*n)*math.Cos(t)
			}
		}},
		{"piecewise", pieces, func(ns []float64, t float64, xs, ys []float64) {
			for i, n := range ns {
				xs[i] = n
				if u := n - t/2; u*u < 1 {
					xs[i] += (1 - u*u) * (1 - u*u)
				}
				if n < t {
					ys[i] = math.Sin(n * t)
				} else {
					ys[i] = math.Cos(n + t)
				}
			}
		}},
		{"exp", "def y = exp(-(n - t)^2/8)", func(ns []float64, t float64, xs, ys []float64) {
			for i, n := range ns {
				xs[i], ys[i] = n, math.Exp(-(n-t)*(n-t)/8)
			}
		}},
		{"ln", "def y = ln(n^2 + t + 1)", func(ns []float64, t float64, xs, ys []float64) {
			for i, n := range ns {
				xs[i], ys[i] = n, math.Log(n*n+t+1)
			}
		}},
		{"power", "def y = (n^2 + t + 1)^(n t/20)", func(ns []float64, t float64, xs, ys []float64) {
			for i, n := range ns {
				xs[i], ys[i] = n, math.Pow(n*n+t+1, n*t/20)
			}
		}},
		{"tanh", "def y = tanh(n t - 1)", func(ns []float64, t float64, xs, ys []float64) {
			for i, n := range ns {
				xs[i], ys[i] = n, math.Tanh(n*t-1)
			}
		}},
		{"atan", "def y = atan(n t - 1)", func(ns []float64, t float64, xs, ys []float64) {
			for i, n := range ns {
				xs[i], ys[i] = n, math.Atan(n*t-1)
			}
		}},
		{"sin", "def y = sin(n t + 1)", func(ns []float64, t float64, xs, ys []float64) {
			for i, n := range ns {
				xs[i], ys[i] = n, math.Sin(n*t+1)
			}
		}},
		{"mod and floor", "def y = mod(n t + 50, 3) + floor(n + t)", func(ns []float64, t float64, xs, ys []float64) {
			for i, n := range ns {
				xs[i], ys[i] = n, math.Mod(n*t+50, 3)+math.Floor(n+t)
			}
		}},
	}
}

func recursions() (graphs []graph) {
	for _, terms := range []int{10, 300, 3000} {
		graphs = append(graphs, graph{fmt.Sprintf("series of %d terms", terms), series(terms), func(ns []float64, t float64, xs, ys []float64) {
			for i, n := range ns {
				sum := 0.0
				for k := 1; k <= terms; k++ {
					sum += math.Sin(float64(k)*n+t) / float64(k)
				}
				xs[i], ys[i] = n, sum
			}
		}})
	}
	return append(graphs, graph{"series of 300 terms, arithmetic alone", "def sum(k) = 0/(k == 0) ; 1/(k^2 + n^2 + t) + sum(k - 1)  def y = sum(300)",
		func(ns []float64, t float64, xs, ys []float64) {
			for i, n := range ns {
				sum := 0.0
				for k := 1.0; k <= 300; k++ {
					sum += 1 / (k*k + n*n + t)
				}
				xs[i], ys[i] = n, sum
			}
		}}, graph{"escape count", escape, func(ns []float64, t float64, xs, ys []float64) {
		for i, n := range ns {
			var a, b, k float64
			for ; k < 100 && a*a+b*b <= 4; k++ {
				a, b = a*a-b*b+n/4-0.75, 2*a*b+t/8
			}
			xs[i], ys[i] = n, k
		}
	}})
}

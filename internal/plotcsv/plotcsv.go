// Package plotcsv writes a graph as CSV, for packages plot and plot/render.
package plotcsv

import (
	"context"
	"io"
	"math"
	"strconv"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

// A curve is what underlies plot.Curve, which imports this package.
type curve = struct {
	T    float64
	X, Y []float64
}

// Write writes the header t,n,x,y and a row for each point of the curves.
func Write[C ~curve](ctx context.Context, w io.Writer, n []float64, curves []C) *foil.Error {
	const flushAt = 32 << 10
	text := []byte("t,n,x,y\n")
	for _, each := range curves {
		c := curve(each)
		t := AppendNumber(nil, c.T)
		for i := range n {
			text = append(text, t...)
			for _, f := range [...]float64{n[i], c.X[i], c.Y[i]} {
				text = AppendNumber(append(text, ','), f)
			}
			text = append(text, '\n')
			if len(text) < flushAt {
				continue
			}
			if ctx.Err() != nil {
				return budget.Canceled(ctx)
			}
			if err := budget.Write(w, text); err != nil {
				return err
			}
			text = text[:0]
		}
	}
	return budget.Write(w, text)
}

// AppendNumber appends the shortest digits that read back as f, with an
// exponent only for very large or small numbers, and nothing for NaN.
func AppendNumber(text []byte, f float64) []byte {
	switch size := math.Abs(f); {
	case math.IsNaN(f):
		return text
	case f == 0:
		return append(text, '0')
	case size < 1e-6 || size >= 1e21:
		return strconv.AppendFloat(text, f, 'e', -1, 64)
	}
	return strconv.AppendFloat(text, f, 'f', -1, 64)
}

// Number is AppendNumber for people, to whom NaN is "undefined".
func Number(f float64) string {
	if math.IsNaN(f) {
		return "undefined"
	}
	return string(AppendNumber(nil, f))
}

// Package plotcsv writes a graph as CSV, for packages plot and plot/render.
package plotcsv

import (
	"context"
	"io"
	"math"
	"runtime"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

// A Table has a row for each t and n, with t outermost.
type Table struct {
	T, N    []float64
	Columns []Column // after those of t and n
}

// A Column is one coordinate of a graph.
type Column struct {
	Name string
	At   func(i int) []float64 // the value for each n at T[i]
}

// Write writes a header and the rows.
func (table Table) Write(ctx context.Context, w io.Writer) *foil.Error {
	const flushAt = 32 << 10
	text := []byte("t,n")
	for _, c := range table.Columns {
		text = append(text, ","+quoted(c.Name)...)
	}
	text = append(text, '\n')
	var columns [][]float64
	for k := range table.T {
		t := appendNumber(nil, table.T[k])
		columns = append(columns[:0], table.N)
		for _, c := range table.Columns {
			columns = append(columns, c.At(k))
		}
		for i := range table.N {
			text = append(text, t...)
			for _, column := range columns {
				text = appendNumber(append(text, ','), column[i])
			}
			text = append(text, '\n')
			if len(text) < flushAt {
				continue
			}
			runtime.Gosched() // under WebAssembly, nothing else lets a deadline fire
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

// quoted returns text as one cell, also for a reader that parts cells at semicolons or tabs.
func quoted(text string) string {
	if !strings.ContainsAny(text, "\",;\t\r\n") {
		return text
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}

// appendNumber appends the shortest digits that read back as f, with an
// exponent only for very large or small numbers, and nothing for NaN.
func appendNumber(text []byte, f float64) []byte {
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

// Number is appendNumber for people, to whom NaN is "undefined".
func Number(f float64) string {
	if math.IsNaN(f) {
		return "undefined"
	}
	return string(appendNumber(nil, f))
}

package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"example.com/foil/internal/testmode"
)

var edges = func() (all []float64) {
	for _, v := range []float64{
		0, 5e-324, 0x1p-1022, 0x1p-500, 1e-7, 0.5, 0.625, 0.66, 0.7, math.Sqrt2 / 2, math.Pi / 4, 1, math.Sqrt2, 1.5, math.Pi / 2, 2, 1 + math.Sqrt2, 2.5, 3, math.Pi,
		10, 21, 32, 33, 44.014845965556525, 500, 708, 709.5, 709.782712893384, 710.4, 745.13, 746, 1000, 1 << 20, 1 << 29, 1 << 52, 1 << 53, 1 << 63, 0x1p500, math.MaxFloat64,
	} {
		below, above := math.Nextafter(v, 0), math.Nextafter(v, math.Inf(1))
		all = append(all, v, -v, below, -below, above, -above)
	}
	return append(all, math.NaN(), -math.NaN())
}()

// operands returns values of one kind, since a vector kernel leaves a whole group for one unusual lane.
func operands(r *rand.Rand, count int) []float64 {
	values, kind, scale := make([]float64, count), r.IntN(8), math.Ldexp(1, r.IntN(12))
	for i := range values {
		switch kind {
		case 0:
			values[i] = math.Float64frombits(r.Uint64())
		case 1:
			values[i] = edges[r.IntN(len(edges))]
		case 2:
			values[i] = float64(r.IntN(81)-40) / 2
		case 3:
			values[i] = math.Ldexp(r.Float64(), r.IntN(80)-40)
		default:
			values[i] = (2*r.Float64() - 1) * scale
		}
	}
	return values
}

// eachWay calls f with each operation, in each way that this build can run it.
func eachWay(t *testing.T, f func(t *testing.T, op Op, run func(out, a, b []float64))) {
	for op := Add; op < opCount; op++ {
		t.Run(strconv.Itoa(int(op)), func(t *testing.T) {
			t.Parallel()
			f(t, op, op.Run)
			if op.vector() != nil && !op.IsCostly() {
				f(t, op, op.loop)
			}
		})
	}
}

func check(t *testing.T, op Op, got, a, b []float64) {
	t.Helper()
	for i := range got {
		x, y := from(a, i)[0], from(b, i)[0]
		if want := op.Apply(x, y); math.Float64bits(got[i]) != math.Float64bits(want) && !(math.IsNaN(got[i]) && math.IsNaN(want)) {
			t.Fatalf("lane %d of %d: %v and %v give %v, want %v", i, len(got), x, y, got[i], want)
		}
	}
}

func TestSameBitsOnSeededValues(t *testing.T) {
	rounds := 4000 // of 256 lanes, so a million for each operation
	if !testmode.Long() {
		rounds = 50
	}
	eachWay(t, func(t *testing.T, op Op, run func(out, a, b []float64)) {
		r, out := rand.New(rand.NewPCG(uint64(op), 1)), make([]float64, 256)
		pool := make([][]float64, 2*rounds/10)
		for i := range pool {
			pool[i] = operands(r, len(out))
		}
		for range rounds {
			a, b := operands(r, len(out)), pool[r.IntN(len(pool))]
			run(out, a, b)
			check(t, op, out, a, b)
		}
	})
}

func TestSameBitsOnEdges(t *testing.T) {
	eachWay(t, func(t *testing.T, op Op, run func(out, a, b []float64)) {
		out := make([]float64, 2*Group)
		for _, x := range edges {
			for _, y := range edges {
				a, b := []float64{x}, []float64{y}
				run(out, a, b)
				check(t, op, out[:1], a, b)
			}
		}
	})
}

func TestEveryLengthAndAlignment(t *testing.T) {
	const guard, margin = 12345.678, 20
	eachWay(t, func(t *testing.T, op Op, run func(out, a, b []float64)) {
		r := rand.New(rand.NewPCG(uint64(op), 2))
		for length := range 70 {
			for variant := range 4 * 5 {
				room := slices.Repeat([]float64{guard}, length+2*margin)
				start := margin - variant%4
				out, a, b := room[start:start+length], operands(r, length+3)[r.IntN(4):][:length], operands(r, length+3)[r.IntN(4):][:length]
				switch variant / 4 {
				case 0:
					a = operands(r, 1)
					run(out, a, b)
				case 1:
					b = operands(r, 1)
					run(out, a, b)
				case 2:
					copy(out, a)
					run(out, out, b)
				case 3:
					copy(out, b)
					run(out, a, out)
				default:
					run(out, a, b)
				}
				check(t, op, out, a, b)
				Fill(out, guard)
				if slices.ContainsFunc(room, func(v float64) bool { return v != guard }) {
					t.Fatalf("%d lanes from %d wrote outside them: %v", length, start, room)
				}
			}
		}
	})
}

func TestCount(t *testing.T) {
	var values []float64
	for i := range 40 {
		values = append(values, 1, math.NaN(), 0, math.Copysign(0, -1), math.Inf(-1))
		if undefined, zeros := Count(values); undefined != i+1 || zeros != 2*(i+1) {
			t.Errorf("%d values: %d undefined and %d zeros", len(values), undefined, zeros)
		}
	}
}

func BenchmarkRun(b *testing.B) {
	x, y, out := make([]float64, 256), make([]float64, 256), make([]float64, 256)
	for i := range x {
		x[i], y[i] = float64(i+1)/257, 1.3+float64(i)/100
	}
	for op := Add; op < opCount; op++ {
		for name, run := range map[string]func(out, a, b []float64){"best": op.Run, "scalar": op.loop} {
			b.Run(fmt.Sprint(op, "/", name), func(b *testing.B) {
				for b.Loop() {
					run(out, x, y)
				}
			})
		}
	}
}

package plot

import (
	"iter"
	"math"
	"math/big"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A Range is the values of n or t: Start, Start+Step and so on, up to Stop.
// No value is accumulated. If Step has at most 15 significant digits, each is
// the float64 nearest to the exact decimal, so 0 to 0.3 by 0.1 ends on 0.3.
// If Step divides the range but for a rounding error, the last value is Stop, so
// 0 to 1 by 1/122 ends on 1, and 0 to tau by tau/300 on tau.
type Range struct{ Start, Stop, Step float64 }

// All yields the values in order. It yields none for a range that a run would
// refuse.
func (r Range) All() iter.Seq[float64] {
	return func(yield func(float64) bool) {
		a, _ := r.axis()
		for i := 0; i < a.count && yield(a.at(i)); i++ {
		}
	}
}

// Len returns the number of values that All yields.
func (r Range) Len() int {
	a, _ := r.axis()
	return a.count
}

// rangeNames lists the start, stop and step of n, then those of t.
var rangeNames = [...]string{"nstart", "nstop", "nstep", "tstart", "tstop", "tstep"}

// The offsets in rangeNames of the two inputs, and of the parts of each.
const (
	nRange, tRange                = 0, 3
	startPart, stopPart, stepPart = 0, 1, 2
)

// rangeConstant returns the constant rangeNames[i], or false if it waits for a
// declaration to be evaluated.
func rangeConstant(cells *cells, i int) (float64, bool) {
	if c := cells.At(i); c.set || c.declared {
		return c.value, c.set
	}
	byDefault := [...]float64{-10, 20, 0.1, 0, 10, 0.1}[i]
	if i%3 != stopPart {
		return byDefault, true
	}
	start, ok := rangeConstant(cells, i-1)
	if start == math.Trunc(start) || math.IsNaN(start) {
		return start + byDefault, ok
	}
	// In floats the sum could fall just short of the range's last value.
	stop, _ := new(big.Rat).Add(decimal(start), decimal(byDefault)).Float64()
	return stop, ok
}

func rangeAt(cells *cells, first int) (r Range) {
	r.Start, _ = rangeConstant(cells, first+startPart)
	r.Stop, _ = rangeConstant(cells, first+stopPart)
	r.Step, _ = rangeConstant(cells, first+stepPart)
	return r
}

// decimal returns the shortest decimal that reads back as the finite f.
func decimal(f float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(f, 'e', -1, 64))
	return r
}

func formatNumber(f float64) string {
	if math.IsNaN(f) {
		return "undefined"
	}
	return strconv.FormatFloat(f, 'g', -1, 64)
}

// An axis is a range that is ready to give its values.
type axis struct {
	count int
	at    func(i int) float64
	steps int64 // what a value costs
}

// maxValues bounds a range even where no memory is spent on it.
const maxValues = math.MaxInt32

// A rangeFault is what is wrong with one part of a range.
type rangeFault struct {
	part int
	kind error
	text string
}

func (r Range) axis() (axis, *rangeFault) {
	for part, value := range [...]float64{r.Start, r.Stop, r.Step} {
		switch {
		case math.IsNaN(value) || math.IsInf(value, 0):
			return axis{}, &rangeFault{part, foil.ErrRange, "must be finite, but it is " + formatNumber(value)}
		case part == stepPart && value <= 0:
			return axis{}, &rangeFault{part, foil.ErrRange, "must be positive, but it is " + formatNumber(value)}
		}
	}
	if r.Start > r.Stop {
		return axis{}, nil
	}
	start, step := decimal(r.Start), decimal(r.Step)
	steps := new(big.Rat).Sub(decimal(r.Stop), start)
	steps.Quo(steps, step)
	last := new(big.Int).Quo(steps.Num(), steps.Denom())
	if last.Cmp(big.NewInt(maxValues-2)) > 0 {
		text := "is " + formatNumber(r.Step) + ", which makes more values than the limit of " + strconv.Itoa(maxValues)
		return axis{}, &rangeFault{stepPart, foil.ErrLimit, text}
	}
	a := axis{count: int(last.Int64()) + 1, steps: 1}
	if isDecimal(r.Step) {
		a.exact(start, step)
	} else {
		// The conversion keeps the product from being fused with the sum.
		a.at = func(i int) float64 { return r.Start + float64(float64(i)*r.Step) }
	}
	at := a.at
	if parts, ok := r.wholeParts(steps); ok {
		a.count = parts + 1
		a.at = func(i int) float64 {
			if i == parts {
				return r.Stop
			}
			return min(at(i), r.Stop)
		}
	} else if !r.isDecimal() {
		a.at = func(i int) float64 { return min(at(i), r.Stop) }
	}
	return a, nil
}

// wholeParts returns the number of steps from Start to Stop, if only rounding keeps it
// from being whole. Steps is that number as the decimal forms give it.
func (r Range) wholeParts(steps *big.Rat) (int, bool) {
	nearest, _ := steps.Float64()
	parts := math.Round(nearest)
	if parts == 0 {
		return 0, false
	}
	// Bounds that were computed have rounding errors of their own. Those that were
	// written have none, and a difference in their last digit is meant.
	slack := 0x1p-51 * parts
	if ofBounds := 0x1p-50 * max(math.Abs(r.Start), math.Abs(r.Stop)) / r.Step; !r.isDecimal() && ofBounds < 0.25 {
		slack = max(slack, 1.5*ofBounds)
	}
	miss, _ := new(big.Rat).Sub(steps, decimal(parts)).Float64()
	return int(parts), math.Abs(miss) <= slack || r.Step == (r.Stop-r.Start)/parts
}

func (r Range) isDecimal() bool { return isDecimal(r.Start) && isDecimal(r.Stop) && isDecimal(r.Step) }

// isDecimal reports whether f looks like a number that was written, such as 0.1,
// rather than computed, such as pi/50, whose decimal form means nothing.
func isDecimal(f float64) bool {
	digits, _, _ := strings.Cut(strconv.FormatFloat(math.Abs(f), 'e', -1, 64), "e")
	return len(digits) <= len("1.23456789012345")
}

// exact makes value i the float64 nearest to start + i×step.
func (a *axis) exact(start, step *big.Rat) {
	gcd := new(big.Int).GCD(nil, nil, start.Denom(), step.Denom())
	scale := new(big.Int).Mul(start.Denom(), gcd.Quo(step.Denom(), gcd))
	scaled := func(r *big.Rat) *big.Int { return new(big.Rat).Mul(r, new(big.Rat).SetInt(scale)).Num() }
	first, stride := scaled(start), scaled(step)
	numerator := func(i int) *big.Int {
		n := new(big.Int).Mul(stride, big.NewInt(int64(i)))
		return n.Add(n, first)
	}
	if max(scale.BitLen(), first.BitLen(), numerator(a.count).BitLen()) <= 53 {
		// Both are exact as floats, so their quotient is correctly rounded.
		n, d, divisor := first.Int64(), stride.Int64(), float64(scale.Int64())
		a.at = func(i int) float64 { return float64(n+int64(i)*d) / divisor }
		return
	}
	a.steps = 64
	a.at = func(i int) float64 {
		f, _ := new(big.Rat).SetFrac(numerator(i), scale).Float64()
		return f
	}
}

// axisOf returns the axis whose constants start at rangeNames[first].
func axisOf(cells *cells, first int) (axis, *foil.Error) {
	a, fault := rangeAt(cells, first).axis()
	if fault == nil {
		return a, nil
	}
	return a, blameRange(cells, first, fault.part).Errorf(fault.kind, "%s %s", rangeNames[first+fault.part], fault.text)
}

// blameRange returns the declaration of one part of a range, or else of another.
func blameRange(cells *cells, first, part int) diag.Span {
	for _, p := range [...]int{part, stepPart, stopPart, startPart} {
		if c := cells.At(first + p); c.declared && !c.pinned {
			return c.at
		}
	}
	return diag.Span{}
}

package floats

import (
	"math"
	"math/rand/v2"
	"testing"
)

// The wanted values are from Python's decimal module, at 60 digits.
func TestAtTheEndsOfTheRange(t *testing.T) {
	for i, c := range []struct{ got, want float64 }{
		{Exp(709.5), 1.3549863193146328e+308},
		{Exp(709.78), 1.7928227943945155e+308},
		{Exp(-708.5), 2.006132305331306e-308},
		{Log(5e-324), -744.4400719213812},
		{Log(1e-310), -713.8013788281542},
		{Log(math.MaxFloat64), 709.782712893384},
		{Pow(1e-320, 0.25), 9.999972167840514e-81},
		{Pow(5e-324, -0.7), 2.0622947689510522e+226},
		{Pow(2, 1023.9), 1.6773070034857416e+308},
		{Cosh(-710.4), 1.6663642832806496e+308},
		{Sinh(-709.6), -7.487457372484647e+307},
		{Exp(709.79), math.Inf(1)},
		{Sinh(-710.5), math.Inf(-1)},
		{Pow(1e-320, 1.5), 0},
	} {
		if c.got != c.want && !(math.Abs(c.got/c.want-1) < 1e-13) {
			t.Errorf("case %d gives %v, want %v", i, c.got, c.want)
		}
	}
}

func TestModHasTheBitsOfMath(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	number := func() float64 {
		return math.Ldexp(float64(r.IntN(2001)-1000)/float64(1+r.IntN(10)), r.IntN(1<<r.IntN(11))-30)
	}
	for range 100_000 {
		a, b := number(), number()
		if r.IntN(20) == 0 { // any two floats, whose quotient is mostly huge or tiny
			a, b = math.Float64frombits(r.Uint64()), math.Float64frombits(r.Uint64()>>r.IntN(16))
		}
		if got, want := Mod(a, b), math.Mod(a, b); math.Float64bits(got) != math.Float64bits(want) && !(math.IsNaN(got) && math.IsNaN(want)) {
			t.Fatalf("Mod(%v, %v) = %v, want %v", a, b, got, want)
		}
	}
}

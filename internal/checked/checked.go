// Package checked does int64 arithmetic that reports overflow.
package checked

import "math/bits"

// Add returns a + b, and whether it fits.
func Add(a, b int64) (int64, bool) {
	sum := a + b
	return sum, (sum^a)&(sum^b) >= 0
}

// Sub returns a - b, and whether it fits.
func Sub(a, b int64) (int64, bool) {
	difference := a - b
	return difference, (a^b)&(a^difference) >= 0
}

// Mul returns a * b, and whether it fits.
func Mul(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	// The signed high word must be all copies of the low word's sign.
	return int64(low), int64(high)-a>>63&b-b>>63&a == int64(low)>>63
}

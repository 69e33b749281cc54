package machine

import "math"

// This file has the arithmetic that the loop does in its own way.

// isCounting reports whether f, whose whole part is n, is one of 1, 2, 3 and so on, up to
// where floats get sparse. The processor divides those faster as integers.
func isCounting(n int64, f float64) bool { return 0 < n && n <= 1<<53 && float64(n) == f }

// remainder returns a mod b, for two counting numbers.
func remainder(a, b int64) float64 { return float64(int64(uint64(a) % uint64(b))) }

// floor is math.Floor. In line, its test of the processor would be made for every instruction.
//
//go:noinline
func floor(f float64) float64 { return math.Floor(f) }

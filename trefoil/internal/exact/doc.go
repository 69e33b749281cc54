// Package exact is arithmetic that loses no digits. It knows nothing of values or heaps, and
// charges a budget for the work that grows with its operands.
//
// A number is its digits and a scale: 19.5 is 195 with the scale 1. To multiply, the digits are
// multiplied and the scales added. To add, the numbers are first brought to one scale. Zeros
// at the end are then dropped, so that each number has one form:
//
//	19.5 + 0.25    (1950, 2) + (25, 2) = (1975, 2)
//	19.5 * 0.2     (195, 1) * (2, 1) = (390, 2) = (39, 1)
//
// The digits come in three widths. Those of 64 and 128 bits allocate nothing, and report false
// where a result does not fit. The caller then turns to the next width. The last is math/big,
// which goes up to [MaxBits].
package exact

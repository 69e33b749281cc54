package trout

import (
	"encoding/binary"
	"math/bits"
	"strconv"

	"example.com/foil/internal/testmode"
)

// This file writes integers eight digits at a time, without a branch for each. The
// benchmarks against mawk earn it its place.

// zeros is the character 0 in each byte of a word.
const zeros = '0' * 0x0101_0101_0101_0101

// appendInteger is strconv.AppendInt in base 10.
func appendInteger(text []byte, n int64) []byte {
	if !testmode.Shortcuts || n <= -1e16 || n >= 1e16 {
		return strconv.AppendInt(text, n, 10)
	}
	if n < 0 {
		text, n = append(text, '-'), -n
	}
	first := uint64(n)
	if n >= 1e8 {
		first /= 1e8
	}
	digits := eightDigits(first)
	skipped := bits.TrailingZeros64(digits|1<<56) / 8 // the leading zeros, but not the last digit
	text = binary.LittleEndian.AppendUint64(text, (digits+zeros)>>(8*uint(skipped)))
	text = text[:len(text)-skipped]
	if n >= 1e8 {
		text = binary.LittleEndian.AppendUint64(text, eightDigits(uint64(n)%1e8)+zeros)
	}
	return text
}

// eightDigits puts the digits of n in a byte each, the first in the lowest. Each
// product and shift divides several lanes at once, by 100 and then by 10.
func eightDigits(n uint64) uint64 {
	v := n/1e4 | n%1e4<<32
	high := v * 10486 >> 20 & 0x7F_0000_007F
	v = high | (v-high*100)<<16
	high = v * 103 >> 10 & 0x000F_000F_000F_000F
	return high | (v-high*10)<<8
}

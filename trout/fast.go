package trout

import (
	"encoding/binary"
	"math/bits"
	"strconv"
)

// This file reads and writes ordinary lines eight characters at a time, without
// a branch for each digit. The benchmarks against mawk earn it its place.

const (
	eachByte = 0x0101_0101_0101_0101
	zeros    = '0' * eachByte
)

// tens is never written.
var tens = [...]int64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// leadingDigits returns the number that the first 8 bytes of text start with,
// and how many digits it has.
func leadingDigits(text []byte) (n int64, count int) {
	v := binary.LittleEndian.Uint64(text) ^ zeros
	count = bits.TrailingZeros64((v+0x76*eachByte|v)&(0x80*eachByte)) / 8 // the first byte above 9
	v <<= 64 - 8*uint(count)
	v = (v*10 + v>>8) & 0x00FF_00FF_00FF_00FF
	v = (v*100 + v>>16) & 0x0000_FFFF_0000_FFFF
	return int64(uint32(v*10000 + v>>32)), count
}

// parsePlain reads the line that text starts with into the spare capacity of
// frame, if it is short integers parted by one kind of separator. It returns
// the size of the line with its end, or 0 to leave the line to parse.
func (p *lineParser) parsePlain(text []byte, frame []int64) (_ []int64, size int) {
	const lookahead = 18 // a sign, 16 digits and what follows them
	frame = frame[:0]
	var separator byte
	for rest := text; len(rest) >= lookahead && len(frame) < min(cap(frame), piece-1); {
		var minus int64
		if rest[0] == '-' {
			minus = 1
		}
		rest = rest[minus:]
		n, count := leadingDigits(rest)
		if count == 8 {
			low, more := leadingDigits(rest[8:])
			n, count = n*tens[more]+low, count+more
		}
		if count == 0 || rest[0] == '0' && count == 3 {
			break
		}
		frame = frame[:len(frame)+1]
		frame[len(frame)-1] = n ^ -minus + minus
		c := rest[count]
		switch rest = rest[count+1:]; {
		case c == '\n' && !p.previous.hasGap():
			p.number++
			if p.previous = (shape{number: p.number, values: len(frame)}); separator == '\t' {
				p.previous.tabs = len(frame) - 1
			}
			return frame, len(text) - len(rest)
		case separator == 0 && (c == ' ' || c == '\t' || c == ';' || c == ',' && p.previous.values != 1):
			separator = c
		case c != separator || c == 0:
			return nil, 0
		}
	}
	return nil, 0
}

// appendInteger is strconv.AppendInt in base 10.
func appendInteger(text []byte, n int64) []byte {
	if n <= -1e16 || n >= 1e16 {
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
	if text = text[:len(text)-skipped]; n >= 1e8 {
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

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

// digitsEnd returns the index of the first byte of v that is above 9, or 8.
func digitsEnd(v uint64) int {
	return bits.TrailingZeros64((v+0x76*eachByte|v)&(0x80*eachByte)) / 8
}

// number returns the number whose digits are the lowest count bytes of v.
func number(v uint64, count int) int64 {
	v <<= (64 - 8*count) & 63
	v = (v * (10<<8 + 1) >> 8) & 0x00FF_00FF_00FF_00FF
	v = (v * (100<<16 + 1) >> 16) & 0x0000_FFFF_0000_FFFF
	return int64(v * (10000<<32 + 1) >> 32)
}

// parsePlain reads the line that text starts with into the spare capacity of
// frame, if it is short integers parted by one kind of separator. It returns
// the size of the line with its end, or 0 to leave the line to parse.
func (p *lineParser) parsePlain(text []byte, frame []int64) (_ []int64, size int) {
	const lookahead = 18 // 16 characters and the two that follow them
	frame = frame[:min(cap(frame), piece-1)]
	var separator byte
	var loose bool // a space follows the first separator
	for i := 0; i < len(frame) && size+lookahead <= len(text); {
		cell := (*[lookahead]byte)(text[size : size+lookahead])
		// The first character counts as a digit for now, so that finding the next
		// cell does not wait for the sign.
		v := binary.LittleEndian.Uint64(cell[:]) ^ zeros
		end := digitsEnd(v &^ 0xFF)
		var minus int
		if cell[0] == '-' {
			minus = 1
		}
		if v -= uint64(minus) * ('-' ^ '0'); v&0xFF > 9 {
			if size++; cell[0] == ' ' {
				continue
			}
			if cell[0] == '\n' && separator == ' ' {
				return p.endPlain(frame[:i], separator, size)
			}
			break
		}
		if end == minus || cell[minus] == '0' && end-minus == 3 {
			break
		}
		n := number(v, end)
		if end == 8 && cell[8]-'0' <= 9 {
			v = binary.LittleEndian.Uint64(cell[8:]) ^ zeros
			more := digitsEnd(v)
			n, end = n*tens[more]+number(v, more), end+more
		}
		frame[i] = n ^ -int64(minus) + int64(minus)
		i, size = i+1, size+end+1
		switch c := cell[end]; {
		case c == '\n':
			return p.endPlain(frame[:i], separator, size)
		case i == 1 && (c == ' ' || c == '\t' || c == ';' || c == ',' && p.previous.values != 1):
			separator, loose = c, cell[end+1] == ' '
		case i == 1 || c != separator || c == ',' && loose != (cell[end+1] == ' '):
			return nil, 0
		}
	}
	return nil, 0
}

// endPlain accepts a plain line, unless the line before makes it doubtful.
func (p *lineParser) endPlain(frame []int64, separator byte, size int) ([]int64, int) {
	if p.previous.hasGap() {
		return nil, 0
	}
	p.number++
	if p.previous = (shape{number: p.number, values: len(frame)}); separator == '\t' {
		p.previous.tabs = len(frame) - 1
	}
	return frame, size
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

package input

import (
	"encoding/binary"
	"math"
	"math/bits"

	"example.com/foil/internal/testmode"
)

// This file reads ordinary lines eight characters at a time, without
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

// number returns the number whose digits are the lowest count bytes of v. Each product and
// shift joins neighbours: digits into pairs, pairs into fours, and fours into the whole.
func number(v uint64, count int) int64 {
	v <<= (64 - 8*count) & 63
	v = (v * (10<<8 + 1) >> 8) & 0x00FF_00FF_00FF_00FF
	v = (v * (100<<16 + 1) >> 16) & 0x0000_FFFF_0000_FFFF
	return int64(v * (10000<<32 + 1) >> 32)
}

// negatedIf returns -n if minus is 1, and n if it is 0, without a branch.
func negatedIf(minus int, n int64) int64 { return (n ^ -int64(minus)) + int64(minus) }

// parsePlain reads the line that text starts with into the spare capacity of frame,
// if it is integers parted by one kind of separator. It returns the size of the line
// with its end, or 0 to leave the line to parse.
//
// It takes a cell's first eight bytes as one word, and flips the bits of '0' in each,
// so that digits become 0 to 9 and all else more. For "-42,7…" that gives:
//
//	bytes   -     4  2  ,     7  …
//	word    0x1D  4  2  0x1C  7  …    digitsEnd finds the comma, at 3
//	then    0     4  2                the sign becomes a zero, and number gives 42
func (p *lineParser) parsePlain(text []byte, frame []int64) (_ []int64, size int) {
	if !testmode.Shortcuts {
		return nil, 0
	}
	frame = frame[:min(cap(frame), MaxPlain)]
	var separator byte
	var spaced bool // a space follows the first separator
	var tight bool  // the first separator is a comma between digits
	var quoted bool // the cell began with a quote
	for count := 0; count < len(frame) && size+cellSize <= len(text); {
		cell := (*[cellSize]byte)(text[size : size+cellSize])
		// The first character counts as a digit for now, so that finding the next
		// cell does not wait for the sign.
		word := binary.LittleEndian.Uint64(cell[:]) ^ zeros
		end := digitsEnd(word &^ 0xFF)
		var minus int
		if cell[0] == '-' {
			minus = 1
		}
		word -= uint64(minus) * ('-' ^ '0')
		if word&0xFF > 9 {
			size++
			switch c := cell[0]; {
			case quoted:
			case c == ' ', c == '"':
				quoted = c == '"'
				continue
			case c == '\n' && count > 0:
				return p.endPlain(frame[:count], separator, tight, size)
			}
			break
		}
		if end == minus {
			break
		}
		n := number(word, end)
		if end == 8 && isDigit(cell[8]) {
			n, end = longNumber(cell, n)
		}
		if n < 0 || quoted && cell[end] != '"' {
			break
		}
		if quoted {
			end, quoted = end+1, false
		}
		frame[count] = negatedIf(minus, n)
		count, size = count+1, size+end+1
		switch c := cell[end]; {
		case c == '\n':
			return p.endPlain(frame[:count], separator, tight, size)
		case count == 1 && (c == ' ' || c == '\t' || c == ';' || c == ','):
			separator, spaced = c, cell[end+1] == ' '
			tight = c == ',' && cell[end-1] != '"' && isDigit(cell[end+1])
		case count == 1 || c != separator || c == ',' && spaced != (cell[end+1] == ' '):
			return nil, 0
		}
	}
	return nil, 0
}

// cellSize is how far parsePlain looks into a cell: 20 characters, a quote, and the
// two that follow, in whole words.
const cellSize = 24

// longNumber goes on with a cell whose first eight characters gave n. It returns a
// negative number if the cell may not fit.
func longNumber(cell *[cellSize]byte, n int64) (_ int64, end int) {
	word := binary.LittleEndian.Uint64(cell[8:]) ^ zeros
	more := digitsEnd(word)
	n = n*tens[more] + number(word, more)
	if more < 8 || !isDigit(cell[16]) {
		return n, 8 + more
	}
	word = binary.LittleEndian.Uint64(cell[16:]) ^ zeros
	more = digitsEnd(word)
	high, low := bits.Mul64(uint64(n), uint64(tens[more]))
	if more > 4 || high != 0 || low > math.MaxInt64 {
		return -1, 0
	}
	return int64(low) + number(word, more), 16 + more
}

// endPlain accepts a plain line, unless it is one that has to be judged.
func (p *lineParser) endPlain(frame []int64, separator byte, tight bool, size int) ([]int64, int) {
	mayBeDecimal := tight && len(frame) == 2
	if !p.acceptsPlain(separator, len(frame), mayBeDecimal) {
		return nil, 0
	}
	p.number++
	p.previous = shape{number: p.number, values: len(frame)}
	if separator == '\t' {
		p.previous.tabs = len(frame) - 1
	} else if mayBeDecimal {
		p.previous.tight = 1
	}
	return frame, size
}

package input

import (
	"bytes"
	"math"

	"example.com/foil/internal/source"
)

// isDigit takes one comparison, since a byte below '0' wraps around.
func isDigit(c byte) bool { return c-'0' <= 9 }

func isDigits(text []byte) bool {
	return len(text) > 0 && !bytes.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

func unquoted(cell []byte) []byte {
	if last := len(cell) - 1; last > 0 && cell[0] == cell[last] && (cell[0] == '"' || cell[0] == '\'') {
		return bytes.TrimFunc(cell[1:last], source.IsSpace)
	}
	return cell
}

// unsigned returns text without its sign.
func unsigned(text []byte) []byte {
	if len(text) > 0 && (text[0] == '+' || text[0] == '-') {
		return text[1:]
	}
	return text
}

// parseCell is strconv.ParseInt for a cell, without the string that that would need.
func parseCell(cell []byte) (int64, bool) {
	text := unquoted(cell)
	digits := unsigned(text)
	var n uint64
	for i, c := range digits {
		if !isDigit(c) || n > math.MaxInt64/10 {
			if !isZeroFraction(digits, i) {
				return 0, false
			}
			break
		}
		n = 10*n + uint64(c-'0')
	}
	if len(digits) > 0 && text[0] == '-' {
		return -int64(n), n <= -math.MinInt64
	}
	return int64(n), len(digits) > 0 && n <= math.MaxInt64
}

// isZeroFraction reports whether text goes on from the index point as 12.0 and 12.00 do.
// 12.000 does not count, since it may be 12000.
func isZeroFraction(text []byte, point int) bool {
	if point < 1 || text[point] != '.' {
		return false
	}
	fraction := text[point+1:]
	return len(fraction) > 0 && len(bytes.TrimLeft(fraction, "0")) == 0 && !isGroupedByPoints(text)
}

// isGroupedByPoints reports whether text could be thousands, as in 1.250 or 12.000.000.
func isGroupedByPoints(text []byte) bool {
	lead, rest, more := bytes.Cut(unsigned(text), []byte{'.'})
	if !more || !isLeadingGroup(lead) {
		return false
	}
	for more {
		var group []byte
		group, rest, more = bytes.Cut(rest, []byte{'.'})
		if len(group) != 3 || !isDigits(group) {
			return false
		}
	}
	return true
}

// isLeadingGroup reports whether text can stand before a thousands separator.
func isLeadingGroup(text []byte) bool { return len(text) <= 3 && isDigits(text) && text[0] != '0' }

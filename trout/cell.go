package trout

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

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
	if len(text) > 0 && text[len(text)-1] == '0' {
		text = withoutZeroFraction(text)
	}
	digits := unsigned(text)
	var n uint64
	for _, c := range digits {
		if c-'0' > 9 || n > math.MaxInt64/10 {
			return 0, false
		}
		n = 10*n + uint64(c-'0')
	}
	if len(digits) > 0 && text[0] == '-' {
		return -int64(n), n <= -math.MinInt64
	}
	return int64(n), len(digits) > 0 && n <= math.MaxInt64
}

// withoutZeroFraction turns 12.0 and 12.00 into 12. It leaves 12.000, which may be 12000.
func withoutZeroFraction(text []byte) []byte {
	end := len(text)
	for end > 0 && text[end-1] == '0' {
		end--
	}
	if end == 0 || end == len(text) || text[end-1] != '.' || isGroupedByPoints(text) {
		return text
	}
	return text[:end-1]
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

// explain says why cell is no integer.
func (p *lineParser) explain(cell []byte) *foil.Error {
	const longest = 1 << 10 // of a cell worth looking into
	text := string(unquoted(cell[:min(len(cell), longest)]))
	_, notFloat := strconv.ParseFloat(text, 64)
	switch digits := source.Unsigned(text); {
	case text == "":
		return p.emptyCell(p.number)
	case isDigits(withoutZeroFraction([]byte(digits))):
		return diag.Hint(p.errorf("%s is out of range for a 64-bit integer", quote(cell)), "scale the values down")
	case !utf8.Valid(cell):
		hint := "save it as UTF-8"
		if p.mayBeHeader() {
			hint += "; if this line is a header, skip it with --skip-lines or Interpreter.SkipLines"
		}
		return diag.Hint(p.errorf("%s is not UTF-8: the input has another encoding, such as a legacy code page", quote(cell)), hint)
	case isGroupedByPoints([]byte(text)):
		return p.explainPoints(cell, text)
	case p.separator != 0 && source.Digits(digits) > 0 && strings.ContainsFunc(digits, new(lineParser).parts):
		return diag.Hint(p.errorf("%s is not an integer: it has a thousands separator, a decimal comma or several values", quote(cell)),
			"write whole numbers without grouping, or name the file's own separator with --separator or Interpreter.Separator")
	case source.Digits(digits) > 0 && strings.Trim(digits, "0123456789,' _\u00a0\u202f") == "":
		return p.ambiguous(cell)
	case source.Digits(strings.TrimPrefix(digits, ".")) > 0 && !errors.Is(notFloat, strconv.ErrSyntax):
		return diag.Hint(p.errorf("%s is a decimal number, not an integer", quote(cell)), "round it, or scale the values to whole numbers")
	}
	err := diag.Hint(p.errorf("%s is not an integer", quote(cell)), diag.Lookalike(text))
	switch {
	case err.Hint != "":
	case p.mayBeHeader():
		err.Hint = p.skipAdvice()
	default:
		err.Hint = "correct or remove the line; values are integers parted by spaces, tabs, commas or semicolons"
	}
	return err
}

// explainPoints is for a cell whose text could be thousands that are grouped by points.
func (p *lineParser) explainPoints(cell []byte, text string) *foil.Error {
	ungrouped := diag.Clip(strings.ReplaceAll(text, ".", ""))
	if strings.Count(text, ".") > 1 {
		return diag.Hint(p.errorf("%s is not an integer: its points seem to group thousands", quote(cell)),
			"write whole numbers without grouping, as in "+ungrouped)
	}
	remedy := "scale the values to whole numbers"
	if whole, isWhole := strings.CutSuffix(text, ".000"); isWhole {
		remedy = "write " + whole
	}
	return diag.Hint(p.errorf("%s is a decimal number, not an integer, unless its point groups thousands", quote(cell)),
		"if it is a fraction, "+remedy+"; if it has grouped thousands, write "+ungrouped)
}

// mayBeHeader reports whether no frame has come yet, so that skipping lines loses no data.
func (p *lineParser) mayBeHeader() bool { return p.previous.values == 0 }

func (p *lineParser) skipAdvice() string {
	return fmt.Sprintf("if this is a header or title, skip it with --skip-lines %d or Interpreter.SkipLines", p.number)
}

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

// explain says why cell is no integer.
func (p *lineParser) explain(cell []byte) *foil.Error {
	const longest = 1 << 10 // of a cell worth looking into
	text := string(unquoted(cell[:min(len(cell), longest)]))
	_, notFloat := strconv.ParseFloat(text, 64)
	switch digits := source.Unsigned(text); {
	case text == "":
		return p.emptyCell(p.number)
	case source.IsDigits(digits):
		return diag.Hint(p.errorf("%s is out of range for a 64-bit integer", quote(cell)), "scale the values down")
	case !utf8.Valid(cell):
		return diag.Hint(p.errorf("%s is not UTF-8: the input has another encoding, such as a legacy code page", quote(cell)),
			"save it as UTF-8; if this line is a header, skip it with --skip-lines or Interpreter.SkipLines")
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
	case p.previous.values == 0:
		err.Hint = fmt.Sprintf("if this is a header or title, skip it with --skip-lines %d or Interpreter.SkipLines", p.number)
	default:
		err.Hint = "correct or remove the line; values are integers parted by spaces, tabs, commas or semicolons"
	}
	return err
}

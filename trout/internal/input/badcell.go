package input

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// A cellKind is what a cell that is no integer seems to be.
type cellKind uint8

const (
	misspeltCell cellKind = iota // an integer that is spelt in another way
	otherCell                    // something else altogether, such as a name or a price
	headerCell                   // text of that sort, on a line that the hint offers to skip
)

// explain says why cell is no integer.
func (p *lineParser) explain(cell []byte) (*foil.Error, cellKind) {
	const longest = 1 << 10 // of a cell worth looking into
	text := string(unquoted(cell[:min(len(cell), longest)]))
	if err := p.explainSpelling(cell, text); err != nil {
		return err, misspeltCell
	}
	return p.explainOther(cell, text)
}

// explainSpelling returns nil unless the text of cell may be meant as an integer.
func (p *lineParser) explainSpelling(cell []byte, text string) *foil.Error {
	notInteger := func(cause, hint string) *foil.Error {
		return diag.Hint(p.errorf("%s is not an integer%s", quote(cell), cause), hint)
	}
	digits := source.Unsigned(text)
	isNumeric := source.Digits(digits) > 0
	bare := strings.Trim(text, "()-")
	switch {
	case text == "":
		return p.emptyCell(p.number)
	case source.IsDigits(digits), isNumeric && isZeroFraction([]byte(digits), source.Digits(digits)):
		return diag.Hint(p.errorf("%s is out of range for a 64-bit integer", quote(cell)), "scale the values down")
	case isGroupedByPoints([]byte(text)):
		return p.explainPoints(cell, text)
	case p.separator != 0 && isNumeric && isSeveralNumbers(digits):
		hint := "write whole numbers without grouping"
		if cell[0] != '"' { // no separator parts what is in quotes
			hint += ", or name the file's own separator with --separator or Interpreter.Separator"
		}
		return notInteger(": it has a thousands separator, a decimal comma or several values", hint)
	case isNumeric && strings.Trim(digits, "0123456789,' _\u00a0\u202f") == "":
		return p.ambiguous(cell)
	case source.IsDigits(bare) && (text == "("+bare+")" || text == bare+"-"):
		return notInteger("", "if it is a negative amount, write -"+diag.Clip(bare))
	case diag.Lookalike(text) != "" && !strings.ContainsFunc(text, unicode.IsLetter):
		return notInteger("", diag.Lookalike(text))
	case digits != "" && strings.TrimFunc(digits, unicode.IsDigit) == "":
		return notInteger(": its digits are not plain ones", "write it with the digits 0 to 9")
	}
	return nil
}

// isSeveralNumbers reports whether text has a separator, and only what numbers and their separators are made of.
func isSeveralNumbers(text string) bool {
	isForeign := func(r rune) bool { return !source.IsSpace(r) && !strings.ContainsRune("0123456789+-.,;'\"", r) }
	return strings.ContainsFunc(text, isSeparator) && !strings.ContainsFunc(text, isForeign)
}

// explainOther is for a cell that is not meant as an integer.
func (p *lineParser) explainOther(cell []byte, text string) (*foil.Error, cellKind) {
	x, notFloat := strconv.ParseFloat(text, 64)
	startsWithDigits := source.Digits(strings.TrimPrefix(source.Unsigned(text), ".")) > 0 // unlike inf and nan
	isDecimal := startsWithDigits && !errors.Is(notFloat, strconv.ErrSyntax)
	switch {
	case !utf8.Valid(cell):
		hint := "save it as UTF-8"
		if p.mayBeHeader() {
			hint += "; if this line is a header, skip it with --skip-lines or Interpreter.SkipLines"
		}
		return diag.Hint(p.errorf("%s is not UTF-8: the input has another encoding, such as a legacy code page", quote(cell)), hint), otherCell
	case isDecimal:
		hint := "round it, or scale the values to whole numbers"
		if x == math.Trunc(x) && strings.ContainsAny(text, "eE") {
			hint = "write it out in full, without an exponent"
		}
		return diag.Hint(p.errorf("%s is a decimal number, not an integer", quote(cell)), hint), otherCell
	}
	err := p.errorf("%s is not an integer", quote(cell))
	if isPlaceholder(text) {
		err.Msg += ", but the mark of a value that is missing or could not be computed"
	}
	switch {
	case strings.Contains(text, "\x1b"):
		return diag.Hint(err, diag.Lookalike("\x1b")), otherCell
	case p.mayBeHeader():
		return diag.Hint(err, unitAdvice(text)+p.skipAdvice()), headerCell
	}
	return diag.Hint(err, unitAdvice(text)+"correct or remove the line; values are integers parted by spaces, tabs, commas or semicolons"), otherCell
}

// unitAdvice starts a hint if text is an integer but for a currency or percent sign.
func unitAdvice(text string) string {
	bare := strings.TrimFunc(text, func(r rune) bool { return r == '%' || unicode.Is(unicode.Sc, r) || source.IsSpace(r) })
	if _, ok := parseCell([]byte(bare)); !ok {
		return ""
	}
	return "write " + diag.Clip(bare) + ", without the sign of its unit; "
}

// isPlaceholder reports whether text is what spreadsheets and data frames write in place of a number.
func isPlaceholder(text string) bool {
	marks := []string{"na", "n/a", "nan", "null", "none", "inf", "infinity", "#n/a", "#div/0!", "#value!", "#ref!", "#num!", "#name?"}
	return slices.Contains(marks, strings.ToLower(source.Unsigned(text)))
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

// adviseColumns adds to the hint of err, which is about a cell of line, how to read
// just the cells that are integers. It does nothing if none are, or all.
func (p *lineParser) adviseColumns(err *foil.Error, kind cellKind, line []byte) *foil.Error {
	const mostLookedAt, mostShown = 1 << 16, 12
	var columns []string
	row := rowScanner{separator: byte(p.separator)}
	for row.start(line[:min(len(line), mostLookedAt)]); row.more && len(columns) < mostShown; {
		if _, ok := parseCell(row.next()); ok {
			columns = append(columns, strconv.Itoa(row.column))
		}
	}
	allIntegers := len(columns) == row.column && !row.more
	if len(columns) == 0 || allIntegers {
		return err
	}
	advice := "to read only the columns that hold integers, use --columns " + strings.Join(columns, ",") + " or Interpreter.Columns"
	if kind == headerCell {
		return diag.Hint(err, advice+"; "+err.Hint) // a row with integers is likelier to be data
	}
	return diag.Hint(err, err.Hint+"; "+advice)
}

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

// A lineParser turns lines of input into frames. Unless it is told the separator,
// it takes any, and guess.go decides whether a line may mean something else.
type lineParser struct {
	separator rune  // or 0
	number    int64 // of the current line
	frame     []int64
	history
}

// A gap is the text between two values.
type gap struct {
	size, commas, semicolons, tabs int
	noBreak                        bool // it is one space that is not ASCII
}

func (g gap) dividers() int { return g.commas + g.semicolons }

func (p *lineParser) errorAt(line int64, format string, args ...any) *foil.Error {
	return diag.New(foil.ErrInput, "input line %d: %s", line, fmt.Sprintf(format, args...))
}

func (p *lineParser) errorf(format string, args ...any) *foil.Error {
	return p.errorAt(p.number, format, args...)
}

func (p *lineParser) emptyCell(line int64) *foil.Error {
	return diag.Hint(p.errorAt(line, "a cell is empty"),
		"put a number in it, such as 0, or remove the extra separator; no --separator lets a cell between values be empty")
}

func quote(text []byte) string {
	return diag.Quote(string(text[:min(len(text), 4*diag.MaxQuoted+4)]))
}

// parse reads line into p.frame.
func (p *lineParser) parse(m *machine, at *diag.Span, line []byte) *foil.Error {
	p.frame = p.frame[:0]
	current := shape{number: p.number}
	var before []byte // the previous cell
	for rest := line; ; {
		g := p.scanGap(rest)
		rest = rest[g.size:]
		if len(rest) == 0 {
			break // empty cells at the end are no values, and a row of nothing else is blank
		}
		if p.isEmptyCell(g, before == nil) {
			return p.emptyCell(p.number)
		}
		cell := p.scanCell(rest)
		n, ok := parseCell(cell)
		if !ok {
			return p.explain(cell)
		}
		current.note(before, g, cell)
		if len(p.frame)%piece == piece-1 {
			m.spend(at, piece)
		}
		m.reserve(at, &p.frame, 1)
		p.frame, before, rest = append(p.frame, n), cell, rest[len(cell):]
	}
	if current.values == 0 {
		return nil
	}
	if p.separator == 0 {
		if err := p.judge(m, at, &current, bytes.TrimSpace(line)); err != nil {
			return err
		}
	}
	p.previous = current
	return nil
}

// isEmptyCell reports whether g, which a value follows, hides a cell.
func (p *lineParser) isEmptyCell(g gap, first bool) bool {
	count := g.dividers()
	if p.separator == '\t' {
		count = g.tabs
	}
	return count > 1 || count > 0 && first
}

// parts reports whether r ends a value.
func (p *lineParser) parts(r rune) bool {
	if p.separator != 0 {
		return r == p.separator
	}
	return r == ',' || r == ';' || source.IsSpace(r)
}

func (p *lineParser) scanGap(text []byte) (g gap) {
	for g.size < len(text) {
		r, size := utf8.DecodeRune(text[g.size:])
		switch {
		case !p.parts(r) && !source.IsSpace(r):
			return g
		case r == ',':
			g.commas++
		case r == ';':
			g.semicolons++
		case r == '\t':
			g.tabs++
		}
		g.noBreak = g.size == 0 && r >= utf8.RuneSelf
		g.size += size
	}
	return g
}

// scanCell returns the value that text starts with, with any quotes around it.
func (p *lineParser) scanCell(text []byte) []byte {
	end := 0
	if text[0] == '"' || text[0] == '\'' {
		end = 1 + bytes.IndexByte(text[1:], text[0])
	}
	for end < len(text) {
		r, size := utf8.DecodeRune(text[end:])
		if p.parts(r) {
			break
		}
		end += size
	}
	return bytes.TrimRightFunc(text[:end], source.IsSpace)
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

package trout

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// A lineParser turns lines of input into frames. It refuses a line that could
// mean something other than it seems, and the line before helps it to tell.
type lineParser struct {
	number   int64 // of the current line
	frame    []int64
	previous shape // of the latest line that was not blank
}

// A shape is how a line was laid out.
type shape struct {
	number int64
	values int
	tabs   int // not counted on a line whose values anything else parts
}

// hasGap reports whether a line has an empty cell, if its tabs part cells.
func (s shape) hasGap() bool { return s.tabs > 0 && s.tabs >= s.values }

// lacksCellOf reports whether s has the columns of full, with one left empty.
// Otherwise surplus tabs are just whitespace.
func (s shape) lacksCellOf(full shape) bool {
	return s.hasGap() && s.tabs == full.tabs && full.values == full.tabs+1
}

// A gap is the text between two values.
type gap struct {
	size, commas, semicolons, tabs int
	noBreak                        bool
}

func (g gap) dividers() int { return g.commas + g.semicolons }

func (p *lineParser) errorf(format string, args ...any) *foil.Error {
	return diag.New(foil.ErrInput, "input line %d: %s", p.number, fmt.Sprintf(format, args...))
}

func (p *lineParser) emptyCell() *foil.Error {
	return diag.Hint(p.errorf("a cell is empty"), "put a number in it, such as 0, or remove the extra separator")
}

func (p *lineParser) ambiguous(text []byte) *foil.Error {
	return diag.Hint(p.errorf("%s is ambiguous: it may have a thousands separator or a decimal comma", quote(text)),
		"write whole numbers without grouping, and part the values with spaces or a single kind of separator")
}

func quote(text []byte) string {
	return diag.Quote(string(text[:min(len(text), 4*diag.MaxQuoted+4)]))
}

// parse reads line into p.frame.
func (p *lineParser) parse(m *machine, at *diag.Span, line []byte) *foil.Error {
	p.frame = p.frame[:0]
	current := shape{number: p.number}
	var commas commaUse
	var before []byte // the previous cell
	for rest := line; ; {
		g := scanGap(rest)
		rest, current.tabs = rest[g.size:], current.tabs+g.tabs
		if before == nil && len(rest) == 0 {
			return nil // blank, as is a spreadsheet's row of nothing but separators
		}
		if g.dividers() > 1 || g.dividers() > 0 && (before == nil || len(rest) == 0) {
			return p.emptyCell()
		}
		if len(rest) == 0 {
			break
		}
		cell := scanCell(rest)
		n, err := p.integer(cell)
		if err != nil {
			return err
		}
		if before != nil && commas.note(before, g, cell) {
			return p.ambiguous(bytes.TrimSpace(line))
		}
		if len(p.frame)%piece == piece-1 {
			m.spend(at, piece)
		}
		m.reserve(at, &p.frame, 1)
		p.frame, before, rest = append(p.frame, n), cell, rest[len(cell):]
	}
	if current.values = len(p.frame); commas.untabbed {
		current.tabs = 0
	}
	return p.compareShape(current, commas, line)
}

// compareShape refuses a line that its predecessor shows to be doubtful.
func (p *lineParser) compareShape(current shape, commas commaUse, line []byte) *foil.Error {
	switch previous := p.previous; {
	case previous.values == 1 && commas.grouping == current.values-1 && commas.grouping > 0:
		return p.ambiguous(bytes.TrimSpace(line))
	case previous.lacksCellOf(current):
		p.number = previous.number
		return p.emptyCell()
	case current.lacksCellOf(previous):
		return p.emptyCell()
	}
	p.previous = current
	return nil
}

// A commaUse gathers how a line parts its values.
type commaUse struct {
	untabbed bool // something other than a tab parts two values
	tight    bool // a comma stands directly between digits
	grouping int  // those of them that could be grouping thousands
	loose    bool // some other comma parts two values
	other    bool // something other than a comma does
}

// note takes in the gap between two cells, and reports whether the line has
// become ambiguous.
func (u *commaUse) note(before []byte, g gap, cell []byte) bool {
	lead := source.Unsigned(string(before))
	groups := len(lead) <= 3 && source.IsDigits(lead) && lead[0] != '0' && len(cell) == 3 && source.IsDigits(string(cell))
	tight := g.size == 1 && g.commas == 1 && source.IsDigits(lead) && source.IsDigits(string(cell))
	if tight && groups {
		u.grouping++
	}
	u.untabbed = u.untabbed || g.dividers() > 0 || g.tabs == 0
	u.tight, u.loose, u.other = u.tight || tight, u.loose || g.commas > 0 && g.size > 1, u.other || g.commas == 0
	return groups && cell[0] == '0' && (tight || g.noBreak && g.dividers() == 0) ||
		u.tight && u.other || u.grouping > 0 && u.loose
}

func scanGap(text []byte) (g gap) {
	for g.size < len(text) {
		r, size := utf8.DecodeRune(text[g.size:])
		switch {
		case r == ',':
			g.commas++
		case r == ';':
			g.semicolons++
		case r == '\t':
			g.tabs++
		case !source.IsSpace(r):
			return g
		}
		g.noBreak = g.size == 0 && r >= utf8.RuneSelf
		g.size += size
	}
	return g
}

// scanCell returns the value that text starts with, with any quotes around it.
func scanCell(text []byte) []byte {
	start := 0
	if text[0] == '"' || text[0] == '\'' {
		start = 1 + bytes.IndexByte(text[1:], text[0])
	}
	end := bytes.IndexFunc(text[start:], func(r rune) bool { return r == ',' || r == ';' || source.IsSpace(r) })
	if end < 0 {
		return text
	}
	return text[:start+end]
}

func (p *lineParser) integer(cell []byte) (int64, *foil.Error) {
	const longest = 1 << 10 // of a cell worth looking into
	text := string(cell[:min(len(cell), longest)])
	if last := len(text) - 1; last > 0 && text[0] == text[last] && (text[0] == '"' || text[0] == '\'') {
		text = strings.TrimFunc(text[1:last], source.IsSpace)
	}
	n, err := strconv.ParseInt(text, 10, 64)
	if err == nil && len(cell) <= longest {
		return n, nil
	}
	return 0, p.explain(cell, text)
}

// explain says why cell, which holds text, is no integer.
func (p *lineParser) explain(cell []byte, text string) *foil.Error {
	_, notFloat := strconv.ParseFloat(text, 64)
	switch digits := source.Unsigned(text); {
	case text == "":
		return p.emptyCell()
	case source.IsDigits(digits):
		return diag.Hint(p.errorf("%s is out of range for a 64-bit integer", quote(cell)), "scale the values down")
	case !utf8.Valid(cell):
		return diag.Hint(p.errorf("%s is not UTF-8: the input has another encoding, such as a legacy code page", quote(cell)),
			"save it as UTF-8; if this line is a header, skip it with --skip-lines or Interpreter.SkipLines")
	case source.Digits(digits) > 0 && strings.Trim(digits, "0123456789,' _\u00a0\u202f") == "":
		return p.ambiguous(cell)
	case source.Digits(strings.TrimPrefix(digits, ".")) > 0 && !errors.Is(notFloat, strconv.ErrSyntax):
		return diag.Hint(p.errorf("%s is a decimal number, not an integer", quote(cell)), "round it, or scale the values to whole numbers")
	}
	err := p.errorf("%s is not an integer", quote(cell))
	switch err.Hint = diag.Lookalike(text); {
	case err.Hint != "":
	case p.previous.values == 0 && len(p.frame) == 0:
		err.Hint = fmt.Sprintf("if this is a header or title, skip it with --skip-lines %d or Interpreter.SkipLines", p.number)
	default:
		err.Hint = "correct or remove the line; values are integers parted by spaces, tabs, commas or semicolons"
	}
	return err
}

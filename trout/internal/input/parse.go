package input

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// A lineParser turns lines of input into frames. Unless it is told the separator,
// it takes any, and guess.go decides whether a line may mean something else.
type lineParser struct {
	meter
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
func (p *lineParser) parse(line []byte) *foil.Error {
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
			err, kind := p.explain(cell)
			if kind == misspeltCell {
				return err
			}
			return p.adviseColumns(err, kind, line)
		}
		current.note(before, g, cell)
		if len(p.frame)%piece == piece-1 {
			p.spend(piece)
		}
		p.reserve(&p.frame, 1)
		p.frame = append(p.frame, n)
		before, rest = cell, rest[len(cell):]
	}
	if current.values == 0 {
		return nil
	}
	if p.separator == 0 {
		if err := p.judge(&current, bytes.TrimSpace(line)); err != nil {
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
	return isSeparator(r)
}

// isSeparator reports whether r ends a value when no separator has been named.
func isSeparator(r rune) bool { return r == ',' || r == ';' || source.IsSpace(r) }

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

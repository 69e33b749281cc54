package input

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A Table is input from a reader, of which a frame takes only some columns.
// A row permits one print, even if a quoted cell makes it span lines.
type Table struct {
	text     *Lines
	parser   *lineParser // that of text, whose number is the line on which the row starts
	picks    []pick      // sorted by column
	row      rowScanner
	doubtful bool  // the separator was taken from a line that has other candidates
	spanned  int64 // the lines of the latest row, after its first

	filled int         // the picks that the row has given so far
	fault  *foil.Error // the first in the row
}

// A pick is a column of the table, and its index in the frame.
type pick struct{ column, index int }

// NewTable returns the given columns of text, which are counted from 1.
func NewTable(text *Lines, columns []int) *Table {
	s := &Table{text: text, parser: &text.parser}
	s.row.separator = byte(text.parser.separator)
	for index, column := range columns {
		s.picks = append(s.picks, pick{column, index})
	}
	slices.SortFunc(s.picks, func(a, b pick) int { return cmp.Compare(a.column, b.column) })
	return s
}

// Next is like [Lines.Next], for a row and the line on which it starts.
func (s *Table) Next(wanted bool) (frame []int64, number int64, malformed *foil.Error) {
	p := s.parser
	p.number += s.spanned
	s.spanned = 0
	line := s.firstLine()
	switch {
	case line == nil:
		return nil, 0, nil
	case s.isBlank(line):
		return nil, p.number, nil
	}
	p.frame = p.frame[:0]
	p.reserve(&p.frame, int64(len(s.picks)))
	p.frame = p.frame[:len(s.picks)]
	s.filled, s.fault = 0, nil
	if !wanted {
		s.filled = len(s.picks) // only the end of the row has to be found
	} else if s.groupsLoneColumn(line) {
		s.fault = p.ambiguous(line)
	}
	hasBars := s.parser.mayBeHeader() && bytes.IndexByte(line, '|') >= 0
	s.scanRow(line)
	if s.fault == nil && s.filled < len(s.picks) {
		s.fault = s.tooShort(hasBars)
	}
	if !wanted {
		return nil, p.number, nil
	}
	p.previous.values = len(p.frame)
	return p.frame, p.number, s.fault
}

// firstLine returns the line that starts the next row, or nil at the end of the input.
func (s *Table) firstLine() []byte {
	for {
		s.parser.number++
		line := s.text.nextLine()
		if line == nil || s.text.skip <= 0 {
			return line
		}
		s.text.skip--
		s.parser.spend(1)
	}
}

// isBlank reports whether line has nothing but separators and whitespace.
func (s *Table) isBlank(line []byte) bool {
	return s.parser.scanGap(line).size == len(line)
}

// groupsLoneColumn reports whether line may be one number, as 1,250 is after rows of one cell.
func (s *Table) groupsLoneColumn(line []byte) bool {
	if s.row.separator != 0 || s.parser.mayBeHeader() {
		return false
	}
	return bytes.IndexByte(line, ',') >= 0 && len(bytes.Trim(line, "+-0123456789,. ")) == 0
}

// scanRow reads the row that starts with line.
func (s *Table) scanRow(line []byte) {
	for {
		s.row.start(line)
		if found := rune(s.row.separator); found != s.parser.separator {
			s.parser.separator = found
			s.doubtful = bytes.ContainsFunc(line, func(r rune) bool { return r != found && (r == ',' || r == ';' || r == '\t') })
		}
		s.scanLine(line)
		if !s.row.open {
			return
		}
		line = s.text.nextLine()
		if line == nil {
			s.row.open = false
			s.fault = s.badQuote("opens a quote that is never closed")
			return
		}
		s.spanned++
		s.parser.spend(1)
	}
}

// scanLine takes the picked cells from line, which is the current one.
func (s *Table) scanLine(line []byte) {
	for count := 1; s.row.more; count++ {
		if count%piece == 0 {
			s.parser.spend(piece)
		}
		cell := s.row.next()
		if s.row.stray && s.fault == nil {
			s.fault = s.badQuote("has text after its closing quote")
		}
		for s.filled < len(s.picks) && s.picks[s.filled].column == s.row.column {
			n, ok := parseCell(cell)
			if !ok && s.fault == nil {
				s.fault = s.badCell(cell, line)
			}
			s.parser.frame[s.picks[s.filled].index] = n
			s.filled++
		}
	}
}

func (s *Table) badCell(cell, line []byte) *foil.Error {
	err, kind := s.parser.explain(cell)
	isText := kind != misspeltCell && !bytes.ContainsAny(cell, "0123456789")
	if isText && s.parser.mayBeHeader() && s.spanned == 0 {
		err = s.parser.adviseColumns(err, kind, line) // the wrong column may have been chosen
	}
	if len(cell) == 0 && s.parser.mayBeHeader() {
		err.Hint += "; " + s.parser.skipAdvice()
	}
	err.Msg += ", in column " + strconv.Itoa(s.row.column)
	return s.adviseSeparator(err)
}

func (s *Table) badQuote(fault string) *foil.Error {
	return diag.Hint(s.parser.errorf("the cell in column %d %s", s.row.column, fault),
		`put quotes around the whole cell, and double each quote inside it, as in "a 3"" disk"`)
}

// tooShort is for a row that lacks a column. If it has bars, they may be meant to part its cells.
func (s *Table) tooShort(hasBars bool) *foil.Error {
	err := s.parser.errorf("the row has %s, so it lacks column %d", diag.Count(s.row.column, "cell"), s.picks[s.filled].column)
	err.Hint = "correct the row, or check --columns or Interpreter.Columns, which count from 1"
	if hasBars {
		err.Hint = `"|" cannot part cells, so replace it with a tab; or ` + err.Hint
	}
	if s.parser.mayBeHeader() {
		err.Hint += "; " + s.parser.skipAdvice()
	}
	return s.adviseSeparator(err)
}

// adviseSeparator adds to the hint of err, if the fault may be that the first row was split wrongly.
func (s *Table) adviseSeparator(err *foil.Error) *foil.Error {
	if s.doubtful && s.parser.mayBeHeader() {
		err.Hint += "; if " + strconv.QuoteRune(rune(s.row.separator)) + " is not what parts the cells, name what does with --separator"
	}
	return err
}

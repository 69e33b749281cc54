package input

import (
	"bytes"
	"unicode/utf8"

	"example.com/foil/internal/source"
)

// A rowScanner splits the lines of a table into cells, which may be quoted as in CSV.
// A quoted cell may hold line breaks, and its row then goes on in the next line.
type rowScanner struct {
	separator byte   // or 0 while no line has shown one
	rest      []byte // of the current line
	more      bool   // the line has another cell
	column    int    // that of the latest cell, counted from 1
	open      bool   // the latest cell is quoted, and its line ended before it did
	stray     bool   // the latest cell has a quote that leaves its end in doubt
}

// start begins a line, which is a new row unless a cell is open.
func (r *rowScanner) start(line []byte) {
	if r.separator == 0 {
		r.separator = findSeparator(line, r.open)
	}
	if !r.open {
		r.column = 0
	}
	r.rest, r.more = line, true
}

// next returns the next cell with its quotes, or the part of it that is on this line.
func (r *rowScanner) next() []byte {
	text, continued := r.rest, r.open
	if !continued {
		r.column++
		text = r.skipSpace(text)
	}
	quoted := 0 // the size of the part in quotes
	switch {
	case continued:
		quoted, r.open = endOfQuoted(text, 0)
	case len(text) > 0 && text[0] == '"':
		quoted, r.open = endOfQuoted(text, 1)
	}
	end := len(text)
	if i := bytes.IndexByte(text[quoted:], r.separator); i >= 0 && r.separator != 0 {
		end = quoted + i
	}
	r.more = end < len(text)
	r.rest = text[min(end+1, len(text)):]
	cell := bytes.TrimSpace(text[:end])
	// Text may follow a closing quote, as in "Big" Joe, if the quotes can pair in no other way.
	trailing := quoted > 0 && len(bytes.TrimSpace(text[quoted:end])) > 0
	r.stray = trailing && (continued || bytes.IndexByte(text[quoted:], '"') >= 0)
	return cell
}

// skipSpace passes the whitespace before a cell. A tab that parts cells is not that,
// whereas a run of spaces is one separator.
func (r *rowScanner) skipSpace(text []byte) []byte {
	for len(text) > 0 {
		char, size := utf8.DecodeRune(text)
		if char == '\t' && r.separator == '\t' || !source.IsSpace(char) {
			break
		}
		text = text[size:]
	}
	return text
}

// endOfQuoted returns the index after the quote that closes a cell, looking from an index
// inside the cell. If the line ends first, it returns the line's length and reports true.
func endOfQuoted(line []byte, from int) (end int, open bool) {
	for {
		i := bytes.IndexByte(line[from:], '"')
		if i < 0 {
			return len(line), true
		}
		end = from + i + 1
		if end == len(line) || line[end] != '"' {
			return end, false
		}
		from = end + 1 // two quotes stand for one
	}
}

// separators are in order of preference. Text often holds the later ones, and seldom the earlier.
const separators = "\t;, "

// findSeparator returns what parts the cells of line, or 0 if it has just one. Some cell is
// an integer, so a separator that stands next to a digit or a quoted cell beats one that
// does not, which may be punctuation. The line starts inside quotes if open is set.
func findSeparator(line []byte, open bool) byte {
	var found, touching [utf8.RuneSelf]bool
	if len(bytes.Trim(line, separators)) == 0 {
		return 0
	}
	at := len(line) - len(bytes.TrimLeft(line, " "))
	if open {
		at, _ = endOfQuoted(line, 0)
	}
	line = bytes.TrimRight(line, " ")
	for at < len(line) {
		if line[at] == '"' {
			at, _ = endOfQuoted(line, at+1)
		}
		start := bytes.IndexAny(line[at:], separators)
		if start < 0 {
			break
		}
		start += at
		at = len(line) - len(bytes.TrimLeft(line[start:], separators))
		followsInteger := start > 0 && bordersInteger(line[start-1])
		precedesInteger := at < len(line) && bordersInteger(line[at])
		for _, c := range line[start:at] {
			found[c] = true
			touching[c] = touching[c] || followsInteger || precedesInteger
		}
	}
	touching['\t'] = found['\t']
	for _, candidates := range []*[utf8.RuneSelf]bool{&touching, &found} {
		for _, c := range []byte(separators) {
			if candidates[c] {
				return c
			}
		}
	}
	return 0
}

// bordersInteger reports whether c can be the first or last character of a cell with an integer.
func bordersInteger(c byte) bool {
	return isDigit(c) || c == '-' || c == '+' || c == '"' || c == '\''
}

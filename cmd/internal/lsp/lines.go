package lsp

import (
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/tooling/outline"
)

// A lineIndex converts between the three ways to name a place in a text: byte offsets,
// the positions of the protocol, and the lines and characters of a foil.Pos.
type lineIndex struct {
	text  string
	lines []outline.Span // without their LF, CRLF or CR
	wide  []wideCharacter
}

// A wideCharacter is one that takes more bytes than code units.
type wideCharacter struct {
	offset int
	excess int // of bytes over code units, in the text up to and with this character
}

func indexLines(text string) *lineIndex {
	x := &lineIndex{text: text}
	start, excess := 0, 0
	for i, r := range text {
		switch {
		case r == '\n' && i < start: // the end of a CRLF
		case r == '\n', r == '\r':
			x.lines = append(x.lines, outline.Span{Start: start, End: i})
			start = i + 1
			if strings.HasPrefix(text[i:], "\r\n") {
				start++
			}
		case r >= utf8.RuneSelf:
			excess += utf8.RuneLen(r) - utf16.RuneLen(r)
			x.wide = append(x.wide, wideCharacter{i, excess})
		}
	}
	x.lines = append(x.lines, outline.Span{Start: start, End: len(text)})
	return x
}

// unitsBefore returns the number of UTF-16 code units in the text before offset.
func (x *lineIndex) unitsBefore(offset int) int {
	count := sort.Search(len(x.wide), func(i int) bool { return x.wide[i].offset >= offset })
	if count == 0 {
		return offset
	}
	return offset - x.wide[count-1].excess
}

func (x *lineIndex) position(offset int) position {
	number := sort.Search(len(x.lines), func(i int) bool { return x.lines[i].Start > offset }) - 1
	line := x.lines[number]
	return position{number, x.unitsBefore(min(offset, line.End)) - x.unitsBefore(line.Start)}
}

func (x *lineIndex) textRange(s outline.Span) textRange {
	return textRange{x.position(s.Start), x.position(s.End)}
}

// offset takes a position past the end of its line or of the text to mean that end.
func (x *lineIndex) offset(p position) int {
	if p.Line >= len(x.lines) {
		return len(x.text)
	}
	line, units := x.lines[max(0, p.Line)], 0
	for i, r := range x.text[line.Start:line.End] {
		units += utf16.RuneLen(r)
		if units > p.Character {
			return line.Start + i
		}
	}
	return line.End
}

// culprit returns the characters that an error points at, within its line. An error
// that has no place is put at the start.
func (x *lineIndex) culprit(e *foil.Error) outline.Span {
	if !e.Pos.IsValid() {
		return outline.Span{}
	}
	line := x.lines[min(e.Pos.Line, len(x.lines))-1]
	if e.Pos.Line == 1 {
		// A column does not count a byte-order mark.
		line.Start = line.End - len(strings.TrimLeft(x.text[:line.End], "\ufeff"))
	}
	start := x.skip(line, e.Pos.Col-1)
	return outline.Span{Start: start, End: x.skip(outline.Span{Start: start, End: line.End}, max(1, e.Len))}
}

// skip returns the offset after so many characters of s, or its end.
func (x *lineIndex) skip(s outline.Span, characters int) int {
	for i := range x.text[s.Start:s.End] {
		if characters <= 0 {
			return s.Start + i
		}
		characters--
	}
	return s.End
}

package format

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"example.com/foil/internal/source"
)

// saveLike returns text, which is UTF-8 with LF line endings, saved as raw was. It takes
// only the white space from text, and copies all else from raw, so that bytes which do
// not decode survive. It reports false if the two differ in more than white space.
func saveLike(raw, text []byte) ([]byte, bool) {
	// Only the encoding that raw has makes its characters those of text.
	for _, e := range []encoding{{}, {binary.LittleEndian}, {binary.BigEndian}} {
		s := saver{encoding: e, raw: raw, ending: "\n"}
		if s.save(text) {
			return s.saved, true
		}
	}
	return nil, false
}

// An encoding is UTF-16 in some byte order, or with none, UTF-8.
type encoding struct {
	order interface {
		binary.ByteOrder
		binary.AppendByteOrder
	}
}

// decode returns the first character of raw and its size. Like [utf8.DecodeRune], it
// gives utf8.RuneError for what is broken or empty.
func (e encoding) decode(raw []byte) (rune, int) {
	if e.order == nil {
		return utf8.DecodeRune(raw)
	}
	if len(raw) < 2 {
		return utf8.RuneError, len(raw)
	}
	first := rune(e.order.Uint16(raw))
	if !utf16.IsSurrogate(first) {
		return first, 2
	}
	if len(raw) >= 4 {
		if r := utf16.DecodeRune(first, rune(e.order.Uint16(raw[2:]))); r != utf8.RuneError {
			return r, 4
		}
	}
	return utf8.RuneError, 2
}

// A saver goes through the original bytes and the formatted text side by side.
type saver struct {
	encoding
	raw     []byte // not yet passed
	saved   []byte
	ending  string // the latest line ending in raw
	afterCR bool   // saved ends in a carriage return
}

func (s *saver) save(text []byte) bool {
	const byteOrderMark = '\ufeff'
	s.saved = make([]byte, 0, len(text))
	for s.copy(byteOrderMark) {
		continue
	}
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		text = text[size:]
		switch {
		case r == '\n':
			s.endLine()
		case source.IsSpace(r):
			s.writeSpace(r)
		default:
			s.skipSpace()
			if !s.copy(r) {
				return false
			}
		}
	}
	s.skipSpace()
	return len(s.raw) == 0
}

// copy saves the next character of raw, if it is want.
func (s *saver) copy(want rune) bool {
	r, size := s.decode(s.raw)
	if r != want || size == 0 {
		return false
	}
	s.saved = append(s.saved, s.raw[:size]...)
	s.raw, s.afterCR = s.raw[size:], false
	return true
}

func (s *saver) skipSpace() {
	for s.skipLineEnding() {
		continue
	}
}

// skipLineEnding passes white space up to and including a line ending, and reports
// whether there was one.
func (s *saver) skipLineEnding() bool {
	for {
		r, size := s.decode(s.raw)
		if !source.IsSpace(r) {
			return false
		}
		s.raw = s.raw[size:]
		switch r {
		case '\n':
			s.ending = "\n"
			return true
		case '\r':
			s.ending = "\r"
			if next, size := s.decode(s.raw); next == '\n' {
				s.raw, s.ending = s.raw[size:], "\r\n"
			}
			return true
		}
	}
}

// endLine writes the next line ending of raw. A last line that had none gets the one before.
func (s *saver) endLine() {
	s.skipLineEnding()
	if s.afterCR && s.ending == "\n" {
		s.writeSpace('\r') // or the two line endings would be read as one
	}
	for _, r := range s.ending {
		s.writeSpace(r)
	}
}

func (s *saver) writeSpace(r rune) {
	s.afterCR = r == '\r'
	if s.order == nil {
		s.saved = utf8.AppendRune(s.saved, r)
	} else {
		s.saved = s.order.AppendUint16(s.saved, uint16(r))
	}
}

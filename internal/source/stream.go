package source

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"strings"
	"unicode/utf8"
)

// ErrUTF32 is a Stream's error for text in UTF-32.
var ErrUTF32 = errors.New(utf32Message)

// A Stream decodes text as [Decode] does, but piece by piece. It never waits
// for more than it needs, so a line is delivered as soon as it has arrived.
type Stream struct {
	// ByLine says that the text is of no use before a line has ended, so that all
	// of the first line can help to tell the encoding.
	ByLine bool

	r       io.Reader
	err     error
	raw     []byte // the read buffer
	rest    []byte // the bytes of raw that are not decoded yet
	text    []byte // the output buffer, for UTF-16
	order   binary.ByteOrder
	known   bool // the encoding has been settled
	started bool // a byte-order mark can no longer come
	afterCR bool
	early   bool // the first line break was delivered before the encoding was settled
	idle    int  // reads in a row that gave nothing
}

// NewStream returns a Stream that reads r.
func NewStream(r io.Reader) *Stream { return &Stream{r: r} }

// Next reads once and returns the whole characters that it gained, which may
// be none. They are valid until the next call. After the last of them comes
// io.EOF, or the reader's error.
func (s *Stream) Next() ([]byte, error) {
	if s.err != nil {
		return nil, s.err
	}
	s.read()
	if !s.known {
		head := string(s.rest)
		if !s.early && isLineBreak(strings.TrimSuffix(head, "\x00")) {
			s.early = true
			return []byte{'\n'}, nil
		}
		if isUTF32(head) {
			s.err = ErrUTF32
			return nil, s.err
		}
		if s.err == nil && !s.tells(head) {
			return nil, nil
		}
		s.known, s.order = true, utf16Order(head)
	}
	text := s.decode()
	for !s.started && len(text) > 0 {
		var marked bool
		text, marked = bytes.CutPrefix(text, []byte(bom))
		s.started = !marked
	}
	text, s.afterCR = normalize(text, s.afterCR)
	if s.early && len(text) > 0 {
		text, s.early = text[1:], false
	}
	return text, nil
}

func isLineBreak(text string) bool { return text == "\n" || text == "\r" }

// tells reports whether head is enough to settle the encoding by.
func (s *Stream) tells(head string) bool {
	switch {
	case len(head) >= headSize:
		return true
	case len(head) < 2:
		return false
	case utf16Order(head) != nil:
		return len(head) >= 4 || head[0] == 0 // otherwise it may yet be UTF-32
	case strings.Contains(head, "\x00"):
		return !s.ByLine && len(head) >= 4
	case !s.ByLine:
		return true
	}
	// The zero of a line break in UTF-16 may be the next byte.
	end := strings.IndexAny(head, "\n\r")
	zeroMayFollow := end == len(head)-1 && end%2 == 0 && !utf8.ValidString(head)
	return end >= 0 && !zeroMayFollow
}

func (s *Stream) read() {
	const firstSize, fullSize, maxIdle = 512, 64 << 10, 100
	if len(s.raw) < fullSize {
		s.raw = make([]byte, max(firstSize, 2*len(s.raw)))
	}
	held := copy(s.raw, s.rest)
	var n int
	n, s.err = s.r.Read(s.raw[held:])
	s.rest = s.raw[:held+n]
	s.idle++
	if n > 0 {
		s.idle = 0
	} else if s.idle >= maxIdle && s.err == nil {
		s.err = io.ErrNoProgress
	}
}

// decode takes the whole characters from s.rest.
func (s *Stream) decode() []byte {
	if s.order != nil {
		s.text, s.rest = appendUTF16(s.text[:0], s.rest, s.order)
		if s.err != nil && len(s.rest) > 0 {
			s.text = append(s.text, stray)
		}
		return s.text
	}
	whole := len(s.rest)
	for i := whole - 1; s.err == nil && i >= max(0, whole-utf8.UTFMax); i-- {
		if utf8.RuneStart(s.rest[i]) {
			if !utf8.FullRune(s.rest[i:]) {
				whole = i
			}
			break
		}
	}
	text := s.rest[:whole]
	s.rest = s.rest[whole:]
	return text
}

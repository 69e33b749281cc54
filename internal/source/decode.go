// Package source turns the bytes of a script, or of Trout's input, into UTF-8
// with LF line endings, and holds what the five parsers and printers share.
//
// Bytes that belong to another encoding pass through undecoded, because they
// are harmless in a comment. A parser that meets them elsewhere reports them.
package source

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

const (
	// MaxSize is the largest script, in bytes.
	MaxSize = 64 << 20
	// Unnamed is the file name of a script that was given none.
	Unnamed = "<script>"

	// headSize is how much of a text is looked at to tell its encoding.
	headSize = 1024

	bom = "\ufeff"
	// stray stands for broken UTF-16. It is never valid in UTF-8.
	stray = 0xFF
)

// Decode returns the script saved as raw.
func Decode(name, raw string) (*foil.Source, *foil.Error) {
	src := &foil.Source{Name: name}
	start := diag.At(foil.Pos{Source: src, Line: 1, Col: 1}, "")
	if len(raw) > MaxSize {
		return nil, start.Errorf(foil.ErrLimit, "the source is larger than the limit of %d MiB", MaxSize>>20)
	}
	if isUTF32(raw) {
		return nil, start.Errorf(foil.ErrSyntax, "%s", utf32Message)
	}
	if order := utf16Order(raw); order != nil {
		text, rest := appendUTF16(nil, []byte(raw), order)
		if len(rest) > 0 {
			text = append(text, stray)
		}
		raw = string(text)
	}
	for strings.HasPrefix(raw, bom) {
		raw = raw[len(bom):]
	}
	if strings.IndexByte(raw, '\r') >= 0 {
		text, _ := normalize([]byte(raw), false)
		raw = string(text)
	}
	src.Text = raw
	return src, nil
}

// Parse decodes the script saved as raw, and hands it to parse.
func Parse[Tree any](name, raw string, parse func(*foil.Source) (*Tree, error)) (*Tree, error) {
	src, err := Decode(name, raw)
	if err != nil {
		return nil, err
	}
	return parse(src)
}

const utf32Message = "the encoding is UTF-32; save the file as UTF-8"

// isUTF32 knows the encoding by the zero half of its mark or its first character.
func isUTF32(head string) bool {
	return len(head) >= 4 && (head[:2] == "\x00\x00") != (head[2:4] == "\x00\x00")
}

// utf16Order returns the byte order of text that starts with head, or nil if
// it is not UTF-16. Without a mark, the sign is the zero half of each ASCII
// character: the first character is one, or a good part of the opening are.
func utf16Order(head string) binary.ByteOrder {
	switch {
	case len(head) < 2:
		return nil
	case head[:2] == "\xff\xfe", head[0] != 0 && head[1] == 0 && (len(head) < 4 || head[3] == 0):
		return binary.LittleEndian
	case head[:2] == "\xfe\xff", head[0] == 0 && head[1] != 0 && (len(head) < 4 || head[2] == 0):
		return binary.BigEndian
	}
	head = head[:min(len(head), headSize)]
	if strings.IndexByte(head, 0) < 0 {
		return nil
	}
	var zeros [2]int
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	switch enough := max(2, len(head)/32); {
	case zeros[1] >= enough && zeros[1] > 4*zeros[0]:
		return binary.LittleEndian
	case zeros[0] >= enough && zeros[0] > 4*zeros[1]:
		return binary.BigEndian
	}
	return nil
}

// appendUTF16 appends raw to text as UTF-8, and returns the bytes at the end
// of raw that do not yet make a character.
func appendUTF16(text, raw []byte, order binary.ByteOrder) (_, rest []byte) {
	for len(raw) >= 2 {
		r, size := rune(order.Uint16(raw)), 2
		if utf16.IsSurrogate(r) {
			if len(raw) < 4 {
				break
			}
			r = utf16.DecodeRune(r, rune(order.Uint16(raw[2:])))
			if r == utf8.RuneError {
				text, raw = append(text, stray), raw[2:]
				continue
			}
			size = 4
		}
		text, raw = utf8.AppendRune(text, r), raw[size:]
	}
	return text, raw
}

// normalize turns CRLF and CR into LF, in place. afterCR says whether the text
// before this piece ended in CR, and the second result says so for the next.
func normalize(text []byte, afterCR bool) ([]byte, bool) {
	out := text[:0]
	for len(text) > 0 {
		if afterCR && text[0] == '\n' {
			text = text[1:]
		}
		var line []byte
		line, text, afterCR = bytes.Cut(text, []byte{'\r'})
		out = append(out, line...)
		if afterCR {
			out = append(out, '\n')
		}
	}
	return out, afterCR
}

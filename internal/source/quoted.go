package source

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// This file reads and writes text in double quotes, with the escapes of JSON.

// QuotedLength returns the size of the quoted text that s starts with, or 0 if that
// does not end on its line.
func QuotedLength(s string) int {
	for i := 1; i < len(s) && s[0] == '"' && s[i] != '\n'; i++ {
		switch {
		case s[i] == '"':
			return i + 1
		case s[i] == '\\' && !strings.HasPrefix(s[i+1:], "\n"):
			i++
		}
	}
	return 0
}

// Unquote returns the value of token, or false if it is not one quoted text whose
// every character is sound.
func Unquote(token string) (string, bool) {
	if token == "" || QuotedLength(token) != len(token) || !utf8.ValidString(token) {
		return "", false
	}
	if !strings.Contains(token, `\`) {
		return token[1 : len(token)-1], true
	}
	if strings.ContainsFunc(token, func(r rune) bool { return r < ' ' && r != '\t' }) {
		return "", false
	}
	return Unescape(token[1 : len(token)-1])
}

// Unescape returns the value of what stands between the quotes, as a new string. It reports
// false for an unknown escape, and for half of a surrogate pair.
func Unescape(rest string) (string, bool) {
	var text strings.Builder
	text.Grow(len(rest))
	for {
		plain, escape, found := strings.Cut(rest, `\`)
		text.WriteString(plain)
		if !found {
			return text.String(), true
		}
		r, size := escaped(escape)
		if size == 0 {
			return "", false
		}
		text.WriteRune(r)
		rest = escape[size:]
	}
}

// escaped reads what follows a backslash. The size is 0 if that is no character.
func escaped(s string) (r rune, size int) {
	const unit = len("u0000")
	if s == "" {
		return 0, 0
	}
	if code := strings.IndexByte(`"\/bfnrt`, s[0]); code >= 0 {
		return rune("\"\\/\b\f\n\r\t"[code]), 1
	}
	r, ok := codeUnit(s, "u")
	switch {
	case !ok:
		return 0, 0
	case !utf16.IsSurrogate(r):
		return r, unit
	}
	low, _ := codeUnit(s[unit:], `\u`)
	r = utf16.DecodeRune(r, low)
	if r == utf8.RuneError {
		return 0, 0
	}
	return r, 2*unit + 1
}

// codeUnit reads prefix and four hexadecimal digits from the start of s.
func codeUnit(s, prefix string) (rune, bool) {
	digits, ok := strings.CutPrefix(s, prefix)
	if !ok || len(digits) < 4 {
		return 0, false
	}
	n, err := strconv.ParseUint(digits[:4], 16, 16)
	return rune(n), err == nil
}

// AppendEscaped appends text as it is written between quotes.
func AppendEscaped(out []byte, text string) []byte {
	for i, r := range text {
		switch code := strings.IndexRune("\"\\\n\r\t", r); {
		case code >= 0:
			out = append(out, '\\', `"\nrt`[code])
		case unicode.IsControl(r), r == '\u2028', r == '\u2029':
			out = fmt.Appendf(out, `\u%04x`, r)
		default:
			_, size := utf8.DecodeRuneInString(text[i:])
			out = append(out, text[i:i+size]...)
		}
	}
	return out
}

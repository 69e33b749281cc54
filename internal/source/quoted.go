package source

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode"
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
	var text string
	if json.Unmarshal([]byte(strings.ReplaceAll(token, "\t", `\t`)), &text) != nil {
		return "", false
	}
	// encoding/json puts a replacement character for half of a surrogate pair.
	const replacement = string(utf8.RuneError)
	written := strings.Count(token, replacement) + strings.Count(strings.ToLower(token), `\ufffd`)
	return text, strings.Count(text, replacement) <= written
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

// IsTextOrDecimal reports whether token is quoted text, or digits with a point and an
// optional minus sign.
func IsTextOrDecimal(token string) bool {
	_, isText := Unquote(token)
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(token, "-"), ".")
	return isText || IsDigits(whole) && IsDigits(fraction)
}

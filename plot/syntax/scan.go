package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// A token has no text at the end of the script.
type token struct {
	diag.Span
	attached bool // nothing stands between it and the token before
}

// A scanner panics with a *foil.Error.
type scanner struct {
	source.Cursor
	comments []foil.Comment
}

func (s *scanner) scan() token {
	end := s.Pos
	for s.SkipSpace(); strings.HasPrefix(s.Rest, "{*"); s.SkipSpace() {
		s.comments = append(s.comments, s.BlockComment("{*", "*}"))
	}
	if s.Rest == "" {
		return token{Span: diag.At(end, "")}
	}
	attached := s.Pos == end
	return token{s.Token(s.length()), attached}
}

// length returns the size of the token that starts here.
func (s *scanner) length() int {
	switch rest := s.Rest; {
	case isLetter(rest[0]):
		return wordLength(rest)
	case isNumber(rest):
		n := source.Digits(rest)
		if strings.HasPrefix(rest[n:], ".") {
			n += 1 + source.Digits(rest[n+1:])
		}
		return n
	case rest[0] == '#' && rest[1:1+wordLength(rest[1:])] == "lib":
		return len("#lib")
	case strings.HasPrefix(rest, "->"), strings.IndexByte("=!<>", rest[0]) >= 0 && strings.HasPrefix(rest[1:], "="):
		return 2
	case strings.IndexByte("+-*/^=!<>&|;()[],", rest[0]) >= 0:
		return 1
	}
	err := s.Unexpected()
	if r, _ := utf8.DecodeRuneInString(s.Rest); r == '{' || r == '#' {
		err.Hint = "a comment is written {* like this *}"
	} else if unicode.IsLetter(r) {
		err.Hint = "a name may use only the letters A to Z, digits and _"
	}
	panic(err)
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func isNumber(text string) bool {
	return source.Digits(strings.TrimPrefix(text[:min(2, len(text))], ".")) > 0
}

func wordLength(text string) int {
	n := 0
	for n < len(text) && (isLetter(text[n]) || text[n] == '_' || '0' <= text[n] && text[n] <= '9') {
		n++
	}
	return n
}

func isIdentifier(text string) bool {
	return text != "" && isLetter(text[0]) && text != "def" && text != "con" && text != "n" && text != "t"
}

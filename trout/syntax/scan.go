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
	newline bool // a line break stands before it
	wrapped bool // one does, if only inside a comment
}

// A scanner panics with a *foil.Error.
type scanner struct {
	source.Cursor
	comments    []foil.Comment
	inCondition bool // where 1.5 can be the end of one comparison and the start of the next
}

func (s *scanner) scan() token {
	var t token
	end := s.Pos
	for comment := true; comment; {
		line := s.Pos.Line
		s.SkipSpace()
		t.newline = t.newline || s.Pos.Line > line
		switch {
		case strings.HasPrefix(s.Rest, "//"):
			s.comments = append(s.comments, s.LineComment())
		case strings.HasPrefix(s.Rest, "/*"):
			s.comments = append(s.comments, s.BlockComment("/*", "*/"))
		default:
			comment = false
		}
	}
	t.wrapped = s.Pos.Line > end.Line
	t.Span = s.Token(s.length())
	if t.Text == "" {
		t.Pos = end
	}
	return t
}

// length returns the size of the token that starts here.
func (s *scanner) length() int {
	if s.Rest == "" {
		return 0
	}
	if isForeign(s.Rest) {
		panic(diag.At(s.Pos, s.Rest[:2]).Errorf(foil.ErrSyntax, "Trout has no %s", s.Rest[:2]))
	}
	switch s.Rest[0] {
	case '=', '!', '<', '>':
		if strings.HasPrefix(s.Rest[1:], "=") {
			return 2
		}
		return 1
	case '+', '-', '*', '/', ',', '&', '.', '|', '#', '(', ')', '[', ']', '{', '}':
		return 1
	}
	word := s.Rest
	if end := strings.IndexFunc(word, endsWord); end >= 0 {
		word = word[:end]
	}
	switch {
	case word == "":
		panic(s.Unexpected())
	case source.IsDigits(word):
		if after := s.Rest[len(word):]; strings.HasPrefix(after, ".") && source.Digits(after[1:]) > 0 && !s.inCondition {
			number := diag.At(s.Pos, s.Rest[:len(word)+1+source.Digits(after[1:])])
			panic(number.Errorf(foil.ErrSyntax, "%s is not an integer, and Trout has only integers", diag.Clip(number.Text)))
		}
	case word != "_" && (!startsName(word) || strings.Contains(word, "_")):
		panic(diag.At(s.Pos, word).Errorf(foil.ErrSyntax,
			"%s is not a name: a name is letters and digits, and starts with a letter", diag.Quote(word)))
	}
	return len(word)
}

func endsWord(r rune) bool { return !unicode.IsLetter(r) && (r < '0' || r > '9') && r != '_' }

func startsName(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(r)
}

// isForeign reports whether text starts with two characters that are one operator in C
// and awk, and that cannot stand side by side in Trout.
func isForeign(text string) bool {
	switch text[:min(2, len(text))] {
	case "&&", "||", "+=", "-=", "*=", "/=":
		return true
	}
	return false
}

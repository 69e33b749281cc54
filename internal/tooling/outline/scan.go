package outline

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/foil/internal/source"
)

type tokenKind uint8

const (
	word        tokenKind = iota // what may be a name
	punctuation                  // a bracket, an operator, or any other token
	quoted
	comment
)

type token struct {
	Span
	kind tokenKind
}

// A lexer returns the kind and the size of the token that rest starts with. The size is
// at least 1.
type lexer func(rest string) (tokenKind, int)

// scan returns an outline of text that has its tokens and nothing else.
func scan(text string, next lexer) *Outline {
	o := &Outline{Text: text}
	for at := 0; at < len(text); {
		if r, size := utf8.DecodeRuneInString(text[at:]); source.IsSpace(r) || r == '\ufeff' {
			at += size
			continue
		}
		kind, size := next(text[at:])
		span := Span{at, at + size}
		if kind == comment {
			o.comments = append(o.comments, span)
		} else {
			o.tokens = append(o.tokens, token{span, kind})
		}
		at = span.End
	}
	return o
}

// sizeUntil returns the size of rest up to the first character that stops accepts.
func sizeUntil(rest string, stops func(rune) bool) int {
	if i := strings.IndexFunc(rest, stops); i >= 0 {
		return i
	}
	return len(rest)
}

// wordSize returns the size of rest up to white space or a character of stops.
func wordSize(rest, stops string) int {
	return sizeUntil(rest, func(r rune) bool { return source.IsSpace(r) || strings.ContainsRune(stops, r) })
}

func lineSize(rest string) int {
	line, _, _ := strings.Cut(rest, "\n")
	return len(line)
}

// blockCommentSize returns the size of a comment with delimiters of two bytes. One that
// is not closed takes the rest of the text.
func blockCommentSize(rest, closing string) int {
	if inside := strings.Index(rest[2:], closing); inside >= 0 {
		return inside + 4
	}
	return len(rest)
}

// operatorSize returns the size of the comparison, arrow or single character that rest starts with.
func operatorSize(rest string, pairs ...string) int {
	if len(rest) >= 2 && slices.Contains(pairs, rest[:2]) {
		return 2
	}
	_, size := utf8.DecodeRuneInString(rest)
	return size
}

// textAt returns the text of the token with index i, or "" if there is none.
func (o *Outline) textAt(i int) string {
	if i < 0 || i >= len(o.tokens) {
		return ""
	}
	return o.Source(o.tokens[i].Span)
}

func (o *Outline) isOneOf(i int, texts ...string) bool { return slices.Contains(texts, o.textAt(i)) }

func (o *Outline) isWord(i int) bool { return i < len(o.tokens) && o.tokens[i].kind == word }

// tokenAt returns the token that the cursor is on, or else the one that ends at the cursor.
// A word that ends there is preferred to a closing bracket that starts there.
func (o *Outline) tokenAt(offset int) (token, bool) {
	i := o.firstReaching(offset)
	if i == len(o.tokens) || o.tokens[i].Start > offset {
		return token{}, false
	}
	if next := i + 1; next < len(o.tokens) && o.tokens[next].Start == offset {
		if !o.isOneOf(next, ")", "]", "}", ";", ",") || !o.isWord(i) {
			return o.tokens[next], true
		}
	}
	return o.tokens[i], true
}

// firstReaching returns the index of the first token that ends at offset or later.
func (o *Outline) firstReaching(offset int) int {
	i, _ := slices.BinarySearchFunc(o.tokens, offset, func(t token, offset int) int { return cmp.Compare(t.End, offset) })
	return i
}

// Typed returns the part of a word that stands before the cursor, which may be empty.
// It reports false inside a comment or quoted text, where no name belongs.
func (o *Outline) Typed(offset int) (Span, bool) {
	if slices.ContainsFunc(o.comments, func(c Span) bool { return c.Start < offset && offset <= c.End }) {
		return Span{}, false
	}
	i := o.firstReaching(offset)
	if i == len(o.tokens) || o.tokens[i].Start >= offset || o.tokens[i].kind == punctuation {
		return Span{offset, offset}, true
	}
	return Span{o.tokens[i].Start, offset}, o.tokens[i].kind == word
}

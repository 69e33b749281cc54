package outline

import (
	"cmp"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/scan"
)

// An outline tells only these kinds of token apart.
const (
	word        = scan.Word        // what may be a name, or be typed on into one
	quoted      = scan.Quoted      // text, sound or not
	punctuation = scan.Punctuation // a bracket, an operator, or any other token
)

type token struct {
	Span
	kind scan.Kind
}

// newOutline returns an outline of text that has its tokens and nothing else.
func newOutline(text string, scanner scan.Scanner) *Outline {
	o := &Outline{Text: text}
	for t := range scan.Tokens(&foil.Source{Text: text}, scanner) {
		span := Span{t.Offset, t.End()}
		switch t.Kind {
		case scan.Comment, scan.UnclosedComment:
			o.comments = append(o.comments, span)
		case scan.Word, scan.Number, scan.BadName:
			o.tokens = append(o.tokens, token{span, word})
		case scan.Quoted, scan.UnclosedQuoted:
			o.tokens = append(o.tokens, token{span, quoted})
		default:
			o.tokens = append(o.tokens, token{span, punctuation})
		}
	}
	return o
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
	next := i + 1
	nextStartsHere := next < len(o.tokens) && o.tokens[next].Start == offset
	nextClosesWord := o.isWord(i) && o.isOneOf(next, ")", "]", "}", ";", ",")
	if nextStartsHere && !nextClosesWord {
		return o.tokens[next], true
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
	isInToken := i < len(o.tokens) && o.tokens[i].Start < offset
	if !isInToken || o.tokens[i].kind == punctuation {
		return Span{offset, offset}, true
	}
	return Span{o.tokens[i].Start, offset}, o.tokens[i].kind == word
}

// Package scan cuts scripts into tokens. Each language has one [Scanner], which its
// parser, the formatter and the outline all use.
//
// A scanner never fails, and leaves nothing out but white space. A comment is a token,
// and so is text that the language has no token for, whose kind says what is wrong with
// it. It is for a parser to turn that into an error. In Trout,
//
//	s = 2x /* twice
//
// is the Word s, the Punctuation =, the BadName 2x and an UnclosedComment.
//
// A parser calls its language's scanner directly, for one token at a time. Other code
// ranges over [Tokens].
package scan

import (
	"iter"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/source"
)

// A Kind is a class of tokens.
type Kind uint8

// The kinds of token. A word, quoted text or a comment may hold bytes that are not UTF-8.
const (
	Word        Kind = iota // a name or a keyword, which in Trefoil and Tacit may be a sign such as +
	Number                  // with its sign, in the languages where that is no operator
	Punctuation             // a bracket, a separator or an operator
	Quoted                  // text, with its quotes
	Comment                 // with its delimiters, and without the line break that ends it

	// The rest are malformed.
	UnclosedComment // it takes the rest of the script
	UnclosedQuoted  // it takes the rest of its line
	BadName         // letters and digits that are neither a name nor a number
	BadOperator     // an operator of another language, such as +=
	BadCharacter    // one character that starts no token
)

// A Scanner passes the token at the cursor, and returns its kind and its text. The cursor
// must be neither at white space nor at the end of the script.
type Scanner func(*source.Cursor) (Kind, string)

// A Token is a piece of a script, and where it starts.
type Token struct {
	Kind   Kind
	Text   string
	Pos    foil.Pos
	Offset int // in bytes
}

// End returns the offset just after t.
func (t Token) End() int { return t.Offset + len(t.Text) }

// Tokens yields all the tokens of src. It passes byte-order marks at the start, which an
// editor may have left there.
func Tokens(src *foil.Source, next Scanner) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		c := source.NewCursor(src)
		c.Rest = strings.TrimLeft(c.Rest, "\ufeff")
		for c.SkipSpace(); c.Rest != ""; c.SkipSpace() {
			t := Token{Pos: c.Pos, Offset: len(src.Text) - len(c.Rest)}
			t.Kind, t.Text = next(&c)
			if !yield(t) {
				return
			}
		}
	}
}

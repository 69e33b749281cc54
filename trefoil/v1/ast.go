package trefoilv1

import (
	"example.com/foil"
	"example.com/foil/internal/source"
)

// A File is the syntax tree of a whole script. It is a [foil.Node].
type File struct {
	At       foil.Pos
	Tokens   []Token
	Comments []foil.Comment
}

// A Token is an integer literal or an operator. A *Token is a [foil.Node].
type Token struct {
	At   foil.Pos
	Text string
}

// Pos returns the start of the script.
func (f *File) Pos() foil.Pos { return f.At }

// Children returns the tokens.
func (f *File) Children() []foil.Node {
	nodes := make([]foil.Node, len(f.Tokens))
	for i := range f.Tokens {
		nodes[i] = &f.Tokens[i]
	}
	return nodes
}

// String returns the script with its comments and line breaks.
func (f *File) String() string {
	p := source.Printer{Comments: f.Comments}
	for _, token := range f.Tokens {
		p.Token(token.At)
		p.WriteString(token.Text)
	}
	return p.Finish()
}

// Pos returns where the token starts.
func (t *Token) Pos() foil.Pos { return t.At }

// Children returns nil.
func (t *Token) Children() []foil.Node { return nil }

// String returns the token as it was written.
func (t *Token) String() string { return t.Text }

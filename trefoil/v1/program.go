package trefoilv1

import (
	"context"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
)

// A Program is a parsed script. It is immutable, and any number of goroutines
// may run it at once.
type Program struct {
	file File
	code []instr // one for each token
}

type instr struct {
	op byte // the operator, or 0 to push n
	n  int64
}

// Parse parses src. A word that is no token is an error.
func Parse(src string) (*Program, error) { return parse(source.Unnamed, src) }

// ParseFile is like [Parse], with name appearing in positions. It reads no file.
func ParseFile(name string, src []byte) (*Program, error) { return parse(name, string(src)) }

// Eval parses src and runs it on a new [Interpreter]. The Result is never nil.
func Eval(ctx context.Context, src string) (*Result, error) {
	p, err := Parse(src)
	if err != nil {
		return &Result{}, err
	}
	return new(Interpreter).Eval(ctx, p)
}

// Syntax returns the program's tree, which the caller must not modify.
func (p *Program) Syntax() *File {
	if p == nil {
		return new(File)
	}
	return &p.file
}

// String returns source that parses to the same tree.
func (p *Program) String() string { return p.Syntax().String() }

func parse(name, raw string) (*Program, error) {
	src, err := source.Decode(name, raw)
	if err != nil {
		return nil, err
	}
	c := source.NewCursor(src)
	guess := min(len(src.Text)/2+1, 16)
	p := &Program{file: File{At: c.Pos, Tokens: make([]Token, 0, guess)}, code: make([]instr, 0, guess)}
	for c.SkipSpace(); c.Rest != ""; c.SkipSpace() {
		pos := c.Pos
		kind, text := scan.Trefoil1(&c)
		if kind == scan.Comment {
			p.file.Comments = append(p.file.Comments, foil.Comment{At: pos, Text: text})
			continue
		}
		in, err := compile(kind, diag.At(pos, text))
		if err != nil {
			return nil, err
		}
		if len(p.code) == cap(p.code) {
			// Doubling leaves a fraction of the garbage that append would.
			p.code, p.file.Tokens = slices.Grow(p.code, len(p.code)), slices.Grow(p.file.Tokens, len(p.code))
		}
		p.code = append(p.code, in)
		p.file.Tokens = append(p.file.Tokens, Token{At: pos, Text: text})
	}
	return p, nil
}

func compile(kind scan.Kind, word diag.Span) (instr, *foil.Error) {
	if kind == scan.Number {
		n, err := source.Int64(word)
		return instr{n: n}, err
	}
	if isOperator(word.Text) {
		return instr{op: word.Text[0]}, nil
	}
	if err := source.CheckEncoding(word); err != nil {
		return instr{}, err
	}
	err := word.Errorf(foil.ErrSyntax, "unknown word %s", diag.Quote(word.Text))
	return instr{}, diag.Hint(err, hint(word))
}

package plot

import (
	"context"

	"example.com/foil/internal/source"
	"example.com/foil/plot/syntax"
)

// A Program is a parsed script. It is immutable, and any number of goroutines
// may run it at once.
type Program struct{ file *syntax.File }

// Parse parses src. Names and arities are checked later, by [Interpreter.Check]
// or before a run, because the interpreter may define more names.
func Parse(src string) (*Program, error) { return parse(source.Unnamed, src) }

// ParseFile is like [Parse], with name appearing in positions. It reads no file.
func ParseFile(name string, src []byte) (*Program, error) { return parse(name, string(src)) }

// Eval parses src and graphs it on a new [Interpreter]. The Graph is never nil.
func Eval(ctx context.Context, src string) (*Graph, error) {
	p, err := Parse(src)
	if err != nil {
		return &Graph{}, err
	}
	return new(Interpreter).Eval(ctx, p)
}

// Syntax returns the program's tree, which the caller must not modify.
func (p *Program) Syntax() *syntax.File {
	if p == nil || p.file == nil {
		return new(syntax.File)
	}
	return p.file
}

// String returns source that parses to the same tree.
func (p *Program) String() string { return p.Syntax().String() }

func parse(name, raw string) (*Program, error) {
	file, err := source.Parse(name, raw, syntax.Parse)
	if err != nil {
		return nil, err
	}
	return &Program{file: file}, nil
}

func parseExpr(raw string) (syntax.Expr, error) {
	src, err := source.Decode("<expression>", raw)
	if err != nil {
		return nil, err
	}
	return syntax.ParseExpr(src)
}

package trout

import (
	"context"
	"sync/atomic"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/trout/syntax"
)

// A Program is a parsed script. It is immutable, and any number
// of goroutines may run it at once.
type Program struct {
	file     *syntax.File
	warnings *diag.List // or nil; a slice would leave a Program not comparable
	// Each is compiled on first use, so that tracing costs others nothing.
	plain, traced atomic.Pointer[code]
}

// Parse parses src.
func Parse(src string) (*Program, error) { return parse(source.Unnamed, src) }

// ParseFile is like [Parse], with name appearing in positions. It reads no file.
func ParseFile(name string, src []byte) (*Program, error) { return parse(name, string(src)) }

// Eval parses src and runs it on a new [Interpreter], with each frame of input
// as one line. The Result is never nil.
func Eval(ctx context.Context, src string, input []Frame) (*Result, error) {
	p, err := Parse(src)
	if err != nil {
		return &Result{}, err
	}
	return new(Interpreter).Eval(ctx, p, input)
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
	return &Program{file: file, warnings: increments(file)}, nil
}

// codeFor returns the code of p. Goroutines that race to compile it get the same code.
func (p *Program) codeFor(tracing bool, b *budget.Budget) (_ *code, err *foil.Error) {
	defer diag.Catch(&err)
	compiled := &p.plain
	if tracing {
		compiled = &p.traced
	}
	if compiled.Load() == nil {
		compiled.Store(compile(p.file, tracing, b))
	}
	return compiled.Load(), nil
}

package trout

import (
	"context"
	"sync"

	"example.com/foil/internal/source"
	"example.com/foil/trout/syntax"
)

// A Program is a parsed and compiled script. It is immutable, and any number
// of goroutines may run it at once.
type Program struct {
	file *syntax.File
	code *code

	traceOnce sync.Once
	traced    *code // compiled on first use, so that tracing costs others nothing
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
func (p *Program) Syntax() *syntax.File { return p.file }

// String returns source that parses to the same tree.
func (p *Program) String() string { return p.file.String() }

func parse(name, raw string) (*Program, error) {
	file, err := source.Parse(name, raw, syntax.Parse)
	if err != nil {
		return nil, err
	}
	return &Program{file: file, code: compile(file, false)}, nil
}

func (p *Program) codeFor(tracing bool) *code {
	if !tracing {
		return p.code
	}
	p.traceOnce.Do(func() { p.traced = compile(p.file, true) })
	return p.traced
}

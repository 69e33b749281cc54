package tacit

import (
	"context"

	"example.com/foil/internal/source"
	"example.com/foil/tacit/internal/machine"
	"example.com/foil/tacit/syntax"
)

// A Program is a parsed script. It is immutable, and any number of goroutines
// may run it at once.
type Program struct{ file *syntax.File }

// Parse parses src. Unknown words are found later, by [Interpreter.Check] or
// [Interpreter.Eval], because the interpreter may define them.
func Parse(src string) (*Program, error) { return parse(source.Unnamed, src) }

// ParseFile is like [Parse], with name appearing in positions. It reads no file.
func ParseFile(name string, src []byte) (*Program, error) { return parse(name, string(src)) }

// Eval parses src and runs it on a new [Interpreter]. The Result is never nil.
func Eval(ctx context.Context, src string) (*Result, error) {
	file, err := source.Parse(source.Unnamed, src, syntax.Parse)
	if err != nil {
		return &Result{}, err
	}
	// Allocating takes most of the time of a short script, so its first needs come together.
	run := &struct {
		program Program
		in      Interpreter
		room    machine.FirstRoom
	}{program: Program{file}}
	run.in.m.UseRoom(&run.room)
	return run.in.Eval(ctx, &run.program)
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
	return &Program{file}, nil
}

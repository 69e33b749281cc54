package code

import (
	"sync/atomic"

	"example.com/foil/internal/ordered"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// Equation returns the expression of a test if that is an =.
func Equation(test *syntax.Test) *syntax.Op {
	if op, ok := test.Expr.(*syntax.Op); ok && op.Head.Text == "=" {
		return op
	}
	return nil
}

// Env are the top-level names and their values.
type Env = ordered.Map[value.Value]

// A Script is a parsed program, with the code that earlier runs have compiled for it.
type Script struct {
	File     *syntax.File
	Bindings []Binding
	Dialect  value.Dialect
	only     [1]Binding // so that a one-line script takes one allocation
}

// Parse fills s. If some bindings are malformed it returns their errors, and s is still
// usable. It leaves the file nil only if raw cannot be read as text.
func (s *Script) Parse(d value.Dialect, name, raw string) error {
	src, failure := source.Decode(name, raw)
	if failure != nil {
		return failure
	}
	parse := syntax.Parse
	if d.HasData() {
		parse = syntax.ParseExtended
	}
	file, err := parse(src)
	s.File, s.Dialect, s.Bindings = file, d, s.only[:]
	if len(file.Bindings) != len(s.only) {
		s.Bindings = make([]Binding, len(file.Bindings))
	}
	for i, node := range file.Bindings {
		s.Bindings[i].Node, s.Bindings[i].Dialect = node, d
	}
	return err
}

// A Binding is a top-level form.
type Binding struct {
	Node    syntax.Binding
	Dialect value.Dialect
	// Latest is its code from an earlier run, which serves again for the same globals.
	Latest    atomic.Pointer[Unit]
	Functions atomic.Pointer[[]value.Value] // of a struct
}

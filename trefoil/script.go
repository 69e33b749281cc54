package trefoil

import (
	"sync/atomic"

	"example.com/foil/internal/ordered"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/syntax"
)

// bindings are the top-level names and their values.
type bindings = ordered.Map[Value]

// A script is a parsed program, with the code that earlier runs have compiled for it.
type script struct {
	file     *syntax.File
	bindings []binding
	extended bool
	only     [1]binding // so that a one-line script takes one allocation
}

// parse fills s. If some bindings are malformed it returns their errors, and s is still
// usable. It leaves the file nil only if raw cannot be read as text.
func (s *script) parse(extended bool, name, raw string) error {
	src, failure := source.Decode(name, raw)
	if failure != nil {
		return failure
	}
	parse := syntax.Parse
	if extended {
		parse = syntax.ParseExtended
	}
	file, err := parse(src)
	s.file, s.extended, s.bindings = file, extended, s.only[:]
	if len(file.Bindings) != len(s.only) {
		s.bindings = make([]binding, len(file.Bindings))
	}
	for i, node := range file.Bindings {
		s.bindings[i].node, s.bindings[i].extended = node, extended
	}
	return err
}

// A binding is a top-level form.
type binding struct {
	node     syntax.Binding
	extended bool
	// latest is its code from an earlier run, which serves again for the same globals.
	latest    atomic.Pointer[unit]
	functions atomic.Pointer[[]Value] // of a struct
}

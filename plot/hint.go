package plot

import (
	"iter"
	"maps"
	"slices"

	"example.com/foil/plot/internal/code"
	"example.com/foil/plot/internal/hint"
)

// This file describes the compiler's names to package hint. That cannot import them, since
// the parser imports it.

// Visible, IsValue, Function and IsDeclaredBelow make a scope a hint.Scope.

func (s *scope) Visible() iter.Seq[string] {
	return func(yield func(string) bool) {
		for name, v := range s.values {
			if v != nil && !yield(name) {
				return
			}
		}
		for name, r := range s.routines {
			if r != nil && !yield(name) {
				return
			}
		}
		for _, names := range [...]iter.Seq[string]{
			s.funcs.Names(), s.consts.Names(), s.hostFuncs.Names(), s.hostConsts.Names(),
			maps.Keys(prelude), slices.Values(rangeNames[:]), slices.Values([]string{"n", "t"}),
		} {
			for name := range names {
				if !yield(name) {
					return
				}
			}
		}
	}
}

func (s *scope) IsValue(name string) bool { return s.values[name] != nil || s.cell(name) != noCell }

func (s *scope) Function(name string) hint.Function {
	r := s.declaredRoutine(name)
	if r == nil {
		return describe(s.library(name))
	}
	fn := describe(r.fn)
	fn.InScript = true
	return fn
}

// describe returns the zero Function for nil.
func describe(fn *code.Function) hint.Function {
	if fn == nil {
		return hint.Function{}
	}
	return hint.Function{
		Name: fn.Name, At: fn.At.Pos, InPrelude: fn == prelude[fn.Name], HasBody: fn.Level > 0,
		TakesNone: fn.Takes(0, 0), TakesOne: fn.Takes(1, 0), ReadsInput: fn.Inputs != 0,
	}
}

func (g *globals) missingGraphHint() string {
	var funcs []hint.Function
	for fn := range g.funcs.Values() {
		funcs = append(funcs, describe(fn))
	}
	return hint.MissingGraph(funcs, g.cell("x") != noCell || g.cell("y") != noCell)
}

package plot

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/ordered"
	"example.com/foil/plot/internal/code"
	"example.com/foil/plot/internal/hint"
	"example.com/foil/plot/syntax"
)

// globals is the top-level scope. Copying one is cheap, and takes a snapshot
// of it.
type globals struct {
	funcs      ordered.Map[*code.Function]
	consts     ordered.Map[int]
	hostFuncs  ordered.Map[*code.Function]
	hostConsts ordered.Map[int]
	cells      cells
	cellCount  int // beyond those of rangeNames
}

// cell returns that of the constant name, whoever made it, or noCell.
func (g *globals) cell(name string) int {
	if i := slices.Index(rangeNames[:], name); i >= 0 {
		return i
	}
	if i, ok := g.consts.Get(name); ok {
		return i
	}
	if i, ok := g.hostConsts.Get(name); ok {
		return i
	}
	return noCell
}

// cellFor is like cell, but makes one if there is none.
func (g *globals) cellFor(name string) int {
	if i := g.cell(name); i != noCell {
		return i
	}
	g.cellCount++
	return len(rangeNames) + g.cellCount - 1
}

// library returns the host's or the prelude's function name, or nil.
func (g *globals) library(name string) *code.Function {
	if fn, ok := g.hostFuncs.Get(name); ok {
		return fn
	}
	if _, ok := g.hostConsts.Get(name); ok {
		return nil
	}
	return prelude[name]
}

// cells holds the top-level constants, the six of rangeNames first. Code knows them by
// index, so that a clone can share it and yet have values of its own.
type cells = ordered.Vector[cell]

const noCell = -1

// A cell holds a top-level constant.
type cell struct {
	value    float64
	at       diag.Span // its latest declaration
	set      bool
	declared bool // by a script
	pinned   bool // by the host, whose value overrides the script's
}

// topLevel returns the value of a top-level constant, if it has one yet.
func topLevel(cells *cells, i int) (float64, bool) {
	switch {
	case i == noCell:
		return 0, false
	case i < len(rangeNames):
		return rangeConstant(cells, i)
	}
	global := cells.At(i)
	return global.value, global.set
}

// A routine is a nested function or a function argument.
type routine struct {
	fn     *code.Function
	formal *code.Formal
	level  int // of the scope that declares it
	index  int // of formal
	covers *routine
}

// A scope is the compiler's view of the names. Values and functions have
// separate name spaces.
type scope struct {
	globals
	values      map[string]*code.Variable
	routines    map[string]*routine
	declared    []string // the routines of all open scopes
	script      []syntax.Decl
	fn          *code.Function
	needs       map[string]bool // gathers the unknown names, if it is not nil
	hints       hint.Quota
	scriptFuncs map[string]bool // the names in script, once IsDeclaredBelow has needed them
}

func (s *scope) level() int {
	if s.fn == nil {
		return 0
	}
	return s.fn.Level
}

// addSlot declares a value in the current function.
func (s *scope) addSlot(name string, isConst bool) {
	if v := s.values[name]; isConst && v != nil && v.IsConst && v.Level == s.fn.Level {
		return // constants of one name and scope take turns in one slot
	}
	s.values[name] = &code.Variable{Level: s.fn.Level, Slot: len(s.fn.Slots), IsConst: isConst, Evaluated: !isConst, Covers: s.values[name]}
	s.fn.Slots = append(s.fn.Slots, name)
}

func (s *scope) addRoutine(name string, r routine) {
	if s.fn == nil {
		s.funcs = s.funcs.With(name, r.fn)
		return
	}
	r.level, r.covers = s.fn.Level, s.routines[name]
	s.routines[name] = &r
	s.declared = append(s.declared, name)
}

// leave closes the current function's scope, which began with so many routines.
func (s *scope) leave(routines int) {
	for _, name := range s.fn.Slots {
		s.values[name] = s.values[name].Covers
	}
	for _, name := range s.declared[routines:] {
		s.routines[name] = s.routines[name].covers
	}
	s.declared = s.declared[:routines]
}

// declaredRoutine returns the visible function or function argument name, or nil.
func (s *scope) declaredRoutine(name string) *routine {
	if r := s.routines[name]; r != nil {
		return r
	}
	if fn, ok := s.funcs.Get(name); ok {
		return &routine{fn: fn}
	}
	return nil
}

// routine returns what a call of name refers to.
func (s *scope) routine(name *syntax.Name) *routine {
	if r := s.declaredRoutine(name.Text); r != nil {
		return r
	}
	_, isConst := s.consts.Get(name.Text)
	v := s.values[name.Text]
	coveredByConstant := isConst || v != nil && v.IsConst
	if fn := s.library(name.Text); fn != nil && !coveredByConstant {
		return &routine{fn: fn}
	}
	if s.IsValue(name.Text) {
		panic(diag.Hint(spanOf(name).Errorf(foil.ErrName, "%s is a value, not a function", diag.Clip(name.Text)), hint.Multiply(name.Text)))
	}
	if s.needs != nil && !s.IsDeclaredBelow(name.Text) {
		s.needs[name.Text] = true
	}
	panic(s.unknown(name))
}

func (s *scope) unknown(name *syntax.Name) *foil.Error {
	err := spanOf(name).Errorf(foil.ErrName, "undefined name %s", diag.Quote(name.Text))
	if s.hints.Take() {
		names := *s // so that a scope without errors can stay on the stack
		err.Hint = hint.Name(spanOf(name), &names)
	}
	return err
}

// IsDeclaredBelow reports whether the script declares a top-level function name below this use.
func (s *scope) IsDeclaredBelow(name string) bool {
	if s.scriptFuncs == nil {
		s.scriptFuncs = map[string]bool{}
		for _, d := range s.script {
			if f, ok := d.(*syntax.Func); ok {
				s.scriptFuncs[f.Name.Text] = true
			}
		}
	}
	return s.scriptFuncs[name]
}

func spanOf(name *syntax.Name) diag.Span { return diag.At(name.At, name.Text) }

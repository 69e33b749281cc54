package code

import (
	"slices"
	"strings"
	"sync/atomic"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/ordered"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/internal/hint"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/mistake"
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

// An Env holds the top-level names. Each definition has a cell of its own.
type Env = ordered.Map[*value.Cell]

// A Script is a parsed program, with the code that earlier runs have compiled for it.
type Script struct {
	File     *syntax.File
	Bindings []Binding
	Dialect  value.Dialect
	Patterns atomic.Int64 // the weight of the regular expressions that its code keeps compiled
	// Slots is set for a rule. It has the cells in its bindings that stand for values which
	// differ from run to run.
	Slots map[*value.Cell]*Slot
	// ToHost is set for a rule too. It has the paths whose values go nowhere but to the host.
	ToHost  map[*syntax.Name]bool
	covered []string   // the predefined names that a script of Rules has functions for
	only    [1]Binding // so that a one-line script takes one allocation

	hasListStruct bool // the script declares a struct named list
}

// Parse fills s. If some bindings are malformed it returns their errors, and s is still
// usable. It leaves the file nil only if raw cannot be read as text.
func (s *Script) Parse(d value.Dialect, name, raw string) error {
	src, failure := source.Decode(name, raw)
	if failure != nil {
		return failure
	}
	tree, reasons, err := mistake.Parse(src, d.HasData(), d == value.Rules)
	file := tree.(*syntax.File)
	s.File, s.Dialect, s.Bindings = file, d, s.only[:]
	if len(file.Bindings) != len(s.only) {
		s.Bindings = make([]Binding, len(file.Bindings))
	}
	for i, node := range file.Bindings {
		s.Bindings[i].Node, s.Bindings[i].Script = node, s
		if fn, ok := node.(*syntax.Function); ok && d == value.Rules && library.Of(d).Role(fn.Name.Text) != library.Undefined {
			s.covered = append(s.covered, fn.Name.Text)
		}
		if decl, ok := node.(*syntax.Struct); ok && d == value.Rules && decl.Name.Text == "list" {
			s.hasListStruct = true
		}
	}
	slices.Sort(s.covered)
	s.covered = slices.Compact(s.covered)
	return hint.Improve(err, reasons, d)
}

// Covers reports whether the predefined meaning of name is void in all of s. In Rules a
// script's own function wins even from further down, so that new names change no script.
func (s *Script) Covers(name string) bool { return slices.Contains(s.covered, name) }

// IsListPattern reports whether p fits a list of its items. That is (list p…) in Rules, unless
// a struct has that name: one that s declares anywhere, or one from an earlier script, in
// which case head, the top-level value of the pattern's first word, is its constructor.
func (s *Script) IsListPattern(p *syntax.Compound, head value.Value) bool {
	if s.Dialect != value.Rules || p.Head.Text != "list" || s.hasListStruct {
		return false
	}
	fn := head.Function()
	return fn == nil || Of(fn).Op != OpRecord || Of(fn).Shape.ShapeLayout().Name.Value() != "list"
}

// A Binding is a top-level form.
type Binding struct {
	Node   syntax.Binding
	Script *Script
	// Latest is its code from an earlier run, which serves again for the same globals.
	Latest    atomic.Pointer[Unit]
	Functions atomic.Pointer[[]value.Value] // of a struct
}

// Bind returns env with name bound to v, which is from the host.
func Bind(env Env, name string, v value.Value) Env { return env.With(name, value.FixedCell(v)) }

// A Slot is where a run of a rule keeps its input, or a definition that depends on that.
type Slot struct {
	Script *Script
	Index  int
}

// CheckName fails unless the host may bind name.
func CheckName(name string) *foil.Error {
	reserved := name == "" || name == "true" || name == "false" || name == "nil"
	if reserved || strings.ContainsAny(name, "();") || strings.ContainsFunc(name, source.IsSpace) {
		return diag.New(foil.ErrName, "%s cannot be a name in Trefoil", diag.Quote(name))
	}
	return nil
}

// ReadsLike reports whether code of s means the same in other, given the same globals.
func (s *Script) ReadsLike(other *Script) bool {
	return s.Dialect == other.Dialect && slices.Equal(s.covered, other.covered) && s.hasListStruct == other.hasListStruct
}

package check

import (
	"context"
	"maps"
	"reflect"
	"slices"

	"example.com/foil/internal/host/gotype"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// Inferred is what the inference finds for the last expression of a script.
type Inferred struct {
	in *inference
	t  *typ
}

// Infer follows s, and keeps the faults of kinds whatever its dialect is.
func Infer(s *code.Script) Inferred {
	in := newInference(context.Background(), scopeOf(s, code.Env{}))
	in.strict = true
	return Inferred{in, in.program().typ}
}

// Steps returns what a rule of one expression takes of its allowance, with or without the
// warnings of ExactJSON.
func Steps(s *code.Script, input, answer reflect.Type, warns bool) int64 {
	cell := value.FixedCell(value.Nil())
	in := newInference(context.Background(), scopeOf(s, code.Env{}.With("input", cell)))
	in.isRule, in.style, in.out = true, gotype.JSON, answer
	in.answers = map[syntax.Expr]bool{s.File.Bindings[0].(syntax.Expr): true}
	if warns {
		in.differences = newDifferences()
	}
	in.cells[cell] = in.ofGoType(input)
	in.program()
	return in.work.Budget.Steps()
}

// Refusal returns the first fault that says that a run must fail, or "".
func (i Inferred) Refusal() string {
	for _, f := range i.in.faults {
		if !f.isHarmless {
			return f.err.Msg
		}
	}
	return ""
}

// Doubts reports whether the expression is a condition that is not expected to be b.
func (i Inferred) Doubts(b bool) bool {
	return b && i.t.ifTrue != noDoubt || !b && i.t.ifFalse != noDoubt
}

// Admits reports whether v has the type, in all its parts.
func (i Inferred) Admits(v value.Value) bool { return i.admits(i.t, v) }

func (i Inferred) admits(t *typ, v value.Value) bool {
	switch {
	case t == unknown:
		return true
	case v.IsNull():
		return t.null || t.may(value.KindNil)
	case !t.may(v.Kind()):
		return false
	case v.Kind() == value.KindPair && t.item != nil:
		for item, err := range i.in.heap().Items("", v) {
			if err != nil || !i.admits(t.item, item) {
				return false
			}
		}
	case v.Kind() == value.KindDict:
		if t.record != nil && len(t.record.fields) != v.DictLength() {
			return false
		}
		for key, entry := range v.Entries() {
			under := i.in.underKey(t, key.AsText())
			if under == nil || !i.admits(under, entry) || !i.admits(t.entries(), entry) {
				return false
			}
		}
	}
	return true
}

// IsVague reports whether the type, or that of a part, allows any value.
func (i Inferred) IsVague() bool { return isVague(i.t) }

func isVague(t *typ) bool {
	switch {
	case t == unknown, t.may(value.KindPair) && isVague(t.items()):
		return true
	case t.record != nil:
		return slices.ContainsFunc(slices.Collect(maps.Values(t.record.fields)), isVague)
	}
	return t.may(keyed) && isVague(t.entries())
}

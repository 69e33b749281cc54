package explain

import (
	"slices"

	"example.com/foil/internal/source"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file says, for each kind of expression, which of its parts decided its value.

// conclude returns the fact of f, which has the value v.
func (r *Recorder) conclude(f *frame, v value.Value) *Fact {
	fact := &Fact{Expr: f.expr, Value: v, size: 1, obvious: v.IsFunction()}
	switch e := f.expr.(type) {
	case *syntax.Literal:
		fact.obvious = true
	case *syntax.Name:
		return r.concludeName(e, fact)
	case *syntax.Let:
		if f.finished > len(e.Names) {
			return f.parts[len(f.parts)-1]
		}
	case *syntax.Cond:
		clause := last(f.parts, 2)
		if len(clause) > 0 && !clause[0].obvious { // else holds only because the others failed
			return fact.support(clause...)
		}
	case *syntax.Call:
		return r.concludeCall(f, fact)
	}
	return fact.support(f.parts...)
}

func (r *Recorder) concludeName(e *syntax.Name, fact *Fact) *Fact {
	binder := r.binders[e]
	if binder == nil && (e.Text == "else" || e.Text == "null" || source.IsTextOrDecimal(e.Text)) {
		fact.obvious = true
	}
	origin := r.origins[binder]
	if origin == nil || origin.shed || origin.Value != fact.Value {
		return fact
	}
	if name, ok := origin.Expr.(*syntax.Name); ok && name.Text == e.Text {
		return fact.support(origin.Because...)
	}
	return fact.support(origin)
}

func (r *Recorder) concludeCall(f *frame, fact *Fact) *Fact {
	_, endedEarly := r.lastVerdict(f, fact.Value)
	if endedEarly {
		fact.tried = f.items
	}
	switch head := r.head(f.expr); {
	case f.body != nil:
		return fact.support(f.body)
	case endedEarly:
		return fact
	case head == "begin", head == "and" && fact.Value.IsFalse(), head == "or" && fact.Value.IsTrue():
		return fact.support(last(f.parts, 1)...)
	case head == "list", head == "dict":
		fact.obvious = !f.opaque && f.finished <= maxParts && !slices.ContainsFunc(f.parts, func(part *Fact) bool { return !part.obvious })
	}
	return fact.support(f.parts...)
}

// lastVerdict reports whether f, which has the value v, is a search that its last item
// ended, and returns what the test gave for that item.
func (r *Recorder) lastVerdict(f *frame, v value.Value) (verdict value.Value, ended bool) {
	if f.items == 0 || f.opaque {
		return verdict, false
	}
	switch r.head(f.expr) {
	case "all?":
		return v, v.IsFalse()
	case "any?":
		return v, v.IsTrue()
	case "find":
		return value.Bool(true), !v.IsNull()
	}
	return verdict, false
}

// last returns the last count parts, or all if there are fewer.
func last(parts []*Fact, count int) []*Fact { return parts[max(0, len(parts)-count):] }

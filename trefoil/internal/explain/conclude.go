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
	fact := &Fact{Expr: f.expr, Value: v, shape: refine(r.shapeOf(f, v), v), size: 1, obvious: v.IsFunction()}
	switch e := f.expr.(type) {
	case *syntax.Literal:
		fact.obvious = true
	case *syntax.Name:
		return r.concludeName(e, f.origin, fact)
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

func (r *Recorder) concludeName(e *syntax.Name, origin, fact *Fact) *Fact {
	if r.names.Definition(e) == nil && (e.Text == "else" || e.Text == "null" || source.IsTextOrDecimal(e.Text)) {
		fact.obvious = true
	}
	if origin == nil || origin.shed {
		return fact
	}
	if name, ok := origin.Expr.(*syntax.Name); ok && name.Text == e.Text {
		return fact.support(origin.Because...)
	}
	return fact.support(origin)
}

func (r *Recorder) concludeCall(f *frame, fact *Fact) *Fact {
	switch head := f.head(); {
	case f.isSearch():
		return r.concludeSearch(f, fact)
	case f.body != nil:
		return fact.support(f.body)
	case head == "begin", head == "and" && fact.Value.IsFalse(), head == "or" && fact.Value.IsTrue():
		return fact.support(last(f.parts, 1)...)
	case head == "list", head == "dict":
		fact.obvious = f.hasAllParts() && !slices.ContainsFunc(f.parts, func(part *Fact) bool { return !part.obvious })
	}
	return fact.support(f.parts...)
}

// shapeOf returns the shape of f, which has the value v.
func (r *Recorder) shapeOf(f *frame, v value.Value) *shape {
	if o, ok := r.constant(f.expr); ok {
		return o.shape
	}
	args := f.parts
	switch e := f.expr.(type) {
	case *syntax.Name, *syntax.Lambda:
		return f.shape
	case *syntax.Call:
		args = last(args, len(e.Args))
	}
	switch {
	case f.opaque, v.Kind() == value.KindBool:
		return nil
	case f.body != nil && !f.isSearch():
		return f.body.shape
	case f.isChoice() && len(f.parts) > 0:
		return f.parts[len(f.parts)-1].shape
	case !f.hasAllParts():
		return nil
	}
	c := call{result: operand{value: v, known: true}}
	for _, arg := range args {
		c.args = append(c.args, operand{shape: arg.shape, value: arg.Value, known: !arg.shed})
	}
	return r.newInference().result(f.function, c)
}

// head returns the name of the predefined function or form that f calls, or "".
func (f *frame) head() string {
	if f.function == nil {
		return ""
	}
	return f.function.name
}

// isChoice reports whether the value of f is that of the last part that it evaluated.
func (f *frame) isChoice() bool {
	switch f.expr.(type) {
	case *syntax.Cond, *syntax.Match:
		return true
	}
	return f.head() == "if"
}

func (f *frame) hasAllParts() bool { return !f.opaque && f.finished <= maxParts }

// last returns the last count parts, or all if there are fewer.
func last(parts []*Fact, count int) []*Fact { return parts[max(0, len(parts)-count):] }

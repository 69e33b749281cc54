package check

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file follows paths, get and has?.

// field returns the type under a key of r, or nil if there is no such key.
func (in *inference) field(r *record, key string) *typ {
	switch {
	case r.layout == nil && r.isSample && r.fields[key] == nil:
		return unknown
	case r.layout == nil:
		return r.fields[key]
	}
	i := r.layout.Find(key)
	if i < 0 {
		return nil
	}
	f := r.layout.GoField(i)
	if len(f.Through) > 0 {
		return joinGiven(in.ofPlan(f.Plan), nullType)
	}
	return in.ofPlan(f.Plan)
}

// underKey returns the type under a key of t, supposing that t is a dict or struct, or nil.
func (in *inference) underKey(t *typ, key string) *typ {
	switch {
	case t.record != nil:
		return in.field(t.record, key)
	case t.filled != nil:
		return unknownWith(cmp.Or(in.field(t.filled, key), unknown).drift)
	}
	return t.entries()
}

// path returns the type of the path e, whose root has the type t.
func (in *inference) path(e *syntax.Name, root string, t *typ) *typ {
	holder, optional, lapses := root, false, false
	keys := value.NewPath(e.Text, in.script.Dialect).Keys
	in.noteLapse(e, nil)
	for i := range keys {
		key := &keys[i]
		leave := in.unsureIf(optional) // the step before may have found nothing
		part := in.step(e, holder, t, key)
		leave()
		if part == nil {
			return unknown
		}
		optional = key.Optional
		if optional && !lapses {
			lapses = in.driftOfStep(e, holder, t, part, key.Name, i == len(keys)-1)
		}
		t, holder = part, diag.Clip(holder+"."+key.Name)
	}
	in.approve(e, t)
	if lapses {
		in.noteLapse(e, t)
	}
	if optional {
		return in.join(t, nullType)
	}
	return t
}

// step returns the type under one key of the path e, or nil if there is no such key. The
// holder, of type t, is what comes before.
func (in *inference) step(e *syntax.Name, holder string, t *typ, key *value.PathKey) *typ {
	defer in.unsureIf(key.Optional && t.mayBeNil())()
	indexes := t.may(value.KindList) && source.IsDigits(key.Name)
	switch {
	case t.kinds == 0 && (key.Optional || !t.null || in.calls > 0):
		return unknown
	case indexes && t.may(keyed):
		return t.unknownPart()
	case indexes:
		return t.items()
	case t.may(value.KindList) && !t.may(keyed):
		in.refuse(e, "a list has items, as in "+holder+".0, and (length l) counts them", "%s is a list, so it has no key %s", holder, diag.Quote(key.Name))
		return unknown
	case !t.may(keyed):
		in.refuse(e, timeHint(t), "%s is %s, so it has no key %s", holder, t, diag.Quote(key.Name))
		return unknown
	}
	if part := in.underKey(t, key.Name); part != nil {
		return part
	}
	// A Go struct never has the key, so even after ?. it is a slip, which would pass for null.
	if !key.Optional || t.record.layout != nil {
		f := missing(e, holder, t, key.Name)
		f.isHarmless = key.Optional
		in.reportMissing(f, t)
	}
	return nil
}

// reportMissing reports a key that t lacks. In Extended that counts only for a Go struct.
func (in *inference) reportMissing(f fault, t *typ) {
	if in.strict || t.record.layout != nil && !f.isWarning {
		in.report(f)
	}
}

// missing returns the fault of a key that the holder, of type t, does not have.
func missing(node foil.Node, holder string, t *typ, key string) fault {
	noun := "key"
	if t.record.layout != nil || t.record.name != "" {
		noun = "field"
	}
	err := code.Span(node).Errorf(foil.ErrIndex, "%s has no %s %s", holder, noun, diag.Quote(key))
	err.Cause = foil.ErrName // to a run it is a missing key, and to Compile an unknown name
	return fault{node: node, err: err, hint: func() string { return keyHint(t, key) }, doubt: doubtAll, isSlip: t.record.layout != nil}
}

// keyHint says what may have been meant by a key that t lacks.
func keyHint(t *typ, key string) string {
	const listed = 12
	layout := t.record.layout
	if layout == nil {
		if len(t.record.fields) > maxParts {
			return ""
		}
		return diag.Suggest(key, maps.Keys(t.record.fields))
	}
	for i, name := range layout.Fields {
		if strings.EqualFold(layout.GoName(i), key) && !layout.Secret(i) {
			return diag.DidYouMean(name) + " That is the JSON key of the field " + layout.GoName(i)
		}
	}
	var names []string
	for i, name := range layout.Fields {
		if !layout.Secret(i) {
			names = append(names, name)
		}
	}
	if hint := diag.Suggest(key, slices.Values(names)); hint != "" || len(names) == 0 || len(names) > listed {
		return hint
	}
	return "it has " + strings.Join(names, ", ")
}

// get follows (get c key) and (get c key default).
func (in *inference) get(site syntax.Expr, args []operand) *typ {
	c, key, hasDefault := args[0], args[1], len(args) > 2
	defer in.unsureIf(hasDefault && c.mayBeNil())()
	part := unknown
	switch name, isConstant := key.text(); {
	case !in.takesKey("get", c, key), c.kinds == 0:
	case !c.may(keyed) || key.only(value.KindNumber) && c.may(value.KindList):
		part = c.items()
	case c.may(value.KindList) && !key.only(value.KindText):
		part = c.unknownPart()
	case !isConstant:
		part = c.entries()
	default:
		part = in.underKey(c.typ, name)
		if part != nil {
			in.approve(site, c.typ)
			break
		}
		part = unknown
		if !hasDefault || c.record.layout != nil {
			f := missing(key.expr, c.name(), c.typ, name)
			f.node, f.isWarning, f.isHarmless = site, hasDefault, hasDefault
			in.reportMissing(f, c.typ)
		}
	}
	if hasDefault {
		return in.join(part, args[2].typ)
	}
	return part
}

// takesKey reports key, which the function name is given, unless it may be one of c.
func (in *inference) takesKey(name string, c, key operand) bool {
	switch {
	case c.only(keyed):
		return in.need(name, key, value.KindText, "text for a key")
	case c.only(value.KindList) && c.may(value.KindPair):
		return in.need(name, key, value.KindInt, "an integer to index a list")
	}
	return true
}

// has follows (has? c key). Where the answer is known, the other branch is meant for other data.
func (in *inference) has(site syntax.Expr, c, key operand) *typ {
	defer in.unsureIf(c.mayBeNil())()
	name, isConstant := key.text()
	switch {
	case c.only(value.KindList) && key.only(value.KindText) && c.may(value.KindPair):
		in.refuse(key.expr, "(contains? list item) looks for an item", "has? needs an integer to index a list, but %s", key)
		return booleanType
	case c.isNull():
		return doubting(doubtAll, noDoubt)
	case !in.takesKey("has?", c, key), !isConstant, c.record == nil, c.record.isSample:
		return booleanType
	case in.field(c.record, name) != nil:
		in.approve(site)
		if in.style == gotype.ExactJSON && c.record.mayOmit(name) {
			return booleanType
		}
		return doubting(noDoubt, doubtAll)
	case c.record.layout != nil:
		f := missing(key.expr, c.name(), c.typ, name)
		f.node, f.isWarning, f.isHarmless = site, true, true
		in.reportMissing(f, c.typ)
	}
	return doubting(doubtAll, noDoubt)
}

// rest returns the type of the cdr of a t.
func rest(t *typ) *typ {
	if t.item == nil {
		return t.unknownPart()
	}
	return listOf(t.item)
}

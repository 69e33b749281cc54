package check

import (
	"maps"
	"reflect"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file warns of the places where ExactJSON would make a difference to a rule that is
// compiled without it. Reading a value and passing it on make none, so (time input.at) and
// (list input.at) pass in silence, while (text (list input.at)) does not.
//
// No doubt excuses these warnings: a branch that is meant for some data can differ on that data.

// differences are the warnings so far. The zero differences gathers none.
type differences struct {
	at map[syntax.Expr]*difference
	// lapses has the paths whose latest visit gave an empty field where JSON gives null, with
	// the type of that field.
	lapses map[syntax.Expr]*typ
	// fillings has what intoStruct has found. Its work is not charged, or Warn could get a rule refused.
	fillings map[filling]drift
}

// A filling is the decoding of a record into a Go struct.
type filling struct {
	*record
	target reflect.Type
}

// A difference is the warning for one place.
type difference struct {
	warning *foil.Error
	visits  int // that have found it, and were not excused
}

func newDifferences() differences {
	return differences{at: map[syntax.Expr]*difference{}, lapses: map[syntax.Expr]*typ{}, fillings: map[filling]drift{}}
}

// warnings returns those that stand, in no order.
func (all differences) warnings() (standing []fault) {
	for place, d := range all.at {
		if d.visits > 0 {
			standing = append(standing, fault{node: place, err: d.warning, isWarning: true})
		}
	}
	return standing
}

// differs notes that the drift d of o, unless it is none, can change the result of what
// stands at place.
func (in *inference) differs(place syntax.Expr, what string, o operand, d drift) {
	if in.differences.at == nil || d == (drift{}) {
		return
	}
	if in.differences.at[place] == nil {
		reason, hint := d.describe(o.typ)
		warning := code.Span(place).Errorf(foil.ErrType, "%s can differ on the JSON, since %s %s", what, o.name(), reason)
		in.differences.at[place] = &difference{warning: diag.Hint(warning, hint)}
	}
	in.differences.at[place].visits++
}

// describe returns the words for d, which follow those for the value of type t that has it.
func (d drift) describe(t *typ) (reason, hint string) {
	const (
		aTime    = " a time.Time, which is text there, but a number without a zone here"
		timeHint = "set Options.ExactJSON to see that text here too; (time t) gives the same number either way"
		omitted  = ", which is left out there when it is empty"
		omitHint = "set Options.ExactJSON to leave it out here too; a plain path reads it either way"
	)
	is, has, holds := "is", "has", "holds"
	if t.isUnknown() {
		is, holds = "may be", "may hold"
	}
	if t.record == nil {
		has = "may have"
	}
	switch {
	case d.isTime:
		return is + aTime, timeHint
	case d.omits != "":
		return has + " the field " + diag.Quote(d.omits) + omitted, omitHint
	case d.holdsTime:
		return holds + aTime, timeHint
	}
	return holds + " a struct with the field " + diag.Quote(d.partOmits) + omitted, omitHint
}

// driftOfCall warns of what a call of a predefined function does with its operands.
func (in *inference) driftOfCall(c *builtinCall) {
	if in.differences.at == nil {
		return
	}
	isHarmless := in.defaultIsEmpty(c)
	for i, arg := range c.args {
		if !isHarmless {
			in.differs(c.site, c.Name, arg, c.driftOfOperand(i))
		}
		if in.takesNullForEmpty(c, i) {
			in.excuse(arg.expr)
		}
	}
}

// driftOfOperand returns the drift of the operand at index i, as far as c can show it.
func (c *builtinCall) driftOfOperand(i int) drift {
	o, arg := c.Operand(i), c.args[i]
	_, givesAtom := c.Result.(library.Kinds)
	switch test, isTest := c.Result.(library.TestFor); {
	case isTest && value.Kind(test)&(value.KindNumber|value.KindText) != 0:
		return arg.drift.ofTime()
	case c.Result == library.Equal, c.Result == library.Unequal:
		return compared(arg.typ, c.args[1-i].typ)
	case o.Use == library.AsPart && c.args[0].only(value.KindList):
		return compared(arg.typ, c.args[0].items())
	case o.Use == library.AsPart:
		return arg.drift
	case i == 0 && c.Operand(1).Use == library.AsPart && arg.only(value.KindList):
		return compared(arg.items(), c.args[1].typ).held()
	case o.Kinds == value.KindAny && givesAtom: // it is written out, as by text
		return arg.drift
	case o.Kinds == value.KindAny: // it is only passed on
		return drift{}
	case o.IsTime && len(c.args) == len(c.Operands): // the zone is given, or none is needed
		return drift{}
	case o.Use == library.AsSet, o.Items.Kinds != 0, c.Result == library.Extreme:
		return arg.drift
	}
	var d drift
	if o.Kinds&(value.KindNumber|value.KindText) != 0 {
		d = arg.drift.ofTime()
	}
	if o.Kinds&keyed != 0 && arg.may(keyed) {
		d = d.or(c.driftOfKeyed(arg.typ))
	}
	return d
}

// driftOfKeyed is driftOfOperand for a dict or struct of type t.
func (c *builtinCall) driftOfKeyed(t *typ) drift {
	if c.Result != library.HasKey && c.Result != library.LookedUp {
		return t.drift.ofKeys()
	}
	if c.Result == library.LookedUp && len(c.args) == 2 { // it reads the field either way
		return drift{}
	}
	if key, isConstant := c.args[1].text(); isConstant {
		return t.omission(key)
	}
	return t.drift.ofKeys()
}

// driftOfUnfollowed warns of the arguments of a call at site, whose function is not followed.
func (in *inference) driftOfUnfollowed(site syntax.Expr, args []operand) {
	for _, arg := range args {
		in.differs(site, "this call", arg, arg.drift)
	}
}

// compared returns the drift of a, as far as it shows when a is compared with b.
func compared(a, b *typ) drift {
	var d drift
	if b.may(value.KindNumber | value.KindText) {
		d = a.drift.ofTime()
	}
	if b.may(a.kinds & (keyed | value.KindPair)) {
		d = d.or(a.drift.ofKeys()).or(a.drift.ofParts())
	}
	return d
}

// driftOfStep warns of a step of the path e after ?., from holder to a part of the given type.
// It reports whether the step gives an empty field where JSON gives null.
func (in *inference) driftOfStep(e *syntax.Name, holder string, t, part *typ, key string, isLast bool) bool {
	d := t.omission(key)
	if in.differences.at == nil || d == (drift{}) || t.record != nil && omittedIsNull(t.record, key, part) {
		return false
	}
	isCollection := part.only(value.KindList|value.KindDict) && part.record == nil
	if !isLast && isCollection { // an empty one has nothing under the next key either
		return false
	}
	in.differs(e, "?.", operand{typ: t, expr: &syntax.Name{Text: holder}}, d)
	return true
}

// omittedIsNull reports whether the part under a key of r is null whenever JSON leaves it out.
func omittedIsNull(r *record, key string, part *typ) bool {
	if r.layout == nil {
		return part.isNull()
	}
	form := r.layout.GoField(r.layout.Find(key)).Plan.Form()
	return form == gotype.FormPointer || form == gotype.FormInterface || form == gotype.FormNullable
}

// noteLapse remembers that the path e has given an empty value of type t where JSON gives
// null, or that it has not if t is nil.
func (in *inference) noteLapse(e syntax.Expr, t *typ) {
	if in.differences.at != nil {
		in.differences.lapses[e] = t
	}
}

// excuse takes back what the latest visit of the path e has warned of.
func (in *inference) excuse(e syntax.Expr) {
	in.differences.at[e].visits--
	delete(in.differences.lapses, e)
}

// takesNullForEmpty reports whether the operand at index i is a path that gives an empty value
// where JSON gives null, and c gives the same for both.
func (in *inference) takesNullForEmpty(c *builtinCall, i int) bool {
	t, o := in.differences.lapses[c.args[i].expr], c.Operand(i)
	if t == nil || c.args[i].of != "" {
		return false
	}
	isList := t.only(value.KindList) && isEmptyValue(t, &typ{kinds: value.KindNil})
	switch _, isTest := c.Result.(library.TestFor); {
	case c.Result == library.Defaulted:
		return i == 0 && isEmptyValue(t, c.args[1].typ)
	case c.Result == library.Equal, c.Result == library.Unequal: // null equals the empty list, and no other constant
		other := c.args[1-i].typ
		return isList || other.known && !other.isNull() && isPlainScalar(t) && !isEmptyValue(t, other)
	case c.Result == library.HasKey, c.Result == library.LookedUp: // null has no keys either
		return i == 0 && (isList || t.only(value.KindDict) && t.record == nil)
	case isTest:
		return isList && in.answersAlike(c.Function, value.Nil(), value.Empty())
	}
	return isList && o.Kinds != value.KindAny && o.Kinds&value.KindNil != 0
}

// answersAlike reports whether the test f gives the same for a and b.
func (in *inference) answersAlike(f *library.Function, a, b value.Value) bool {
	h, test := in.heap(), f.Native()
	onA, _ := test(h, []value.Value{a})
	onB, _ := test(h, []value.Value{b})
	return onA == onB
}

// isEmptyValue reports whether other is sure to be what a field of type t is when JSON leaves it out.
func isEmptyValue(t, other *typ) bool {
	switch {
	case other.null:
		return false
	case t.only(value.KindList):
		return other.kinds == value.KindNil && (t.goType == nil || t.goType.Kind() == reflect.Slice)
	case t.only(value.KindDict):
		return (t.record == nil || t.record.isEmpty()) && other.kinds == value.KindDict && other.record != nil && other.record.isEmpty()
	case !other.known || !isPlainScalar(t):
		return false
	case t.known:
		return value.SameAtom(t.value, other.value)
	}
	isOther := func(zero value.Value) bool { return t.may(zero.Kind()) && value.SameAtom(zero, other.value) }
	return slices.ContainsFunc(emptyAtoms, isOther)
}

var emptyAtoms = []value.Value{value.Bool(false), value.Int(0), value.Text("")}

func (r *record) isEmpty() bool { return r.layout == nil && len(r.fields) == 0 }

// isPlainScalar reports whether the empty value of t is known: t is a constant, or a boolean,
// number or string that has no other form in JSON.
func isPlainScalar(t *typ) bool {
	if t.goType == nil {
		return t.known
	}
	switch gotype.JSON.PlanOf(t.goType).Form() {
	case gotype.FormBool, gotype.FormInt, gotype.FormUint, gotype.FormFloat:
		return !t.may(value.KindText) // which it is by the option ",string"
	case gotype.FormString, gotype.FormBytes:
		return true
	}
	return false
}

// defaultIsEmpty reports whether c is (get c key default) for a field that has the value of
// the default whenever JSON leaves it out.
func (in *inference) defaultIsEmpty(c *builtinCall) bool {
	if c.Result != library.LookedUp || len(c.args) < 3 {
		return false
	}
	r, other := c.args[0].recordUnlessEmpty(), c.args[2].typ
	key, isConstant := c.args[1].text()
	if !isConstant || !r.mayOmit(key) {
		return false
	}
	part := in.field(r, key)
	if omittedIsNull(r, key, part) {
		return other.isNull()
	}
	return !part.null && isEmptyValue(part, other)
}

// driftOfDecoding warns if o can reach a Go variable of the target type as another value.
func (in *inference) driftOfDecoding(o operand, what string, target reflect.Type) {
	if in.differences.at != nil {
		d := decoding{inference: in, left: maxFitParts}
		in.differs(o.expr, what, o, d.drift(o.typ, gotype.JSON.PlanOf(target)))
	}
}

// A decoding follows one type into one Go type.
type decoding struct {
	*inference
	left int // of the parts that it may follow; past them, all drift counts
}

// drift returns that of t, as far as it shows in a Go value with the plan target.
func (d *decoding) drift(t *typ, target *gotype.Plan) drift {
	d.left--
	target = target.Pointee()
	switch form := target.Form(); {
	case t.drift == drift{}, t.drift.isTime, d.left < 0:
	case t.goType == target.Type: // it arrives whole
		return drift{}
	case form == gotype.FormList && t.only(value.KindList) && !t.items().isUnknown():
		return d.drift(t.items(), target.Elem()).held()
	case form == gotype.FormMap && !t.entries().isUnknown():
		return d.drift(t.entry, target.Elem()).held().or(t.drift.ofKeys())
	case form == gotype.FormStruct && t.record != nil && len(t.record.fields) <= d.left:
		return d.intoStruct(t.record, target.Type)
	}
	return t.drift
}

// intoStruct is drift for a dict with the record r, which fills the fields of a struct.
func (d *decoding) intoStruct(r *record, target reflect.Type) drift {
	all, isFound := d.differences.fillings[filling{r, target}]
	if isFound {
		return all
	}
	keys := slices.Sorted(maps.Keys(r.fields))
	if r.layout != nil {
		keys = r.layout.Fields
	}
	for _, key := range keys {
		part, isAlike := d.field(r, key), false
		if f := gotype.Own.PlanOf(target).KeyTable().Find(key, true); f != nil {
			field := target.FieldByIndex(f.Index).Type
			all, isAlike = all.or(d.drift(part, gotype.JSON.PlanOf(field)).held()), fillsAlike(part, field)
		}
		if r.mayOmit(key) && !isAlike {
			all = all.or(drift{omits: key})
		}
	}
	d.differences.fillings[filling{r, target}] = all
	return all
}

// fillsAlike reports whether the empty value of type t leaves a Go field as if it were not set.
func fillsAlike(t *typ, field reflect.Type) bool {
	if field.Kind() == reflect.Pointer || field.Kind() == reflect.Interface {
		return t.null
	}
	return t.goType == field || isPlainScalar(t)
}

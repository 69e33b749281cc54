package check

import (
	"context"
	"reflect"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/ordered"
	"example.com/foil/internal/resolve"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/internal/compile"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// An inference follows the types of one script.
type inference struct {
	scope
	strict bool         // the script is in Rules
	isRule bool         // Go values are seen as their JSON, and env is what every run will have
	style  gotype.Style // of the Go values

	out     reflect.Type         // of a rule's answer
	answers map[syntax.Expr]bool // the expressions that may give it

	faults []fault
	right  map[foil.Node]bool // the nodes that some visit has found right; see fault.isHarmless
	reach  reach              // of the expression that is being followed

	varieties map[subject]variety

	plans    map[*gotype.Plan]*typ
	cells    map[*value.Cell]*typ
	literals map[foil.Node]*typ
	tried    map[trial]*foil.Error
	defined  map[*resolve.Definition]*typ // the top-level functions so far, which earlier ones may call

	constants   map[string]any // the Go values behind env, for a rule
	origins     *value.Origins // of those
	differences differences

	calls    int // of the script's functions, in progress
	uncalled int // functions that are being followed without a call
	nesting  int // of the expressions in progress
	spare    int // see mayFollow
	bodies   map[syntax.Expr]*body

	work     value.Heap  // its budget has the context and the allowance
	patterns value.Heap  // has the allowance for regular expressions without wide ranges
	latest   syntax.Expr // the expression that the work is for
}

// variables has the types of the script's definitions, at one place in one call.
type variables struct {
	types   ordered.Vector[*typ] // by the index of the definition
	binding int                  // the index of the one that the place is in
}

func (s variables) with(d *resolve.Definition, t *typ) variables {
	s.types = s.types.With(d.Index, t)
	return s
}

func newInference(ctx context.Context, s scope) *inference {
	in := &inference{
		scope: s, strict: s.script.Dialect == value.Rules, spare: spareWork,
		right: map[foil.Node]bool{}, plans: map[*gotype.Plan]*typ{}, cells: map[*value.Cell]*typ{}, literals: map[foil.Node]*typ{},
		tried: map[trial]*foil.Error{}, defined: map[*resolve.Definition]*typ{}, bodies: map[syntax.Expr]*body{},
		varieties: map[subject]variety{},
	}
	limits := foil.Limits{Steps: allowance(s.script)}
	in.work.Start(ctx, limits, s.script.Dialect)
	in.patterns.Start(context.WithoutCancel(ctx), limits, s.script.Dialect)
	return in
}

// program follows the bindings, and returns the last expression.
func (in *inference) program() (answer operand) {
	var s variables
	for i, b := range in.script.File.Bindings {
		s.binding = i
		switch b := b.(type) {
		case *syntax.Define:
			s = s.with(in.names.Definition(b.Name), in.expr(b.Value, s))
		case *syntax.Function:
			d, fn := in.names.Definition(b.Name), &closure{name: b.Name.Text, params: b.Params, body: b.Body}
			in.defined[d] = functionType(fn)
			fn.outer = s.with(d, in.defined[d])
			in.defined[d] = functionGiving(fn, in.followUncalled(fn))
			s = s.with(d, in.defined[d])
		case *syntax.Struct:
			s = in.withStruct(s, b)
		case *syntax.Test:
			in.condition(b.Expr, s)
		case syntax.Expr:
			answer = in.operand(b, s)
		}
	}
	return answer
}

// decodes reports o, which has the given name, unless it may decode into a target.
func (in *inference) decodes(o operand, name string, target reflect.Type) {
	if o.isNull() && in.calls > 0 {
		return
	}
	f := fitter{left: maxFitParts}
	m := f.fit(o.typ, target, 0)
	in.charge(stepsPerPart * (maxFitParts - f.left))
	if m != nil {
		defer in.unsureIf(m.mayBeAbsent)()
		if m.path != "" {
			name += ", at " + strings.TrimPrefix(m.path, ".") + ","
		}
		in.refuse(o.expr, m.hint, "%s %s", name, m.reason)
	}
	in.warnOfBareNumber(o, gotype.Pointee(target))
}

func (in *inference) operand(e syntax.Expr, s variables) operand {
	return operand{typ: in.expr(e, s), expr: e, binding: s.binding}
}

func (in *inference) operands(list []syntax.Expr, s variables) []operand {
	operands := make([]operand, len(list))
	for i, e := range list {
		operands[i] = in.operand(e, s)
	}
	return operands
}

func (in *inference) expr(e syntax.Expr, s variables) *typ {
	in.nesting++
	defer func() { in.nesting-- }()
	in.latest = e
	in.spend(1)
	t := in.typeOf(e, s)
	in.latest = e
	if in.answers[e] && !t.isNull() { // a branch may give null so as to fail the run
		in.decodes(operand{typ: t, expr: e}, "the answer", in.out)
		in.driftOfDecoding(operand{typ: t, expr: e}, "the answer", in.out)
	}
	return t
}

// spend notes work that takes about as long as so many expressions.
func (in *inference) spend(expressions int) {
	in.charge(expressions)
	if in.calls > 0 {
		in.spare -= expressions
	}
}

func (in *inference) typeOf(e syntax.Expr, s variables) *typ {
	switch e := e.(type) {
	case *syntax.Literal:
		return in.literal(e, e.Text)
	case *syntax.Name:
		return in.name(e, s)
	case *syntax.Op:
		return in.op(e, s)
	case *syntax.Let:
		return in.let(e, s)
	case *syntax.Lambda:
		fn := &closure{name: "lambda", params: e.Params, body: e.Body, outer: s}
		return functionGiving(fn, in.followUncalled(fn))
	case *syntax.Cond:
		return in.choice(e.Tests, e.Results, s)
	case *syntax.Match:
		return in.match(e, s)
	case *syntax.Call:
		return in.call(e, s)
	}
	return unknown
}

// literal returns the type of the constant that node spells.
func (in *inference) literal(node foil.Node, text string) *typ {
	if in.literals[node] == nil {
		in.literals[node] = literalType(text)
	}
	return in.literals[node]
}

func literalType(text string) *typ {
	const longNumber = 100 // digits, past which reading them is not worth its time
	switch {
	case text == "nil", text == "null":
		return atom(value.Nil())
	case text == "true", text == "false":
		return atom(value.Bool(text == "true"))
	case text[0] == '\'':
		return atom(value.Text(text[1:]))
	case text[0] == '"':
		text, _ = source.Unquote(text)
		return atom(value.Text(text))
	case len(text) <= longNumber:
		if n, err := value.ParseNumber(budget.Standalone(0), text); err == nil {
			return atom(n)
		}
	}
	return ofKinds(value.KindNumber)
}

func (in *inference) name(e *syntax.Name, s variables) *typ {
	const bytesPerExpression = 4
	in.spend(len(e.Text) / bytesPerExpression)
	var t *typ
	m := in.meaning(e)
	switch m.Origin {
	case resolve.InScript:
		t = s.types.At(m.Definition.Index)
	case resolve.Outside:
		t = in.ofOutside(m.Text)
	case resolve.Literal:
		t = in.literal(e, e.Text)
	case resolve.Later:
		t = in.defined[m.Definition]
	}
	switch {
	case t == nil:
		return unknown
	case m.IsPath:
		return in.path(e, m.Text, t)
	}
	return t
}

// ofOutside returns the type of a name that the host or the language has defined.
func (in *inference) ofOutside(name string) *typ {
	switch cell, isDefined := compile.Outside(in.script, in.env, name); {
	case isDefined:
		return in.ofConstant(name, cell)
	case cell.Value().IsNull():
		return atom(cell.Value())
	default:
		return in.ofCell(cell)
	}
}

func (in *inference) let(e *syntax.Let, s variables) *typ {
	for i, name := range e.Names {
		s = s.with(in.names.Definition(name), in.expr(e.Values[i], s))
	}
	return in.expr(e.Body, s)
}

func (in *inference) op(e *syntax.Op, s variables) *typ {
	if e.Head.Text == "if" {
		return in.choice(e.Args[:1], e.Args[1:], s)
	}
	args := in.operands(e.Args, s)
	if cell := compile.Predefined(in.script.Dialect, e.Head.Text); cell != nil {
		return in.ofCell(cell).fn.apply(in, e, args)
	}
	in.differs(e, "print", args[0], args[0].drift)
	return nullType
}

func (in *inference) call(e *syntax.Call, s variables) *typ {
	switch form := compile.Form(in.script, e, in.meaning); form {
	case "":
		return in.apply(e, in.operand(e.Func, s), in.operands(e.Args, s)...)
	case "and", "or":
		return in.connective(e.Args, form == "or", s)
	}
	result := nullType
	for _, arg := range e.Args {
		result = in.expr(arg, s)
	}
	return result
}

// accepts reports whether o may have one of the kinds. That it may also be null is no
// help, or a Go map would pass for a list. Null alone passes in a call, where a test of
// another argument may keep it from here.
func (in *inference) accepts(o operand, kinds value.Kind) bool {
	if o.isNull() {
		return kinds&value.KindNil != 0 || in.calls > 0
	}
	return o.kinds == 0 || o.may(kinds)
}

// need reports o, which the function name is given, unless it may have one of the kinds.
func (in *inference) need(name string, o operand, kinds value.Kind, what string) bool {
	if in.accepts(o, kinds) {
		return true
	}
	defer in.unsureIf(o.null && kinds&value.KindNil != 0)()
	in.refuse(o.expr, conversionHint(o, kinds), "%s needs %s, but %s", name, what, o)
	return false
}

// conversionHint says how to make one of the kinds from o, where there is a usual way.
func conversionHint(o operand, kinds value.Kind) string {
	switch {
	case o.of != "":
	case o.only(value.KindDict) && kinds&value.KindPair != 0:
		return "(has? d key) asks for a key of a dict, and (keys d) and (values d) are lists"
	case o.only(value.KindText) && kinds&value.KindNumber != 0:
		return "(number s) reads a number from text, and (time s) a time"
	case o.drift.isTime && kinds&value.KindText != 0:
		return "(time-text t) makes text of a time"
	case o.only(value.KindNumber) && kinds&value.KindText != 0:
		return "(text v) makes text of a number"
	}
	return ""
}

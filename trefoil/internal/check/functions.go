package check

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/resolve"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/mistake"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// A function is one whose calls the inference can follow.
type function interface {
	// apply returns the type of the result of the call at site.
	apply(in *inference, site syntax.Expr, args []operand) *typ
}

// apply follows a call of fn.
func (in *inference) apply(site syntax.Expr, fn operand, args ...operand) *typ {
	if !in.accepts(fn, value.KindFunction) {
		in.refuse(fn.expr, "", "%s, so it cannot be called", fn)
	}
	if fn.fn != nil {
		return fn.fn.apply(in, site, args)
	}
	if !fn.isUnknown() { // it is one of several, as in a table
		in.driftOfUnfollowed(site, args)
	}
	return fn.unknownPart()
}

// miscounts reports err, unless it is nil. It is about the number of args that the function name
// is given at site.
func (in *inference) miscounts(site syntax.Expr, name string, args []operand, err *foil.Error) bool {
	if err != nil && in.strict {
		f := in.wrongKind(site, "", "%s", err.Msg)
		f.reason = mistake.Miscount(name, len(args))
		in.report(f)
	}
	return err != nil
}

// A closure is a function of the script.
type closure struct {
	name   string
	params []*syntax.Name
	body   syntax.Expr
	outer  variables

	activation
}

// An activation is the call of a closure that is being followed.
type activation struct {
	args     []*typ // nil if there is no such call
	recurred bool   // the body has called the closure again
	widens   bool   // that has added to args
	gives    drift  // of the result, as far as earlier rounds have shown it
}

// A body is what the inference remembers of one that is written in the script.
type body struct {
	visits int
	alone  bool  // it has been followed without a call
	gives  drift // of the result that it had then
}

// The bounds on following calls. Past them, the result of a call is not known.
const (
	freeVisits = 8       // of each body
	spareWork  = 200_000 // expressions in calls, until which any body may be visited more often
	maxCalls   = 100
	maxRounds  = 3 // of a recursion or a fold, the last of which knows nothing of what changes
)

func (in *inference) bodyOf(fn *closure) *body {
	if in.bodies[fn.body] == nil {
		in.bodies[fn.body] = new(body)
	}
	return in.bodies[fn.body]
}

// mayFollow reports whether there is room for one more visit of fn. So the work is linear
// in the size of the script, and the Go stack is bounded.
func (in *inference) mayFollow(fn *closure) bool {
	b := in.bodyOf(fn)
	b.visits++
	return (b.visits <= freeVisits || in.spare > 0) && in.calls < maxCalls && in.nesting < source.MaxNesting
}

// followUncalled finds the faults of fn that it has whatever its arguments are.
// It returns the drift that the result has whatever they are.
func (in *inference) followUncalled(fn *closure) drift {
	b := in.bodyOf(fn)
	if b.alone {
		return b.gives
	}
	b.alone = true
	in.uncalled++
	fn.args = slices.Repeat([]*typ{unknown}, len(fn.params))
	b.gives = in.follow(fn).drift
	fn.activation = activation{}
	in.uncalled--
	return b.gives
}

func (in *inference) follow(fn *closure) *typ {
	s := fn.outer
	for i, param := range fn.params {
		s = s.with(in.names.Definition(param), fn.args[i])
	}
	return in.expr(fn.body, s)
}

// apply follows the body with the types of args. If that calls fn again with other types,
// it starts over with both, since a branch may be meant for a later round.
func (fn *closure) apply(in *inference, site syntax.Expr, args []operand) *typ {
	switch {
	case len(args) != len(fn.params):
		in.miscounts(site, fn.name, args, diag.Arity(fn.name, len(fn.params), len(args)))
		return unknown
	case fn.recurses(args):
		fn.widen(in, args)
		return unknownWith(fn.gives)
	}
	if !fn.isWrittenAt(site) {
		defer in.enter()()
	}
	outer := fn.activation
	defer func() { fn.activation = outer }()
	fn.activation = activation{args: make([]*typ, len(args))}
	for i, arg := range args {
		fn.args[i] = passed(arg.typ)
	}
	before := len(in.faults)
	for round := 1; round <= maxRounds && in.mayFollow(fn); {
		start := slices.Clone(fn.args)
		fn.widens = false
		in.calls++
		result := in.follow(fn)
		in.calls--
		gave := fn.gives
		fn.gives = gave.or(result.drift)
		if !fn.widens && (!fn.recurred || fn.gives == gave) {
			return result
		}
		in.faults = in.faults[:before]
		if !fn.widens { // this round does not count, since a drift can grow only a few times
			continue
		}
		for i := range start {
			if round == maxRounds-1 && fn.args[i] != start[i] {
				fn.args[i] = unknownWith(fn.args[i].drift)
			}
		}
		round++
	}
	in.driftOfUnfollowed(site, args)
	return unknownWith(fn.gives.or(in.bodyOf(fn).gives))
}

// isWrittenAt reports whether site is fn itself, as it is for a lambda that stands among the
// operands of a predefined function. That has no other caller, so it is part of the code around it.
func (fn *closure) isWrittenAt(site syntax.Expr) bool {
	lambda, ok := site.(*syntax.Lambda)
	return ok && lambda.Body == fn.body
}

// recurses reports whether a call with args is a further round of the one in progress. It
// is not if fn is given another function, as when one use of a helper is nested in another.
func (fn *closure) recurses(args []operand) bool {
	for i, current := range fn.args {
		if current.fn != nil && args[i].fn != nil && current.fn != args[i].fn {
			return false
		}
	}
	return fn.args != nil
}

func (fn *closure) widen(in *inference, args []operand) {
	fn.recurred = true
	for i, arg := range args {
		if both := in.join(fn.args[i], arg.typ); both != fn.args[i] {
			fn.args[i], fn.widens = both, true
		}
	}
}

// passed returns t as the type of a parameter.
func passed(t *typ) *typ {
	if !t.constant || t.chosen {
		return t
	}
	param := *t
	param.chosen = true
	return &param
}

// A given is a function that is predefined, or that the interpreter had before the script.
type given struct{ *code.Code }

func (fn given) apply(in *inference, site syntax.Expr, args []operand) *typ {
	switch {
	case fn.Host != nil:
		return fn.applyHost(in, site, args)
	case fn.Op == code.OpIsRecord && len(args) == 1:
		return structTest(args[0].typ, fn.Shape.ShapeLayout().Name.Value())
	case fn.Builtin == nil, in.miscounts(site, fn.Name, args, fn.Builtin.CheckArity(len(args))):
		return unknown
	}
	return in.builtin(fn.Builtin, site, args)
}

// gives returns the drift of the result of fn, if it is the host's.
func (fn given) gives() drift {
	if fn.Host == nil || len(fn.Host.Results) == 0 {
		return drift{}
	}
	return planDrift(fn.Host.Style.PlanOf(fn.Host.Results[0]))
}

func (fn given) applyHost(in *inference, site syntax.Expr, args []operand) *typ {
	if in.miscounts(site, fn.Name, args, fn.Host.CheckArity(len(args))) {
		return unknown
	}
	for i, arg := range args {
		target := fn.Host.Variadic
		if i < len(fn.Host.Params) {
			target = fn.Host.Params[i]
		}
		in.decodes(arg, diag.Clip(fn.Name)+": "+arg.name(), target)
		in.driftOfDecoding(arg, "what "+diag.Clip(fn.Name)+" is given", target)
	}
	if len(fn.Host.Results) == 0 {
		return nullType
	}
	return in.ofPlan(fn.Host.Style.PlanOf(fn.Host.Results[0]))
}

// The functions of a struct that the script declares.
type (
	constructor struct{ *syntax.Struct }
	predicate   struct{ *syntax.Struct }
	accessor    struct {
		*syntax.Struct
		field string
	}
)

// withStruct gives types to the functions of decl. It says less of them where a name is long.
func (in *inference) withStruct(s variables, decl *syntax.Struct) variables {
	hasLongField := slices.ContainsFunc(decl.Fields, func(field *syntax.Name) bool { return len(field.Text) > longText })
	for _, d := range in.names.StructFunctions(decl) {
		switch {
		case d.Kind == resolve.Predicate:
			s = s.with(d, functionType(predicate{decl}))
		case d.Kind == resolve.Constructor && hasLongField:
			s = s.with(d, ofKinds(value.KindFunction))
		case d.Kind == resolve.Constructor:
			s = s.with(d, functionType(constructor{decl}))
		case !hasLongField && len(decl.Name.Text) <= diag.MaxQuoted:
			s = s.with(d, functionType(accessor{decl, d.Name.Text}))
		}
	}
	return s
}

func (fn constructor) apply(in *inference, site syntax.Expr, args []operand) *typ {
	if len(args) != len(fn.Fields) {
		in.miscounts(site, fn.Name.Text, args, diag.Arity(fn.Name.Text, len(fn.Fields), len(args)))
		return unknown
	}
	r := &record{name: fn.Name.Text, fields: map[string]*typ{}}
	for i, field := range fn.Fields {
		r.fields[field.Text], r.order = args[i].typ, append(r.order, field.Text)
	}
	return &typ{kinds: value.KindStruct, record: r, drift: heldDrift(args)}
}

func (fn predicate) apply(_ *inference, _ syntax.Expr, args []operand) *typ {
	if len(args) != 1 {
		return unknown
	}
	return structTest(args[0].typ, fn.Name.Text)
}

func (fn accessor) apply(in *inference, _ syntax.Expr, args []operand) *typ {
	name, needs := diag.Clip(fn.Name.Text+"-"+fn.field), "a struct "+fn.Name.Text
	if len(args) != 1 || !in.need(name, args[0], value.KindStruct, needs) {
		return unknown
	}
	r := args[0].record
	if r == nil {
		return args[0].unknownPart()
	}
	if r.name != fn.Name.Text {
		in.refuse(args[0].expr, "", "%s needs %s, but %s is a struct %s", name, needs, args[0].name(), diag.Clip(r.name))
	} else if field := in.field(r, fn.field); field != nil {
		return field
	}
	return unknown
}

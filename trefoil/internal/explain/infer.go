package explain

import (
	"strconv"
	"strings"

	"example.com/foil/internal/resolve"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// An inference finds shapes from the code alone, where the run does not show them: for the
// definitions that were evaluated when the rule was compiled, and for what map and fold get
// from their functions.
type inference struct {
	*Recorder
	left int // of the expressions that it may look at
}

func (r *Recorder) newInference() *inference {
	const maxExpressions = 1000
	return &inference{Recorder: r, left: maxExpressions}
}

// A variable is the latest of those that an inference has bound.
type variable struct {
	binder   *syntax.Name
	shape    *shape
	previous *variable
	size     int // of the shapes in the chain
}

func (v *variable) with(binder *syntax.Name, s *shape) *variable {
	return &variable{binder: binder, shape: s, previous: v, size: v.weight() + s.weight()}
}

func (v *variable) weight() int {
	if v == nil {
		return 0
	}
	return v.size
}

// apply returns the shape of what the function fn gives for arguments of the given shapes.
func (in *inference) apply(fn *shape, args ...*shape) *shape {
	var c call
	for _, arg := range args {
		c.args = append(c.args, operand{shape: arg})
	}
	return in.result(fn, c)
}

func (in *inference) result(fn *shape, c call) *shape {
	in.left--
	if fn == nil || fn.call == nil || in.left < 0 {
		return nil
	}
	return fn.call(in, c)
}

func (in *inference) shape(e syntax.Expr, vars *variable) *shape {
	in.left--
	if in.left < 0 {
		return nil
	}
	if o, ok := in.constant(e); ok {
		return o.shape
	}
	switch e := e.(type) {
	case *syntax.Name:
		return in.follow(e, in.variable(e, vars))
	case *syntax.Lambda:
		return closure(e.Params, e.Body, vars)
	case *syntax.Op:
		if e.Head.Text == "if" {
			return in.anyOf(e.Args[1:], vars)
		}
		return in.call(predefined(e.Head.Text), e.Args, vars)
	case *syntax.Call:
		return in.call(in.shape(e.Func, vars), e.Args, vars)
	case *syntax.Cond:
		return in.anyOf(e.Results, vars)
	case *syntax.Match:
		return in.match(e, vars)
	case *syntax.Let:
		for i := 0; i < len(e.Names) && in.left >= 0; i++ {
			vars = vars.with(e.Names[i], in.shape(e.Values[i], vars))
		}
		return in.shape(e.Body, vars)
	}
	return nil
}

// variable returns the shape of a name, or of the name that a path starts with.
func (in *inference) variable(e *syntax.Name, vars *variable) *shape {
	m := in.meaning(e)
	if !m.Definition.IsLocal() {
		return in.global(m)
	}
	for v := vars; v != nil; v = v.previous {
		if v.binder == m.Definition.Name {
			return v.shape
		}
	}
	return nil
}

// global is variable for a name that is not local, and has the meaning m.
func (in *inference) global(m resolve.Meaning) *shape {
	d := m.Definition
	switch origin := in.originOf(d); {
	case origin != nil && !origin.shed:
		return origin.shape
	case m.Origin == resolve.Outside:
		return in.given.shapes[m.Text]
	case d == nil:
		return predefined(m.Text)
	}
	s, ok := in.globals[d]
	if !ok {
		in.globals[d] = nil // meanwhile, in case its definition leads back to it
		s = in.definition(d)
		in.globals[d] = s
	}
	return s
}

func (in *inference) definition(d *resolve.Definition) *shape {
	switch b := d.Form.(type) {
	case *syntax.Define:
		return in.shape(b.Value, nil)
	case *syntax.Function:
		return closure(b.Params, b.Body, nil)
	case *syntax.Struct:
		return structFunction(b, d)
	}
	return nil
}

func (in *inference) call(fn *shape, args []syntax.Expr, vars *variable) *shape {
	if fn == nil || fn.call == nil || len(args) > in.left {
		return nil
	}
	var c call
	for _, arg := range args {
		o, isConstant := in.constant(arg)
		if !isConstant {
			o = operand{shape: in.shape(arg, vars)}
		}
		c.args = append(c.args, o)
	}
	return in.result(fn, c)
}

func (in *inference) anyOf(results []syntax.Expr, vars *variable) *shape {
	all := nothing
	for i := 0; i < len(results) && all != nil; i++ {
		all = join(all, in.shape(results[i], vars))
	}
	return all
}

func (in *inference) match(e *syntax.Match, vars *variable) *shape {
	all, subject := nothing, in.shape(e.Subject, vars)
	for i := 0; i < len(e.Results) && all != nil; i++ {
		inner := vars
		in.destructure(e.Patterns[i], subject, func(name *syntax.Name, s *shape) {
			inner = inner.with(name, s)
			in.left--
		})
		all = join(all, in.shape(e.Results[i], inner))
	}
	return all
}

// destructure passes each name in p to bind, with its shape when p fits a value of shape s.
func (x *index) destructure(p syntax.Pattern, s *shape, bind func(*syntax.Name, *shape)) {
	switch p := p.(type) {
	case *syntax.Name:
		bind(p, s)
	case *syntax.Compound:
		var fields []*syntax.Name
		if d := x.names.Definition(p.Head); d != nil && d.Kind == resolve.Constructor {
			fields = d.Form.(*syntax.Struct).Fields
		}
		for i, item := range p.Items {
			var part *shape
			switch {
			case p.Head.Text == "cons" && i == 1:
				part = listOf(s.anyPart())
			case i < len(fields):
				part = s.part(fields[i].Text)
			case p.Head.Text == "cons", p.Head.Text == "list":
				part = s.part(strconv.Itoa(i))
			}
			x.destructure(item, part, bind)
		}
	}
}

// closure returns the shape of a function of the script.
func closure(params []*syntax.Name, body syntax.Expr, vars *variable) *shape {
	if vars.weight() > maxShape {
		return nil
	}
	return &shape{size: vars.weight(), call: func(in *inference, c call) *shape {
		if len(params) != len(c.args) {
			return nil
		}
		inner := vars
		for i, param := range params {
			inner = inner.with(param, c.arg(i))
		}
		return in.shape(body, inner)
	}}
}

// structFunction returns the shape of the function d of s.
func structFunction(s *syntax.Struct, d *resolve.Definition) *shape {
	if d.Kind == resolve.Accessor {
		return &shape{call: func(_ *inference, c call) *shape { return c.arg(0).part(d.Name.Text) }}
	}
	if d.Kind != resolve.Constructor || len(s.Fields) > maxShape {
		return nil
	}
	return &shape{call: func(_ *inference, c call) *shape {
		fields := map[string]*shape{}
		for i, field := range s.Fields {
			fields[field.Text] = c.arg(i)
		}
		return container(fields, nothing)
	}}
}

// constant returns what there is to know of e, if that is a constant.
func (r *Recorder) constant(e syntax.Expr) (_ operand, ok bool) {
	const longest = 256
	var text string
	switch e := e.(type) {
	case *syntax.Literal:
		text = e.Text
		if len(text) > longest {
			return operand{}, true
		}
	case *syntax.Name:
		text = e.Text
		isSpelt := text == "null" || len(text) <= longest && source.IsTextOrDecimal(text)
		if !isSpelt || r.meaning(e).IsBound() {
			return operand{}, false
		}
	default:
		return operand{}, false
	}
	switch text {
	case "null", "nil":
		return operand{shape: nothing}, true
	case "0":
		return operand{shape: aZero, value: value.Int(0), known: true}, true
	}
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return operand{value: value.Int(n), known: true}, true
	}
	if unquoted, err := strconv.Unquote(text); err == nil {
		return operand{value: value.Text(unquoted), known: true}, true
	}
	if strings.Contains(text, ".") && isTiny(text) {
		return operand{shape: aFactor}, true
	}
	return operand{}, true
}

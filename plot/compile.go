package plot

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/plot/syntax"
)

// A unit is a compiled script, ready to be added to an interpreter.
type unit struct {
	globals   globals // with the script's declarations
	constants []globalDecl
}

// A globalDecl gives a top-level constant its value.
type globalDecl struct {
	cell *cell
	body *function
}

// A compiler resolves names and checks calls. It panics with a *foil.Error.
type compiler struct {
	scope
	analysis
	limits   *[len(rangeNames)]cell
	hasLimit [len(rangeNames)]bool // a script declares that range constant
	nesting  int                   // of nodes, within the current function
	pending  int                   // values that those nodes hold meanwhile
}

func (in *Interpreter) newCompiler() *compiler {
	c := &compiler{limits: in.rangeCells()}
	c.globals, c.values, c.routines = in.globals, map[string]*variable{}, map[string]*routine{}
	for i := range c.limits {
		c.hasLimit[i] = c.limits[i].declared
	}
	return c
}

// compile compiles p against the declarations that in has. It changes nothing.
func (in *Interpreter) compile(p *Program) (u unit, err *foil.Error) {
	if p == nil {
		return u, diag.NoProgram()
	}
	defer diag.Catch(&err)
	c := in.newCompiler()
	c.script = p.file.Decls
	limitDefs := c.declareConstants(p.file.Decls)
	for _, d := range p.file.Decls {
		switch d := d.(type) {
		case *syntax.Const:
			u.constants = append(u.constants, globalDecl{c.global(d.Name.Text), c.constantBody(d.Name, d.Decls, d.Result)})
		case *syntax.Func:
			if c.function(d); limitDefs[d] {
				body := c.constantBody(d.Name, nil, &syntax.Call{At: d.Name.At, Name: d.Name})
				u.constants = append(u.constants, globalDecl{c.global(d.Name.Text), body})
			}
		}
	}
	c.finish()
	u.globals = c.globals
	return u, nil
}

// declareConstants makes the top-level constants visible throughout. It returns
// the defs that stand in for range constants.
func (c *compiler) declareConstants(decls []syntax.Decl) map[*syntax.Func]bool {
	var asConst [len(rangeNames)]bool
	for _, d := range decls {
		d, ok := d.(*syntax.Const)
		if !ok {
			continue
		}
		name := d.Name.Text
		if i := slices.Index(rangeNames[:], name); i >= 0 {
			asConst[i], c.hasLimit[i] = true, true
		} else if known := c.cell(name); known != nil {
			c.consts = c.consts.With(name, known)
		} else {
			c.consts = c.consts.With(name, new(cell))
		}
	}
	defs := map[*syntax.Func]bool{}
	for _, d := range decls {
		if d, ok := d.(*syntax.Func); ok && d.Result != nil && len(d.Params)+len(d.Formals) == 0 {
			if i := slices.Index(rangeNames[:], d.Name.Text); i >= 0 && !asConst[i] {
				defs[d], c.hasLimit[i] = true, true
			}
		}
	}
	return defs
}

// global returns the cell of a top-level constant, or nil.
func (c *compiler) global(name string) *cell {
	if i := slices.Index(rangeNames[:], name); i >= 0 {
		return &c.limits[i]
	}
	return c.cell(name)
}

func (c *compiler) function(d *syntax.Func) {
	if d.Result == nil {
		c.addRoutine(d.Name.Text, routine{fn: c.lib(d)})
		return
	}
	fn := &function{name: d.Name.Text, at: spanOf(d.Name), params: len(d.Params), level: c.level() + 1}
	for _, f := range d.Formals {
		fn.formals = append(fn.formals, &formal{Formal: f})
	}
	c.addRoutine(fn.name, routine{fn: fn})
	c.body(fn, d.Params, d.Decls, d.Result)
}

func (c *compiler) lib(d *syntax.Func) *function {
	fn := c.library(d.Name.Text)
	switch at := spanOf(d.Name); {
	case fn == nil:
		panic(diag.Hint(at.Errorf(foil.ErrName, "#lib declares %s, but the prelude and the host have no such function", diag.Quote(at.Text)), c.unknown(d.Name).Hint))
	case !fn.takes(len(d.Params), len(d.Formals)):
		panic(at.Errorf(foil.ErrType, "#lib declares %s with %s, but it takes %s", at.Text, signature(len(d.Params), len(d.Formals)), fn.signature()))
	}
	return fn
}

func (c *compiler) constantBody(name *syntax.Name, decls []syntax.Decl, result syntax.Expr) *function {
	fn := &function{name: name.Text, at: spanOf(name), level: c.level() + 1, isConst: true}
	c.constants = append(c.constants, fn)
	c.body(fn, nil, decls, result)
	return fn
}

func (c *compiler) body(fn *function, params []*syntax.Name, decls []syntax.Decl, result syntax.Expr) {
	outer, routines := c.fn, len(c.declared)
	c.fn, fn.source = fn, result
	for _, param := range params {
		c.addSlot(param.Text, false)
	}
	for i, f := range fn.formals {
		c.addRoutine(f.Name, routine{formal: f, index: i})
	}
	for _, d := range decls {
		if d, ok := d.(*syntax.Const); ok {
			c.addSlot(d.Name.Text, true)
		}
	}
	for _, d := range decls {
		switch d := d.(type) {
		case *syntax.Func:
			c.function(d)
		case *syntax.Const:
			body := c.constantBody(d.Name, d.Decls, d.Result)
			v := c.values[d.Name.Text]
			v.evaluated = true
			fn.constants = append(fn.constants, constantDecl{v.slot, &call{callee: funcRef{fn: body}, at: body.at, stack: callStack}, d})
		}
	}
	fn.result = c.expr(result)
	fn.size += int64(len(fn.slots) / 8)
	c.leave(routines)
	c.fn = outer
}

func (c *compiler) expr(e syntax.Expr) node {
	if paren, ok := e.(*syntax.Paren); ok {
		return c.expr(paren.X)
	}
	c.nesting++
	defer func() { c.nesting-- }()
	c.fn.size++
	c.fn.height = max(c.fn.height, c.nesting)
	switch e := e.(type) {
	case *syntax.Number:
		return number(e.Value)
	case *syntax.Name:
		return c.name(e)
	case *syntax.Call:
		return c.call(e.Name, e.Funcs, e.Args)
	case *syntax.Unary:
		if e.Op == "-" {
			return &chain{c.expr(e.X), []link{{opMul, number(-1)}}}
		}
		return &chain{c.expr(e.X), []link{{opEqual, number(0)}}}
	case *syntax.Power:
		return &chain{c.expr(e.Base), []link{{opPow, c.expr(e.Exponent)}}}
	}
	run, _ := e.(*syntax.Chain)
	return c.chain(run)
}

func (c *compiler) chain(e *syntax.Chain) node {
	divisors := 0
	for _, l := range e.Links {
		if l.Op == "/" {
			divisors++
		}
	}
	c.pending += divisors
	defer func() { c.pending -= divisors }()
	first := c.expr(e.First)
	if e.Links[0].Op == ";" {
		pieces := piecewise{first}
		for _, l := range e.Links {
			pieces = append(pieces, c.expr(l.X))
		}
		return pieces
	}
	result := &chain{first, make([]link, len(e.Links))}
	for i, l := range e.Links {
		result.links[i] = link{operators[l.Op], c.expr(l.X)}
	}
	if divisors > 0 {
		return (*quotient)(result)
	}
	return result
}

// name compiles a bare name: a value if one is visible, and otherwise a call.
func (c *compiler) name(e *syntax.Name) node {
	switch e.Text {
	case "n":
		c.fn.inputs |= onN
		return &input{onN, spanOf(e)}
	case "t":
		c.fn.inputs |= onT
		return &input{onT, spanOf(e)}
	}
	v, limit := c.values[e.Text], slices.Index(rangeNames[:], e.Text)
	_, declared := c.consts.Get(e.Text)
	switch global := c.global(e.Text); {
	case v != nil && v.evaluated:
		return local{c.hops(v.level), v.slot}
	case v != nil, declared, limit >= 0 && c.hasLimit[limit], global != nil && c.declaredRoutine(e.Text) == nil:
		if v != nil {
			c.hops(0)
		}
		return &constant{nested: v, level: c.level(), global: global, limit: limit, at: spanOf(e)}
	}
	return c.call(e, nil, nil)
}

// hops returns how far out the scope at level is, and charges for going there.
func (c *compiler) hops(level int) int {
	hops := c.level() - level
	c.fn.size += int64(hops / 8)
	return hops
}

func (c *compiler) reference(r *routine) funcRef {
	if r.formal != nil {
		r.formal.mentioned = true
	} else if r.fn.level <= 1 {
		return funcRef{fn: r.fn}
	}
	return funcRef{fn: r.fn, hops: c.hops(r.level), index: r.index}
}

func (c *compiler) call(name *syntax.Name, funcs []*syntax.Name, args []syntax.Expr) node {
	callee, at := c.routine(name), spanOf(name)
	c.checkCall(at, callee, len(args), len(funcs))
	if fn := callee.fn; fn != nil && fn.level == 0 && !fn.native() {
		return fn.result // a constant of the prelude
	}
	held := len(args) + 2*len(funcs)
	c.pending += held
	defer func() { c.pending -= held }()
	result := &call{callee: c.reference(callee), at: at, stack: callStack + int64(c.nesting)*nodeStack + int64(c.pending)*16}
	c.calls(callee.fn, nil)
	for i, name := range funcs {
		actual := c.routine(name)
		result.funcs = append(result.funcs, c.reference(actual))
		c.fn.size++
		c.passes(spanOf(name), actual, callee.fn, i)
	}
	for _, arg := range args {
		result.args = append(result.args, c.expr(arg))
	}
	return result
}

// calls records that the current function reaches fn, if that is known. With
// via, it does so only if that function argument is ever used.
func (c *compiler) calls(fn *function, via *formal) {
	if fn != nil && fn.level > 0 {
		c.edges = append(c.edges, edge{c.fn, fn, via})
	}
}

// passes records that actual is function argument i of callee, if that is known.
func (c *compiler) passes(at diag.Span, actual *routine, callee *function, i int) {
	var target *formal
	if callee != nil {
		target = callee.formals[i]
		c.passings = append(c.passings, passing{at, actual, target})
	}
	c.calls(actual.fn, target)
}

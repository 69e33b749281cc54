package plot

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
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
	cell int
	body *function
}

// A compiler resolves names and checks calls. It panics with a *foil.Error.
type compiler struct {
	scope
	analysis
	spelling spelling
	budget   *budget.Budget
	warned   func(*foil.Error)
	visits   int
	hasLimit [len(rangeNames)]bool // a script declares that range constant
	nesting  int                   // of nodes, within the current function
	pending  int                   // values that those nodes hold meanwhile
}

func (in *Interpreter) newCompiler(b *budget.Budget) *compiler {
	c := &compiler{budget: b, warned: in.Warn}
	c.globals, c.values, c.routines = in.globals, map[string]*variable{}, map[string]*routine{}
	for i := range rangeNames {
		c.hasLimit[i] = c.cells.At(i).declared
	}
	return c
}

// compile compiles p against the declarations that the interpreter has, and changes
// none of them. While it lists faults, it builds no code.
func (c *compiler) compile(p *Program) (u unit, err *foil.Error) {
	if p == nil || p.file == nil {
		return u, diag.NoProgram()
	}
	defer diag.Catch(&err)
	c.script = p.file.Decls
	limitDefs := c.declareConstants(p.file.Decls)
	for _, d := range p.file.Decls {
		switch d := d.(type) {
		case *syntax.Const:
			u.constants = append(u.constants, globalDecl{c.cell(d.Name.Text), c.constantBody(d.Name, d.Decls, d.Result)})
		case *syntax.Func:
			c.function(d)
			if limitDefs[d] {
				body := c.constantBody(d.Name, nil, &syntax.Call{At: d.Name.At, Name: d.Name})
				u.constants = append(u.constants, globalDecl{c.cell(d.Name.Text), body})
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
		} else {
			c.consts = c.consts.With(name, c.cellFor(name))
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

func (c *compiler) function(d *syntax.Func) {
	if d.Result == nil {
		fn := &function{name: d.Name.Text, params: len(d.Params)} // stands in for one that is missing
		c.tolerate(func() { fn = c.lib(d) })
		c.addRoutine(d.Name.Text, routine{fn: fn})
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
		if c.needs != nil {
			c.needs[at.Text] = true
		}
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
	c.visits++
	if c.visits%4096 == 0 {
		if err := c.budget.Interrupted(); err != nil {
			panic(diag.At(e.Pos(), "").Place(err))
		}
	}
	c.fn.size++
	c.fn.height = max(c.fn.height, c.nesting)
	switch e := e.(type) {
	case *syntax.Number:
		c.spellNumber(e)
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
	if c.faults != nil {
		for _, l := range e.Links {
			c.spelling.operator = l.Op
			c.expr(l.X)
		}
		return first
	}
	if e.Links[0].Op == ";" {
		pieces := piecewise{first}
		for _, l := range e.Links {
			c.spelling.operator = l.Op
			pieces = append(pieces, c.expr(l.X))
		}
		return pieces
	}
	result := &chain{first, make([]link, len(e.Links))}
	for i, l := range e.Links {
		c.spelling.operator = l.Op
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
	switch global := c.cell(e.Text); {
	case v != nil && v.evaluated:
		return local{c.hops(v.level), v.slot}
	case v != nil, declared, limit >= 0 && c.hasLimit[limit], global != noCell && c.declaredRoutine(e.Text) == nil:
		if v != nil {
			c.hops(0)
		}
		return &constant{nested: v, level: c.level(), global: global, at: spanOf(e)}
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
	var callee *routine
	at := spanOf(name)
	resolved := c.tolerate(func() {
		callee = c.routine(name)
		c.checkCall(at, callee, len(args), len(funcs))
	})
	if !resolved {
		for _, name := range funcs {
			c.tolerate(func() { c.routine(name) })
		}
		for _, arg := range args {
			c.expr(arg)
		}
		return number(0)
	}
	if fn := callee.fn; fn != nil && fn.level == 0 && !fn.native() {
		c.spelling.exponent = fn.name == "e" && c.spelling.isAfter(name.At, 0)
		return fn.result // a constant of the prelude
	}
	held := len(args) + 2*len(funcs)
	c.pending += held
	defer func() { c.pending -= held }()
	result := &call{callee: c.reference(callee), at: at, stack: callStack + int64(c.nesting)*nodeStack + int64(c.pending)*16}
	c.calls(callee.fn, nil)
	for i, name := range funcs {
		var actual *routine
		if !c.tolerate(func() { actual = c.routine(name) }) {
			continue
		}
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
	if e := (edge{c.fn, fn, via}); fn != nil && fn.level > 0 && !c.linked[e] {
		if c.linked == nil {
			c.linked = map[edge]bool{}
		}
		c.edges, c.linked[e] = append(c.edges, e), true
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

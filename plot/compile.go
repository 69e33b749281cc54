package plot

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/plot/internal/code"
	"example.com/foil/plot/internal/kernel"
	"example.com/foil/plot/syntax"
)

// A script compiles to a tree of code.Node, in which every name is a slot or a pointer, and
// every call has been checked against its function. The script
//
//	con a = 2
//	def f(v) = v/(v > 0) ; 0
//	def y = a f(n)
//
// gives a cell of the globals to a, and these results to the two functions:
//
//	f   Piecewise{Quotient{Local 0, / Chain{Local 0, > 0}}, 0}
//	y   Chain{Constant a, * Call{f, Input n}}
//
// An undefined value is NaN, so the second piece of f is evaluated only where v > 0 is 0.
//
// scope.go resolves the names, and analysis.go checks what needs the whole script. machine.go
// walks the tree for one point, and defines what it means. graph.go computes the curves, for which
// package column runs the same tree on 256 points at a time, and parallel.go uses all cores.

// A unit is a compiled script, ready to be added to an interpreter.
type unit struct {
	globals   globals // with the script's declarations
	constants []globalDecl
}

// A globalDecl gives a top-level constant its value.
type globalDecl struct {
	cell int
	body *code.Function
}

// A compiler resolves names and checks calls. It panics with a *foil.Error.
type compiler struct {
	scope
	analysis
	spelling spelling
	unused   usage
	budget   *budget.Budget
	warned   func(*foil.Error)
	onPiece  func(foil.Pos) // or nil, unless coverage is measured
	chains   int            // that have been warned of
	visits   int
	hasLimit [len(rangeNames)]bool // a script declares that range constant
	nesting  int                   // of nodes, within the current function
	pending  int                   // values that those nodes hold meanwhile
}

func (in *Interpreter) newCompiler(b *budget.Budget) *compiler {
	c := &compiler{budget: b, warned: in.Warn}
	c.globals, c.values, c.routines = in.globals, map[string]*code.Variable{}, map[string]*routine{}
	c.edges = map[edge]bool{}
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
	c.watchUses(p.file.Decls)
	for _, d := range p.file.Decls {
		switch d := d.(type) {
		case *syntax.Const:
			u.constants = append(u.constants, globalDecl{c.cell(d.Name.Text), c.constantBody(d.Name, d.Decls, d.Result)})
		case *syntax.Func:
			c.function(d)
			c.warnOfCover(d.Name)
			if limitDefs[d] {
				body := c.constantBody(d.Name, nil, &syntax.Call{At: d.Name.At, Name: d.Name})
				u.constants = append(u.constants, globalDecl{c.cell(d.Name.Text), body})
			}
		}
	}
	c.finish()
	c.warnOfNearRanges(p.file.Decls)
	u.globals = c.globals
	return u, nil
}

// compileY makes a new y of x, which cannot see that y and so cannot recurse.
func (c *compiler) compileY(x syntax.Expr) (u unit, err *foil.Error) {
	defer diag.Catch(&err)
	fn := c.expression("y", x)
	c.addRoutine(fn.Name, routine{fn: fn})
	return unit{globals: c.globals}, nil
}

// expression compiles x as a top-level function without arguments.
func (c *compiler) expression(name string, x syntax.Expr) *code.Function {
	fn := &code.Function{Name: name, At: diag.At(x.Pos(), ""), Level: 1}
	c.body(fn, nil, nil, x)
	c.finish()
	return fn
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
		if d, ok := d.(*syntax.Func); ok && d.Result != nil && takesNothing(d) {
			if i := slices.Index(rangeNames[:], d.Name.Text); i >= 0 && !asConst[i] {
				defs[d], c.hasLimit[i] = true, true
			}
		}
	}
	return defs
}

func takesNothing(d *syntax.Func) bool { return len(d.Params)+len(d.Formals) == 0 }

func (c *compiler) function(d *syntax.Func) {
	if d.Result == nil {
		fn := &code.Function{Name: d.Name.Text, Params: len(d.Params)} // stands in for one that is missing
		c.tolerate(func() { fn = c.lib(d) })
		c.addRoutine(d.Name.Text, routine{fn: fn})
		return
	}
	fn := &code.Function{Name: d.Name.Text, At: spanOf(d.Name), Params: len(d.Params), Level: c.level() + 1}
	for _, f := range d.Formals {
		fn.Formals = append(fn.Formals, &code.Formal{Formal: f})
	}
	c.addRoutine(fn.Name, routine{fn: fn})
	c.body(fn, d.Params, d.Decls, d.Result)
}

func (c *compiler) lib(d *syntax.Func) *code.Function {
	fn := c.library(d.Name.Text)
	switch at := spanOf(d.Name); {
	case fn == nil:
		if c.needs != nil {
			c.needs[at.Text] = true
		}
		err := at.Errorf(foil.ErrName, "#lib declares %s, but the prelude and the host have no such function", diag.Quote(at.Text))
		panic(diag.Hint(err, c.unknown(d.Name).Hint))
	case !fn.Takes(len(d.Params), len(d.Formals)):
		declared := signature(len(d.Params), len(d.Formals))
		panic(at.Errorf(foil.ErrType, "#lib declares %s with %s, but it takes %s", at.Text, declared, functionSignature(fn)))
	}
	return fn
}

func (c *compiler) constantBody(name *syntax.Name, decls []syntax.Decl, result syntax.Expr) *code.Function {
	fn := &code.Function{Name: name.Text, At: spanOf(name), Level: c.level() + 1, IsConst: true}
	c.constants = append(c.constants, fn)
	c.body(fn, nil, decls, result)
	return fn
}

func (c *compiler) body(fn *code.Function, params []*syntax.Name, decls []syntax.Decl, result syntax.Expr) {
	outer, routines := c.fn, len(c.declared)
	c.fn, fn.Source = fn, result
	for _, param := range params {
		c.addSlot(param.Text, false)
	}
	for i, f := range fn.Formals {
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
			v.Evaluated = true
			site := &code.Call{Callee: code.FuncRef{Fn: body}, At: body.At, Stack: code.CallStack}
			fn.Constants = append(fn.Constants, code.ConstantDecl{Slot: v.Slot, Body: site, Decl: d})
		}
	}
	fn.Result = c.expr(result)
	fn.Size += int64(len(fn.Slots) / 8)
	c.leave(routines)
	c.fn = outer
}

func (c *compiler) expr(e syntax.Expr) code.Node {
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
	c.fn.Size++
	c.fn.Height = max(c.fn.Height, c.nesting)
	switch e := e.(type) {
	case *syntax.Number:
		c.spellNumber(e)
		return code.Number(e.Value)
	case *syntax.Name:
		return c.name(e)
	case *syntax.Call:
		return c.call(e.Name, e.Funcs, e.Args)
	case *syntax.Unary:
		if e.Op == "-" {
			return binary(kernel.Mul, c.expr(e.X), code.Number(-1))
		}
		return binary(kernel.Equal, c.expr(e.X), code.Number(0))
	case *syntax.Power:
		return binary(kernel.Pow, c.expr(e.Base), c.expr(e.Exponent))
	}
	run, _ := e.(*syntax.Chain)
	faults := c.faultCount()
	result := c.chain(run)
	if c.faultCount() == faults { // otherwise the operands may not be what they seem
		c.warnOfChain(run)
	}
	return result
}

func binary(op kernel.Op, a, b code.Node) code.Node {
	return &code.Chain{First: a, Links: []code.Link{{Op: op, X: b}}}
}

func (c *compiler) chain(e *syntax.Chain) code.Node {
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
		pieces := code.Piecewise{first}
		for _, l := range e.Links {
			c.spelling.operator = l.Op
			pieces = append(pieces, c.piece(l.X))
		}
		return pieces
	}
	result := &code.Chain{First: first, Links: make([]code.Link, len(e.Links))}
	for i, l := range e.Links {
		c.spelling.operator = l.Op
		result.Links[i] = code.Link{Op: operators[l.Op], X: c.expr(l.X)}
	}
	if divisors > 0 {
		return (*code.Quotient)(result)
	}
	return result
}

// piece compiles what follows a semicolon.
func (c *compiler) piece(e syntax.Expr) code.Node {
	piece, visit := c.expr(e), c.onPiece
	if visit == nil {
		return piece
	}
	return &code.Watched{Piece: piece, Visit: func() { visit(e.Pos()) }}
}

// name compiles a bare name: a value if one is visible, and otherwise a call.
func (c *compiler) name(e *syntax.Name) code.Node {
	switch e.Text {
	case "n":
		c.fn.Inputs |= code.OnN
		return &code.Input{Which: code.OnN, At: spanOf(e)}
	case "t":
		c.fn.Inputs |= code.OnT
		return &code.Input{Which: code.OnT, At: spanOf(e)}
	}
	switch v := c.values[e.Text]; {
	case v != nil && v.Evaluated:
		return code.Local{Hops: c.hops(v.Level), Slot: v.Slot}
	case v != nil, c.readsCell(e.Text):
		if v != nil {
			c.hops(0) // the search may go out through every scope
		}
		delete(c.unused.nearRanges, e.Text)
		return &code.Constant{Nested: v, Level: c.level(), Global: c.cell(e.Text), At: spanOf(e)}
	}
	return c.call(e, nil, nil)
}

// readsCell reports whether a bare name is a top-level constant. One that a script declares
// comes before a function of that name, and one that the host or the language gives comes after.
func (c *compiler) readsCell(name string) bool {
	if _, declared := c.consts.Get(name); declared {
		return true
	}
	if i := slices.Index(rangeNames[:], name); i >= 0 && c.hasLimit[i] {
		return true
	}
	return c.cell(name) != noCell && c.declaredRoutine(name) == nil
}

// hops returns how far out the scope at level is, and charges for going there.
func (c *compiler) hops(level int) int {
	hops := c.level() - level
	c.fn.Size += int64(hops / 8)
	return hops
}

func (c *compiler) reference(r *routine) code.FuncRef {
	if r.formal != nil {
		r.formal.Mentioned = true
	} else if r.fn.Level <= 1 {
		return code.FuncRef{Fn: r.fn}
	}
	return code.FuncRef{Fn: r.fn, Hops: c.hops(r.level), Index: r.index}
}

func (c *compiler) call(name *syntax.Name, funcs []*syntax.Name, args []syntax.Expr) code.Node {
	var callee *routine
	at := spanOf(name)
	resolved := c.tolerate(func() {
		callee = c.routine(name)
		c.checkCall(name, callee, len(funcs), args)
	})
	if !resolved {
		for _, name := range funcs {
			c.tolerate(func() { c.routine(name) })
		}
		for _, arg := range args {
			c.expr(arg)
		}
		return code.Number(0)
	}
	if fn := callee.fn; fn != nil && fn.Level == 0 && !fn.Native() {
		c.spelling.exponent = fn.Name == "e" && c.spelling.isAfter(name.At, 0)
		return fn.Result // a constant of the prelude
	}
	c.calls(callee.fn, nil)
	if c.faults != nil && len(args)+len(funcs) == 0 {
		c.reference(callee)
		return code.Number(0) // spares the garbage, which would raise the peak of foil check
	}
	held := len(args) + 2*len(funcs)
	c.pending += held
	defer func() { c.pending -= held }()
	stack := code.CallStack + int64(c.nesting)*code.NodeStack + int64(c.pending)*16
	result := &code.Call{Callee: c.reference(callee), At: at, Stack: stack}
	for i, name := range funcs {
		var actual *routine
		if !c.tolerate(func() { actual = c.routine(name) }) {
			continue
		}
		result.Funcs = append(result.Funcs, c.reference(actual))
		c.fn.Size++
		c.passes(spanOf(name), actual, callee.fn, i)
	}
	for _, arg := range args {
		result.Args = append(result.Args, c.expr(arg))
	}
	return result
}

// calls records that the current function reaches fn, if that is known. With
// via, it does so only if that function argument is ever used.
func (c *compiler) calls(fn *code.Function, via *code.Formal) {
	c.unused.use(fn)
	if fn != nil && fn.Level > 0 {
		c.edges[edge{c.fn, fn, via}] = true
	}
}

// passes records that actual is function argument i of callee, if that is known.
func (c *compiler) passes(at diag.Span, actual *routine, callee *code.Function, i int) {
	var target *code.Formal
	if callee != nil {
		target = callee.Formals[i]
		c.passings = append(c.passings, passing{at, actual, target})
	}
	c.calls(actual.fn, target)
}

package plot

import (
	"context"
	"io"
	"iter"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/inquiry"
	"example.com/foil/plot/internal/code"
	"example.com/foil/plot/syntax"
)

// An Interpreter runs programs and keeps their top-level declarations, x, y
// and the ranges included, from one to the next. A program that fails adds
// none. The zero value is ready to use. It belongs to one goroutine at a time,
// and stays usable after any error.
type Interpreter struct {
	Output io.Writer   // if not nil, Eval also writes the graph to it, as CSV
	Limits foil.Limits // for each call of a method that takes a context

	// Trace is called before each step, and an error stops the run. A traced
	// run goes point by point on one goroutine, and so takes more steps.
	Trace func(Step) error
	// Warn is told, once for each place in a program that is checked or loaded, what is
	// legal but probably a mistake.
	Warn func(*foil.Error)

	globals globals
	run     *run     // the one in progress
	sampler *sampler // of the last call of Curve, until the globals change
}

type run struct {
	machine
	sharing
	allowance *budget.Allowance
}

func (in *Interpreter) newRun() *run {
	return &run{machine: machine{cells: &in.globals.cells, trace: in.Trace, guard: gofunc.Guard{Caller: in}}}
}

// start begins r, which the caller ends with stop.
func (in *Interpreter) start(ctx context.Context, r *run) *run {
	in.run, r.allowance = r, budget.AllowanceOf(ctx)
	r.budget.Start(ctx, r.allowance.Narrow(in.Limits))
	return r
}

func (in *Interpreter) stop() {
	in.run.allowance.Spend(in.run.budget.Steps())
	in.run = nil
}

// Load adds the declarations of p and evaluates its constants, but no points.
// It needs no x or y.
func (in *Interpreter) Load(ctx context.Context, p *Program) error {
	_, err := in.withScript(ctx, p.script(), nil)
	return diag.Err(err)
}

// Eval loads p and computes its whole graph, on all cores. With neither x nor
// y it fails, but keeps the declarations. The Graph is never nil.
func (in *Interpreter) Eval(ctx context.Context, p *Program) (*Graph, error) {
	return in.graph(ctx, p.script())
}

// EvalY is like Eval for a program that defines y as the expression expr. Within expr, y
// still means the function that was loaded before. To graph several expressions in the
// scope of one script, Load it, and call EvalY on a Clone for each.
func (in *Interpreter) EvalY(ctx context.Context, expr string) (*Graph, error) {
	x, err := parseExpr(expr)
	if err != nil {
		return &Graph{}, err
	}
	return in.graph(ctx, script{x.Pos(), func(c *compiler) (unit, *foil.Error) { return c.compileY(x) }})
}

// A script is what a run loads: a program, or an expression for y.
type script struct {
	at      foil.Pos
	compile func(*compiler) (unit, *foil.Error)
}

func (p *Program) script() script {
	return script{p.Syntax().At, func(c *compiler) (unit, *foil.Error) { return c.compile(p) }}
}

func (in *Interpreter) graph(ctx context.Context, s script) (*Graph, error) {
	graph := new(Graph)
	var err *foil.Error
	graph.Steps, err = in.withScript(ctx, s, func(r *run, x, y *code.Function) *foil.Error {
		g, err := newGrapher(&r.machine, x, y, true)
		if err == nil {
			graph.N, graph.NRange = g.n, rangeAt(r.cells, nRange)
			graph.Curves, err = g.all(&r.sharing)
		}
		return err
	})
	var errs diag.List
	if err != nil {
		errs.Add(err)
	}
	worthWriting := err == nil || len(graph.Curves) > 0 && ctx.Err() == nil
	if in.Output != nil && worthWriting {
		if err := graph.table().Write(ctx, in.Output); err != nil {
			errs.Add(diag.At(s.at, "").Place(err))
		}
	}
	return graph, errs.Err()
}

// Curves returns an iterator that loads p and yields its curves one at a time,
// so that memory does not grow with the range of t. The curves belong to the
// caller, and [Interpreter.Ranges] gives their values of n. If the run fails,
// the last pair has the error.
func (in *Interpreter) Curves(ctx context.Context, p *Program) iter.Seq2[Curve, error] {
	return func(yield func(Curve, error) bool) {
		_, err := in.withScript(ctx, p.script(), func(r *run, x, y *code.Function) *foil.Error {
			g, err := newGrapher(&r.machine, x, y, false)
			for i := 0; err == nil && i < g.t.count; i++ {
				var c Curve
				c, err = g.main.curve(i, g.room(1))
				if err != nil {
					break
				}
				r.inHost = true
				if !yield(c, nil) {
					break
				}
				r.inHost = false
				if failure := r.budget.Check(); failure != nil {
					err = g.blame().Place(failure)
				}
			}
			return err
		})
		if err != nil {
			yield(Curve{}, err)
		}
	}
}

// withScript loads s and calls graph, if there is one. If either fails, the
// interpreter is put back as it was.
func (in *Interpreter) withScript(ctx context.Context, s script, graph func(r *run, x, y *code.Function) *foil.Error) (steps int64, _ *foil.Error) {
	if in.run != nil {
		return 0, diag.Busy()
	}
	if ctx == nil {
		return 0, diag.NoContext()
	}
	in.sampler = nil
	r := in.start(ctx, in.newRun())
	defer in.stop()
	c := in.newCompiler(&r.budget)
	if in.Trace != nil {
		c.onPiece = inquiry.PieceVisitor(ctx)
	}
	u, err := s.compile(c)
	if err != nil {
		return 0, err
	}
	before, keep := in.globals, false
	defer func() { // since a host function may end the goroutine among the constants
		if !keep {
			in.globals = before
		}
	}()
	in.install(u)
	err = r.try(func() { r.evaluateConstants(u) })
	keep = err == nil
	if keep && graph != nil {
		x, y, missing := in.globals.coordinates(s.at)
		if missing != nil && missing.Is(foil.ErrName) {
			return r.budget.Steps(), missing
		}
		err = missing
		if err == nil {
			err = graph(r, x, y)
		}
		keep = err == nil
	}
	return r.budget.Steps(), err
}

// install adds the declarations of u.
func (in *Interpreter) install(u unit) {
	in.globals = u.globals
	for _, d := range u.constants {
		c := in.globals.cells.At(d.cell)
		c.declared, c.at = true, d.body.At
		in.globals.cells = in.globals.cells.With(d.cell, c)
	}
}

func (m *machine) evaluateConstants(u unit) {
	for _, d := range u.constants {
		if c := m.cells.At(d.cell); !c.pinned {
			m.barred = d.body
			c.value, c.set = m.call(d.body), true
			*m.cells = m.cells.With(d.cell, c)
		}
	}
}

// Define gives the programs that run from now on a constant, a range or a
// function. It fails during a run.
//
// A number sets the top-level constant name, and overrides any value that a
// script gives it. That includes nstart and the other five range constants. A
// [Range] sets three of them, under the name "n" or "t".
//
// A Go function can be called like those of the prelude. Its parameters and its
// result are numbers or bools, converted without rounding. It may be variadic,
// take a [context.Context] first, and return an error last. That error, or a
// panic, stops the run with [foil.ErrHost]. If an argument is undefined, so is
// the result, and the function is not called.
//
// The function must be pure and safe for concurrent use: it is called from
// several goroutines, in any order, and more or less often than the script says.
func (in *Interpreter) Define(name string, value any) error {
	if in.run != nil {
		return diag.Busy()
	}
	in.sampler = nil
	if r, ok := value.(Range); ok {
		first := slices.Index(rangeNames[:], name+"start")
		if first < 0 {
			return diag.New(foil.ErrName, "a Range is for n or t, not %s", diag.Quote(name))
		}
		for part, value := range [...]float64{r.Start, r.Stop, r.Step} {
			in.pin(rangeNames[first+part], value)
		}
		return nil
	}
	if !isName(name) {
		return diag.New(foil.ErrName, "%s cannot be a name in Plot", diag.Quote(name))
	}
	if gofunc.IsFunc(value) {
		fn, err := newHostFunction(name, value)
		if err == nil {
			in.globals.hostFuncs = in.globals.hostFuncs.With(name, fn)
		}
		return diag.Err(err)
	}
	f, err := convert.ValueOf(language{}, value)
	if err == nil {
		in.pin(name, f)
	}
	return diag.Err(err)
}

// isName reports whether a script could declare name.
func isName(name string) bool {
	x, _ := syntax.ParseExpr(&foil.Source{Text: name})
	id, ok := x.(*syntax.Name)
	return ok && id.Text == name && name != "n" && name != "t"
}

func (in *Interpreter) pin(name string, value float64) {
	g := &in.globals
	if g.cell(name) == noCell {
		g.hostConsts = g.hostConsts.With(name, g.cellFor(name))
	}
	c := g.cells.At(g.cell(name))
	c.value, c.set, c.pinned = value, true, true
	g.cells = g.cells.With(g.cell(name), c)
}

// Lookup returns the value of a top-level constant, and whether it has one.
// The six range constants always do.
func (in *Interpreter) Lookup(name string) (float64, bool) {
	return topLevel(&in.globals.cells, in.globals.cell(name))
}

// Names returns, sorted, the top-level functions and constants that scripts and
// Define have declared.
func (in *Interpreter) Names() []string {
	g := &in.globals
	names := slices.AppendSeq(slices.Collect(g.funcs.Names()), g.hostFuncs.Names())
	names = slices.AppendSeq(slices.AppendSeq(names, g.consts.Names()), g.hostConsts.Names())
	for i, name := range rangeNames {
		if g.cells.At(i).set {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Ranges returns the ranges of n and t, as loaded programs and Define have set them.
func (in *Interpreter) Ranges() (n, t Range) {
	return rangeAt(&in.globals.cells, nRange), rangeAt(&in.globals.cells, tRange)
}

// Clone returns an independent interpreter with the same fields and declarations. Any
// number of goroutines may clone one that nobody is changing or running.
func (in *Interpreter) Clone() *Interpreter {
	clone := *in
	clone.run, clone.sampler = nil, nil
	return &clone
}

// Caller returns the interpreter whose run gave a host function ctx, or nil. A function
// that serves several interpreters calls back through it, and so shares that run's limits.
func Caller(ctx context.Context) *Interpreter { return gofunc.Caller[Interpreter](ctx) }

// Reset forgets all declarations, including those made with Define. During a
// run it does nothing.
func (in *Interpreter) Reset() {
	if in.run == nil {
		in.globals, in.sampler = globals{}, nil
	}
}

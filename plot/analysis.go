package plot

import (
	"fmt"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/plot/internal/code"
	"example.com/foil/plot/internal/hint"
	"example.com/foil/plot/syntax"
)

// An analysis gathers what can be checked only once a whole script is compiled.
type analysis struct {
	passings  []passing
	edges     map[edge]bool
	faults    *diag.List // if they are being listed
	constants []*code.Function
}

// A passing is a function given as an argument.
type passing struct {
	at     diag.Span
	actual *routine
	target *code.Formal
}

// An edge says that one function may call another.
type edge struct {
	from, to *code.Function
	via      *code.Formal
}

func signature(values, funcs int) string {
	if funcs == 0 {
		return diag.Count(values, "argument")
	}
	return diag.Count(values, "value argument") + " and " + diag.Count(funcs, "function argument")
}

func functionSignature(f *code.Function) string {
	if f.Host != nil && f.Host.Variadic != nil {
		return "at least " + signature(f.Params, 0)
	}
	return signature(f.Params, len(f.Formals))
}

func formalSignature(f *code.Formal) string {
	if f.Known {
		return signature(f.Values, f.Funcs)
	}
	return fmt.Sprintf("the arguments <%d %d>", f.Counts[0], f.Counts[1])
}

func (r *routine) signature() string {
	if r.formal != nil {
		return formalSignature(r.formal)
	}
	return functionSignature(r.fn)
}

// fit reports whether r can take so many values and functions. It may settle a function argument.
func (r *routine) fit(values, funcs int) bool {
	if r.formal != nil {
		return r.formal.Fit(values, funcs)
	}
	return r.fn.Takes(values, funcs)
}

func wrongArity(at diag.Span, want string, values, funcs int) *foil.Error {
	return at.Errorf(foil.ErrType, "%s takes %s, but got %s", diag.Clip(at.Text), want, signature(values, funcs))
}

func (s *scope) checkCall(name *syntax.Name, callee *routine, funcs int, args []syntax.Expr) {
	if callee.fit(len(args), funcs) {
		return
	}
	err := wrongArity(spanOf(name), callee.signature(), len(args), funcs)
	err.Hint = hint.Call(spanOf(name), describe(callee.fn), funcs, args, &s.hints)
	panic(err)
}

func (a *analysis) finish() {
	a.settleFormals()
	for _, p := range a.passings {
		if !p.fits() {
			a.fail(p.at.Errorf(foil.ErrType, "%s takes %s, but the function argument %s takes %s",
				diag.Clip(p.at.Text), p.actual.signature(), diag.Clip(p.target.Name), formalSignature(p.target)))
		}
	}
	a.spreadInputs()
	for _, fn := range a.constants {
		if fn.Inputs != 0 {
			a.fail(dependsOnInput(fn, fn.Inputs))
		}
	}
}

// tolerate runs step, and reports whether it succeeded. If faults are being listed,
// one in step goes on the list and does not stop the compiler.
func (a *analysis) tolerate(step func()) bool {
	if a.faults == nil {
		step()
		return true
	}
	err := diag.Try(step)
	if err != nil {
		a.faults.Add(err)
	}
	return err == nil
}

func (a *analysis) faultCount() int {
	if a.faults == nil {
		return 0
	}
	return a.faults.Len()
}

func (a *analysis) fail(err *foil.Error) { a.tolerate(func() { panic(err) }) }

func dependsOnInput(constant *code.Function, which code.Inputs) *foil.Error {
	err := constant.At.Errorf(foil.ErrName, "the constant %s cannot depend on %s", diag.Clip(constant.Name), which)
	return diag.Hint(err, "a constant is evaluated before any point is; a function made with def may use n and t")
}

// settleFormals gives a function argument that is only passed on the order of
// the one it is passed to.
func (a *analysis) settleFormals() {
	passedTo := map[*code.Formal][]*code.Formal{}
	var settled []*code.Formal
	for _, p := range a.passings {
		if p.actual.formal == nil {
			continue
		}
		if p.target.Known && passedTo[p.target] == nil {
			settled = append(settled, p.target)
		}
		passedTo[p.target] = append(passedTo[p.target], p.actual.formal)
	}
	for ; len(settled) > 0; settled = settled[1:] {
		for _, f := range passedTo[settled[0]] {
			if !f.Known && f.Fit(settled[0].Values, settled[0].Funcs) {
				settled = append(settled, f)
			}
		}
	}
}

func (p passing) fits() bool {
	target, a, b := p.target, p.target.Counts[0], p.target.Counts[1]
	switch f := p.actual.formal; {
	case f != nil && target.Known:
		return f.Fit(target.Values, target.Funcs)
	case f != nil:
		return f.Counts == [2]int{a, b} || f.Counts == [2]int{b, a}
	case target.Known:
		return p.actual.fn.Takes(target.Values, target.Funcs)
	}
	return p.actual.fn.Takes(a, b) || p.actual.fn.Takes(b, a)
}

// spreadInputs makes each function read what those it calls do.
func (a *analysis) spreadInputs() {
	callers := map[*code.Function][]*code.Function{}
	var changed []*code.Function
	for e := range a.edges {
		if e.via != nil && !e.via.Mentioned {
			continue
		}
		if e.to.Inputs != 0 && callers[e.to] == nil {
			changed = append(changed, e.to)
		}
		callers[e.to] = append(callers[e.to], e.from)
	}
	for ; len(changed) > 0; changed = changed[1:] {
		for _, caller := range callers[changed[0]] {
			if grown := caller.Inputs | changed[0].Inputs; grown != caller.Inputs {
				caller.Inputs = grown
				changed = append(changed, caller)
			}
		}
	}
}

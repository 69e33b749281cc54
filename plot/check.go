package plot

import (
	"fmt"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// An analysis gathers what can be checked only once a whole script is compiled.
type analysis struct {
	passings  []passing
	edges     []edge
	linked    map[edge]bool // has each of edges
	faults    *diag.List    // if they are being listed
	constants []*function
}

// A passing is a function given as an argument.
type passing struct {
	at     diag.Span
	actual *routine
	target *formal
}

// An edge says that one function may call another.
type edge struct {
	from, to *function
	via      *formal
}

func signature(values, funcs int) string {
	if funcs == 0 {
		return diag.Count(values, "argument")
	}
	return diag.Count(values, "value argument") + " and " + diag.Count(funcs, "function argument")
}

func (f *function) signature() string {
	if f.host != nil && f.host.Variadic != nil {
		return "at least " + signature(f.params, 0)
	}
	return signature(f.params, len(f.formals))
}

func (f *formal) signature() string {
	if f.known {
		return signature(f.values, f.funcs)
	}
	return fmt.Sprintf("the arguments <%d %d>", f.Counts[0], f.Counts[1])
}

// fit reports whether f can take so many values and functions, and settles the
// order of its counts if so.
func (f *formal) fit(values, funcs int) bool {
	if !f.known && (f.Counts == [2]int{values, funcs} || f.Counts == [2]int{funcs, values}) {
		f.values, f.funcs, f.known = values, funcs, true
	}
	return f.known && f.values == values && f.funcs == funcs
}

func (r *routine) signature() string {
	if r.formal != nil {
		return r.formal.signature()
	}
	return r.fn.signature()
}

func wrongArity(at diag.Span, want string, values, funcs int) *foil.Error {
	return at.Errorf(foil.ErrType, "%s takes %s, but got %s", diag.Clip(at.Text), want, signature(values, funcs))
}

func (*analysis) checkCall(at diag.Span, callee *routine, values, funcs int) {
	if callee.formal != nil && callee.formal.fit(values, funcs) || callee.fn != nil && callee.fn.takes(values, funcs) {
		return
	}
	err := wrongArity(at, callee.signature(), values, funcs)
	if values+funcs == 0 {
		err.Hint = "a call needs its parenthesis right after the name, as in " + diag.Clip(at.Text) + "(…)"
	} else if values == 1 && callee.fn != nil && callee.fn.takes(0, 0) {
		err.Hint = multiplyHint(at.Text)
	}
	panic(err)
}

func (a *analysis) finish() {
	a.settleFormals()
	for _, p := range a.passings {
		if !p.fits() {
			a.fail(p.at.Errorf(foil.ErrType, "%s takes %s, but the function argument %s takes %s",
				diag.Clip(p.at.Text), p.actual.signature(), diag.Clip(p.target.Name), p.target.signature()))
		}
	}
	a.spreadInputs()
	for _, fn := range a.constants {
		if fn.inputs != 0 {
			a.fail(dependsOnInput(fn, fn.inputs))
		}
	}
}

func (a *analysis) fail(err *foil.Error) { a.tolerate(func() { panic(err) }) }

func dependsOnInput(constant *function, which inputs) *foil.Error {
	err := constant.at.Errorf(foil.ErrName, "the constant %s cannot depend on %s", diag.Clip(constant.name), which)
	return diag.Hint(err, "a constant is evaluated before any point is; a function made with def may use n and t")
}

func (which inputs) String() string { return [...]string{onN: "n", onT: "t", onBoth: "n or t"}[which] }

// settleFormals gives a function argument that is only passed on the order of
// the one it is passed to.
func (a *analysis) settleFormals() {
	passedTo := map[*formal][]*formal{}
	var settled []*formal
	for _, p := range a.passings {
		if p.actual.formal == nil {
			continue
		}
		if p.target.known && passedTo[p.target] == nil {
			settled = append(settled, p.target)
		}
		passedTo[p.target] = append(passedTo[p.target], p.actual.formal)
	}
	for ; len(settled) > 0; settled = settled[1:] {
		for _, f := range passedTo[settled[0]] {
			if !f.known && f.fit(settled[0].values, settled[0].funcs) {
				settled = append(settled, f)
			}
		}
	}
}

func (p passing) fits() bool {
	target, a, b := p.target, p.target.Counts[0], p.target.Counts[1]
	switch f := p.actual.formal; {
	case f != nil && target.known:
		return f.fit(target.values, target.funcs)
	case f != nil:
		return f.Counts == [2]int{a, b} || f.Counts == [2]int{b, a}
	case target.known:
		return p.actual.fn.takes(target.values, target.funcs)
	}
	return p.actual.fn.takes(a, b) || p.actual.fn.takes(b, a)
}

// spreadInputs makes each function read what those it calls do.
func (a *analysis) spreadInputs() {
	callers := map[*function][]*function{}
	var changed []*function
	for _, e := range a.edges {
		if e.via != nil && !e.via.mentioned {
			continue
		}
		if e.to.inputs != 0 && callers[e.to] == nil {
			changed = append(changed, e.to)
		}
		callers[e.to] = append(callers[e.to], e.from)
	}
	for ; len(changed) > 0; changed = changed[1:] {
		for _, caller := range callers[changed[0]] {
			if grown := caller.inputs | changed[0].inputs; grown != caller.inputs {
				caller.inputs = grown
				changed = append(changed, caller)
			}
		}
	}
}

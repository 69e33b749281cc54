package check

import (
	"cmp"
	"context"
	"maps"
	"reflect"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/resolve"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/compile"
	"example.com/foil/trefoil/internal/hint"
	"example.com/foil/trefoil/internal/mistake"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// Faults returns those of s that show without running it, and tells warn what a run would.
// Of the faults in types, a script in Extended has only the fields that a Go struct lacks.
func Faults(s *code.Script, env code.Env, warn func(*foil.Error)) error {
	in := newInference(context.Background(), scopeOf(s, env))
	if !s.Dialect.HasData() {
		return allFaults(in, warn)
	}
	if err := diag.Try(func() { in.program() }); err != nil {
		if in.strict {
			return err
		}
		in.faults = nil // Extended does without them, rather than refuse a script that may run
	}
	return allFaults(in, warn)
}

// scopeOf resolves s outside any run.
func scopeOf(s *code.Script, env code.Env) scope {
	names, _ := compile.Resolve(s, budget.Standalone(0)) // only a context could stop it
	return scope{s, names, env}
}

// A Signature is what goes into a rule and what comes out, with their Go types.
type Signature struct {
	Input   string      // the name of the input
	Answer  syntax.Expr // the last expression
	In, Out reflect.Type
	Style   gotype.Style   // in which the rule sees Go values
	Define  map[string]any // the Go values that the host's names were made from
	Origins *value.Origins // of their parts
}

// Rule is Faults for a script in Rules that has an expression, and sees Go values as their JSON.
// It stops once ctx is done.
func Rule(ctx context.Context, s *code.Script, names *resolve.Names, env code.Env, sig Signature, warn func(*foil.Error)) error {
	input := value.FixedCell(value.Nil()) // which stands for any value of its type
	in := newInference(ctx, scope{s, names, env.With(sig.Input, input)})
	in.isRule, in.out, in.answers = true, sig.Out, map[syntax.Expr]bool{}
	in.style, in.constants, in.origins = sig.Style, sig.Define, sig.Origins
	if warn != nil && sig.Style == gotype.JSON {
		in.differences = newDifferences()
	}
	addResults(in.answers, sig.Answer)
	if err := diag.Try(func() {
		in.cells[input] = in.ofGoType(sig.In)
		answer := in.program()
		if answer.isNull() {
			in.decodes(answer, "the answer", sig.Out)
		}
	}); err != nil {
		return err
	}
	return allFaults(in, warn)
}

// allFaults returns the faults in the names of a script together with those that in has
// found, in the order of the source.
func allFaults(in *inference, warn func(*foil.Error)) error {
	var errs diag.List
	taken := map[foil.Pos]bool{}
	pending := in.standing()
	slices.SortStableFunc(pending, byPlace)
	seen := map[bool]int{} // of the warnings, and of the errors
	for _, f := range pending {
		seen[f.isWarning]++
		if f.hint != nil && seen[f.isWarning] <= diag.MaxHints {
			f.err.Hint = f.hint()
		}
	}
	var b budget.Budget
	b.Start(in.work.Budget.Context(), foil.Limits{})
	c := newChecker(in.scope, warn, &b)
	c.isRule = in.isRule
	c.doubtful = slices.DeleteFunc(slices.Clone(pending), func(f fault) bool { return !f.isWarning })
	c.doubtful = append(c.doubtful, in.differences.warnings()...)
	slices.SortStableFunc(c.doubtful, byPlace)
	addNext := func() {
		if f := pending[0]; !f.isWarning && !taken[f.err.Pos] {
			errs.Add(c.reasons.Note(f.err, f.reason))
		}
		pending = pending[1:]
	}
	c.fail = func(err *foil.Error) {
		for len(pending) > 0 && source.Before(pending[0].err.Pos, err.Pos) {
			addNext()
		}
		if len(pending) > 0 {
			taken[err.Pos] = true
		}
		errs.Add(err)
	}
	c.unbound = func(use *syntax.Name, name string) {
		err := code.UnboundName(diag.At(use.At, name))
		if errs.Len() < diag.MaxHints {
			err.Hint = hint.ForUnbound(name, c.dialect, c.env, c.names.InScope(use))
		}
		c.fail(c.reasons.Note(err, mistake.Reason{Kind: mistake.BadName}))
	}
	stop := c.program()
	if stop != nil && stop.Is(foil.ErrCanceled) {
		return stop
	}
	for len(pending) > 0 {
		addNext()
	}
	if stop != nil {
		errs.Add(stop)
	}
	return hint.Improve(errs.Err(), c.reasons, c.dialect)
}

func byPlace(f, g fault) int {
	return cmp.Or(f.err.Pos.Line-g.err.Pos.Line, f.err.Pos.Col-g.err.Pos.Col)
}

// Warnings tells warn what in s is legal but probably a mistake. It fails if the run
// that b belongs to is cancelled, or warn panics.
func Warnings(s *code.Script, env code.Env, warn func(*foil.Error), b *budget.Budget) *foil.Error {
	names, err := compile.Resolve(s, b)
	if err != nil {
		return err
	}
	return newChecker(scope{s, names, env}, warn, b).program()
}

// Needs returns, sorted, the names that s uses and that neither it nor the language defines.
func Needs(s *code.Script) []string {
	needs := map[string]bool{}
	c := newChecker(scopeOf(s, code.Env{}), nil, budget.Standalone(0))
	c.unbound = func(_ *syntax.Name, name string) { needs[name] = true }
	_ = c.program() // only a context or a warning could stop it
	return slices.Sorted(maps.Keys(needs))
}

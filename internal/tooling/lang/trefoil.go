package lang

import (
	"context"
	"errors"
	"io"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/inquiry"
	"example.com/foil/internal/source"
	"example.com/foil/internal/tooling/format"
	"example.com/foil/internal/tooling/outline"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/syntax"
)

func trefoilRow(d trefoil.Dialect, names func(string) *outline.Outline, name, ending, summary string) Language {
	l := Language{
		Name: name, Endings: []string{ending}, Summary: summary,
		Defines: true, PrintsJSON: true, Predefined: d.Predefined, Builtins: d.Builtins,
		Check:    func(job Job) error { return checkTrefoil(d, job) },
		Run:      func(ctx context.Context, job Job) error { return runTrefoil(ctx, d, job) },
		Format:   func(name string, src []byte) ([]byte, error) { return format.Trefoil(d, name, src) },
		Outline:  names,
		Coverage: Measure{Unit: "expression", Tree: treeOf(d.ParseFile), Units: trefoilUnits},
	}
	if d == trefoil.Rules {
		l.Input, l.Explains = "input", true
	}
	return l
}

func checkTrefoil(d trefoil.Dialect, job Job) error {
	p, err := d.ParseFile(job.Name, job.Source)
	if p == nil {
		return err
	}
	in := trefoil.Interpreter{Warn: job.Warn}
	if err := Define(in.Define, job.Definitions); err != nil {
		return err
	}
	job.warnOf(in.Check(p))
	return err
}

func runTrefoil(ctx context.Context, d trefoil.Dialect, job Job) error {
	p, err := d.ParseFile(job.Name, job.Source)
	if p == nil {
		return err
	}
	in := trefoil.Interpreter{Output: job.printed(), Warn: job.Warn, Limits: job.Limits}
	place := func(s trefoil.Step) foil.Pos { return s.Pos }
	in.Trace = tracer(job, place, func(s trefoil.Step) Step {
		return Step{Node: s.Node, Depth: s.Depth, State: varState(s.Vars(), trefoil.Value.String)}
	})
	if err := Define(in.Define, job.Definitions); err != nil {
		return err
	}
	var reason string
	if job.Explain != nil {
		defined := map[string]any{}
		for _, d := range job.Definitions {
			defined[d.Name] = d.Value
		}
		ctx = inquiry.With(ctx, &inquiry.Inquiry{Listen: func(given string) { reason = given }, Defined: defined})
	}
	result, err := in.Eval(ctx, p)
	if reason != "" && err == nil {
		defer job.Explain(reason) // after the answer
	}
	isRules := d == trefoil.Rules
	wasStopped := errors.Is(err, foil.ErrLimit) || errors.Is(err, foil.ErrCanceled) || errors.Is(err, foil.ErrIO)
	switch {
	case job.JSON && err == nil:
		return writeJSON(ctx, job.Output, result.Value)
	case isRules && err == nil && HasAnswer(p):
		return diag.Err(write(ctx, job.Output, RulesText(result.Value), "\n"))
	case job.JSON, isRules, wasStopped:
		return err
	}
	failure := writeEnvironment(ctx, job.Output, result.Env)
	switch {
	case failure == nil:
		return err
	case err == nil:
		return failure
	}
	return append(diag.Errors(err), failure)
}

func writeEnvironment(ctx context.Context, w io.Writer, env trefoil.Env) *foil.Error {
	if err := write(ctx, w, "final environment:\n"); err != nil {
		return err
	}
	for name, v := range env.All() {
		if err := write(ctx, w, "  "+name+" = ", v.String(), "\n"); err != nil {
			return err
		}
	}
	return nil
}

// HasAnswer reports whether a script of Rules has an expression, and not only definitions.
func HasAnswer(p *trefoil.Program) bool {
	return slices.ContainsFunc(p.Syntax().Bindings, func(b syntax.Binding) bool {
		_, ok := b.(syntax.Expr)
		return ok
	})
}

// RulesText returns v as Rules prints it, which is JSON but for the parts that JSON cannot hold.
// Of a value that is too long for that it returns what String does.
func RulesText(v trefoil.Value) string {
	if data, err := v.MarshalJSON(); err == nil {
		return string(data)
	}
	if text, ok := inquiry.RulesText(v); ok {
		return text
	}
	return v.String()
}

// trefoilUnits leaves out the names that a form binds, patterns, and the name of a
// function that is called.
func trefoilUnits(parent foil.Node) []foil.Node {
	switch n := parent.(type) {
	case *syntax.Struct, *syntax.Compound:
		return nil
	case *syntax.Define:
		return []foil.Node{n.Value}
	case *syntax.Function:
		return []foil.Node{n.Body}
	case *syntax.Lambda:
		return []foil.Node{n.Body}
	case *syntax.Let:
		return append(source.Nodes(nil, n.Values...), n.Body)
	case *syntax.Match:
		return source.Nodes([]foil.Node{n.Subject}, n.Results...)
	case *syntax.Call:
		if _, named := n.Func.(*syntax.Name); named {
			return source.Nodes(nil, n.Args...)
		}
	}
	return childrenOfType[syntax.Expr](parent)
}

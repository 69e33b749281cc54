package lang

import (
	"context"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/internal/tooling/format"
	"example.com/foil/internal/tooling/outline"
	"example.com/foil/tacit"
	"example.com/foil/tacit/syntax"
)

func tacitRow() Language {
	return Language{
		Name: "tacit", Endings: []string{".tacit"}, Summary: "Tacit, a stack language",
		Defines: true, PrintsJSON: true, Predefined: tacit.Predefined, Builtins: tacit.Builtins,
		Check: checkTacit, Run: runTacit, Format: format.Tacit, Outline: outline.Tacit,
		Coverage: Measure{Unit: "token", Flat: true, Tree: treeOf(tacit.ParseFile), Units: tacitUnits},
	}
}

func checkTacit(job Job) error {
	in := tacit.Interpreter{Warn: job.Warn}
	p, err := tacit.ParseFile(job.Name, job.Source)
	if err == nil {
		err = Define(in.Define, job.Definitions)
	}
	if err != nil {
		return err
	}
	return in.Check(p)
}

func runTacit(ctx context.Context, job Job) error {
	p, err := tacit.ParseFile(job.Name, job.Source)
	if err != nil {
		return err
	}
	end := p.Syntax().At
	if items := p.Syntax().Items; len(items) > 0 {
		end = items[len(items)-1].Pos()
	}
	in := tacit.Interpreter{Output: job.printed(), Limits: job.Limits}
	place := func(s tacit.Step) foil.Pos { return s.Pos }
	in.Trace = tracer(job, place, func(s tacit.Step) Step {
		return Step{Node: s.Node, Depth: s.Depth, State: stackState(s.Stack, tacit.Value.String)}
	})
	if err := Define(in.Define, job.Definitions); err != nil {
		return err
	}
	result, err := in.Eval(ctx, p)
	if job.JSON && err == nil {
		return writeJSON(ctx, job.Output, tacit.Vector(result.Stack...))
	}
	if err != nil || len(result.Stack) == 0 {
		return err
	}
	// The stack prints as a vector does, without the brackets.
	text, whole := strings.CutSuffix(tacit.Vector(result.Stack...).String()[1:], "]")
	if !whole || job.Limits.Memory > 0 && int64(len(text)) > job.Limits.Memory {
		return diag.At(end, "").Errorf(foil.ErrLimit,
			"the final stack is too long to print: its text passes the memory limit, or the limit of %s", budget.Size(budget.MaxText))
	}
	if err := write(ctx, job.Output, text, "\n"); err != nil {
		return diag.At(end, "").Place(err)
	}
	return nil
}

// tacitUnits leaves out the colon and the name of a definition.
func tacitUnits(parent foil.Node) (units []foil.Node) {
	if definition, ok := parent.(*syntax.Definition); ok {
		return source.Nodes(nil, definition.Items...)
	}
	for _, child := range parent.Children() {
		if _, ok := child.(*syntax.Definition); !ok {
			units = append(units, child)
		}
	}
	return units
}

package lang

import (
	"context"
	"strconv"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/tooling/format"
	"example.com/foil/internal/tooling/outline"
	trefoilv1 "example.com/foil/trefoil/v1"
)

func trefoil1Row() Language {
	return Language{
		Name: "trefoil1", Endings: []string{".trefoil1"}, Summary: "Trefoil v1, an RPN calculator",
		Predefined: func() []string { return nil }, Builtins: trefoilv1.Builtins,
		Check: checkTrefoil1, Run: runTrefoil1, Format: format.Trefoil1, Outline: outline.Trefoil1,
		Coverage: Measure{Unit: "token", Flat: true, Tree: treeOf(trefoilv1.ParseFile), Units: foil.Node.Children},
	}
}

func checkTrefoil1(job Job) error {
	_, err := trefoilv1.ParseFile(job.Name, job.Source)
	return err
}

func runTrefoil1(ctx context.Context, job Job) error {
	p, err := trefoilv1.ParseFile(job.Name, job.Source)
	if err != nil {
		return err
	}
	in := trefoilv1.Interpreter{Output: job.Output, Limits: job.Limits}
	place := func(s trefoilv1.Step) foil.Pos { return s.Pos }
	in.Trace = tracer(job, place, func(s trefoilv1.Step) Step {
		return Step{Node: s.Node, State: stackState(s.Stack, formatInt)}
	})
	result, err := in.Eval(ctx, p)
	if err != nil || len(result.Stack) == 0 {
		return err
	}
	var line []byte
	for _, n := range result.Stack {
		line = append(strconv.AppendInt(line, n, 10), ' ')
	}
	line[len(line)-1] = '\n'
	return diag.Err(budget.Write(job.Output, line))
}

func formatInt(n int64) string { return strconv.FormatInt(n, 10) }

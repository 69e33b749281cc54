package lang

import (
	"context"
	"strconv"

	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	trefoilv1 "example.com/foil/trefoil/v1"
)

func checkTrefoil1(job Job) error {
	_, err := trefoilv1.ParseFile(job.Name, job.Source)
	return err
}

func runTrefoil1(ctx context.Context, job Job) error {
	p, err := trefoilv1.ParseFile(job.Name, job.Source)
	if err != nil {
		return err
	}
	in := trefoilv1.Interpreter{Output: job.Output, Limits: job.Limits, Trace: tracer(job, func(s trefoilv1.Step) Step {
		return Step{Node: s.Node, State: stackState(s.Stack, formatInt)}
	})}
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

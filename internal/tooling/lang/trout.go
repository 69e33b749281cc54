package lang

import (
	"context"
	"strings"

	"example.com/foil/internal/diag"
	"example.com/foil/trout"
)

func checkTrout(job Job) error {
	in := trout.Interpreter{Warn: job.Warn}
	p, err := trout.ParseFile(job.Name, job.Source)
	if err == nil {
		err = Define(in.Define, job.Definitions)
	}
	if err != nil {
		return err
	}
	job.warnOf(in.Check(p))
	return nil
}

func runTrout(ctx context.Context, job Job) error {
	p, err := trout.ParseFile(job.Name, job.Source)
	if err != nil {
		return err
	}
	in := trout.Interpreter{Limits: job.Limits, SkipLines: job.SkipLines, Separator: job.Separator, Columns: job.Columns, Warn: job.Warn}
	in.Trace = tracer(job, func(s trout.Step) Step {
		state := varState(s.Vars(), trout.Value.String)
		if s.Frame != nil {
			state = strings.TrimSpace("frame [" + diag.Clip(s.Frame.String()) + "]  " + state)
		}
		return Step{Node: s.Node, Depth: s.Depth, State: state}
	})
	if err := Define(in.Define, job.Definitions); err != nil {
		return err
	}
	return in.Run(ctx, p, job.Input, job.Output)
}

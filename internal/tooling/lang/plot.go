package lang

import (
	"context"

	"example.com/foil/internal/inquiry"
	"example.com/foil/internal/plotcsv"
	"example.com/foil/plot"
)

func checkPlot(job Job) error {
	in := plot.Interpreter{Warn: job.Warn}
	p, err := plot.ParseFile(job.Name, job.Source)
	if err == nil {
		err = Define(in.Define, job.Definitions)
	}
	if err != nil {
		return err
	}
	return in.Check(p)
}

func runPlot(ctx context.Context, job Job) error {
	p, err := plot.ParseFile(job.Name, job.Source)
	if err != nil {
		return err
	}
	in := plot.Interpreter{Output: job.Output, Warn: job.Warn, Limits: job.Limits, Trace: tracer(job, func(s plot.Step) Step {
		return Step{Node: s.Node, Depth: s.Depth, State: varState(s.Vars(), plotcsv.Number)}
	})}
	if err := Define(in.Define, job.Definitions); err != nil {
		return err
	}
	if job.Visit != nil {
		ctx = inquiry.WithPieces(ctx, job.Visit)
	}
	_, err = in.Eval(ctx, p)
	return err
}

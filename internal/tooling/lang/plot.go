package lang

import (
	"context"

	"example.com/foil"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/inquiry"
	"example.com/foil/internal/plotcsv"
	"example.com/foil/internal/tooling/format"
	"example.com/foil/internal/tooling/outline"
	"example.com/foil/plot"
	"example.com/foil/plot/syntax"
)

func plotRow() Language {
	return Language{
		Name: "plot", Endings: []string{".plot", ".graph"}, Summary: "Plot, for parametric graphs",
		Defines: true, PrintsFloats: true, Predefined: plot.Predefined, Builtins: plot.Builtins,
		Check: checkPlot, Run: runPlot, Format: format.Plot, Outline: outline.Plot,
		Coverage: Measure{Unit: "piece", Tree: treeOf(plot.ParseFile), Units: plotUnits},
	}
}

// DefineInPlot is [Define] for Plot, which takes ranges too.
func DefineInPlot(in *plot.Interpreter, definitions []Definition) error {
	return defineAll(in.Define, definitions, func(value any) bool {
		_, isRange := value.(plot.Range)
		return isRange || gofunc.IsFunc(value)
	})
}

func checkPlot(job Job) error {
	in := plot.Interpreter{Warn: job.Warn}
	p, err := plot.ParseFile(job.Name, job.Source)
	if err == nil {
		err = DefineInPlot(&in, job.Definitions)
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
	in := plot.Interpreter{Output: job.Output, Warn: job.Warn, Limits: job.Limits}
	place := func(s plot.Step) foil.Pos { return s.Pos }
	in.Trace = tracer(job, place, func(s plot.Step) Step {
		return Step{Node: s.Node, Depth: s.Depth, State: varState(s.Vars(), plotcsv.Number)}
	})
	if err := DefineInPlot(&in, job.Definitions); err != nil {
		return err
	}
	if job.Visit != nil {
		ctx = inquiry.WithPieces(ctx, job.Visit)
	}
	_, err = in.Eval(ctx, p)
	return err
}

// plotUnits returns the expression that gives a declaration its result, and the pieces
// that follow a semicolon. The piece before the first one counts with what is around it.
func plotUnits(parent foil.Node) []foil.Node {
	switch n := parent.(type) {
	case *syntax.Chain:
		if n.Links[0].Op == ";" {
			return n.Children()[1:]
		}
	case *syntax.Const:
		return []foil.Node{n.Result}
	case *syntax.Func:
		if n.Result != nil {
			return []foil.Node{n.Result}
		}
	}
	return nil
}

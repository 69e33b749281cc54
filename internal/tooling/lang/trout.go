package lang

import (
	"context"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/tooling/format"
	"example.com/foil/internal/tooling/outline"
	"example.com/foil/trout"
	"example.com/foil/trout/syntax"
)

func troutRow() Language {
	return Language{
		Name: "trout", Endings: []string{".trt", ".spl"}, Summary: "Trout, for streams of integers",
		Streams: true, Defines: true, Predefined: trout.Predefined, Builtins: trout.Builtins,
		Check: checkTrout, Run: runTrout, Format: format.Trout, Outline: outline.Trout,
		Coverage: Measure{Unit: "statement", Tree: treeOf(trout.ParseFile), Units: childrenOfType[syntax.Stmt]},
	}
}

// DefineInTrout is [Define] for Trout, which has no host functions.
func DefineInTrout(in *trout.Interpreter, definitions []Definition) error {
	return defineAll(in.Define, definitions, func(value any) bool {
		_, isOwn := value.(trout.Value)
		return isOwn
	})
}

func checkTrout(job Job) error {
	in := trout.Interpreter{Warn: job.Warn}
	p, err := trout.ParseFile(job.Name, job.Source)
	if err == nil {
		err = DefineInTrout(&in, job.Definitions)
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
	in := job.InputFormat.Interpreter()
	in.Limits, in.Warn = job.Limits, job.Warn
	place := func(s trout.Step) foil.Pos { return s.Pos }
	in.Trace = tracer(job, place, func(s trout.Step) Step {
		state := varState(s.Vars(), trout.Value.String)
		if s.Frame != nil {
			state = strings.TrimSpace("frame [" + diag.Clip(s.Frame.String()) + "]  " + state)
		}
		return Step{Node: s.Node, Depth: s.Depth, State: state}
	})
	if err := DefineInTrout(in, job.Definitions); err != nil {
		return err
	}
	return in.Run(ctx, p, job.Input, job.Output)
}

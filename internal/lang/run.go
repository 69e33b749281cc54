package lang

import (
	"context"
	"errors"
	"io"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/plotcsv"
	"example.com/foil/plot"
	"example.com/foil/tacit"
	"example.com/foil/trefoil"
	trefoilv1 "example.com/foil/trefoil/v1"
	"example.com/foil/trout"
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

func trefoilDialect(d trefoil.Dialect, name, ending, summary string) Language {
	return Language{
		Name: name, Endings: []string{ending}, Summary: summary,
		Defines: true, PrintsJSON: true, Predefined: d.Predefined,
		Check: func(job Job) error { return checkTrefoil(d, job) },
		Run:   func(ctx context.Context, job Job) error { return runTrefoil(ctx, d, job) },
	}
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

// warnOf makes warnings of the faults in err, but for those that parsing reports.
func (job Job) warnOf(err error) {
	for _, fault := range diag.Errors(err) {
		if job.Warn != nil && !fault.Is(foil.ErrSyntax) && !fault.Is(foil.ErrLimit) {
			job.Warn(fault)
		}
	}
}

// printed returns where a script's own output goes.
func (job Job) printed() io.Writer {
	if job.JSON {
		return io.Discard
	}
	return job.Output
}

func runTrefoil(ctx context.Context, d trefoil.Dialect, job Job) error {
	p, err := d.ParseFile(job.Name, job.Source)
	if p == nil {
		return err
	}
	in := trefoil.Interpreter{Output: job.printed(), Warn: job.Warn, Limits: job.Limits, Trace: tracer(job, func(s trefoil.Step) Step {
		return Step{Node: s.Node, Depth: s.Depth, State: varState(s.Vars(), trefoil.Value.String)}
	})}
	if err := Define(in.Define, job.Definitions); err != nil {
		return err
	}
	result, err := in.Eval(ctx, p)
	if job.JSON && err == nil {
		return writeJSON(ctx, job.Output, result.Value)
	}
	if job.JSON || errors.Is(err, foil.ErrLimit) || errors.Is(err, foil.ErrCanceled) || errors.Is(err, foil.ErrIO) {
		return err
	}
	failure := write(ctx, job.Output, "final environment:\n")
	for name, v := range result.Env.All() {
		if failure != nil {
			break
		}
		failure = write(ctx, job.Output, "  "+name+" = ", v.String(), "\n")
	}
	return also(err, failure)
}

// write writes the texts in pieces, so that a long one is not copied whole.
func write(ctx context.Context, w io.Writer, texts ...string) *foil.Error {
	const piece = 32 << 10
	for _, rest := range texts {
		for ; rest != ""; rest = rest[min(len(rest), piece):] {
			if ctx.Err() != nil {
				return budget.Canceled(ctx)
			}
			if err := budget.Write(w, []byte(rest[:min(len(rest), piece)])); err != nil {
				return err
			}
		}
	}
	return nil
}

// also returns the errors in err, followed by last if there is one.
func also(err error, last *foil.Error) error {
	switch {
	case last == nil:
		return err
	case err == nil:
		return last
	}
	return append(diag.Errors(err), last)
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
	in := tacit.Interpreter{Output: job.printed(), Limits: job.Limits, Trace: tracer(job, func(s tacit.Step) Step {
		return Step{Node: s.Node, Depth: s.Depth, State: stackState(s.Stack, tacit.Value.String)}
	})}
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
	in := trout.Interpreter{Limits: job.Limits, SkipLines: job.SkipLines, Separator: job.Separator, Warn: job.Warn}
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
	_, err = in.Eval(ctx, p)
	return err
}

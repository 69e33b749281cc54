package cli

import (
	"context"
	"errors"
	"io"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/tooling/lang"
)

func setupRun(inv *invocation) func(context.Context, []string) error {
	name, from, bounds := inv.languageFlag(), inv.scriptFlag(), inv.boundFlags()
	trace := inv.flags.Bool("trace", false, "print each step to standard error")
	asJSON := inv.flags.Bool("json", false, "print only Trefoil's last value, or Tacit's stack, as JSON")
	explain := inv.flags.Bool("explain", false, "print the reason for a rule's answer to standard error")
	given := inv.dataFlags()
	return func(ctx context.Context, args []string) error {
		if err := from.choose(args); err != nil {
			return err
		}
		l, err := given.language(*name, from.path)
		if err != nil {
			return err
		}
		if *asJSON && !l.PrintsJSON {
			return usagef("--json is for Trefoil v2, Extended Trefoil and Tacit, and for the Rules dialect")
		}
		if *explain && !l.Explains {
			return usagef("--explain is for the Rules dialect: the file ending .trefoilr, or --lang trefoil-rules")
		}
		return inv.supervise(ctx, bounds.timeout, func(ctx context.Context) (err error) {
			out := newTimedWriter(inv.Out)
			job := lang.Job{
				Input: inv.input(ctx), Output: out, Limits: bounds.limits, JSON: *asJSON, Warn: inv.Warner(),
				Definitions: given.definitions, InputFormat: given.inputFormat(),
			}
			job.Name, job.Source, err = from.read(job.Input)
			if err != nil {
				return err
			}
			if l.Streams {
				job.Output = inv.Out
			}
			if *trace {
				job.Trace = func(s lang.Step) error {
					_ = out.Flush() // keeps the two streams in order; the next write reports a failure
					_, err := io.WriteString(inv.Err, s.String()+"\n")
					return err
				}
			}
			if *explain {
				job.Explain = func(reason string) {
					_ = out.Flush() // as for a trace
					inv.Notef("%s", reason)
				}
			}
			l.WarnOfUnused(job)
			err = l.Run(ctx, job)
			if flushErr := out.Flush(); flushErr != nil && !errors.Is(err, foil.ErrIO) {
				if err != nil {
					inv.Report(err)
				}
				return budget.IOError("cannot write the output", flushErr)
			}
			return err
		})
	}
}

package cli

import (
	"context"
	"errors"
	"io"
	"runtime/debug"

	"example.com/foil"
	"example.com/foil/cmd/internal/lsp"
	"example.com/foil/cmd/internal/repl"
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

func setupCheck(inv *invocation) func(context.Context, []string) error {
	name, given := inv.languageFlag(), inv.setFlag(new(data))
	strict := inv.flags.Bool("strict", false, "fail on a warning too")
	return func(_ context.Context, paths []string) error {
		if len(paths) == 0 {
			return usagef("name the files to check")
		}
		worst := statusOK
		for _, path := range paths {
			worst = max(worst, inv.report(inv.check(*name, path, given, *strict)))
		}
		return exitError(worst)
	}
}

func (inv *invocation) check(languageName, path string, given *data, strict bool) error {
	l, err := given.language(languageName, path)
	if err != nil {
		return err
	}
	name, src, err := (&script{path: path}).read(inv.In)
	if err != nil {
		return err
	}
	if inv.ownsProcess {
		// A tree takes up to 100 bytes for a byte of source. Garbage must not double that.
		defer debug.SetMemoryLimit(debug.SetMemoryLimit(8<<20 + 105*int64(len(src))))
	}
	warned, tell := false, inv.Warner()
	err = l.Check(lang.Job{Name: name, Source: src, Definitions: given.definitions, Warn: func(warning *foil.Error) {
		warned = true
		tell(warning)
	}})
	if err == nil && warned && strict {
		return exitError(statusFailed)
	}
	return err
}

func setupLSP(inv *invocation) func(context.Context, []string) error {
	inv.flags.Bool("stdio", true, "change nothing; some editors pass this flag to every server")
	return func(ctx context.Context, args []string) error {
		if len(args) > 0 {
			return usagef("foil lsp takes no file; an editor starts it, and says which files are open")
		}
		return lsp.Serve(ctx, inv.In, inv.Out)
	}
}

func setupREPL(inv *invocation) func(context.Context, []string) error {
	name, bounds, data := inv.languageFlag(), inv.boundFlags(), inv.dataFlags()
	return func(ctx context.Context, args []string) error {
		if len(args) > 1 {
			return usagef("name at most one file to load")
		}
		options := repl.Options{Limits: bounds.limits, Timeout: bounds.timeout, Definitions: data.definitions, InputFormat: data.inputFormat()}
		if len(args) == 1 {
			options.Load = args[0]
		}
		l, err := data.language(*name, options.Load)
		if err != nil {
			return err
		}
		ok, err := repl.Run(ctx, inv.Console, l, options)
		if err == nil && !ok {
			return exitError(statusFailed)
		}
		return err
	}
}

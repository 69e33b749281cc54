// Package cli is the foil command. It holds no language logic.
package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"

	"example.com/foil"
	"example.com/foil/cmd/internal/console"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/tooling/lang"
)

// The exit statuses.
const (
	statusOK          = 0
	statusFailed      = 1
	statusUsage       = 2
	statusInterrupted = 130
)

// A command is a subcommand. Its setup declares flags and returns its body.
type command struct {
	name, usage, summary string
	setup                func(*invocation) (run func(ctx context.Context, args []string) error)
}

// An invocation is one use of a command.
type invocation struct {
	console.Console
	flags *flag.FlagSet
	// ownsProcess allows settings that affect the whole process.
	ownsProcess bool
}

func commands() []command {
	return []command{
		{"run", "[flags] FILE | -e SOURCE | -", "run a script", setupRun},
		{"check", "[flags] FILE...", "parse and resolve scripts, and run nothing", setupCheck},
		{"test", "[flags] PATH...", "run scripts and compare their results with the expected ones", setupTest},
		{"fmt", "[-w | -l] [--lang L] PATH... | -", "set the indentation and spacing of scripts", setupFormat},
		{"plot", "[flags] [-o OUT] FILE | -e SOURCE | -", "draw a Plot script, in a file or in the terminal", setupPlot},
		{"repl", "[flags] --lang L", "try a language at a prompt", setupREPL},
		{"lsp", "", "serve an editor, on standard input and output", setupLSP},
		{"help", "[COMMAND]", "describe a command and its flags", setupHelp},
		{"version", "", "print the version", setupVersion},
	}
}

// A usageError is a mistake in the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// An exitError ends a command that has reported its failures itself.
type exitError int

func (e exitError) Error() string { return fmt.Sprintf("exit status %d", int(e)) }

// Main runs the command as the process, and returns its exit status.
func Main(args []string) int {
	inv := &invocation{Console: console.Console{In: os.Stdin, Out: os.Stdout, Err: os.Stderr}, ownsProcess: true}
	return inv.main(context.Background(), args)
}

// Run runs the command on the streams of c, and returns its exit status.
func Run(ctx context.Context, c console.Console, args []string) int {
	return (&invocation{Console: c}).main(ctx, args)
}

func (inv *invocation) main(ctx context.Context, args []string) int {
	if len(args) == 0 {
		inv.Notef("%s", overview())
		return statusUsage
	}
	return inv.report(inv.dispatch(ctx, args[0], args[1:]))
}

func (inv *invocation) dispatch(ctx context.Context, name string, args []string) error {
	switch name {
	case "-h", "-help", "--help":
		name = "help"
	case "-version", "--version":
		name = "version"
	}
	cmd, err := findCommand(name)
	if err != nil {
		return err
	}
	inv.flags = newFlagSet()
	run := cmd.setup(inv)
	args, err = parseFlags(inv.flags, args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		return inv.print(describe(cmd))
	case err != nil:
		return usagef("%w; see foil help %s", err, name)
	}
	return run(budget.WithAdvice(ctx, limitAdvice), args)
}

func findCommand(name string) (command, error) {
	var names []string
	for _, cmd := range commands() {
		if cmd.name == name {
			return cmd, nil
		}
		names = append(names, cmd.name)
	}
	hint := diag.Suggest(name, slices.Values(names))
	if _, isScript := lang.OfFile(name); isScript {
		hint = "to run a script, use foil run " + name
	} else if hint == "" {
		hint = "see foil help"
	}
	return command{}, usagef("unknown command %s; %s", diag.Quote(name), hint)
}

// report tells the user about err, and returns the exit status for it.
func (inv *invocation) report(err error) int {
	status, reported := errors.AsType[exitError](err)
	_, usage := errors.AsType[usageError](err)
	_, scripted := errors.AsType[*foil.Error](err)
	switch {
	case err == nil:
		return statusOK
	case reported:
		return int(status)
	case errors.Is(err, syscall.EPIPE):
		return statusOK // whoever was reading has had enough
	case !scripted:
		err = fmt.Errorf("foil: %w", err)
	}
	inv.Report(err)
	switch {
	case usage:
		return statusUsage
	case errors.Is(err, errInterrupted):
		return statusInterrupted
	}
	return statusFailed
}

func (inv *invocation) print(text string) error {
	return diag.Err(budget.Write(inv.Out, []byte(text+"\n")))
}

func overview() string {
	var b strings.Builder
	b.WriteString("foil runs scripts in five small languages.\n\nUsage:\n")
	for _, cmd := range commands() {
		fmt.Fprintf(&b, "  foil %-8s %s\n", cmd.name, cmd.summary)
	}
	b.WriteString("\nLanguages, chosen by the file's ending or by --lang:\n")
	for _, l := range lang.All() {
		fmt.Fprintf(&b, "  %-17s %-13s %s\n", l.Name, strings.Join(l.Endings, " "), l.Summary)
	}
	b.WriteString("\nFor example:\n  foil run --lang tacit -e '2 3 + 4 *'\n  foil help run")
	return b.String()
}

func describe(cmd command) string {
	var b strings.Builder
	fmt.Fprintf(&b, "Usage: %s\n\n%s%s.", strings.TrimSpace("foil "+cmd.name+" "+cmd.usage), strings.ToUpper(cmd.summary[:1]), cmd.summary[1:])
	inv := &invocation{flags: newFlagSet()}
	cmd.setup(inv)
	heading := "\n\nFlags, which may stand before or after a file:"
	inv.flags.VisitAll(func(f *flag.Flag) {
		value, usage := flag.UnquoteUsage(f)
		fmt.Fprintf(&b, "%s\n  %-20s %s", heading, strings.Repeat("-", min(2, len(f.Name)))+f.Name+" "+value, usage)
		heading = ""
	})
	return b.String()
}

func setupHelp(inv *invocation) func(context.Context, []string) error {
	return func(_ context.Context, args []string) error {
		if len(args) == 0 {
			return inv.print(overview())
		}
		cmd, err := findCommand(args[0])
		if err != nil {
			return err
		}
		return inv.print(describe(cmd))
	}
}

func setupVersion(inv *invocation) func(context.Context, []string) error {
	return func(context.Context, []string) error {
		version := "(devel)"
		if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
			version = info.Main.Version
		}
		return inv.print("foil " + version + " " + runtime.Version())
	}
}

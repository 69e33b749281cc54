// Package repl gives each language a prompt.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"time"

	"example.com/foil"
	"example.com/foil/cmd/internal/console"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/tooling/lang"
)

// Options adjusts a prompt.
type Options struct {
	Limits  foil.Limits   // for each entry
	Timeout time.Duration // for each entry; zero is none
	Load    string        // a file to run first, if not empty

	Definitions []lang.Definition // made at the start, and after :reset
	InputFormat lang.InputFormat  // of each file of Trout's input
}

// A session is one language's side of the prompt.
type session interface {
	// eval runs an entry and shows its result. If the entry is incomplete it
	// runs none of it.
	eval(ctx context.Context, name string, src []byte) error
	// state shows what has been defined.
	state()
	// names returns those that have been defined.
	names() []string
	define(name string, value any) error
	// commands returns those that only this language has.
	commands() []command
}

// A screen is where a session shows things. It keeps the first failure to
// write, which ends the prompt.
type screen struct {
	console.Console
	Options
	interactive bool
	failure     *foil.Error
}

// warner returns a function for Interpreter.Warn. Piped entries get no warnings.
func (s *screen) warner() func(*foil.Error) {
	if !s.interactive {
		return nil
	}
	return func(w *foil.Error) { s.Report(diag.Warning(w)) }
}

func (s *screen) printf(format string, args ...any) {
	if s.failure == nil {
		s.failure = budget.Write(s.Out, fmt.Appendf(nil, format+"\n", args...))
	}
}

type repl struct {
	screen
	language lang.Language
	session  session
	input    lineReader
	failed   bool
	done     bool

	entry      []byte // the lines of an unfinished entry, or nil
	incomplete error  // what it lacks
}

const entryName = "<repl>"

// Run reads entries until the input ends. It reports false if the input is not
// a terminal and some entry failed.
func Run(ctx context.Context, c console.Console, l lang.Language, o Options) (ok bool, _ error) {
	r := &repl{screen: screen{Console: c, Options: o}, language: l}
	r.input, r.interactive = newLineReader(c, l.Name, r.complete)
	if err := r.reset(ctx, ""); err != nil {
		return false, err
	}
	if r.interactive {
		r.printf("%s. Type :help for help, or Ctrl-D to leave.", l.Summary)
	}
	if o.Load != "" {
		loading, stop := r.interruptible(ctx)
		r.report(r.run(loading, func(ctx context.Context) error { return r.load(ctx, o.Load) }))
		stop()
	}
	err := r.loop(ctx)
	if err == nil {
		err = diag.Err(r.failure)
	}
	return r.interactive || !r.failed, err
}

func (r *repl) loop(ctx context.Context) error {
	for !r.over(ctx) {
		prompt := r.language.Name + "> "
		if r.entry != nil {
			prompt = strings.Repeat(".", len(r.language.Name)+1) + " "
		}
		switch text, err := r.input.readLine(prompt); {
		case errors.Is(err, errAbandoned):
			r.entry, r.incomplete = nil, nil
		case errors.Is(err, io.EOF):
			r.report(r.incomplete)
			return nil
		case err != nil:
			return err
		default:
			r.enter(ctx, text)
		}
	}
	return nil
}

// over reports whether no more lines are to be taken.
func (r *repl) over(ctx context.Context) bool { return r.done || r.failure != nil || ctx.Err() != nil }

// enter takes the lines of text as if they were typed in turn. Ctrl-C drops those that remain.
func (r *repl) enter(ctx context.Context, text string) {
	ctx, stop := r.interruptible(ctx)
	defer stop()
	for _, piece := range splitPaste(text, r.language.Name) {
		if r.over(ctx) {
			r.entry, r.incomplete = nil, nil
			return
		}
		r.take(ctx, piece)
	}
}

// take runs a command, or adds code to the entry and runs that if it is complete.
func (r *repl) take(ctx context.Context, text string) {
	if cmd, argument := r.findCommand(text, r.entry != nil); cmd != nil {
		r.input.remember(text)
		r.report(r.run(ctx, func(ctx context.Context) error { return cmd(ctx, argument) }))
		return
	}
	if r.entry == nil && strings.TrimSpace(text) == "" {
		return
	}
	r.entry = append(append(r.entry, text...), '\n')
	err := r.run(ctx, func(ctx context.Context) error { return r.session.eval(ctx, entryName, r.entry) })
	if errors.Is(err, foil.ErrIncomplete) {
		r.incomplete = err
		return
	}
	r.input.remember(string(r.entry))
	r.report(err)
	r.entry, r.incomplete = nil, nil
}

// interruptible returns a context that Ctrl-C cancels, if there is a terminal.
func (r *repl) interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	if !r.interactive {
		return ctx, func() {}
	}
	return signal.NotifyContext(ctx, os.Interrupt)
}

// run does one entry or command, within the timeout.
func (r *repl) run(ctx context.Context, work func(context.Context) error) error {
	if r.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, r.Timeout)
		defer cancel()
	}
	err := work(ctx)
	if r.interactive && errors.Is(err, context.Canceled) {
		r.printf("") // leaves the ^C on a line of its own
	}
	return err
}

func (r *repl) report(err error) {
	if err != nil {
		r.failed = true
		r.Report(err)
	}
}

// complete returns the word that ends before, and the names that start with it.
func (r *repl) complete(before string) (word string, matches []string) {
	names := append(r.session.names(), r.language.Predefined()...)
	stops := " \t\n()[]{}:;"
	if r.language.Name == "trout" || r.language.Name == "plot" {
		stops += "+-*/^<>=!&|,."
	}
	word = before[strings.LastIndexAny(before, stops)+1:]
	if r.language.Name == "plot" {
		word = strings.TrimLeft(word, "0123456789") // as in 2pi
	}
	if topic, ok := strings.CutPrefix(before, ":help "); ok {
		word, names = topic, r.builtinNames()
	} else if before == ":"+word {
		word, names = before, nil
		for _, cmd := range r.commands() {
			names = append(names, cmd.name)
		}
	}
	matches = slices.DeleteFunc(names, func(name string) bool { return !strings.HasPrefix(name, word) })
	slices.Sort(matches)
	return word, slices.Compact(matches)
}

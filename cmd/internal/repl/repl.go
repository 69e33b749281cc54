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
	"example.com/foil/internal/lang"
)

// Options adjusts a prompt.
type Options struct {
	Limits  foil.Limits   // for each entry
	Timeout time.Duration // for each entry; zero is none
	Load    string        // a file to run first, if not empty
}

// A session is one language's side of the prompt.
type session interface {
	// eval runs an entry and shows its result. If the entry is incomplete it
	// runs none of it.
	eval(ctx context.Context, name string, src []byte) error
	// state shows what has been defined.
	state()
	// names returns the words that completion offers.
	names() []string
	// commands returns those that only this language has.
	commands() []command
}

// A command is a line that starts with a colon.
type command struct {
	name, argument, help string
	run                  func(ctx context.Context, argument string) error
}

// A screen is where a session shows things. It keeps the first failure to
// write, which ends the prompt.
type screen struct {
	console.Console
	limits      foil.Limits
	interactive bool
	failure     *foil.Error
}

func (s *screen) printf(format string, args ...any) {
	if s.failure == nil {
		s.failure = budget.Write(s.Out, fmt.Appendf(nil, format+"\n", args...))
	}
}

type repl struct {
	screen
	Options
	language lang.Language
	session  session
	input    lineReader
	failed   bool
	done     bool
}

const entryName = "<repl>"

// Run reads entries until the input ends. It reports false if the input is not
// a terminal and some entry failed.
func Run(ctx context.Context, c console.Console, l lang.Language, o Options) (ok bool, _ error) {
	r := &repl{screen: screen{Console: c, limits: o.Limits}, Options: o, language: l}
	r.session = newSession(l.Name, &r.screen)
	r.input, r.interactive = newLineReader(c, r.complete)
	if r.interactive {
		r.printf("%s. Type :help for help, or Ctrl-D to leave.", l.Summary)
	}
	if o.Load != "" {
		r.report(r.run(ctx, func(ctx context.Context) error { return r.load(ctx, o.Load) }))
	}
	err := r.loop(ctx)
	if err == nil {
		err = diag.Err(r.failure)
	}
	return r.interactive || !r.failed, err
}

func (r *repl) loop(ctx context.Context) error {
	var entry []byte
	var incomplete error
	for !r.done && r.failure == nil && ctx.Err() == nil {
		prompt := r.language.Name + "> "
		if entry != nil {
			prompt = strings.Repeat(".", len(r.language.Name)+1) + " "
		}
		line, err := r.input.readLine(prompt)
		switch cmd, argument := r.findCommand(line); {
		case errors.Is(err, errAbandoned):
			entry, incomplete = nil, nil
		case errors.Is(err, io.EOF):
			r.report(incomplete)
			return nil
		case err != nil:
			return err
		case entry == nil && cmd != nil:
			r.report(r.run(ctx, func(ctx context.Context) error { return cmd(ctx, argument) }))
		case entry != nil || strings.TrimSpace(line) != "":
			entry = append(append(entry, line...), '\n')
			incomplete = r.run(ctx, func(ctx context.Context) error { return r.session.eval(ctx, entryName, entry) })
			if !errors.Is(incomplete, foil.ErrIncomplete) {
				r.report(incomplete)
				entry, incomplete = nil, nil
			}
		}
	}
	return nil
}

// run does one entry or command, which Ctrl-C or the timeout can stop.
func (r *repl) run(ctx context.Context, work func(context.Context) error) error {
	if r.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, r.Timeout)
		defer cancel()
	}
	if !r.interactive {
		return work(ctx)
	}
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	err := work(ctx)
	if errors.Is(err, context.Canceled) {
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

func (r *repl) commands() []command {
	simple := func(f func()) func(context.Context, string) error {
		return func(context.Context, string) error {
			f()
			return nil
		}
	}
	return append(r.session.commands(),
		command{":state", "", "show what has been defined", simple(r.session.state)},
		command{":load", "FILE", "run a file", r.load},
		command{":reset", "", "forget everything", simple(func() { r.session = newSession(r.language.Name, &r.screen) })},
		command{":help", "", "show this help", simple(r.help)},
		command{":quit", "", "leave", simple(func() { r.done = true })},
	)
}

// findCommand returns nil if line is not a command.
func (r *repl) findCommand(line string) (run func(context.Context, string) error, argument string) {
	name, argument, _ := strings.Cut(strings.TrimSpace(line), " ")
	// In Tacit a colon also starts a definition, which a semicolon ends.
	tacit := r.language.Name == "tacit"
	if !strings.HasPrefix(name, ":") || tacit && strings.Contains(line, ";") {
		return nil, ""
	}
	var names []string
	for _, cmd := range r.commands() {
		if cmd.name == name {
			return cmd.run, strings.TrimSpace(argument)
		}
		names = append(names, cmd.name)
	}
	if tacit {
		return nil, ""
	}
	return func(context.Context, string) error {
		err := diag.New(foil.ErrName, "unknown command %s; :help lists them", diag.Quote(name))
		return diag.Hint(err, diag.Suggest(name, slices.Values(names)))
	}, ""
}

func (r *repl) help() {
	r.printf("Type %s code to run it. An unfinished form continues on the next line.\n", r.language.Name)
	for _, cmd := range r.commands() {
		r.printf("  %-16s %s", cmd.name+" "+cmd.argument, cmd.help)
	}
	r.printf("\nTab completes a name, and the arrow keys recall earlier lines.\nCtrl-C stops a run or drops an entry. Ctrl-D leaves.")
}

func (r *repl) load(ctx context.Context, path string) error {
	if path == "" {
		return errors.New("name a file, as in :load script" + r.language.Endings[0])
	}
	src, err := console.ReadScript(path)
	if err != nil {
		return err
	}
	return r.session.eval(ctx, path, src)
}

// complete returns the word that ends before, and the names that start with it.
func (r *repl) complete(before string) (word string, matches []string) {
	names := r.session.names()
	stops := " \t()[]{}:;"
	if r.language.Name == "trout" || r.language.Name == "plot" {
		stops += "+-*/^<>=!&|,."
	}
	word = before[strings.LastIndexAny(before, stops)+1:]
	if r.language.Name == "plot" {
		word = strings.TrimLeft(word, "0123456789") // as in 2pi
	}
	if before == ":"+word {
		word, names = before, nil
		for _, cmd := range r.commands() {
			names = append(names, cmd.name)
		}
	}
	matches = slices.DeleteFunc(names, func(name string) bool { return !strings.HasPrefix(name, word) })
	slices.Sort(matches)
	return word, slices.Compact(matches)
}

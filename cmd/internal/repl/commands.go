package repl

import (
	"context"
	"errors"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/cmd/internal/console"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/tooling/lang"
)

// A command is a line that starts with a colon.
type command struct {
	name, argument, help string
	run                  func(ctx context.Context, argument string) error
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
		command{":reset", "", "forget everything", r.reset},
		command{":help", "[NAME]", "show this help, or explain a built-in", r.help},
		command{":quit", "", "leave", simple(func() { r.done = true })},
	)
}

// findCommand returns nil if line is not a command. Inside an unfinished entry it is one
// only at a terminal, and only if it is known.
func (r *repl) findCommand(line string, inside bool) (run func(context.Context, string) error, argument string) {
	name, argument, _ := strings.Cut(strings.TrimSpace(line), " ")
	// In Tacit a colon also starts a definition, which a semicolon ends.
	tacit := r.language.Name == "tacit"
	isCode := tacit && strings.Contains(line, ";") || inside && !r.interactive
	if !strings.HasPrefix(name, ":") || isCode {
		return nil, ""
	}
	var names []string
	for _, cmd := range r.commands() {
		if cmd.name == name {
			return cmd.run, strings.TrimSpace(argument)
		}
		names = append(names, cmd.name)
	}
	if tacit || inside {
		return nil, ""
	}
	return func(context.Context, string) error {
		err := diag.New(foil.ErrName, "unknown command %s; :help lists them", diag.Quote(name))
		return diag.Hint(err, diag.Suggest(name, slices.Values(names)))
	}, ""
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

func (r *repl) reset(context.Context, string) error {
	r.session = newSession(r.language.Name, &r.screen)
	return lang.Define(r.session.define, r.Definitions)
}

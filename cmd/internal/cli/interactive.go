package cli

import (
	"context"

	"example.com/foil/cmd/internal/lsp"
	"example.com/foil/cmd/internal/repl"
)

// This file has the commands that serve an editor or a person until they leave.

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

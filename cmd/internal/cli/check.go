package cli

import (
	"context"
	"runtime/debug"

	"example.com/foil"
	"example.com/foil/internal/tooling/lang"
)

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

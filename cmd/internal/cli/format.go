package cli

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/foil/cmd/internal/console"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/tooling/lang"
)

// A formatting is one use of foil fmt.
type formatting struct {
	*invocation
	language    string
	write, list bool
	worst       int // the exit status so far
}

func setupFormat(inv *invocation) func(context.Context, []string) error {
	name := inv.languageFlag()
	write := inv.flags.Bool("w", false, "rewrite the files instead of printing them")
	list := inv.flags.Bool("l", false, "list the files that would change, and fail if there are any")
	return func(ctx context.Context, paths []string) error {
		switch {
		case len(paths) == 0:
			return usagef("name the files or folders to format, or - for standard input")
		case *write && *list:
			return usagef("use either -w or -l")
		case *write && slices.Contains(paths, "-"):
			return usagef("-w cannot rewrite standard input")
		}
		if *name != "" {
			if _, err := language(*name, ""); err != nil {
				return err
			}
		}
		f := &formatting{invocation: inv, language: *name, write: *write, list: *list}
		return inv.supervise(ctx, 0, func(ctx context.Context) error { return f.all(ctx, paths) })
	}
}

// all goes on after a file that fails.
func (f *formatting) all(ctx context.Context, paths []string) error {
	for _, path := range paths {
		for _, file := range f.scriptsAt(path) {
			if ctx.Err() != nil {
				return budget.Canceled(ctx)
			}
			f.note(f.file(ctx, file))
		}
	}
	return exitError(f.worst)
}

func (f *formatting) note(err error) { f.worst = max(f.worst, f.report(err)) }

// scriptsAt returns the scripts in and below a folder, and for anything else the path itself.
// It passes over hidden files and folders, and follows no link inside the folder.
func (f *formatting) scriptsAt(path string) (scripts []string) {
	if info, err := os.Stat(path); path == "-" || err != nil || !info.IsDir() {
		return []string{path}
	}
	root := path + string(filepath.Separator) // so that the folder may be named by a link
	f.note(filepath.WalkDir(root, func(file string, entry fs.DirEntry, err error) error {
		l, isScript := lang.OfFile(file)
		wanted := isScript && (f.language == "" || strings.EqualFold(f.language, l.Name))
		switch {
		case err != nil:
			f.note(err)
		case file != root && strings.HasPrefix(entry.Name(), "."):
			if entry.IsDir() {
				return filepath.SkipDir
			}
		case wanted && entry.Type().IsRegular():
			scripts = append(scripts, file)
		}
		return nil
	}))
	return scripts
}

func (f *formatting) file(ctx context.Context, path string) error {
	if _, err := os.Stat(path); err != nil && path != "-" {
		// Say that it is missing, and not that a misspelt folder has no ending.
		_, _, err = (&script{path: path}).read(nil)
		return err
	}
	l, err := language(f.language, path)
	if err != nil {
		return err
	}
	name, src, err := (&script{path: path}).read(f.input(ctx))
	if err != nil {
		return err
	}
	formatted, err := l.Format(name, src)
	switch {
	case err != nil:
		return err
	case !f.write && !f.list:
		return diag.Err(budget.Write(f.Out, formatted))
	case bytes.Equal(src, formatted):
		return nil
	case f.list:
		f.note(exitError(statusFailed))
		return f.print(name)
	}
	if err := console.WriteFile(ctx, path, formatted); err != nil {
		return fmt.Errorf("cannot rewrite %s, which is left as it was: %w", path, err)
	}
	return nil
}

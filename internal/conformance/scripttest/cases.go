// Package scripttest is what the project's own tests share: tables of scripts,
// checks on errors and trees, seeds for fuzzing, and random programs.
package scripttest

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/foil"
	"example.com/foil/internal/tooling/lang"
)

// A Case is a script and what it must do.
type Case struct {
	name, src, input, output string
	kind                     error
	at, says                 string
	limits                   foil.Limits
}

// Prints is a script that succeeds, and prints the lines of output, in which
// " / " stands for a line break.
func Prints(name, src, output string) Case { return Case{name: name, src: src}.After(output) }

// Fails is a script whose first error is of the given kind, is at "line:col" if
// that is not empty, and has says in its report.
func Fails(name, src string, kind error, at, says string) Case {
	return Case{name: name, src: src, kind: kind, at: at, says: says}
}

// After sets what a script prints, before it fails if it does.
func (c Case) After(output string) Case {
	c.output = strings.ReplaceAll(output, " / ", "\n")
	if output != "" {
		c.output += "\n"
	}
	return c
}

// Given sets the input.
func (c Case) Given(input string) Case {
	c.input = input
	return c
}

// Under sets the limits.
func (c Case) Under(limits foil.Limits) Case {
	c.limits = limits
	return c
}

// Run runs each case as a subtest. The function tidy, unless it is nil, removes
// from the output what every case would otherwise repeat.
func Run(t *testing.T, language string, tidy func(string) string, cases ...Case) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			t.Helper()
			got, err := Execute(t, language, lang.Job{Source: []byte(c.src), Input: strings.NewReader(c.input), Limits: c.limits})
			if tidy != nil {
				got = tidy(got)
			}
			if diff := cmp.Diff(c.output, got); diff != "" {
				t.Errorf("output (-want +got):\n%.2000s", diff)
			}
			WantError(t, err, c.kind, c.at, c.says)
		})
	}
}

// Execute runs a job as the command would, and returns what it printed.
func Execute(t testing.TB, language string, job lang.Job) (string, error) {
	t.Helper()
	l, ok := lang.Named(language)
	if !ok {
		t.Fatalf("no language %s", language)
	}
	var out strings.Builder
	job.Name = "script"
	if job.Output == nil {
		job.Output = &out
	}
	err := l.Run(t.Context(), job)
	return out.String(), err
}

// WantError checks the first error in err as Fails describes. With a nil kind
// there must be none.
func WantError(t testing.TB, err, kind error, at, says string) {
	t.Helper()
	first, _ := errors.AsType[*foil.Error](err)
	switch report := foil.Report(err); {
	case kind == nil && err == nil:
	case kind == nil:
		t.Errorf("unexpected error:\n%s", report)
	case first == nil || !errors.Is(first, kind):
		t.Errorf("want an error of the kind %q, got:\n%s", kind, report)
	case at != "" && Place(first.Pos) != at:
		t.Errorf("want the error at %s, got:\n%s", at, report)
	case !strings.Contains(report, says):
		t.Errorf("want the report to say %q, got:\n%s", says, report)
	}
}

// Place returns "line:col".
func Place(pos foil.Pos) string { return fmt.Sprintf("%d:%d", pos.Line, pos.Col) }

// Must returns v, and panics on an error.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(foil.Report(err))
	}
	return v
}

// Equal fails the test unless got is want.
func Equal[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

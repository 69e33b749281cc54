package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/tooling/suite"
)

// A testRun is one use of foil test.
type testRun struct {
	*invocation
	runner  suite.Runner
	pattern *regexp.Regexp // or nil
	cover   bool
	profile string

	passed, failed int
	matched        bool // --run has selected a case
}

func setupTest(inv *invocation) func(context.Context, []string) error {
	r := &testRun{invocation: inv}
	bounds := inv.boundFlagsWith(10*time.Second, "fail a case after `TIME`; 0 lifts the limit (default 10s)")
	given := inv.setFlag(new(data))
	inv.flags.BoolVar(&r.runner.Update, "update", false, "rewrite the .out and .err files that do not match")
	inv.flags.BoolVar(&r.cover, "cover", false, "print how much of each script ran, and the places that did not")
	inv.flags.StringVar(&r.profile, "coverprofile", "", "write the coverage to `FILE`, in the LCOV format")
	inv.flags.Func("run", "run only the cases whose names match `REGEXP`", func(text string) (err error) {
		r.pattern, err = regexp.Compile(text)
		return err
	})
	return func(ctx context.Context, paths []string) error {
		if len(paths) == 0 {
			return usagef("name the folders, archives or scripts to test")
		}
		r.runner.Limits, r.runner.Timeout, r.runner.Definitions = bounds.limits, bounds.timeout, given.definitions
		if r.cover || r.profile != "" {
			r.runner.Coverage = new(suite.Coverage)
		}
		ctx = budget.WithAdvice(ctx, budget.Advice{}) // a case has the same report here as under go test
		return inv.supervise(ctx, 0, func(ctx context.Context) error { return r.all(ctx, paths) })
	}
}

func openSets(paths []string) (sets []*suite.Set, _ error) {
	for _, path := range paths {
		set, err := suite.Open(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return nil, usagef("cannot read %s: no such file or folder; check its name and the current folder", path)
		case err != nil:
			return nil, usageError{err}
		}
		sets = append(sets, set)
	}
	return sets, nil
}

func (r *testRun) all(ctx context.Context, paths []string) error {
	sets, err := openSets(paths)
	if err != nil {
		return err
	}
	var troubles []error
	for i, set := range sets {
		if err := r.set(ctx, set); err != nil {
			return err
		}
		if set.Empty() {
			troubles = append(troubles, fmt.Errorf("no cases in %s: it has no script with a known ending; see foil help", paths[i]))
		}
	}
	if !r.matched && troubles == nil {
		troubles = append(troubles, fmt.Errorf("no cases match --run %s", r.pattern))
	}
	if r.profile != "" && troubles == nil {
		troubles = append(troubles, r.runner.Coverage.WriteProfile(r.profile))
	}
	status := min(r.failed, statusFailed)
	for _, trouble := range troubles {
		status = max(status, r.report(trouble))
	}
	if err := r.print(r.summary()); err != nil {
		return err
	}
	return exitError(status)
}

func (r *testRun) summary() string {
	tally := fmt.Sprintf("%d passed, %d failed", r.passed, r.failed)
	if !r.cover {
		return tally
	}
	return strings.TrimPrefix(r.runner.Coverage.Report()+"\n"+tally, "\n")
}

// set runs the cases in and below set. It returns an error only if the command must stop.
func (r *testRun) set(ctx context.Context, set *suite.Set) error {
	for _, fault := range set.Faults {
		if err := r.fail(set.Location, diag.Printable(fault.Error())); err != nil {
			return err
		}
	}
	for _, c := range set.Cases {
		if err := r.one(ctx, set, c); err != nil {
			return err
		}
	}
	if err := r.save(set); err != nil {
		return err
	}
	for _, nested := range set.Nested {
		if err := r.set(ctx, nested); err != nil {
			return err
		}
	}
	return nil
}

func (r *testRun) one(ctx context.Context, set *suite.Set, c suite.Case) error {
	path := filepath.Join(set.Location, c.Name)
	if !r.selects(c.Name, path) {
		return nil
	}
	r.matched = true
	faults := r.runner.Run(ctx, set, c)
	switch {
	case ctx.Err() != nil:
		return budget.Canceled(ctx)
	case len(faults) > 0:
		return r.fail(path, strings.Join(faults, "\n"))
	}
	r.passed++
	return nil
}

// selects matches --run against a case's name, or against its path if the pattern has a slash.
func (r *testRun) selects(name, path string) bool {
	if r.pattern != nil && strings.Contains(r.pattern.String(), "/") {
		name = filepath.ToSlash(path)
	}
	return r.pattern == nil || r.pattern.MatchString(name)
}

func (r *testRun) fail(name, details string) error {
	r.failed++
	return r.print("FAIL " + diag.Printable(name) + strings.ReplaceAll("\n"+details, "\n", "\n  "))
}

func (r *testRun) save(set *suite.Set) error {
	changed, err := set.Save()
	if err != nil {
		return r.fail(set.Location, err.Error())
	}
	for _, name := range changed {
		if err := r.print("updated " + diag.Printable(filepath.Join(set.Location, name))); err != nil {
			return err
		}
	}
	return nil
}

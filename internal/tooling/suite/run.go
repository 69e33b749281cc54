// Package suite finds the test cases in folders and txtar archives, runs them, and
// updates their expected results. It serves both foil test and package foiltest, which
// describes the files.
package suite

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/tooling/lang"
)

// A Runner is the settings for running cases.
type Runner struct {
	Limits      foil.Limits
	Timeout     time.Duration // for each case; zero is none
	Definitions []lang.Definition
	Update      bool      // change the expected results instead of failing; see [Set.Save]
	Coverage    *Coverage // or nil
}

// Run runs a case of set. It returns what is wrong, having first mended what Update allows.
func (r Runner) Run(ctx context.Context, set *Set, c Case) (faults []string) {
	job, err := r.job(set, c)
	if err != nil {
		return []string{foil.Report(err)}
	}
	want, hasOut := set.files[c.Name+".out"]
	out := &collector{room: r.room(want)}
	job.Output = out
	if r.Coverage != nil {
		job.Visit = r.Coverage.of(set, c).Visit
	}
	stopped, err := r.execute(ctx, c, job)
	switch {
	case out.overflowed:
		return []string{"the script was stopped after " + budget.Size(out.room) + " of output"}
	case stopped:
		return []string{foil.Report(err)}
	case err != nil && !set.mustFail(c) && set.hasMalformedData(c):
		// The rule never ran, so an update would record nothing about it.
		return []string{UnreadableInput(err)}
	}

	switch got := out.text.String(); {
	case sameOutput(c.language, want, got):
	case r.Update:
		set.put(c.Name+".out", []byte(got))
	case hasOut:
		faults = append(faults, Diff("output", decoded(want), got))
	default:
		faults = append(faults, Diff("output", "", got)+"\nthere is no file "+diag.Printable(c.Name)+".out to say what it should print")
	}
	switch fault := set.compareErrors(c, err); {
	case fault == "":
	case !r.Update:
		faults = append(faults, fault)
	default:
		set.expectError(c, err)
	}
	if len(faults) > 0 && err == nil && c.language.Explains {
		faults[len(faults)-1] += r.reason(ctx, c, job)
	}
	return faults
}

func (s *Set) hasMalformedData(c Case) bool {
	return c.data != "" && !json.Valid([]byte(decoded(s.files[c.data])))
}

func (r Runner) job(set *Set, c Case) (lang.Job, error) {
	job := lang.Job{
		Name: c.Script, Source: set.files[c.Script], Input: bytes.NewReader(set.files[c.Name+".in"]),
		Limits: r.Limits, Definitions: r.Definitions,
	}
	if c.data == "" {
		return job, nil
	}
	input, err := lang.FileDefinition(c.language.Input, c.data, set.files[c.data])
	job.Definitions = append(slices.Clip(job.Definitions), input)
	return job, err
}

// execute runs job, and reports whether the timeout or ctx stopped it.
func (r Runner) execute(ctx context.Context, c Case, job lang.Job) (stopped bool, _ error) {
	if r.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, r.Timeout, fmt.Errorf("timeout after %v: %w", r.Timeout, context.DeadlineExceeded))
		defer cancel()
	}
	err := c.language.Run(ctx, job)
	return err != nil && ctx.Err() != nil, err
}

// reason runs a rule again, and returns the lines that say why it gave its answer.
func (r Runner) reason(ctx context.Context, c Case, job lang.Job) (lines string) {
	job.Output, job.Visit = io.Discard, nil
	job.Explain = func(reason string) { lines = ReasonLines(reason) }
	_, _ = r.execute(ctx, c, job) // without a reason, the failure is still shown
	return lines
}

// room returns how many bytes a script may print, so that an endless one cannot use up
// the memory before its time is up. More than that could not be what is wanted.
func (r Runner) room(want []byte) int64 {
	if r.Update {
		return max(1<<30, 2*int64(len(want)))
	}
	return max(64<<20, 2*int64(len(want)))
}

// A collector gathers output up to a size.
type collector struct {
	text       strings.Builder
	room       int64
	overflowed bool
}

func (c *collector) Write(p []byte) (int, error) {
	if int64(c.text.Len())+int64(len(p)) > c.room {
		c.overflowed = true
		return 0, errors.New("too much output")
	}
	return c.text.Write(p)
}

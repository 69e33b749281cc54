package check

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/regex"
)

// A few bytes can name a constant that takes long to look into: a regular expression, or a
// deeply nested dict. So an inference counts its work in steps, as a run does, and has an
// allowance of them that grows with the source.

const (
	baseAllowance = 1 << 21
	stepsPerByte  = 16 // about twice what the visits of the densest code take
	stepsPerPart  = 2  // of a type that is joined with another, or compared with a Go type
)

func allowance(s *code.Script) int64 {
	return baseAllowance + stepsPerByte*int64(len(s.File.At.Source.Text))
}

// charge counts steps. It panics with a *foil.Error if they pass the allowance, or the
// context is done.
func (in *inference) charge(steps int) {
	err := in.work.Budget.Spend(int64(steps))
	if err == nil {
		return
	}
	if err.Is(foil.ErrLimit) {
		err = diag.New(foil.ErrLimit, "checking the script needs more than the limit of %d steps for its size", allowance(in.script))
		err.Hint = "what takes long to check is many regular expressions with wide ranges under (?i), or many uses of deeply nested constants"
	}
	panic(code.Span(in.latest).Place(err))
}

// checkPattern returns the fault of a regular expression. Too many with wide ranges use up the
// inference's allowance, and the script is refused. A long list of others is an ordinary rule,
// so those that pass their allowance are only left for the run to check.
func (in *inference) checkPattern(function, source string) *foil.Error {
	if regex.FoldsWideRanges(source) {
		return in.work.Patterns.Check(&in.work.Budget, function, source)
	}
	in.work.Budget.CheckSoon()
	return in.patterns.Patterns.Check(&in.patterns.Budget, function, source)
}

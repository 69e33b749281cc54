package main

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"example.com/foil"
	"example.com/foil/tacit"
	"example.com/foil/trefoil"
	trefoilv1 "example.com/foil/trefoil/v1"
)

// The sweep looks for work that escapes Limits.Steps. It applies every built-in of a language
// to every mix of that language's operands, and prints the worst time for a step.

const (
	// slowStep is the time, in seconds, above which work ought to cost more steps.
	slowStep = 300e-9
	// sweepSteps stops the calls that would never end, such as printing a shared value.
	sweepSteps = 200_000
	// A run counts as at least fewestSteps, which allows for starting it and for a short message.
	// A call that succeeds in fewer is timed again, so many passes to a run.
	fewestSteps, passes = 100, 50
)

var sweepLimits = foil.Limits{Steps: sweepSteps}

// A call is source that uses a built-in on some operands.
type call struct {
	source string
	arity  int
}

// A subject is a language, with its operands already built.
type subject struct {
	operands []string // their names
	// prepare returns a run that makes a call so many times.
	prepare func(source string, operands []string, times int) trial
}

// A trial runs a program that has been parsed.
type trial func() (steps int64, err error)

// A finding is the time of a call on one mix of operands.
type finding struct {
	call
	operands []string
	steps    int64
	refused  bool    // the call fails, and not for a limit
	perStep  float64 // in seconds
}

// A sweeper finds the worst mixes for one call. Refusals are kept apart, since one slow
// message would otherwise hide the work of every built-in.
type sweeper struct {
	subject
	call
	rounds        int
	work, refusal finding
}

func (b *bench) sweep() {
	b.sweepLanguage("Trefoil v1", postfixCalls(trefoilv1.Builtins()), b.trefoil1Subject)
	b.sweepLanguage("Extended", trefoilCalls(trefoil.Extended), func() subject { return b.trefoilSubject(trefoil.Extended) })
	b.sweepLanguage("Rules", trefoilCalls(trefoil.Rules), func() subject { return b.trefoilSubject(trefoil.Rules) })
	b.sweepLanguage("Tacit", append(postfixCalls(tacit.Builtins()), call{"$1 to-any", 1}, call{"$1 to-float", 1}), b.tacitSubject)
	b.sweepLanguage("Trout", troutCalls(), b.troutSubject)
	b.sweepLanguage("Trout input", troutInputCalls, b.troutInputSubject)
	b.sweepLanguage("Plot", plotCalls(), b.plotSubject)
}

func (b *bench) sweepLanguage(name string, calls []call, build func() subject) {
	build = sync.OnceValue(build)
	var work, refusals []finding
	for _, c := range calls {
		if b.wants("sweep", name+" "+c.source) {
			s := sweeper{subject: build(), call: c, rounds: b.rounds}
			s.tryMixes(nil)
			work, refusals = append(work, s.work), append(refusals, s.refusal)
		}
	}
	b.printFindings(name, work)
	b.printFindings(name+", refused", refusals)
}

// tryMixes tries every mix of operands that starts with those chosen.
func (s *sweeper) tryMixes(chosen []string) {
	if len(chosen) == s.arity {
		s.try(chosen)
		return
	}
	operands := s.operands
	if len(chosen) == 2 && s.refusesEarly(chosen) {
		operands = operands[:1]
	}
	for _, operand := range operands {
		s.tryMixes(append(slices.Clip(chosen), operand))
	}
}

// refusesEarly reports whether the call fails alike on two quite different last operands,
// and so on the chosen ones. That spares most mixes of three.
func (s *sweeper) refusesEarly(chosen []string) bool {
	_, onNumber := s.prepare(s.source, append(slices.Clip(chosen), "two"), 1)()
	_, onText := s.prepare(s.source, append(slices.Clip(chosen), "letter"), 1)()
	return onNumber != nil && onText != nil && onNumber.Error() == onText.Error()
}

// try keeps a mix if it is the worst so far in every round. Taking the least time leaves out
// compiling, and whatever else the machine was doing.
func (s *sweeper) try(operands []string) {
	run := s.prepare(s.source, operands, 1)
	f, worst := measure(run), &s.work
	if f.refused {
		worst = &s.refusal
	} else if f.steps < fewestSteps {
		run = s.prepare(s.source, operands, passes)
		f = measure(run)
	}
	for round := 1; round < s.rounds && f.perStep > worst.perStep; round++ {
		if round == s.rounds/2 && f.perStep > slowStep {
			runtime.GC() // a collection that is under way can outlast all the rounds
		}
		f.perStep = min(f.perStep, measure(run).perStep)
	}
	if f.perStep > worst.perStep {
		f.call, f.operands = s.call, operands
		*worst = f
	}
}

func measure(run trial) finding {
	start := time.Now()
	steps, err := run()
	perStep := time.Since(start).Seconds() / float64(max(steps, fewestSteps))
	return finding{steps: steps, refused: err != nil && !errors.Is(err, foil.ErrLimit), perStep: perStep}
}

func (b *bench) printFindings(title string, findings []finding) {
	findings = slices.DeleteFunc(findings, func(f finding) bool { return f.source == "" })
	if len(findings) == 0 {
		return
	}
	slices.SortStableFunc(findings, func(f, g finding) int { return cmp.Compare(g.perStep, f.perStep) })
	b.table(title, "worst time for a step", "operands", "steps of the run")
	slow := 0
	for _, f := range findings {
		b.row("`"+strings.ReplaceAll(f.source, "|", `\|`)+"`", duration(f.perStep), strings.Join(f.operands, ", "), fmt.Sprint(f.steps))
		if f.perStep > slowStep {
			slow++
		}
	}
	fmt.Printf("\n%s: %d of %d calls pass %s a step. The median is %s, and the worst is %s.\n", title,
		slow, len(findings), duration(slowStep), duration(findings[len(findings)/2].perStep), duration(findings[0].perStep))
}

// variables are what the source of a call names its operands, in order.
var variables = []string{"$1", "$2", "$3"}

// callsOf returns the calls whose operands are the variables in each source.
func callsOf(sources []string) (calls []call) {
	for _, source := range sources {
		arity := 0
		for arity < len(variables) && strings.Contains(source, variables[arity]) {
			arity++
		}
		calls = append(calls, call{source, arity})
	}
	return calls
}

// repeat returns source so many times, on a line each, with the operands in place of the variables.
func repeat(source string, operands []string, times int) string {
	for i, operand := range operands {
		source = strings.ReplaceAll(source, variables[i], operand)
	}
	return strings.Repeat(source+"\n", times)
}

// An operand is a name, and the source that builds its value.
type operand struct{ name, source string }

func namesOf(operands []operand) (names []string) {
	for _, o := range operands {
		names = append(names, o.name)
	}
	return names
}

// defineHostFunctions adds two that do nothing, so that converting their operands is swept too.
func defineHostFunctions(define func(name string, value any) error) {
	check(define("to-any", func(any) {}))
	check(define("to-float", func(float64) {}))
}

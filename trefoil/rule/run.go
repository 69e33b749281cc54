package rule

import (
	"context"
	"encoding/json"
	"io"
	"reflect"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/cacheline"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/machine"
	"example.com/foil/trefoil/internal/value"
)

// A runner is a machine and a variable for the input, for one run at a time. Using them again is what
// lets a rule that only reads its input allocate nothing.
type runner[In any] struct {
	machine *machine.Machine
	input   *In // nil after a run that may have passed on a view of it
}

func (r *Rule[In, Out]) newMachine(env *code.Env) *machine.Machine {
	m := machine.New(env, nil, reflect.TypeFor[trefoil.Value]())
	m.Origins, m.Output, m.Limits = r.origins, io.Discard, r.limits
	return m
}

// newRunner returns one for m, which works on the bindings of the routine.
func (r *Rule[In, Out]) newRunner(m *machine.Machine) *runner[In] {
	m.Serve(r.routine, machine.Input{Plan: r.plan, Name: inputName})
	run := cacheline.New[runner[In]]()
	run.machine = m
	return run
}

// Run returns the rule's answer for input, which nothing may change meanwhile. On an error,
// which is a *foil.Error, the answer is the zero Out.
//
// The answer has its own slices, maps and big numbers. Any other pointer that the rule passes on
// stays the same, as does what unexported fields refer to, and a [trefoil.Value] may go on reading
// the input in place.
func (r *Rule[In, Out]) Run(ctx context.Context, input In) (Out, error) {
	if !r.canRun(ctx) {
		return *new(Out), r.refusal()
	}
	run, ok := r.runners.Get().(*runner[In])
	if !ok {
		run = r.newRunner(r.newMachine(r.routine.Env()))
	}
	answer, err := r.runOn(ctx, run, input)
	r.runners.Put(run)
	return answer, diag.Err(err)
}

// canRun reports whether r and ctx can be used. If not, refusal says why.
func (r *Rule[In, Out]) canRun(ctx context.Context) bool {
	return r != nil && r.routine != nil && ctx != nil
}

func (r *Rule[In, Out]) refusal() error {
	if r == nil || r.routine == nil {
		return diag.New(foil.ErrSyntax, "there is no rule to run; check the error from Compile")
	}
	return diag.NoContext()
}

// runOn is Run on the given runner.
func (r *Rule[In, Out]) runOn(ctx context.Context, run *runner[In], input In) (answer Out, err *foil.Error) {
	if run.input == nil {
		run.input = cacheline.New[In]()
	}
	*run.input = input
	m := run.machine
	var v value.Value
	if r.takesDocument {
		v, err = m.PerformOnDocument(ctx, string(*any(run.input).(*json.RawMessage)))
	} else {
		v, err = m.Perform(ctx, unsafe.Pointer(run.input))
	}
	if err == nil && !v.StoreScalar(r.answerKind, unsafe.Pointer(&answer)) {
		answer, err = r.decode(m, v)
	}
	if isShared := m.Stop(); isShared {
		run.input = nil
	} else {
		*run.input = *new(In)
	}
	return answer, err
}

// decode returns v as the answer, or the zero Out and an error.
func (r *Rule[In, Out]) decode(m *machine.Machine, v value.Value) (answer Out, _ *foil.Error) {
	c := m.Converter(r.plan.Style)
	defer c.Close()
	c.Detaches = true // or a change to the answer could reach the input, or a definition that all runs share
	if err := c.Decode(v, reflect.ValueOf(&answer).Elem(), "answer"); err != nil {
		return answer, code.Span(r.answer).Place(err)
	}
	return answer, nil
}

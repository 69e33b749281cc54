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
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/machine"
	"example.com/foil/trefoil/internal/value"
)

// A runner is a machine and the variables for one run at a time. Using them again is what
// lets a rule that only reads its input allocate nothing.
type runner[In, Out any] struct {
	machine *machine.Machine
	input   *In // nil after a run that may have passed on a view of it
	answer  Out
}

func (r *Rule[In, Out]) newMachine(env *code.Env) *machine.Machine {
	m := machine.New(env, nil, reflect.TypeFor[trefoil.Value]())
	m.Origins, m.Output, m.Limits = r.origins, io.Discard, r.limits
	return m
}

// newRunner returns one for m, which works on the bindings of the routine.
func (r *Rule[In, Out]) newRunner(m *machine.Machine) *runner[In, Out] {
	m.Serve(r.routine)
	run := cacheline.New[runner[In, Out]]()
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
	var answer Out
	if err := r.check(ctx); err != nil {
		return answer, err
	}
	run, ok := r.runners.Get().(*runner[In, Out])
	if !ok {
		run = r.newRunner(r.newMachine(r.routine.Env()))
	}
	answer, err := r.runOn(ctx, run, input)
	r.runners.Put(run)
	return answer, diag.Err(err)
}

// check fails unless r and ctx can be used.
func (r *Rule[In, Out]) check(ctx context.Context) *foil.Error {
	switch {
	case r == nil || r.routine == nil:
		return diag.New(foil.ErrSyntax, "there is no rule to run; check the error from Compile")
	case ctx == nil:
		return diag.NoContext()
	}
	return nil
}

// runOn is Run on the given runner.
func (r *Rule[In, Out]) runOn(ctx context.Context, run *runner[In, Out], input In) (answer Out, _ *foil.Error) {
	if run.input == nil {
		run.input = cacheline.New[In]()
	}
	*run.input = input
	m := run.machine
	m.Begin(ctx)
	v, err := r.read(m, run.input)
	if err == nil {
		v, err = m.Perform(v)
	}
	if err == nil {
		err = r.decode(m, v, &run.answer)
	}
	m.Stop()
	if m.IsShared() {
		run.input = nil
	} else {
		*run.input = *new(In)
	}
	answer, run.answer = run.answer, answer
	return answer, err
}

var inputText = value.Text(inputName)

// read returns the input as a value of the run.
func (r *Rule[In, Out]) read(m *machine.Machine, input *In) (value.Value, *foil.Error) {
	if document, ok := any(input).(*json.RawMessage); ok {
		return m.ParseInput(string(*document), inputName)
	}
	return m.Root(unsafe.Pointer(input), r.plan, inputText)
}

// decode stores v in answer, or leaves that as it is and fails.
func (r *Rule[In, Out]) decode(m *machine.Machine, v value.Value, answer *Out) *foil.Error {
	var s gofunc.Scalar
	switch answer := any(answer).(type) {
	case *bool:
		if v.ToScalar(host.Bool, &s) {
			*answer = s.Bool
			return nil
		}
	case *string:
		if v.ToScalar(host.Text, &s) {
			*answer = s.Text
			return nil
		}
	case *float64:
		if v.ToScalar(host.Float, &s) {
			*answer = s.Float
			return nil
		}
	case *int:
		if v.ToScalar(host.Int, &s) && int64(int(s.Int)) == s.Int {
			*answer = int(s.Int)
			return nil
		}
	}
	c := m.Converter(r.plan.Style)
	defer c.Close()
	c.Detaches = true // or a change to the answer could reach the input, or a definition that all runs share
	if err := c.Decode(v, reflect.ValueOf(answer).Elem(), "answer"); err != nil {
		return code.Span(r.answer).Place(err)
	}
	return nil
}

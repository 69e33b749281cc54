// Package inquiry lets the tools ask a run for the reason behind a rule's answer, or for
// the pieces that a plot evaluates. Hosts have package rule and Trace, so these requests
// travel in the context and add nothing to the interpreters' API. For the same reason, it is
// here that the tools find how Rules prints a value.
package inquiry

import "context"

// An Inquiry asks a run for the reason behind its answer.
type Inquiry struct {
	Listen  func(reason string) // is called once the run has ended
	Defined map[string]any      // the host's Go values, whose types the interpreter does not keep
}

type key struct{}

// With returns a context that puts q to a run.
func With(ctx context.Context, q *Inquiry) context.Context {
	return context.WithValue(ctx, key{}, q)
}

// From returns the inquiry that With put in ctx, or nil.
func From(ctx context.Context) *Inquiry {
	q, _ := ctx.Value(key{}).(*Inquiry)
	return q
}

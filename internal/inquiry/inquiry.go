// Package inquiry lets the command ask a run of the Rules dialect for the reason behind
// its answer. Hosts have package rule for that, so the request travels in the context
// and adds nothing to the interpreter's API.
package inquiry

import "context"

type key struct{}

// With returns a context that makes a run pass its reason to listen, once it has ended.
func With(ctx context.Context, listen func(reason string)) context.Context {
	return context.WithValue(ctx, key{}, listen)
}

// Listener returns the function that With put in ctx, or nil.
func Listener(ctx context.Context) func(reason string) {
	listen, _ := ctx.Value(key{}).(func(string))
	return listen
}

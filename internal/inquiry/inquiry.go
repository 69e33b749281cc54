// Package inquiry lets the tools ask a run for the reason behind a rule's answer, or for
// the pieces that a plot evaluates. Hosts have package rule and Trace, so these requests
// travel in the context and add nothing to the interpreters' API.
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

type definedKey struct{}

// WithDefined returns a context that tells the maker of a reason the Go values that the
// host has defined, since the interpreter does not keep their types.
func WithDefined(ctx context.Context, defined map[string]any) context.Context {
	return context.WithValue(ctx, definedKey{}, defined)
}

// Defined returns what WithDefined put in ctx, or nil.
func Defined(ctx context.Context) map[string]any {
	defined, _ := ctx.Value(definedKey{}).(map[string]any)
	return defined
}

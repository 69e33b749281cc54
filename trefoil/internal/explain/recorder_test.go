package explain_test

import (
	"context"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/inquiry"
	"example.com/foil/trefoil"
)

// Package rule tests the reasons themselves. These need an interpreter.

func TestWhatOtherCodeCallsIsNoReason(t *testing.T) {
	var in trefoil.Interpreter
	WantError(t, in.Define("fails?", func(ctx context.Context, f trefoil.Value) (bool, error) {
		v, err := trefoil.Caller(ctx).Call(ctx, f, trefoil.Int(1))
		return v.Equal(trefoil.Bool(false)), err
	}), nil, "", "")
	WantError(t, in.Define("run", func(ctx context.Context, f trefoil.Value) (trefoil.Value, error) {
		return trefoil.Caller(ctx).Call(ctx, f)
	}), nil, "", "")
	Must(in.Eval(t.Context(), Must(trefoil.Rules.Parse(`(define (loaded f) (= (f 1) false))`))))
	steps := 0
	in.Trace = func(trefoil.Step) error { steps++; return nil }
	for src, want := range map[string]string{
		`(fails? (lambda (k) (> k 5)))`:            `s:1:1: (fails? (lambda (k) …)) is true`,
		`(loaded (lambda (k) (> k 5)))`:            `s:1:1: (loaded (lambda (k) …)) is true`,
		`(define (f) (loaded (lambda (k) k))) (f)`: "s:1:38: (f) is false\n  s:1:13: (loaded (lambda (k) …)) is false",
		`(any? fails? (list (lambda (k) (> k 0))))`: "s:1:1: (any? fails? (list (lambda (k) …))) is false, after trying 1 item\n" +
			"  s:1:14: (get (list (lambda (k) …)) 0) is <function lambda>\n  s:1:14: (list (lambda (k) …)) is [<function lambda>]",
		`(all? run (list (lambda () true)))`: "s:1:1: (all? run (list (lambda () …))) is true, after trying 1 item\n" +
			"  s:1:11: (get (list (lambda () …)) 0) is <function lambda>\n  s:1:11: (list (lambda () …)) is [<function lambda>]",
		`(define a 1)`: ``,
	} {
		var got string
		steps = 0
		ctx := inquiry.With(t.Context(), &inquiry.Inquiry{Listen: func(reason string) { got = reason }})
		Must(in.Eval(ctx, Must(trefoil.Rules.ParseFile("s", []byte(src)))))
		Equal(t, src, got, want)
		Equal(t, "the host's Trace is still called", steps > 0, true)
	}
}

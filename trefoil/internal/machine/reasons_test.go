package machine_test

import (
	"context"
	"errors"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

func TestErrorsThatTheHostDropsTakeNoHintAway(t *testing.T) {
	hintAfter := func(dropped string) string {
		var in trefoil.Interpreter
		WantError(t, in.Define("try", func(ctx context.Context, f trefoil.Value) bool {
			_, err := trefoil.Caller(ctx).Call(ctx, f)
			return err == nil
		}), nil, "", "")
		src := "(define (tries) (map (lambda (k) (try 1)) (range " + dropped + ")))" +
			"(define x 1) (tries) (begin (tries) (x + 2)) (tries)"
		_, err := in.Eval(t.Context(), Must(trefoil.Extended.Parse(src)))
		failure, ok := errors.AsType[*foil.Error](err)
		if !ok || failure.Hint == "" {
			t.Fatalf("after %s dropped errors: got %v, without a hint", dropped, err)
		}
		return failure.Hint
	}
	Equal(t, "the hint", hintAfter("50"), hintAfter("0"))
}

func TestErrorsThatTheHostDropsLeaveRoomForTheOneThatStopsARun(t *testing.T) {
	var in trefoil.Interpreter
	fails := func(ctx context.Context, f trefoil.Value) bool {
		_, err := in.Call(ctx, f)
		return err != nil
	}
	if err := in.Define("fails?", fails); err != nil {
		t.Fatal(err)
	}
	p := Must(trefoil.Rules.Parse("(define total (count (lambda (k) (fails? (lambda () (k)))) (range 100)))\n(total > 100)"))
	_, err := in.Eval(t.Context(), p)
	Equal(t, "hint", Errors(err)[0].Hint, "the operator comes first: write (> total 100)")
}

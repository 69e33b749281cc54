package mistake_test

import (
	"context"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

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

package budget_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

// The texts repeat themselves but for a few bytes, so the start of a part is found in many places.
func TestSearchesAgreeWithPackageStrings(t *testing.T) {
	r, b := rand.New(rand.NewPCG(1, 1)), budget.Standalone(-1)
	for range 2000 {
		bytes := []byte(strings.Repeat("ab\xffé"[:1+r.IntN(5)], 1000))
		for range r.IntN(4) {
			bytes[r.IntN(len(bytes))] = '!'
		}
		size := 1 + r.IntN(600)
		start := r.IntN(len(bytes) - size + 1)
		text, part := string(bytes[:r.IntN(len(bytes)+1)]), string(bytes[start:start+size])
		if got, err := b.Index(text, part); got != strings.Index(text, part) || err != nil {
			t.Fatalf("Index(%q, %q) = %d, %v", text, part, got, err)
		}
		if got, err := b.Count(text, part); got != strings.Count(text, part) || err != nil {
			t.Fatalf("Count(%q, %q) = %d, %v", text, part, got, err)
		}
	}
}

func TestASearchForALongPartSeesACancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var b budget.Budget
	b.Start(ctx, foil.Limits{})
	text := strings.Repeat("a", 1<<20)
	if _, err := b.Count(text, text[:1000]+"!"); err == nil || !errors.Is(err, foil.ErrCanceled) {
		t.Errorf("got %v, want a cancellation", err)
	}
}

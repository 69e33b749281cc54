package keysort_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host/keysort"
)

func shuffled(count int) (keys []string, items []int) {
	items = rand.Perm(count)
	for _, item := range items {
		keys = append(keys, strconv.Itoa(item))
	}
	return keys, items
}

func TestItemsStayWithTheirKeysForNoSteps(t *testing.T) {
	for count := range 200 {
		b := budget.Standalone(0)
		keys, items := shuffled(count)
		err := keysort.Unique(b, keys, items)
		belongs := func(key string, item int) bool { return key == strconv.Itoa(item) }
		if err != nil || b.Steps() != 0 || !slices.IsSorted(keys) || !slices.EqualFunc(keys, items, belongs) {
			t.Fatalf("got %q and %v for %d steps, with the error %v", keys, items, b.Steps(), err)
		}
	}
}

func TestALongSortCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var b budget.Budget
	b.Start(ctx, foil.Limits{})
	keys, _ := shuffled(5000)
	if err := keysort.Strings(&b, keys); err == nil || !err.Is(foil.ErrCanceled) {
		t.Errorf("got the error %v", err)
	}
}

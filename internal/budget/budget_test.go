package budget_test

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

func started(t *testing.T, limits foil.Limits) *budget.Budget {
	b := new(budget.Budget)
	b.Start(t.Context(), limits)
	return b
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func kind(err *foil.Error) error {
	if err == nil {
		return nil
	}
	return err.Kind
}

func TestStepLimitIsExactAndLasts(t *testing.T) {
	for _, limit := range []int64{1, 4096, 4097, 10_000} {
		b := started(t, foil.Limits{Steps: limit})
		for range limit {
			equal(t, "within the limit", b.Spend(1), nil)
		}
		equal(t, "a look at the limit", b.Check(), nil)
		equal(t, "one more", kind(b.Spend(1)), foil.ErrLimit)
		equal(t, "afterwards", kind(b.Check()), foil.ErrLimit)
		equal(t, "steps", b.Steps(), limit)
	}
}

func TestCancellationIsSeenSoonAndHasItsCause(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	var b budget.Budget
	b.Start(ctx, foil.Limits{})
	equal(t, "before", b.Spend(1), nil)
	cancel(errors.ErrUnsupported)
	err := b.Spend(4097)
	equal(t, "both causes", errors.Is(err, context.Canceled) && errors.Is(err, errors.ErrUnsupported), true)
	equal(t, "the next step", kind(b.Spend(1)), foil.ErrCanceled)
}

func TestAnInnerContextHoldsOnlyDuringItsCall(t *testing.T) {
	b := started(t, foil.Limits{})
	inner, cancel := context.WithCancel(t.Context())
	cancel()
	nested := func() *foil.Error { return b.Reenter(t.Context(), func() *foil.Error { return b.Spend(1) }) }
	equal(t, "inside", kind(b.Reenter(inner, nested)), foil.ErrCanceled)
	equal(t, "afterwards", b.Spend(1), nil)
}

func TestAllocIsExact(t *testing.T) {
	b := started(t, foil.Limits{Memory: 1000})
	equal(t, "too much", kind(b.Alloc(1001)), foil.ErrLimit)
	equal(t, "all", b.Alloc(1000), nil)
	b.Free(400)
	equal(t, "left", b.MemoryLeft(), 400)
	equal(t, "a product that overflows", kind(b.AllocItems(1<<62, 4)), foil.ErrLimit)
}

func TestAForkGetsNoMoreThanIsLeft(t *testing.T) {
	b := started(t, foil.Limits{Steps: 100, Memory: 1000})
	equal(t, "spending", cmp.Or(b.Spend(30), b.Alloc(600)), nil)
	fork := b.Fork(t.Context(), 5000)
	equal(t, "steps", fork.StepsLeft(), 70)
	equal(t, "memory", fork.MemoryLeft(), 400)
}

func TestRunsShareAnAllowance(t *testing.T) {
	a := budget.AllowanceOf(budget.WithAllowance(t.Context(), 100))
	a.Spend(60)
	equal(t, "narrowed", a.Narrow(foil.Limits{Steps: 50}).Steps, 40)
	equal(t, "narrower already", a.Narrow(foil.Limits{Steps: 5}).Steps, 5)
	a.Spend(40)
	equal(t, "spent", a.IsSpent(), true)
	equal(t, "a spent one is still a limit", a.Narrow(foil.Limits{}).Steps, 1)
}

func TestSortIsStable(t *testing.T) {
	words := strings.Fields("b1 a1 c1 b2 a2 b3 a3")
	got, _ := budget.Sort(started(t, foil.Limits{}), words, slices.Clone(words), func(x, y string) (bool, *foil.Error) { return x[0] < y[0], nil })
	equal(t, "order", strings.Join(got, " "), "a1 a2 a3 b1 b2 b3 c1")
}

func TestLongWorkIsRightAndCharged(t *testing.T) {
	text := strings.Repeat("ab", 1<<20) + "c"
	b := started(t, foil.Limits{})
	at, _ := b.Index(text, "bc")
	equal(t, "Index", at, len(text)-2)
	order, _ := b.Compare(text, text[:len(text)-1]+"d")
	equal(t, "Compare", order, -1)
	few := func() *budget.Budget { return started(t, foil.Limits{Steps: 1000}) }
	_, err := few().Index(text, "bc")
	equal(t, "Index under a limit", kind(err), foil.ErrLimit)
	equal(t, "Copy under a limit", kind(budget.Copy(few(), make([]int, 9000), make([]int, 9000))), foil.ErrLimit)
}

func TestANewStackPassesOnAPanicAndAnExit(t *testing.T) {
	for want, f := range map[any]func(){"oh": func() { panic("oh") }, nil: runtime.Goexit} {
		recovered := make(chan any)
		go func() {
			defer func() { recovered <- recover() }()
			started(t, foil.Limits{}).OnNewStack(0, f)
			t.Error("OnNewStack returned")
		}()
		equal(t, "recovered", <-recovered, want)
	}
}

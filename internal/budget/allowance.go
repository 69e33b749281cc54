package budget

import (
	"context"
	"sync/atomic"

	"example.com/foil"
)

// An Allowance is steps that several runs share, such as those that find the points of
// one picture. It travels in their context.
type Allowance struct{ left atomic.Int64 }

type allowanceKey struct{}

// WithAllowance returns a context whose runs may take so many steps together.
func WithAllowance(ctx context.Context, steps int64) context.Context {
	a := new(Allowance)
	a.left.Store(steps)
	return context.WithValue(ctx, allowanceKey{}, a)
}

// AllowanceOf returns the allowance of ctx. The methods take nil as one without end.
func AllowanceOf(ctx context.Context) *Allowance {
	a, _ := ctx.Value(allowanceKey{}).(*Allowance)
	return a
}

// Narrow returns the limits for a run that draws on a.
func (a *Allowance) Narrow(limits foil.Limits) foil.Limits {
	if a != nil && (limits.Steps <= 0 || a.left.Load() < limits.Steps) {
		limits.Steps = max(a.left.Load(), 1)
	}
	return limits
}

// Spend takes off the steps of a run.
func (a *Allowance) Spend(steps int64) {
	if a != nil {
		a.left.Add(-steps)
	}
}

// IsSpent reports whether no steps are left.
func (a *Allowance) IsSpent() bool { return a != nil && a.left.Load() <= 0 }

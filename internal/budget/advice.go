package budget

import "context"

// An Advice has the hint for passing each of the limits. Only whoever set the limits can say how
// to raise them, so it travels in the run's context, where a budget looks once it has failed.
type Advice struct{ Steps, Memory, Depth string }

type adviceKey struct{}

// WithAdvice returns a context whose runs give those hints.
func WithAdvice(ctx context.Context, advice Advice) context.Context {
	return context.WithValue(ctx, adviceKey{}, advice)
}

func (b *Budget) advice() (advice Advice) {
	if b.outer != nil { // or b has not been started
		advice, _ = b.outer.Value(adviceKey{}).(Advice)
	}
	return advice
}

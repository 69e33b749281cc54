package explain

import (
	"iter"
	"strings"

	"example.com/foil/stack"
	"example.com/foil/trefoil/internal/value"
)

// This file lets a census see, and bound, the values that only the recorder keeps alive.

// Kept implements [machine.Observer].
func (r *Recorder) Kept() iter.Seq[*value.Value] {
	return func(yield func(*value.Value) bool) {
		for fact := range r.facts() {
			if !yield(&fact.Value) {
				return
			}
		}
	}
}

// Shed implements [machine.Observer]. The answer stays, since the run holds that too.
func (r *Recorder) Shed() {
	const longestKept = 64
	for fact := range r.facts() {
		switch v := fact.Value; {
		case v.IsAtom(), v.HasFewDigits(), fact == r.root:
		case v.IsText() && v.TextSize() <= longestKept:
			fact.Value = value.Text(strings.Clone(v.AsText()))
		default:
			fact.Value, fact.shape, fact.shed = value.Nil(), nil, true
		}
	}
}

// facts yields each fact that the recorder holds, once.
func (r *Recorder) facts() iter.Seq[*Fact] {
	return func(yield func(*Fact) bool) {
		var pending stack.Stack[*Fact]
		seen := map[*Fact]bool{nil: true}
		add := func(facts ...*Fact) {
			for _, fact := range facts {
				if !seen[fact] {
					seen[fact] = true
					pending.Push(fact)
				}
			}
		}
		add(r.root)
		for _, fact := range r.origins {
			add(fact)
		}
		for _, f := range r.frames {
			add(f.body, f.origin, f.walk.item)
			add(f.walk.first...)
			add(f.parts...)
			for _, o := range f.covered {
				add(o.fact)
			}
		}
		for fact, more := pending.Pop(); more && yield(fact); fact, more = pending.Pop() {
			add(fact.Because...)
		}
	}
}

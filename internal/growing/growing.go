// Package growing lets an immutable list or text grow in place, so that building one in a
// loop takes linear time.
package growing

// An Array has the items from From up to To in use, and free room on both sides. What is in
// use never changes, and values share it. A value that reaches up to the free room can grow
// into it, because no other value sees those items.
//
// Only the run that made an Array may use its methods.
type Array[T any] struct {
	All      []T
	From, To int
}

// Used returns the items that are in use.
func (a *Array[T]) Used() []T { return a.All[a.From:a.To] }

// CanGrow reports whether value, which is not empty, can have so many more items before and
// after it. One that gets none after it must start at From.
func (a *Array[T]) CanGrow(value []T, before, after int) bool {
	if after > 0 && (after > len(a.All)-a.To || &value[len(value)-1] != &a.All[a.To-1]) {
		return false
	}
	onlyAfter := before == 0 && after > 0
	return onlyAfter || before <= a.From && &value[0] == &a.All[a.From]
}

// Grow does what CanGrow has allowed for a value of the given length. It returns that value
// with the new items, which the caller is to fill in.
func (a *Array[T]) Grow(length, before, after int) []T {
	a.From, a.To = a.From-before, a.To+after
	length += before + after
	if after > 0 {
		return a.All[a.To-length : a.To]
	}
	return a.All[a.From : a.From+length]
}

package stack

import (
	"slices"
	"testing"
)

func TestEmpty(t *testing.T) {
	var s Stack[int]
	s.Drop(3)
	_, popped := s.Pop()
	_, peeked := s.Peek()
	if popped || peeked || s.Len() != 0 || s.Slice() != nil || s.Top(-1) != nil {
		t.Errorf("an empty stack has something: %v", s)
	}
}

func TestRemovedSlotsAreCleared(t *testing.T) {
	var s Stack[int]
	s.Grow(5)
	for n := range 5 {
		s.Push(n + 1)
	}
	kept := s.Slice()
	s.Pop()
	s.Drop(2)
	s.Edit(func(items []int) []int { return items[:1] })
	if got := s.items[:5]; !slices.Equal(got, []int{1, 0, 0, 0, 0}) || !slices.Equal(kept, []int{1, 2, 3, 4, 5}) {
		t.Errorf("the slots are %v, and the copy %v", got, kept)
	}
}

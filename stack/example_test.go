package stack_test

import (
	"fmt"

	"example.com/foil/stack"
)

func ExampleStack() {
	var s stack.Stack[string]
	s.Push("a")
	s.Push("b")
	fmt.Println(s.Peek())
	fmt.Println(s.Pop())
	fmt.Println(s.Len(), s.Slice())
	// Output:
	// b true
	// b true
	// 1 [a]
}

func ExampleStack_All() {
	var s stack.Stack[int]
	s.Push(1)
	s.Push(2)
	for n := range s.All() {
		fmt.Println(n)
	}
	// Output:
	// 1
	// 2
}

func ExampleStack_Top() {
	var s stack.Stack[int]
	s.Push(5)
	s.Push(3)
	if operands := s.Top(2); operands != nil {
		operands[0] -= operands[1]
		s.Drop(1)
	}
	fmt.Println(s.Slice(), s.Top(2) == nil)
	// Output: [2] true
}

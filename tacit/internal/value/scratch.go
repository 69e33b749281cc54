package value

import "example.com/foil/internal/testmode"

// A Scratch is the one array of a run that holds values on their way into a vector. Without
// it, the benchmarks quicksort and digits take 10% and 7% more instructions.
type Scratch struct {
	items []Value
	taken bool
}

// Take returns room for n items, or nil if they are too many or the scratch is in use.
func (s *Scratch) Take(n int) []Value {
	const most = 1 << 10
	if !testmode.Shortcuts || s.taken || n > most || n == 0 {
		return nil
	}
	if n > len(s.items) {
		s.items = make([]Value, min(2*n, most))
	}
	s.taken = true
	return s.items[:n]
}

// Release ends a use in which the first n items were written.
func (s *Scratch) Release(n int) {
	clear(s.items[:n])
	s.taken = false
}

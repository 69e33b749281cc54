package tacit

import "example.com/foil/internal/testmode"

// A scratch is the one array of a run that holds values on their way into a vector.
type scratch struct {
	items []Value
	taken bool
}

// take returns room for n items, or nil if they are too many or the scratch is in use.
func (s *scratch) take(n int) []Value {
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

// release ends a use in which the first n items were written.
func (s *scratch) release(n int) {
	clear(s.items[:n])
	s.taken = false
}

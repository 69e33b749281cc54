package source

// A Spare is values that were allocated together, to be handed out singly.
type Spare[T any] []T

// Take returns room for one value. If s is used up, it first allocates a batch of so many.
func (s *Spare[T]) Take(batch int) []T {
	if len(*s) == 0 {
		*s = make([]T, batch)
	}
	one := (*s)[:1:1]
	*s = (*s)[1:]
	return one
}

// New returns a pointer to a copy of value, in room from Take.
func (s *Spare[T]) New(batch int, value T) *T {
	room := s.Take(batch)
	room[0] = value
	return &room[0]
}

package tacit

import (
	"reflect"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/testmode"
)

// This file pays for new values, and allocates and copies long ones in such a way that
// a cancellation is not kept waiting.

// piece is how many bytes are written between two looks at the context. Writing to new
// memory is slow, since the system has to find a page for every 4 KiB of it.
const (
	piece         = 64 << 10
	itemsPerPiece = piece / valueSize
)

// charge is m.budget.Make, with the common case in line.
func (m *machine) charge(bytes int64) *foil.Error {
	if bytes > m.budget.Room {
		return m.budget.Make(bytes)
	}
	m.budget.Room -= bytes
	return nil
}

// chargeVector pays for a vector of n items.
func (m *machine) chargeVector(n int64) *foil.Error {
	return m.budget.MakeItems(n+objectSize/valueSize, valueSize)
}

// newVector pays for a flat vector of n items, and returns it for the caller to fill in.
func (m *machine) newVector(n int) (*object, *foil.Error) {
	if n <= maxSmallItems {
		if err := m.charge(objectSize + valueSize*int64(n)); err != nil {
			return nil, err
		}
		return smallVector(n), nil
	}
	if err := m.chargeVector(int64(n)); err != nil {
		return nil, err
	}
	return m.paidVector(n)
}

// paidVector is newVector for a vector that has been paid for.
func (m *machine) paidVector(n int) (*object, *foil.Error) {
	if n <= maxSmallItems {
		return smallVector(n), nil
	}
	items, err := allocate[Value](&m.budget, n)
	return vector(items).obj, err
}

// paidLeaves is paidVector for a vector that will hold only numbers and short strings.
// Those point to nothing that the collector could free, so it is told of no pointers, and
// does not go through a long range or a text's characters again at each of its cycles.
// The benchmark data/brackets takes over half as many instructions again without that.
func (m *machine) paidLeaves(n int) (*object, *foil.Error) {
	if n <= maxSmallItems {
		return smallVector(n), nil
	}
	type leaf struct {
		_ uintptr
		_ float64
	}
	leaves, err := allocate[leaf](&m.budget, n)
	return &object{data: unsafe.Pointer(unsafe.SliceData(leaves)), length: len(leaves), form: flatVector}, err
}

// newString pays for a string with a copy of text, which has so many characters.
func (m *machine) newString(text string, length int) (Value, *foil.Error) {
	if len(text) <= chars.MaxShort {
		return packText(text).valueOf(length), nil
	}
	o, room, err := m.newText(len(text))
	if err != nil {
		return Value{}, err
	}
	return longString(o, len(text), length), m.copyText(room, text)
}

// newText is roomForString, and pays for it.
func (m *machine) newText(size int) (*object, []byte, *foil.Error) {
	if size <= piece {
		if err := m.charge(objectSize + int64(size)); err != nil {
			return nil, nil, err
		}
		o, room := roomForString(size)
		return o, room, nil
	}
	if err := m.budget.MakeItems(objectSize+int64(size), 1); err != nil {
		return nil, nil, err
	}
	room, err := allocate[byte](&m.budget, size)
	return textObject(room), room, err
}

// allocate is make([]T, n). Go clears an array before it returns it, and nothing can
// interrupt that. So a large one is left to a goroutine that the run need not wait for.
func allocate[T any](b *budget.Budget, n int) ([]T, *foil.Error) {
	const large = 1 << 20
	if n < large/int(reflect.TypeFor[T]().Size()) || b.Context().Done() == nil {
		return make([]T, n), nil
	}
	if err := b.Interrupted(); err != nil {
		return nil, err
	}
	made := make(chan []T, 1)
	go func() { made <- make([]T, n) }()
	select {
	case array := <-made:
		return array, nil
	case <-b.Context().Done():
		b.CheckSoon()
		return nil, budget.Canceled(b.Context())
	}
}

// copyInPieces is the built-in copy, to a dst that is long enough. It charges no steps.
func copyInPieces[T any](b *budget.Budget, dst, src []T, perPiece int) *foil.Error {
	for len(src) > perPiece {
		if err := b.Interrupted(); err != nil {
			return err
		}
		copy(dst, src[:perPiece])
		dst, src = dst[perPiece:], src[perPiece:]
	}
	copy(dst, src)
	return nil
}

// copyItems is the built-in copy, and charges for it.
func (m *machine) copyItems(dst, src []Value) *foil.Error {
	if len(src) < budget.ItemsPerStep {
		for i, item := range src {
			dst[i].set(item)
		}
		return nil
	}
	if err := m.budget.Spend(int64(len(src) / budget.ItemsPerStep)); err != nil {
		return err
	}
	return copyInPieces(&m.budget, dst, src, itemsPerPiece)
}

// copyText is the built-in copy, and charges for it.
func (m *machine) copyText(dst []byte, src string) *foil.Error {
	if len(src) < budget.BytesPerStep {
		copy(dst, src)
		return nil
	}
	if err := m.budget.Spend(int64(len(src) / budget.BytesPerStep)); err != nil {
		return err
	}
	return copyInPieces(&m.budget, dst, asBytes(src), piece)
}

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

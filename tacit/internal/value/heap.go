package value

import (
	"reflect"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

// A Heap makes the values of one run, and pays for them from its budget. It allocates and
// copies long ones in such a way that a cancellation is not kept waiting.
type Heap struct {
	Budget  budget.Budget
	Scratch Scratch

	owner   *byte                // marks the stores that this run may extend
	indexes map[*byte]*textIndex // of the strings that it has looked into
	index   *textIndex           // the latest
	chunked int                  // see stepsToChunk
}

// End lets go of all that the run has kept.
func (h *Heap) End() {
	h.Budget.End()
	h.Scratch = Scratch{}
	h.owner, h.indexes, h.index, h.chunked = nil, nil, nil, 0
}

// Piece is how many bytes are written between two looks at the context. Writing to new
// memory is slow, since the system has to find a page for every 4 KiB of it.
const (
	Piece         = 64 << 10
	itemsPerPiece = Piece / ItemSize
)

// Charge is h.Budget.Make, with the common case in line.
func (h *Heap) Charge(bytes int64) *foil.Error {
	if bytes > h.Budget.Room {
		return h.Budget.Make(bytes)
	}
	h.Budget.Room -= bytes
	return nil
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

// CopyItems is the built-in copy, and charges for it.
func (h *Heap) CopyItems(dst, src []Value) *foil.Error {
	if len(src) < budget.ItemsPerStep {
		for i, item := range src {
			dst[i].Set(item)
		}
		return nil
	}
	if err := h.Budget.Spend(int64(len(src) / budget.ItemsPerStep)); err != nil {
		return err
	}
	return copyInPieces(&h.Budget, dst, src, itemsPerPiece)
}

// copyText is the built-in copy, and charges for it.
func (h *Heap) copyText(dst []byte, src string) *foil.Error {
	if len(src) < budget.BytesPerStep {
		copy(dst, src)
		return nil
	}
	if err := h.Budget.Spend(int64(len(src) / budget.BytesPerStep)); err != nil {
		return err
	}
	return copyInPieces(&h.Budget, dst, asBytes(src), Piece)
}

// NewItems returns an array of n values that has been paid for.
func (h *Heap) NewItems(n int) ([]Value, *foil.Error) { return allocate[Value](&h.Budget, n) }

// CopyPaid is the built-in copy, for work that has been paid for.
func (h *Heap) CopyPaid(dst, src []Value) *foil.Error {
	return copyInPieces(&h.Budget, dst, src, itemsPerPiece)
}

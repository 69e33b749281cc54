package budget

import (
	"cmp"

	"example.com/foil"
)

// This file works on long strings a piece at a time, so that a cancellation is seen.

const (
	textPiece = 1 << 18
	// BytesPerStep is how many bytes are copied, compared or searched for a step.
	BytesPerStep = 64
)

// CopyBytes is the built-in copy.
func CopyBytes(b *Budget, dst, src []byte) *foil.Error {
	for len(src) > 0 {
		n := min(len(src), textPiece)
		if err := b.Spend(int64(n / BytesPerStep)); err != nil {
			return err
		}
		copy(dst, src[:n])
		dst, src = dst[n:], src[n:]
	}
	return nil
}

// Compare is strings.Compare, which it avoids because that makes its operands escape to the heap.
func (b *Budget) Compare(x, y string) (int, *foil.Error) {
	for x != "" && y != "" {
		n := min(len(x), len(y), textPiece)
		err := b.Spend(int64(n / BytesPerStep))
		if err != nil || x[:n] != y[:n] {
			return cmp.Compare(x[:n], y[:n]), err
		}
		x, y = x[n:], y[n:]
	}
	return cmp.Compare(len(x), len(y)), nil
}

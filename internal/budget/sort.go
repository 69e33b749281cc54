package budget

import "example.com/foil"

// Sort sorts items stably, with a spare slice of the same length, and returns
// whichever of the two holds the result. It charges a step for each comparison.
// The library's sorts cannot be stopped, and compare differently from one version
// of Go to the next.
func Sort[T any](b *Budget, items, spare []T, less func(x, y T) (bool, *foil.Error)) ([]T, *foil.Error) {
	for width := 1; width < len(items); width *= 2 {
		for start := 0; start < len(items); start += 2 * width {
			middle, end := min(start+width, len(items)), min(start+2*width, len(items))
			left, right, out := items[start:middle], items[middle:end], spare[start:end]
			for ; len(left) > 0 && len(right) > 0; out = out[1:] {
				first, err := less(right[0], left[0])
				if err == nil {
					err = b.Spend(1)
				}
				switch {
				case err != nil:
					return nil, err
				case first:
					out[0], right = right[0], right[1:]
				default:
					out[0], left = left[0], left[1:]
				}
			}
			copy(out[copy(out, left):], right)
		}
		items, spare = spare, items
	}
	return items, nil
}

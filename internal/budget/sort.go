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
			// Slices in the place of these indexes would have three words each to save around a call.
			left, right, next := start, middle, start
			for ; left < middle && right < end; next++ {
				rightFirst, err := less(items[right], items[left])
				if err != nil {
					return nil, err
				}
				if err := b.Spend(1); err != nil {
					return nil, err
				}
				if rightFirst {
					spare[next] = items[right]
					right++
				} else {
					spare[next] = items[left]
					left++
				}
			}
			if left < middle {
				copy(spare[next:end], items[left:middle])
			} else {
				copy(spare[next:end], items[right:end])
			}
		}
		items, spare = spare, items
	}
	return items, nil
}

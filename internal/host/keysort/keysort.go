// Package keysort puts the keys of a map or an object in order, unless the run is cancelled.
//
// It charges no steps. A map yields its keys in any order, and steps must not depend on that, so
// a caller pays a fixed price beforehand.
package keysort

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// Strings sorts keys.
func Strings(b *budget.Budget, keys []string) *foil.Error {
	return Along(b, keys, make([]struct{}, len(keys)))
}

// Along sorts keys, and items along with them.
func Along[T any](b *budget.Budget, keys []string, items []T) *foil.Error {
	const few = 24
	if len(keys) <= few {
		insertByKey(keys, items)
		return nil
	}
	if slices.IsSorted(keys) {
		return nil
	}
	order, err := orderOf(b, keys)
	if err == nil {
		arrange(keys, items, order)
	}
	return err
}

// Unique is Along, but fails if a key is there twice.
func Unique[T any](b *budget.Budget, keys []string, items []T) *foil.Error {
	if err := Along(b, keys, items); err != nil {
		return err
	}
	for i := 1; i < len(keys); i++ {
		if keys[i] == keys[i-1] {
			return Repeated(keys[i])
		}
	}
	return nil
}

// Repeated is the error for a key that is there twice.
func Repeated(key string) *foil.Error {
	return diag.New(foil.ErrSyntax, "the key %s is there twice", diag.Quote(key))
}

// orderOf returns the indexes of the keys, from that of the least to that of the greatest.
func orderOf(b *budget.Budget, keys []string) ([]int, *foil.Error) {
	const interval = 4096 // comparisons between looks at the context
	both := make([]int, 2*len(keys))
	order, spare := both[:len(keys)], both[len(keys):]
	for i := range order {
		order[i] = i
	}
	unlimited := budget.Standalone(0) // which takes the charges of the sort in the place of b
	return budget.Sort(unlimited, order, spare, func(i, j int) (bool, *foil.Error) {
		var err *foil.Error
		if unlimited.Steps()%interval == interval-1 {
			err = b.Interrupted()
		}
		return precedes(keys[i], keys[j]), err
	})
}

// arrange moves the key and the item at order[i] to i, one cycle at a time. It uses up order.
func arrange[T any](keys []string, items []T, order []int) {
	for start := range order {
		key, item := keys[start], items[start]
		to := start
		for order[to] != start {
			from := order[to]
			keys[to], items[to] = keys[from], items[from]
			order[to] = to
			to = from
		}
		keys[to], items[to] = key, item
		order[to] = to
	}
}

// insertByKey is an insertion sort, which needs no memory. Most objects have few keys.
func insertByKey[T any](keys []string, items []T) {
	for i := 1; i < len(keys); i++ {
		key, item, place := keys[i], items[i], i
		for ; place > 0 && precedes(key, keys[place-1]); place-- {
			keys[place], items[place] = keys[place-1], items[place-1]
		}
		keys[place], items[place] = key, item
	}
}

// precedes is x < y, without a call where their first bytes differ.
func precedes(x, y string) bool {
	if x != "" && y != "" && x[0] != y[0] {
		return x[0] < y[0]
	}
	return x < y
}

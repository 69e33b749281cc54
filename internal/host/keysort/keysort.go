// Package keysort puts the keys of a map or an object in order, unless the run is cancelled.
package keysort

import (
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// Func sorts items, but gives up soon after the run is cancelled.
func Func[T any](b *budget.Budget, items []T, compare func(x, y T) int) (err *foil.Error) {
	const interval = 4096
	compared := 0
	slices.SortFunc(items, func(x, y T) int {
		compared++
		if compared%interval == 0 && err == nil {
			err = b.Interrupted()
		}
		if err != nil {
			return 0
		}
		return compare(x, y)
	})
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

// insertByKey is an insertion sort.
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

// Along sorts keys, and items along with them.
func Along[T any](b *budget.Budget, keys []string, items []T) *foil.Error {
	const few = 24
	type entry struct {
		key  string
		item T
	}
	if len(keys) <= few {
		insertByKey(keys, items)
		return nil
	}
	if slices.IsSorted(keys) {
		return nil
	}
	entries := make([]entry, len(keys))
	for i, key := range keys {
		entries[i] = entry{key, items[i]}
	}
	err := Func(b, entries, func(x, y entry) int { return strings.Compare(x.key, y.key) })
	for i, e := range entries {
		keys[i], items[i] = e.key, e.item
	}
	return err
}

// Repeated is the error for a key that is there twice.
func Repeated(key string) *foil.Error {
	return diag.New(foil.ErrSyntax, "the key %s is there twice", diag.Quote(key))
}

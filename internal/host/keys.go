package host

import (
	"encoding"
	"math/bits"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// This file reads the keys of Go maps.

// SortedKeys returns the keys of the map x, which are strings, in order. It charges by
// Alloc for them, and for room bytes with each.
func SortedKeys(b *budget.Budget, x reflect.Value, room int64) ([]string, *foil.Error) {
	if err := b.AllocItems(int64(x.Len()), 2*valueSize+room); err != nil {
		return nil, err
	}
	keys := make([]string, 0, x.Len())
	for entries := x.MapRange(); entries.Next(); {
		const covered = 1 << 10 // bytes of a key, by the steps for the key and the sort
		key := entries.Key().String()
		if err := b.Spend(int64(1 + max(0, len(key)-covered)/budget.BytesPerStep)); err != nil {
			return nil, err
		}
		keys = append(keys, key)
	}
	if err := payForSort(b, len(keys)); err != nil {
		return nil, err
	}
	return keys, sortUntilStopped(b, keys, strings.Compare)
}

// payForSort charges a fixed price, since a map yields its keys in any order and the
// steps must not depend on that.
func payForSort(b *budget.Budget, count int) *foil.Error {
	return b.Spend(int64(count) * int64(bits.Len(uint(count))))
}

// sortUntilStopped sorts items, but gives up soon after the run is cancelled.
func sortUntilStopped[T any](b *budget.Budget, items []T, compare func(x, y T) int) (err *foil.Error) {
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

// sortByKey is orderByKey, but fails if a key is there twice.
func sortByKey[T any](b *budget.Budget, keys []string, items []T) *foil.Error {
	if err := orderByKey(b, keys, items); err != nil {
		return err
	}
	for i := 1; i < len(keys); i++ {
		if keys[i] == keys[i-1] {
			return repeatedKey(keys[i])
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

// orderByKey sorts keys, and items along with them.
func orderByKey[T any](b *budget.Budget, keys []string, items []T) *foil.Error {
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
	err := sortUntilStopped(b, entries, func(x, y entry) int { return strings.Compare(x.key, y.key) })
	for i, e := range entries {
		keys[i], items[i] = e.key, e.item
	}
	return err
}

// MapItem returns the item of the map x under key, or the zero reflect.Value. The keys
// of x are strings.
func MapItem(x reflect.Value, key string) reflect.Value {
	return x.MapIndex(reflect.ValueOf(key).Convert(x.Type().Key()))
}

// Entries returns the keys of the map x as JSON writes them, in order, and a copy of the
// item of each. It charges by Alloc for both, and for room bytes with each.
func Entries(b *budget.Budget, x reflect.Value, room int64) ([]string, []reflect.Value, *foil.Error) {
	const entrySize = 40
	if err := b.AllocItems(int64(x.Len()), entrySize+int64(x.Type().Elem().Size())+room); err != nil {
		return nil, nil, err
	}
	keys, items := make([]string, 0, x.Len()), make([]reflect.Value, 0, x.Len())
	for entries := x.MapRange(); entries.Next(); {
		key, err := readKey(b, entries.Key())
		if err == nil && x.Type().Key().Kind() != reflect.String {
			err = b.Alloc(int64(len(key)))
		}
		if err != nil {
			return nil, nil, err
		}
		keys, items = append(keys, key), append(items, entries.Value())
	}
	if err := payForSort(b, len(keys)); err != nil {
		return nil, nil, err
	}
	return keys, items, sortByKey(b, keys, items)
}

// Lookup returns a copy of the item of the map x whose key JSON writes as key, or the
// zero reflect.Value. It charges for the search, but not for the memory of the copy.
// Keys that go by MarshalText are all read, unless UnmarshalText leads to the item.
func Lookup(b *budget.Budget, x reflect.Value, key string) (item reflect.Value, _ *foil.Error) {
	t := x.Type().Key()
	if err := b.Spend(int64(len(key) / budget.BytesPerStep)); err != nil {
		return item, err
	}
	if t.Kind() == reflect.String {
		return MapItem(x, key), nil
	}
	if guess, ok := guessKey(t, key); ok {
		item = x.MapIndex(guess)
	}
	if item.IsValid() || !t.Implements(reflect.TypeFor[encoding.TextMarshaler]()) {
		return item, nil
	}
	// The search goes on to the end, so that its steps do not depend on the map's order.
	for entries := x.MapRange(); entries.Next(); {
		text, err := readKey(b, entries.Key())
		switch {
		case err != nil:
			return item, err
		case text == key && item.IsValid():
			return item, repeatedKey(key)
		case text == key:
			item = entries.Value()
		}
	}
	return item, nil
}

func repeatedKey(key string) *foil.Error {
	return diag.New(foil.ErrSyntax, "the key %s is there twice", diag.Quote(key))
}

// guessKey returns a key of type t that JSON writes as text, if it can make one.
func guessKey(t reflect.Type, text string) (reflect.Value, bool) {
	key := reflect.New(t).Elem()
	var cause error
	if t.Implements(reflect.TypeFor[encoding.TextMarshaler]()) {
		if !hasMethod[encoding.TextUnmarshaler](t) {
			return key, false
		}
		cause, _ = protect(func() error { return receiver[encoding.TextUnmarshaler](key).UnmarshalText([]byte(text)) })
	} else {
		cause = parseIntegerKey(text, key)
	}
	if cause != nil || !key.Comparable() {
		return key, false
	}
	written, err := keyText(key)
	return key, err == nil && written == text
}

// parseIntegerKey stores the number that text spells in key.
func parseIntegerKey(text string, key reflect.Value) error {
	if key.CanInt() {
		n, err := strconv.ParseInt(text, 10, key.Type().Bits())
		key.SetInt(n)
		return err
	}
	n, err := strconv.ParseUint(text, 10, key.Type().Bits())
	key.SetUint(n)
	return err
}

// readKey is keyText for a price.
func readKey(b *budget.Budget, key reflect.Value) (string, *foil.Error) {
	text, err := keyText(key)
	if err != nil {
		return "", err
	}
	return ValidText(text), b.Spend(int64(1 + len(text)/budget.BytesPerStep))
}

// keyText returns a map's key as JSON writes it.
func keyText(key reflect.Value) (string, *foil.Error) {
	if key.Kind() == reflect.String {
		return key.String(), nil
	}
	marshaler, ok := reflect.TypeAssert[encoding.TextMarshaler](key)
	switch {
	case !ok && key.CanInt():
		return strconv.FormatInt(key.Int(), 10), nil
	case !ok && key.CanUint():
		return strconv.FormatUint(key.Uint(), 10), nil
	case !ok, key.Kind() == reflect.Pointer && key.IsNil():
		return "", nil
	}
	return textOf(key.Type(), func() encoding.TextMarshaler { return marshaler })
}

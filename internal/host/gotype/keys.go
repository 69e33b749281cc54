package gotype

import (
	"encoding"
	"math/bits"
	"reflect"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/keysort"
)

// This file reads the keys of Go maps.

// SortedKeys returns the keys of the map x, which are strings, in order. It charges by
// Alloc for them, and for room bytes with each.
func SortedKeys(b *budget.Budget, x reflect.Value, room int64) ([]string, *foil.Error) {
	const keySize = 32
	if err := b.AllocItems(int64(x.Len()), keySize+room); err != nil {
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
	return keys, keysort.Func(b, keys, strings.Compare)
}

// payForSort charges a fixed price, since a map yields its keys in any order and the
// steps must not depend on that.
func payForSort(b *budget.Budget, count int) *foil.Error {
	return b.Spend(int64(count) * int64(bits.Len(uint(count))))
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
	return keys, items, keysort.Unique(b, keys, items)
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
			return item, keysort.Repeated(key)
		case text == key:
			item = entries.Value()
		}
	}
	return item, nil
}

// guessKey returns a key of type t that JSON writes as text, if it can make one.
func guessKey(t reflect.Type, text string) (reflect.Value, bool) {
	key := reflect.New(t).Elem()
	var cause error
	if t.Implements(reflect.TypeFor[encoding.TextMarshaler]()) {
		if !HasMethod[encoding.TextUnmarshaler](t) {
			return key, false
		}
		cause, _ = diag.Protect(func() error { return Receiver[encoding.TextUnmarshaler](key).UnmarshalText([]byte(text)) })
	} else {
		cause = ParseIntegerKey(text, key)
	}
	if cause != nil || !key.Comparable() {
		return key, false
	}
	written, err := keyText(key)
	return key, err == nil && written == text
}

// ParseIntegerKey stores the number that text spells in key.
func ParseIntegerKey(text string, key reflect.Value) error {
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
	return TextOf(key.Type(), func() encoding.TextMarshaler { return marshaler })
}

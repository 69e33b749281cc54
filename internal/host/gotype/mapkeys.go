package gotype

import (
	"encoding"
	"math/bits"
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/keysort"
)

// This file reads the keys of Go maps.

// Entries are the keys of a map in order, and the means to get the item of each.
type Entries struct {
	Keys  []string
	of    reflect.Value
	items []reflect.Value // nil if the keys find them
}

// Item returns a copy of the item for Keys[i], for [Ref.Hold].
func (e *Entries) Item(i int) any {
	if e.items == nil {
		return itemByString(e.of, e.Keys[i]).Interface()
	}
	return e.items[i].Interface()
}

func itemByString(x reflect.Value, key string) reflect.Value {
	return x.MapIndex(reflect.ValueOf(key).Convert(x.Type().Key()))
}

// Entries lists the map r. It charges by Alloc for the list, and for room bytes with each key.
func (r *Ref) Entries(b *budget.Budget, room int64) (e Entries, err *foil.Error) {
	e.of = r.Value()
	if r.Plan.AsJSON() {
		e.Keys, e.items, err = writtenKeys(b, e.of, room)
	} else {
		e.Keys, err = ownKeys(b, e.of, room)
	}
	return e, err
}

// ownKeys returns the keys of the map x, which are strings.
func ownKeys(b *budget.Budget, x reflect.Value, room int64) ([]string, *foil.Error) {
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
	return keys, keysort.Strings(b, keys)
}

// payForSort charges a fixed price, since a map yields its keys in any order and the
// steps must not depend on that.
func payForSort(b *budget.Budget, count int) *foil.Error {
	return b.Spend(int64(count) * int64(bits.Len(uint(count))))
}

// writtenKeys returns the keys of the map x as JSON writes them, and a copy of the item of each.
func writtenKeys(b *budget.Budget, x reflect.Value, room int64) ([]string, []reflect.Value, *foil.Error) {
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

// Lookup returns a copy of the item of the map r under key, for [Ref.Hold]. If it finds none,
// the map lacks the key unless [Plan.MayHide] holds.
func (r *Ref) Lookup(key string) (_ any, found bool) {
	var item reflect.Value
	if r.Plan.HasStringKeys() {
		item = itemByString(r.Value(), key)
	} else if guess, ok := guessKey(r.Plan.Type.Key(), key); ok {
		item = r.Value().MapIndex(guess)
	}
	if !item.IsValid() {
		return nil, false
	}
	return item.Interface(), true
}

// HasStringKeys reports whether the keys of a map are of kind string.
func (p *Plan) HasStringKeys() bool { return p.keyKind == reflect.String }

// MayHide reports whether a map can have a key that is written as key, although Lookup does not
// find it. That is so where MarshalText writes the keys, and where JSON may have mended one.
func (p *Plan) MayHide(key string) bool {
	if p.HasStringKeys() {
		return p.AsJSON() && hasReplacement(key)
	}
	return p.Type.Key().Implements(reflect.TypeFor[encoding.TextMarshaler]())
}

func hasReplacement(text string) bool {
	const replacement = string(utf8.RuneError)
	return strings.IndexByte(text, replacement[0]) >= 0 && strings.Contains(text, replacement)
}

// A KeyIndex has the Go keys of a map under the text of each. Where several have the same text,
// it has the zero reflect.Value.
type KeyIndex map[string]reflect.Value

// Index reads all the keys of the map r, and returns about how many bytes that takes too.
func (r *Ref) Index(b *budget.Budget) (_ KeyIndex, size int64, _ *foil.Error) {
	const entrySize = 64
	index := KeyIndex{}
	for entries := r.Value().MapRange(); entries.Next(); {
		key := entries.Key()
		text, err := readKey(b, key)
		if err != nil {
			return nil, 0, err
		}
		size += entrySize + int64(len(text)) + int64(key.Type().Size())
		if _, twice := index[text]; twice {
			key = reflect.Value{}
		}
		index[text] = key
	}
	return index, size, nil
}

// Lookup is [Ref.Lookup] for the map that x was made of, and is never in doubt.
func (x KeyIndex) Lookup(r *Ref, text string) (_ any, found bool, _ *foil.Error) {
	key, found := x[text]
	switch {
	case !found:
		return nil, false, nil
	case !key.IsValid():
		return nil, false, keysort.Repeated(text)
	}
	item := r.Value().MapIndex(key)
	if !item.IsValid() {
		return nil, false, diag.New(foil.ErrType, "the Go key for %s does not equal itself", diag.Quote(text))
	}
	return item.Interface(), true, nil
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

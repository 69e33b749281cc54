package convert

import (
	"encoding"
	"encoding/json"
	"reflect"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gotype"
)

// storeMap makes a new map. That of a dict also has the entries that out had.
func (c *Converter[V]) storeMap(d host.Datum[V], out reflect.Value) *foil.Error {
	t, keys := out.Type(), d.Keys
	fresh, err := newMap(c.Budget, t, len(d.Items))
	if err != nil {
		return err
	}
	if d.Kind == host.Struct {
		keys = d.Layout.Fields[:len(d.Items)]
	}
	for i, text := range keys {
		key, err := c.parseKey(text, t.Key())
		if err != nil {
			return err
		}
		if d.Kind == host.Dict && fresh.MapIndex(key).IsValid() {
			return diag.New(foil.ErrType, "the key %s is the same Go %s as another", diag.Quote(text), t.Key())
		}
		item := reflect.New(t.Elem()).Elem()
		if err := c.decode(d.Items[i], item); err != nil {
			c.trail.InKey(text)
			return err
		}
		fresh.SetMapIndex(key, item)
	}
	if d.Kind == host.Dict {
		addMissing(fresh, out)
	}
	out.Set(fresh)
	return nil
}

// newMap makes a map of type t with room for count entries.
func newMap(b *budget.Budget, t reflect.Type, count int) (reflect.Value, *foil.Error) {
	const slotSize, spareSlots = 48, 8
	if err := b.AllocItems(int64(count+spareSlots), slotSize+int64(t.Elem().Size())); err != nil {
		return reflect.Value{}, err
	}
	return reflect.MakeMapWithSize(t, count), nil
}

// addMissing gives the map to each entry of the map from whose key it lacks.
func addMissing(to, from reflect.Value) {
	for entries := from.MapRange(); entries.Next(); {
		if !to.MapIndex(entries.Key()).IsValid() {
			to.SetMapIndex(entries.Key(), entries.Value())
		}
	}
}

// takesKeysOf reports whether the map type t can have the keys of d.
func takesKeysOf[V any](t reflect.Type, d host.Datum[V]) bool {
	if d.Kind == host.Dict {
		return gotype.IsPlainKey(t.Key()) || gotype.HasMethod[encoding.TextUnmarshaler](t.Key())
	}
	isEmpty := d.Kind == host.Nil || d.Kind == host.List && len(d.Items) == 0
	return (d.Kind == host.Struct || isEmpty) && t.Key().Kind() == reflect.String
}

// parseKey returns the key of type t that text stands for.
func (c *Converter[V]) parseKey(text string, t reflect.Type) (reflect.Value, *foil.Error) {
	key := reflect.New(t).Elem()
	var err *foil.Error
	switch parses := c.inDict && t.PkgPath() != "" && gotype.HasMethod[encoding.TextUnmarshaler](t); {
	case parses && gotype.HasMethod[json.Unmarshaler](t):
		quoted, _ := json.Marshal(text)
		cause, _ := diag.Protect(func() error { return gotype.Receiver[json.Unmarshaler](key).UnmarshalJSON(quoted) })
		err = gotype.FailedText(t, cause)
	case parses, !gotype.IsPlainKey(t):
		err = c.parseText(text, key)
	case t.Kind() == reflect.String:
		key.SetString(text)
	case gotype.ParseIntegerKey(text, key) != nil:
		err = diag.New(foil.ErrType, "the key %s does not fit in a Go %s", diag.Quote(text), t)
	}
	if err == nil && !key.Comparable() {
		err = diag.New(foil.ErrType, "the key %s makes a Go %s that cannot be compared", diag.Quote(text), t)
	}
	return key, err
}

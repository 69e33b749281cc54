package gotype

import (
	"iter"
	"reflect"
	"slices"
	"strings"
)

// A KeyTable finds the field of a Go struct that a dict's key is for. It looks as
// encoding/json does, and then by the other names that a script has for a field.
type KeyTable struct {
	fields []*Field          // that encoding/json has, in the order of their declarations
	byKey  map[string]*Field // the same
	own    *Layout           // nil if the struct has no form of its own
	ofOwn  []*Field          // for each field of own, the same one of fields, or else itself
}

// KeyTable returns the table for the struct type of p, which is in its own form.
func (p *Plan) KeyTable() *KeyTable {
	p.keysOnce.Do(func() { p.keys = newKeyTable(p) })
	return p.keys
}

func newKeyTable(p *Plan) *KeyTable {
	k := &KeyTable{byKey: map[string]*Field{}}
	for _, f := range jsonFieldsOf(p.Type) {
		k.fields = append(k.fields, &f)
		k.byKey[f.Key] = &f
	}
	slices.SortFunc(k.fields, func(f, g *Field) int { return slices.Compare(f.Index, g.Index) })
	if p.Form() != FormStruct {
		return k
	}
	k.own = p.layout
	for i := range k.own.goFields {
		field := &k.own.goFields[i]
		if j := slices.IndexFunc(k.fields, func(f *Field) bool { return slices.Equal(f.Index, field.Index) }); j >= 0 {
			field = k.fields[j]
		}
		k.ofOwn = append(k.ofOwn, field)
	}
	return k
}

// Find returns the field for key, or nil. One tagged foil:"-" is found only with all.
func (k *KeyTable) Find(key string, all bool) *Field {
	allowed := func(f *Field) bool { return f != nil && (all || !f.barred) }
	exact := k.byKey[key]
	if allowed(exact) && exact.tagged {
		return exact
	}
	if k.own != nil {
		if i := slices.Index(k.own.Fields, key); i >= 0 && k.own.goFields[i].tagged && !k.own.Secret(i) {
			return k.ofOwn[i]
		}
	}
	if allowed(exact) {
		return exact
	}
	for _, f := range k.fields {
		if allowed(f) && strings.EqualFold(key, f.Key) {
			return f
		}
	}
	if k.own != nil {
		if i := k.own.findFolded(key); i >= 0 {
			return k.ofOwn[i]
		}
	}
	return nil
}

// IsEmpty reports whether the struct has no field for any key.
func (k *KeyTable) IsEmpty() bool { return k.own == nil && len(k.fields) == 0 }

// Names yields the keys that are worth suggesting.
func (k *KeyTable) Names() iter.Seq[string] {
	var names []string
	for _, f := range k.fields {
		if !f.barred {
			names = append(names, f.Key)
		}
	}
	if k.own != nil {
		for name, i := range k.own.byName {
			if !k.own.Secret(i) {
				names = append(names, name)
			}
		}
	}
	return slices.Values(names)
}

// TakesKeys reports whether a dict can fill the struct t key by key.
func TakesKeys(t reflect.Type) bool {
	form := Own.PlanOf(t).Form()
	return form == FormStruct || form == FormNone
}

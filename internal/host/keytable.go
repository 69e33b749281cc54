package host

import (
	"iter"
	"reflect"
	"slices"
	"strings"
)

// A keyTable finds the field of a Go struct that a dict's key is for. It looks as
// encoding/json does, and then by the other names that a script has for a field.
type keyTable struct {
	fields []*Field          // that encoding/json has, in the order of their declarations
	byKey  map[string]*Field // the same
	own    *Layout           // nil if the struct has no form of its own
	twins  []*Field          // for each field of own, the same one of fields, or else itself
}

// keyTable returns the table for the struct type of p, which is in its own form.
func (p *Plan) keyTable() *keyTable {
	p.keysOnce.Do(func() { p.keys = newKeyTable(p) })
	return p.keys
}

func newKeyTable(p *Plan) *keyTable {
	k := &keyTable{byKey: map[string]*Field{}}
	for _, f := range jsonFieldsOf(p.Type) {
		k.fields = append(k.fields, &f)
		k.byKey[f.Key] = &f
	}
	slices.SortFunc(k.fields, func(f, g *Field) int { return slices.Compare(f.index, g.index) })
	if p.Form() != FormStruct {
		return k
	}
	k.own = p.layout
	for i := range k.own.goFields {
		twin := &k.own.goFields[i]
		if j := slices.IndexFunc(k.fields, func(f *Field) bool { return slices.Equal(f.index, twin.index) }); j >= 0 {
			twin = k.fields[j]
		}
		k.twins = append(k.twins, twin)
	}
	return k
}

// find returns the field for key, or nil. One tagged foil:"-" is found only with all.
func (k *keyTable) find(key string, all bool) *Field {
	allowed := func(f *Field) bool { return f != nil && (all || !f.barred) }
	exact := k.byKey[key]
	if allowed(exact) && exact.tagged {
		return exact
	}
	if k.own != nil {
		if i := slices.Index(k.own.Fields, key); i >= 0 && k.own.goFields[i].tagged && !k.own.Secret(i) {
			return k.twins[i]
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
			return k.twins[i]
		}
	}
	return nil
}

// names yields the keys that are worth suggesting.
func (k *keyTable) names() iter.Seq[string] {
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

// takesKeys reports whether a dict can fill the struct t key by key.
func takesKeys(t reflect.Type) bool {
	form := PlanOf(t).Form()
	return form == FormStruct || form == FormNone
}

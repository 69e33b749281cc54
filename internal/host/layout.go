package host

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"unicode"
	"unique"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A Layout names a struct and its fields, as a script spells them.
type Layout struct {
	Name   unique.Handle[string] // so that comparing two takes one instruction
	Fields []string

	goFields []reflect.StructField // nil for a struct that a script declared
}

// FromGo reports whether l describes a Go type.
func (l *Layout) FromGo() bool { return l.goFields != nil }

// Index returns the index of the named field, or -1.
func (l *Layout) Index(field string) int { return slices.Index(l.Fields, field) }

// layout describes the exported fields of the struct type t.
func (c *Converter[V]) layout(t reflect.Type) (*Layout, *foil.Error) {
	if l := c.layouts[t]; l != nil {
		return l, nil
	}
	typeName, _, _ := strings.Cut(t.Name(), "[")
	l := &Layout{Name: unique.Make(cmp.Or(scriptName(typeName), "record")), goFields: []reflect.StructField{}}
	for _, field := range reflect.VisibleFields(t) {
		name := field.Tag.Get("foil")
		embedded := field.Anonymous && field.Type.Kind() == reflect.Struct
		if name == "-" || embedded || !field.IsExported() || !promoted(t, field) {
			continue
		}
		if name == "" {
			name = scriptName(field.Name)
		}
		if l.Index(name) >= 0 {
			return nil, diag.New(foil.ErrType, "%s has two fields named %s", t, name)
		}
		l.Fields, l.goFields = append(l.Fields, name), append(l.goFields, field)
	}
	if len(l.Fields) == 0 && t.NumField() > 0 {
		return nil, diag.New(foil.ErrType, "%s has no exported fields", t)
	}
	if c.layouts == nil {
		c.layouts = map[reflect.Type]*Layout{}
	}
	c.layouts[t] = l
	return l, nil
}

// promoted reports whether field is reached through embedded struct values
// alone. An embedded pointer, which may be nil, counts as one ordinary field.
func promoted(t reflect.Type, field reflect.StructField) bool {
	for _, i := range field.Index[:len(field.Index)-1] {
		outer := t.Field(i)
		if t = outer.Type; t.Kind() != reflect.Struct || outer.Tag.Get("foil") == "-" {
			return false
		}
	}
	return true
}

// scriptName turns UnitPrice into unit-price, and HTTPCode into http-code.
func scriptName(goName string) string {
	var b strings.Builder
	name := []rune(goName)
	for i, r := range name {
		if i > 0 && unicode.IsUpper(r) && name[i-1] != '_' &&
			(!unicode.IsUpper(name[i-1]) || i+1 < len(name) && unicode.IsLower(name[i+1])) {
			b.WriteByte('-')
		}
		b.WriteRune(unicode.ToLower(r))
	}
	return b.String()
}

package host

import (
	"cmp"
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"unicode"
	"unique"
)

// A Layout names a struct and its fields, as a script spells them.
type Layout struct {
	Name   unique.Handle[string] // so that comparing two takes one instruction
	Fields []string

	// For a Go type. Its last few fields may be hidden: a script can read an embedded
	// pointer whole although its fields are promoted, and the other way round.
	goFields []field
	hidden   int
	byName   map[string]int // has every name of every field
}

// A field is one of a Go struct.
type field struct {
	name, goName, jsonName string
	index                  []int
	plan                   *Plan
	tagged                 bool
	hidden                 bool
}

// FromGo reports whether l describes a Go type.
func (l *Layout) FromGo() bool { return l.byName != nil }

// Hidden returns how many of the last fields are not printed, compared or converted.
func (l *Layout) Hidden() int { return l.hidden }

// Index returns the index of the field that a script calls name, or -1.
func (l *Layout) Index(name string) int { return slices.Index(l.Fields, name) }

// Find is like Index, but also knows a field by its Go name and its json tag.
func (l *Layout) Find(name string) int {
	const short = 8
	if len(l.Fields) <= short || !l.FromGo() {
		if i := l.Index(name); i >= 0 {
			return i
		}
	}
	if i, ok := l.byName[name]; ok {
		return i
	}
	return -1
}

// findFolded is like Find, but in the end takes any letter case, as encoding/json does.
func (l *Layout) findFolded(name string) int {
	if i := l.Find(name); i >= 0 {
		return i
	}
	return slices.IndexFunc(l.goFields, func(f field) bool {
		byTag := f.jsonName != "-" && f.jsonName != "" && strings.EqualFold(name, f.jsonName)
		return byTag || strings.EqualFold(name, f.name) || strings.EqualFold(name, f.goName)
	})
}

// Field returns field i of the Go struct x, and its plan. The field is the zero
// reflect.Value if it is behind an embedded pointer that is nil.
func (l *Layout) Field(x reflect.Value, i int) (reflect.Value, *Plan) {
	f := &l.goFields[i]
	if len(f.index) == 1 {
		return x.Field(f.index[0]), f.plan
	}
	x, _ = x.FieldByIndexErr(f.index)
	return x, f.plan
}

// GoName returns the name that field i has in Go.
func (l *Layout) GoName(i int) string { return l.goFields[i].goName }

// newLayout describes the struct type t, or says why it has no form.
func newLayout(t reflect.Type) (_ *Layout, fault string) {
	fields := gather(t, nil, []reflect.Type{t})
	// As in encoding/json, a field covers deeper ones of its name, and then untagged
	// ones. Where that would drop both, this fails.
	rank := func(f field) int {
		if f.tagged {
			return 2 * len(f.index)
		}
		return 2*len(f.index) + 1
	}
	best := map[string]field{}
	for _, f := range slices.SortedStableFunc(slices.Values(fields), func(f, g field) int { return rank(f) - rank(g) }) {
		other, ok := best[f.name]
		switch {
		case !ok, other.hidden && !f.hidden:
			best[f.name] = f
		case f.hidden:
		case rank(other) == rank(f), len(other.index) == len(f.index) && len(f.index) == 1:
			return nil, t.String() + " has two fields named " + f.name
		}
	}
	typeName, _, _ := strings.Cut(t.Name(), "[")
	l := &Layout{Name: unique.Make(cmp.Or(scriptName(typeName), "record")), byName: map[string]int{}}
	for _, hidden := range [...]bool{false, true} {
		for _, f := range fields {
			if f.hidden == hidden && slices.Equal(best[f.name].index, f.index) {
				l.add(f)
			}
		}
	}
	if len(l.Fields) == 0 && t.NumField() > 0 {
		return nil, t.String() + " has no exported fields"
	}
	for i, f := range slices.Backward(l.goFields) {
		l.byName[f.goName] = i
	}
	for i, f := range slices.Backward(l.goFields) {
		if f.jsonName != "" && f.jsonName != "-" {
			l.byName[f.jsonName] = i
		}
	}
	for i, name := range l.Fields {
		l.byName[name] = i
	}
	return l, ""
}

func (l *Layout) add(f field) {
	l.Fields, l.goFields = append(l.Fields, f.name), append(l.goFields, f)
	if f.hidden {
		l.hidden++
	}
}

// gather returns the exported fields of t, which is embedded at index in the types
// around it, with those of the structs that t embeds.
func gather(t reflect.Type, index []int, around []reflect.Type) (fields []field) {
	for i := range t.NumField() {
		sf := t.Field(i)
		tag := sf.Tag.Get("foil")
		if tag == "-" {
			continue
		}
		name, _, _ := strings.Cut(tag, ",")
		jsonName, _, _ := strings.Cut(sf.Tag.Get("json"), ",")
		f := field{
			name: cmp.Or(name, scriptName(sf.Name)), goName: sf.Name, jsonName: jsonName,
			index: append(slices.Clip(index), i), plan: PlanOf(sf.Type), tagged: name != "",
		}
		inner, isPointer := sf.Type, sf.Type.Kind() == reflect.Pointer
		if isPointer {
			inner = inner.Elem()
		}
		named := f.tagged || jsonName != "" && jsonName != "-"
		promotes := sf.Anonymous && inner.Kind() == reflect.Struct && !slices.Contains(around, inner) && !isWhole(inner)
		// A name in a tag makes an embedded struct an ordinary field. Otherwise its
		// fields take its place. The other way to reach them is there too, but hidden.
		if promotes && (!named || !isPointer || !sf.IsExported()) {
			start := len(fields)
			fields = append(fields, gather(inner, f.index, append(slices.Clip(around), inner))...)
			f.hidden = !named || !sf.IsExported()
			for j := start; j < len(fields) && !f.hidden; j++ {
				fields[j].hidden = true
			}
			if !isPointer && !named {
				continue
			}
		}
		if sf.IsExported() {
			fields = append(fields, f)
		}
	}
	return fields
}

// isWhole reports whether the struct t converts as one value, and not by its fields.
func isWhole(t reflect.Type) bool {
	if specialForm(t) != FormNone {
		return true
	}
	opensUp := func(f reflect.StructField) bool { return f.IsExported() }
	marshals := marshalsText(t) || reflect.PointerTo(t).Implements(reflect.TypeFor[json.Marshaler]())
	return marshals && !slices.ContainsFunc(reflect.VisibleFields(t), opensUp)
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

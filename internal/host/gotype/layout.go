package gotype

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"unique"
)

// A Layout names a struct and its fields, as a script spells them. That of a struct
// that is seen as its JSON has its keys, in sorted order, and no other names.
type Layout struct {
	Name   unique.Handle[string] // so that comparing two takes one instruction
	Fields []string

	// For a Go type. Its last few fields may be hidden: a script can read an embedded
	// pointer whole although its fields are promoted, and the other way round.
	goFields []Field
	hidden   int
	byName   map[string]int // has every name of every field
	byPlural map[string]int // has user-ids for user-i-ds
}

// FromGo reports whether l describes a Go type.
func (l *Layout) FromGo() bool { return l.byName != nil }

// Hidden returns how many of the last fields are not printed, compared or converted.
func (l *Layout) Hidden() int { return l.hidden }

// Secret reports whether field i is kept out of JSON and of messages by a tag json:"-".
func (l *Layout) Secret(i int) bool { return l.FromGo() && l.goFields[i].Secret }

// JSONKey returns the key that field i has in JSON output.
func (l *Layout) JSONKey(i int) string {
	if l.FromGo() && l.goFields[i].jsonTag != "" {
		return l.goFields[i].jsonTag
	}
	return l.Fields[i]
}

// GoField returns field i of a Go struct.
func (l *Layout) GoField(i int) *Field { return &l.goFields[i] }

// Index returns the index of the field that a script calls name, or -1.
func (l *Layout) Index(name string) int {
	if i := slices.Index(l.Fields, name); i >= 0 {
		return i
	}
	if i, ok := l.byPlural[name]; ok {
		return i
	}
	return -1
}

// Find is like Index, but also knows a field by its Go name and its json tag.
func (l *Layout) Find(name string) int {
	const short = 8
	if len(l.Fields) <= short || !l.FromGo() {
		if i := slices.Index(l.Fields, name); i >= 0 {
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
	return slices.IndexFunc(l.goFields, func(f Field) bool {
		byTag := f.jsonTag != "" && strings.EqualFold(name, f.jsonTag)
		return byTag || strings.EqualFold(name, f.Key) || strings.EqualFold(name, f.GoName)
	})
}

// GoName returns the name that field i has in Go.
func (l *Layout) GoName(i int) string { return l.goFields[i].GoName }

// newLayout describes the struct type t, or says why it has no form.
func newLayout(t reflect.Type) (_ *Layout, fault string) {
	fields := gather(t, nil, []reflect.Type{t})
	// As in encoding/json, a field covers deeper ones of its name, and then untagged
	// ones. Where that would drop both, this fails.
	rank := func(f Field) int {
		if f.tagged {
			return 2 * len(f.Index)
		}
		return 2*len(f.Index) + 1
	}
	best := map[string]Field{}
	for _, f := range slices.SortedStableFunc(slices.Values(fields), func(f, g Field) int { return rank(f) - rank(g) }) {
		other, ok := best[f.Key]
		switch {
		case !ok, other.Hidden && !f.Hidden:
			best[f.Key] = f
		case f.Hidden:
		case rank(other) == rank(f), len(other.Index) == len(f.Index) && len(f.Index) == 1:
			return nil, t.String() + " has two fields named " + f.Key
		}
	}
	l := emptyLayout(t)
	for _, hidden := range [...]bool{false, true} {
		for _, f := range fields {
			if f.Hidden == hidden && slices.Equal(best[f.Key].Index, f.Index) {
				l.add(t, f)
			}
		}
	}
	if len(l.Fields) == 0 && t.NumField() > 0 {
		return nil, t.String() + " has no exported fields"
	}
	l.indexNames()
	return l, ""
}

func emptyLayout(t reflect.Type) *Layout {
	typeName, _, _ := strings.Cut(t.Name(), "[")
	return &Layout{Name: unique.Make(cmp.Or(scriptName(typeName), "record")), byName: map[string]int{}}
}

// indexNames goes from the weakest kind of name to the strongest.
func (l *Layout) indexNames() {
	l.byPlural = map[string]int{}
	for i, f := range slices.Backward(l.goFields) {
		if plural := pluralName(f.GoName); !f.tagged && plural != f.Key {
			l.byPlural[plural], l.byName[plural] = i, i
		}
	}
	for i, f := range slices.Backward(l.goFields) {
		l.byName[f.GoName] = i
	}
	for i, f := range slices.Backward(l.goFields) {
		if f.jsonTag != "" {
			l.byName[f.jsonTag] = i
		}
	}
	for i, name := range l.Fields {
		l.byName[name] = i
	}
}

// add appends a field of the struct t.
func (l *Layout) add(t reflect.Type, f Field) {
	f.place(t)
	l.Fields, l.goFields = append(l.Fields, f.Key), append(l.goFields, f)
	if f.Hidden {
		l.hidden++
	}
}

// gather returns the exported fields of t, which is embedded at index in the types
// around it, with those of the structs that t embeds.
func gather(t reflect.Type, index []int, around []reflect.Type) (fields []Field) {
	for i := range t.NumField() {
		sf := t.Field(i)
		if isBarred(sf) {
			continue
		}
		name, _, _ := strings.Cut(sf.Tag.Get("foil"), ",")
		jsonTag, _, _ := strings.Cut(sf.Tag.Get("json"), ",")
		if isSecret(sf) {
			jsonTag = ""
		}
		f := Field{
			Key: cmp.Or(name, scriptName(sf.Name)), GoName: sf.Name, Plan: Own.PlanOf(sf.Type),
			Index: append(slices.Clip(index), i), jsonTag: jsonTag, tagged: name != "", Secret: isSecret(sf),
		}
		inner, isPointer := Pointee(sf.Type), sf.Type.Kind() == reflect.Pointer
		named := f.tagged || jsonTag != "" && jsonTag != "-"
		promotes := sf.Anonymous && inner.Kind() == reflect.Struct && !slices.Contains(around, inner) && !isWhole(inner)
		// A name in a tag makes an embedded struct an ordinary field. Otherwise its
		// fields take its place. The other way to reach them is there too, but hidden.
		if promotes && (!named || !isPointer || !sf.IsExported()) {
			start := len(fields)
			fields = append(fields, gather(inner, f.Index, append(slices.Clip(around), inner))...)
			f.Hidden = !named || !sf.IsExported()
			for j := start; j < len(fields); j++ {
				fields[j].Hidden = fields[j].Hidden || !f.Hidden
				fields[j].Secret = fields[j].Secret || f.Secret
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
	if SpecialForm(t) != FormNone {
		return true
	}
	opensUp := func(f reflect.StructField) bool { return f.IsExported() }
	return marshals(t) && !slices.ContainsFunc(reflect.VisibleFields(t), opensUp)
}

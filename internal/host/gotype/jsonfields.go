package gotype

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"unicode"
)

// This file finds the keys that encoding/json gives a struct.

// newJSONLayout describes the struct that p is for by its keys, in their sorted order.
func newJSONLayout(p *Plan) *Layout {
	l := emptyLayout(p.Type)
	for i, f := range jsonFieldsOf(p.Type) {
		l.add(p.Type, f)
		l.byName[f.Key] = i
		added := &l.goFields[i]
		isBehindPointer := len(added.Through) > 0
		added.Plan = p.Style.planOf(p.Type.FieldByIndex(f.Index).Type, p.unaddressed && !isBehindPointer)
		if f.Quoted {
			added.Plan = quotedPlan(added.Plan)
		}
	}
	return l
}

// An embedding is a struct whose fields are promoted.
type embedding struct {
	t      reflect.Type
	index  []int
	barred bool
	twice  bool // at this depth, so that its fields conflict with themselves
}

// jsonFieldsOf returns the fields of t that have a key, sorted by it and without plans.
// It goes down one level of embedding at a time. The first level that has a key settles
// it, if need be by dropping it.
func jsonFieldsOf(t reflect.Type) []Field {
	var fields []Field
	settled := map[string]bool{}
	seen := map[reflect.Type]bool{}
	for level := []embedding{{t: t}}; len(level) > 0; {
		var below []embedding
		rivals := map[string][]Field{}
		for _, e := range level {
			if !seen[e.t] {
				seen[e.t] = true
				below = e.gather(rivals, below)
			}
		}
		for key, candidates := range rivals {
			if f, ok := winner(candidates); ok && !settled[key] {
				fields = append(fields, f)
			}
			settled[key] = true
		}
		level = below
	}
	slices.SortFunc(fields, func(f, g Field) int { return strings.Compare(f.Key, g.Key) })
	return fields
}

// gather adds the fields of e to rivals, and the structs that it embeds to below.
func (e embedding) gather(rivals map[string][]Field, below []embedding) []embedding {
	for sf := range e.t.Fields() {
		if !IsShown(sf) {
			continue
		}
		inner := sf.Type
		if inner.Name() == "" {
			inner = Pointee(inner)
		}
		embedsStruct := sf.Anonymous && inner.Kind() == reflect.Struct
		name, options, _ := strings.Cut(sf.Tag.Get("json"), ",")
		if strings.ContainsFunc(name, spoilsTag) {
			name = ""
		}
		has := func(option string) bool { return slices.Contains(strings.Split(options, ","), option) }
		f := Field{
			Key: cmp.Or(name, sf.Name), GoName: sf.Name, Index: slices.Concat(e.index, sf.Index),
			tagged: name != "", barred: e.barred || isBarred(sf),
			Quoted: IsScalar(inner) && has("string"), omitEmpty: canBeEmpty(sf.Type) && has("omitempty"), omitZero: has("omitzero"),
		}
		if !embedsStruct || f.tagged {
			rivals[f.Key] = append(rivals[f.Key], f)
			if e.twice {
				rivals[f.Key] = append(rivals[f.Key], f)
			}
		} else if i := slices.IndexFunc(below, func(other embedding) bool { return other.t == inner }); i >= 0 {
			below[i].twice = true
		} else {
			below = append(below, embedding{t: inner, index: f.Index, barred: f.barred})
		}
	}
	return below
}

// winner chooses among the fields of one level that want one key.
func winner(candidates []Field) (Field, bool) {
	if len(candidates) > 1 {
		candidates = slices.DeleteFunc(candidates, func(f Field) bool { return !f.tagged })
	}
	if len(candidates) != 1 {
		return Field{}, false
	}
	return candidates[0], true
}

// IsShown reports whether JSON may show a field, or the fields that it promotes.
func IsShown(sf reflect.StructField) bool {
	embedsStruct := sf.Anonymous && Pointee(sf.Type).Kind() == reflect.Struct
	return (sf.IsExported() || embedsStruct) && !isSecret(sf)
}

func isSecret(sf reflect.StructField) bool { return sf.Tag.Get("json") == "-" }

func isBarred(sf reflect.StructField) bool { return sf.Tag.Get("foil") == "-" }

// spoilsTag reports whether encoding/json ignores a name that has r in it.
func spoilsTag(r rune) bool {
	isPunctuation := r <= unicode.MaxASCII && unicode.IsPrint(r) && !strings.ContainsRune("\"'`\\", r)
	return !isPunctuation && !unicode.IsLetter(r) && !unicode.IsDigit(r)
}

// IsScalar reports whether t is a boolean, a string or a plain number.
func IsScalar(t reflect.Type) bool {
	form := formOfKind(t.Kind())
	return IsPlainKey(t) || form == FormBool || form == FormFloat
}

package gotype

import (
	"reflect"
	"strings"
	"unicode"
)

// A Field is a field of a Go struct, which may be promoted from an embedded one.
// It is shared, and must not be changed.
type Field struct {
	Key    string // as a script spells it
	GoName string
	Plan   *Plan
	// Through has the offset of each embedded pointer on the way to the field, and Offset
	// is that of the field after the last of them.
	Through []uintptr
	Offset  uintptr
	Index   []int // as reflect has it

	Hidden bool // see Layout
	Secret bool // by json:"-", on it or on a struct that it is promoted from
	Quoted bool // by the option ",string"

	jsonTag string // the name in it, if any
	tagged  bool   // Key comes from a tag
	barred  bool   // by foil:"-", as for Secret

	omitEmpty, omitZero bool // as JSON only
}

// PathName returns what the path in a message calls f: its key in JSON, or else its name in Go.
func (f *Field) PathName() string {
	if f.Plan.AsJSON() {
		return f.Key
	}
	return f.GoName
}

// place works out the offsets of f in the struct t.
func (f *Field) place(t reflect.Type) {
	for _, i := range f.Index {
		if t.Kind() == reflect.Pointer {
			f.Through = append(f.Through, f.Offset)
			f.Offset, t = 0, t.Elem()
		}
		f.Offset += t.Field(i).Offset
		t = t.Field(i).Type
	}
}

// scriptName turns UnitPrice into unit-price, and HTTPCode into http-code.
func scriptName(goName string) string {
	var b strings.Builder
	name := []rune(goName)
	for i, r := range name {
		if startsWord(name, i) {
			b.WriteByte('-')
		}
		b.WriteRune(unicode.ToLower(r))
	}
	return b.String()
}

// startsWord reports whether name[i] is a capital that starts a word after the first.
func startsWord(name []rune, i int) bool {
	if i == 0 || !unicode.IsUpper(name[i]) || name[i-1] == '_' {
		return false
	}
	isBeforeLower := i+1 < len(name) && unicode.IsLower(name[i+1])
	return !unicode.IsUpper(name[i-1]) || isBeforeLower
}

// pluralName is like scriptName, but takes an s after capitals as their plural. It turns
// UserIDs into user-ids, where scriptName gives user-i-ds.
func pluralName(goName string) string {
	name := []rune(goName)
	for i := 2; i < len(name); i++ {
		endsWord := i+1 == len(name) || !unicode.IsLower(name[i+1])
		if name[i] == 's' && endsWord && unicode.IsUpper(name[i-1]) && unicode.IsUpper(name[i-2]) {
			for j := i - 1; j > 0 && unicode.IsUpper(name[j-1]); j-- {
				name[j] = unicode.ToLower(name[j])
			}
		}
	}
	return scriptName(string(name))
}

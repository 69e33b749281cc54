package gotype

import (
	"encoding"
	"reflect"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/diag"
)

// ValidText returns text as JSON has it, with U+FFFD for each byte that is not UTF-8.
func ValidText(text string) string {
	if len(text) > chars.MaxShort && chars.IsLongASCII(text) || utf8.ValidString(text) {
		return text
	}
	return string([]rune(text))
}

// Receiver returns a pointer to the variable x as an I.
func Receiver[I any](x reflect.Value) I {
	methods, _ := reflect.TypeAssert[I](reflect.NewAt(x.Type(), x.Addr().UnsafePointer()))
	return methods
}

// TextOf calls MarshalText of a value of type t. Getting at the method can panic too.
func TextOf(t reflect.Type, marshaler func() encoding.TextMarshaler) (string, *foil.Error) {
	var text []byte
	cause, _ := diag.Protect(func() (err error) {
		text, err = marshaler().MarshalText()
		return err
	})
	return string(text), FailedText(t, cause)
}

// FailedText wraps the error of a type that goes by its text.
func FailedText(t reflect.Type, cause error) *foil.Error {
	return FailedBy(cause, "the text does not fit a Go %s", t)
}

// FailedBy wraps the error, if there is one, that a method of the host's type t gave.
func FailedBy(cause error, format string, t reflect.Type) *foil.Error {
	if cause == nil {
		return nil
	}
	return diag.Because(diag.New(foil.ErrType, format, t), cause)
}

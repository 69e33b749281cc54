package jsondoc

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// This file finds the words for a document that cannot be read.

const jsonSpace = " \t\r\n"

// malformed stands for a fault of syntax until explain has looked at it.
func malformed() *foil.Error { return diag.New(foil.ErrSyntax, "bad JSON") }

func tooDeepJSON() *foil.Error {
	return diag.New(foil.ErrLimit, "the JSON is nested deeper than the limit of %d levels", source.MaxNesting)
}

// unread lets encoding/json check a document without building anything.
type unread struct{}

func (*unread) UnmarshalJSON([]byte) error { return nil }

// explain returns the error for a document whose reading failed with err. A fault of syntax
// goes before any other, also if it stands further on.
func (r *Reader[V]) explain(err *foil.Error) *foil.Error {
	text, stop := r.text, r.at
	if budget.Fatal(err) {
		return err
	}
	fault, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text), new(unread)))
	if !ok {
		return err
	}
	path := r.Trail.Path
	r.Trail.Path = nil
	if strings.Contains(fault.Error(), "max depth") {
		return tooDeepJSON()
	}
	offset := max(0, int(fault.Offset)-1)
	inBadText := strings.HasPrefix(err.Msg, "the text ") && offset < stop+source.QuotedLength(text[stop:]+" ")
	if err.Msg == malformed().Msg || inBadText {
		r.Trail.Inside = path
	}
	err = diag.New(foil.ErrSyntax, "bad JSON at %s: %v", lineAndColumn(text, offset), fault)
	before, rest := strings.TrimRight(text[:offset], jsonSpace), text[offset:]
	outsideText := !strings.Contains(fault.Error(), "in string") && !strings.Contains(fault.Error(), "escape")
	switch {
	case outsideText && strings.HasSuffix(before, ",") && startsWithAny(rest, "]", "}") && !isCutShort(fault):
		err.Msg += ", after a trailing comma at " + lineAndColumn(text, len(before)-1)
		return diag.Hint(err, "JSON allows no trailing comma; remove it")
	case outsideText && startsWithAny(rest, "//", "/*", "#") && !isCutShort(fault):
		err.Msg += ", where a comment starts"
		return diag.Hint(err, "JSON allows no comments; remove it")
	}
	return diag.Hint(err, diag.Lookalike(diag.Clip(rest)))
}

// isCutShort reports whether fault is the end of the text, and not the byte at its offset.
func isCutShort(fault *json.SyntaxError) bool {
	return strings.Contains(fault.Error(), "unexpected end")
}

func startsWithAny(text string, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(text, prefix) {
			return true
		}
	}
	return false
}

func lineAndColumn(text string, offset int) string {
	at := source.NewCursor(&foil.Source{Text: text})
	at.Take(offset)
	return fmt.Sprintf("line %d, column %d", at.Pos.Line, at.Pos.Col)
}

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

// This file finds the words for a document that cannot be read. Those for a fault of syntax,
// and its offset, come from encoding/json.

const jsonSpace = " \t\r\n"

// A reason says why a reader has stopped.
type reason uint8

const (
	otherReason reason = iota // a limit, a repeated key, or a value that the builder refuses
	badSyntax
	badText // the text at the reader's offset has a bad escape, or is not Unicode
)

// malformed stands for a fault of syntax until explain has looked at it.
func (r *Reader[V]) malformed() *foil.Error {
	r.reason = badSyntax
	return diag.New(foil.ErrSyntax, "bad JSON")
}

func tooDeepJSON() *foil.Error {
	return diag.New(foil.ErrLimit, "the JSON is nested deeper than the limit of %d levels", source.MaxNesting)
}

// explain returns the error for a document whose reading failed with err. A fault of syntax
// goes before any other, also if it stands further on.
func (r *Reader[V]) explain(err *foil.Error) *foil.Error {
	if budget.Fatal(err) {
		return err
	}
	fault, found := syntaxFault(r.text)
	if !found {
		return err
	}
	path := r.Trail.Path
	r.Trail.Path = nil
	offset := max(0, int(fault.Offset)-1)
	before, rest := r.text[:offset], r.text[offset:]
	isCutShort := len(rest) <= 1 && canGoOn(r.text)
	isAtToken := !isCutShort && !endsInText(before)
	// Where a value may stand, only its depth can be wrong with a bracket.
	if isAtToken && startsWithAny(rest, "[", "{") && canGoOn(before+"null") {
		return tooDeepJSON()
	}
	if r.stoppedFor(offset) {
		r.Trail.Inside = path
	}
	err = diag.New(foil.ErrSyntax, "bad JSON at %s: %v", lineAndColumn(r.text, offset), fault)
	before = strings.TrimRight(before, jsonSpace)
	switch {
	case isAtToken && strings.HasSuffix(before, ",") && startsWithAny(rest, "]", "}"):
		err.Msg += ", after a trailing comma at " + lineAndColumn(r.text, len(before)-1)
		return diag.Hint(err, "JSON allows no trailing comma; remove it")
	case isAtToken && startsWithAny(rest, "//", "/*", "#"):
		err.Msg += ", where a comment starts"
		return diag.Hint(err, "JSON allows no comments; remove it")
	}
	return diag.Hint(err, diag.Lookalike(diag.Clip(rest)))
}

// stoppedFor reports whether the fault of syntax at offset is what has stopped r, so that its
// trail leads there.
func (r *Reader[V]) stoppedFor(offset int) bool {
	if r.reason == badText {
		return offset < r.at+source.QuotedLength(r.text[r.at:])
	}
	return r.reason == badSyntax
}

// syntaxFault returns the first fault of syntax in text.
func syntaxFault(text string) (_ *json.SyntaxError, found bool) {
	return errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text), new(unread)))
}

// unread lets encoding/json check a document without building anything.
type unread struct{}

func (*unread) UnmarshalJSON([]byte) error { return nil }

// canGoOn reports whether some document starts with text.
func canGoOn(text string) bool {
	const neverValid = "\x00"
	fault, _ := syntaxFault(text + neverValid)
	return int(fault.Offset) > len(text)
}

// endsInText reports whether the start of a document leaves a quote open.
func endsInText(start string) bool {
	for {
		quote := strings.IndexByte(start, '"')
		if quote < 0 {
			return false
		}
		size := source.QuotedLength(start[quote:])
		if size == 0 {
			return true
		}
		start = start[quote+size:]
	}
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

package lang

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/source"
)

// A Definition gives a name a value before a script runs.
type Definition struct {
	Name  string
	Value any    // whatever the language's Define takes
	File  string // that it was read from, if any
}

// ParseDefinition reads NAME=JSON. Given NAME=@FILE it asks read for that file,
// which may have any encoding that a script may.
func ParseDefinition(text string, read func(path string) ([]byte, error)) (Definition, error) {
	name, value, ok := strings.Cut(text, "=")
	if !ok || name == "" {
		return Definition{}, diag.New(foil.ErrSyntax, "write NAME=JSON or NAME=@FILE")
	}
	if path, ok := strings.CutPrefix(value, "@"); ok {
		data, err := read(path)
		if err != nil {
			return Definition{}, err
		}
		return FileDefinition(name, path, data)
	}
	return Definition{Name: name, Value: gotype.Document(value)}, nil
}

// FileDefinition gives name the JSON that the file at path holds.
func FileDefinition(name, path string, data []byte) (Definition, error) {
	src, failure := source.Decode(path, string(data))
	if failure != nil {
		return Definition{}, failure
	}
	if !utf8.ValidString(src.Text) {
		return Definition{}, diag.New(foil.ErrSyntax, "%s is in an encoding other than UTF-8 or UTF-16; save it as UTF-8", path)
	}
	return Definition{Name: name, Value: gotype.Document(src.Text), File: path}, nil
}

// JSON returns the text of a definition that ParseDefinition or FileDefinition has made.
func (d Definition) JSON() json.RawMessage {
	document, _ := d.Value.(gotype.Document)
	return json.RawMessage(document)
}

// Define makes the definitions by the given method of an interpreter. Go values for Trout and
// Plot need [DefineInTrout] and [DefineInPlot].
func Define(define func(name string, value any) error, definitions []Definition) error {
	return defineAll(define, definitions, gofunc.IsFunc)
}

// defineAll names each value that the language converts, so that an error gives the path from
// that name. The language must get the other values as they are.
func defineAll(define func(string, any) error, definitions []Definition, isTakenAsItIs func(any) bool) error {
	for _, d := range definitions {
		value := d.Value
		if !isTakenAsItIs(value) {
			value = convert.Named{Name: diag.Clip(d.Name), Value: value}
		}
		err := define(d.Name, value)
		if failure, ok := errors.AsType[*foil.Error](err); ok {
			d.explain(failure)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// explain adds to the failure of d what only its source can tell.
func (d Definition) explain(failure *foil.Error) {
	if d.File != "" {
		failure.Msg = d.File + ": " + failure.Msg
		return
	}
	text := d.JSON()
	isMalformed := failure.Is(foil.ErrSyntax) && !json.Valid(text)
	if isMalformed && bytes.ContainsFunc(text, unicode.IsLetter) && failure.Hint == "" {
		failure.Hint = `text needs double quotes, which a shell must pass on, as in --set 'name="text"'`
	}
}

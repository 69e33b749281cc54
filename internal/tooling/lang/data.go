package lang

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/diag"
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

// ParseSeparator reads the name of a separator of Trout's input.
func ParseSeparator(name string) (rune, error) {
	separator, ok := map[string]rune{",": ',', ";": ';', "tab": '\t', "\t": '\t', `\t`: '\t', "space": ' ', " ": ' '}[strings.ToLower(name)]
	if !ok {
		return 0, diag.New(foil.ErrSyntax, "write , or ; or tab or space")
	}
	return separator, nil
}

// ParseColumns reads a choice of the columns of Trout's input, such as 3,1.
func ParseColumns(list string) ([]int, error) {
	var columns []int
	for part := range strings.SplitSeq(list, ",") {
		column, err := strconv.Atoi(strings.TrimSpace(part))
		if err != nil || column < 1 {
			return nil, diag.New(foil.ErrSyntax, "write the numbers of the columns, counted from 1, with commas between them, such as 3,1")
		}
		columns = append(columns, column)
	}
	return columns, nil
}

// Define makes the definitions by the given method of an interpreter.
func Define(define func(name string, value any) error, definitions []Definition) error {
	for _, d := range definitions {
		err := define(d.Name, d.Value)
		if failure, ok := errors.AsType[*foil.Error](err); ok {
			if path, ok := strings.CutPrefix(failure.Msg, "value"); ok {
				failure.Msg = diag.Clip(d.Name) + renameInside(path, d.Name)
			}
			text, _ := d.Value.(gotype.Document)
			if d.File != "" {
				failure.Msg = d.File + ": " + failure.Msg
			} else if strings.Contains(failure.Msg, "bad JSON") && strings.ContainsFunc(string(text), unicode.IsLetter) && failure.Hint == "" {
				failure.Hint = `text needs double quotes, which a shell must pass on, as in --set 'name="text"'`
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// renameInside puts name at the root of the path that ends a message about bad JSON.
func renameInside(message, name string) string {
	if !strings.HasPrefix(message, ": bad JSON") {
		return message
	}
	return strings.Replace(message, " (in value", " (in "+diag.Clip(name), 1)
}

// writeJSON writes a line with the JSON of v.
func writeJSON(ctx context.Context, w io.Writer, v json.Marshaler) error {
	data, err := v.MarshalJSON()
	if err != nil {
		return err
	}
	return diag.Err(write(ctx, w, string(data), "\n"))
}

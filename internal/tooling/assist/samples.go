package assist

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/internal/tooling/lang"
	"example.com/foil/internal/tooling/suite"
)

// This file reads the JSON files of a rule's test cases, which show what its input is like.

// A sample is the input of one case.
type sample struct {
	data       []byte // of the file
	definition lang.Definition
	err        error // why it is unusable, or nil
	value
}

// A value is a part of a sample.
type value struct {
	file string
	json json.RawMessage
}

// samples returns the inputs of the rule's cases, and tells warn of those that are unusable.
func (d *Document) samples(warn func(*foil.Error)) (samples []sample) {
	if d.language.Input == "" || d.path == "" {
		return nil
	}
	latest := map[string]sample{}
	for _, path := range suite.DataFiles(d.path) {
		s, err := d.readSample(path)
		if err != nil {
			warn(diag.New(foil.ErrIO, "%v", err))
			continue
		}
		latest[path] = s
		if faults := diag.Errors(s.err); len(faults) > 0 {
			warn(diag.Hint(diag.New(foil.ErrInput, "%v", faults[0]), faults[0].Hint))
			continue
		}
		samples = append(samples, s)
	}
	d.parsed = latest
	return samples
}

// readSample parses the file at path only if it has changed. It goes by the contents, since
// two quick writes may leave a file with the same size and time.
func (d *Document) readSample(path string) (sample, error) {
	data, err := readFile(path)
	if err != nil {
		return sample{}, err
	}
	if known, ok := d.parsed[path]; ok && bytes.Equal(known.data, data) {
		return known, nil
	}
	definition, err := lang.FileDefinition(d.language.Input, filepath.Base(path), data)
	if err == nil {
		// With no script to check, only the JSON can be at fault.
		err = d.language.Check(lang.Job{Source: []byte("0"), Definitions: []lang.Definition{definition}})
	}
	return sample{data, definition, err, value{definition.File, definition.JSON()}}, nil
}

// readFile returns the contents of a file, or enough of them to be refused for their size.
func readFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, source.MaxSize+1))
	return data, errors.Join(err, file.Close())
}

// valuesAt returns what a path, written at offset, leads to in the samples. It follows a
// variable that holds a part of the input.
func (d *Document) valuesAt(path string, offset int) (values []value) {
	const mostAliases = 20
	o := d.Outline()
	var steps []func(value) []json.RawMessage // last first
	for range mostAliases {
		name, keys := o.Path(path)
		for i := range keys {
			key := keys[len(keys)-1-i]
			steps = append(steps, func(v value) []json.RawMessage { return v.get(key) })
		}
		definition := o.Lookup(name, offset)
		if definition == nil && name == d.language.Input {
			return d.follow(steps)
		}
		if definition == nil || o.Source(definition.Alias.Path) == "" {
			break
		}
		if definition.Alias.Item {
			steps = append(steps, value.items)
		}
		path, offset = o.Source(definition.Alias.Path), definition.Alias.Path.Start
	}
	return nil
}

// follow takes the steps, from the last to the first, in each sample.
func (d *Document) follow(steps []func(value) []json.RawMessage) (values []value) {
	for _, s := range d.samples(func(*foil.Error) {}) {
		values = append(values, s.value)
	}
	for _, step := range slices.Backward(steps) {
		var next []value
		for _, v := range values {
			for _, part := range step(v) {
				next = append(next, value{v.file, part})
			}
		}
		values = next
	}
	return values
}

func (v value) fields() (fields map[string]json.RawMessage) {
	_ = json.Unmarshal(v.json, &fields) // what is no object has none
	return fields
}

func (v value) items() (items []json.RawMessage) {
	_ = json.Unmarshal(v.json, &items) // what is no array has none
	return items
}

// get returns the field or item that key names, if there is one.
func (v value) get(key string) []json.RawMessage {
	if field, ok := v.fields()[key]; ok {
		return []json.RawMessage{field}
	}
	items := v.items()
	if i, err := strconv.Atoi(key); err == nil && 0 <= i && i < len(items) {
		return items[i : i+1]
	}
	return nil
}

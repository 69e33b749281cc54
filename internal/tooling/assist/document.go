// Package assist answers an editor's questions about a script in any language: what is
// wrong with it, what a word means, and what could be typed next. It never runs one.
//
// All places are byte offsets into the text as the editor has it.
package assist

import (
	"errors"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/tooling/lang"
	"example.com/foil/internal/tooling/outline"
)

// A Document is a script that is being edited.
type Document struct {
	language lang.Language
	path     string // empty if it is no file

	current  *version
	lastGood *version // the latest that parsed, or nil

	parsed map[string]sample // by path, as the files were when they were last read
}

// A version is the text at one time.
type version struct {
	text    string
	outline *outline.Outline // made on first use
}

// New returns an empty document. The path, which may be empty, is where a rule's test
// cases are looked for.
func New(l lang.Language, path string) *Document {
	return &Document{language: l, path: path, current: new(version)}
}

// Text returns the text that Update was last given.
func (d *Document) Text() string { return d.current.text }

// A Fault is an error or a warning.
type Fault struct {
	*foil.Error
	Warning bool
}

// Update replaces the text, and returns what foil check finds in it.
func (d *Document) Update(text string) (faults []Fault) {
	d.current = &version{text: text}
	job := lang.Job{Name: d.path, Source: []byte(text), Warn: func(warning *foil.Error) {
		if len(faults) < diag.MaxErrors {
			faults = append(faults, Fault{warning, true})
		}
	}}
	if samples := d.samples(job.Warn); len(samples) > 0 {
		job.Definitions = []lang.Definition{samples[0].definition}
	}
	err := d.language.Check(job)
	for _, fault := range diag.Errors(err) {
		faults = append(faults, Fault{fault, false})
	}
	if !errors.Is(err, foil.ErrSyntax) {
		d.lastGood = d.current
	}
	return faults
}

// Formatted returns the text as foil fmt would write it, or false if it does not parse.
func (d *Document) Formatted() (string, bool) {
	formatted, err := d.language.Format(d.path, []byte(d.Text()))
	return string(formatted), err == nil
}

// Outline returns the names in the current text.
func (d *Document) Outline() *outline.Outline { return d.outlineOf(d.current) }

func (d *Document) outlineOf(v *version) *outline.Outline {
	if v.outline == nil {
		// An outline wants LF alone. These replacements keep every offset as it is.
		v.outline = d.language.Outline(strings.NewReplacer("\r\n", " \n", "\r", "\n").Replace(v.text))
	}
	return v.outline
}

// remembered returns the top-level definitions of the last text that parsed, if the
// current one does not. A comment or a string that is still open may be hiding them.
func (d *Document) remembered() (*outline.Outline, []*outline.Definition) {
	if d.lastGood == nil || d.lastGood == d.current {
		return nil, nil
	}
	old := d.outlineOf(d.lastGood)
	return old, old.Visible(len(old.Text))
}

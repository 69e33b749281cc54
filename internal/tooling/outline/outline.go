// Package outline finds the names in a script: where each is defined, where that
// definition can be used, and where it is used.
//
// It works from tokens and not from a syntax tree, because an editor asks its
// questions while the script is half typed. So it accepts any text. On a script that
// parses it follows the language's rules of scope, and on any other it does its best.
//
// There is a function for each language, which takes text with LF line endings.
// All places are byte offsets into that text.
package outline

import (
	"cmp"
	"slices"
	"strings"
)

// A Span is the text from Start up to End.
type Span struct{ Start, End int }

// Touches reports whether a cursor at offset is inside s or at either of its ends.
func (s Span) Touches(offset int) bool { return s.Start <= offset && offset <= s.End }

// A Kind is what a name stands for.
type Kind int

// The kinds of definition.
const (
	Variable Kind = iota
	Constant
	Function
	Struct
	Field
)

// A Definition is a place where a script gives a name a meaning.
type Definition struct {
	Name   string
	Kind   Kind
	At     Span        // the name
	Header Span        // the code that tells a reader what the name is
	Whole  Span        // the declaration, with its body
	Scope  Span        // where the name has this meaning, unless an inner definition covers it
	Listed bool        // it belongs in a list of the script's symbols, as a parameter does not
	Parent *Definition // the listed definition that it stands in, or nil
	Alias  Alias

	early  bool // a use above Scope means it too, if nothing else has the name
	yields bool // the script can still read a value that the host gave the name
}

// An Alias says that a variable holds the value of a path such as order.items, or
// one of that value's items. The zero Alias says nothing.
type Alias struct {
	Path Span
	Item bool
}

// A use is a word that a definition could give its meaning. A keyword is none.
type use struct {
	Span
	called   bool        // only a function can be meant
	assigned bool        // it is given a new value, and not read
	means    *Definition // if the language's own resolver has found that
}

// An Outline is the names of one script.
type Outline struct {
	Text string
	// Definitions lists a parent before the definitions inside it.
	Definitions []*Definition

	tokens   []token // without the comments
	comments []Span
	uses     []use // in source order

	hasPaths    bool     // a word such as a.b may be a path into the value of a
	valuesFirst bool     // a bare name means a value if one is visible, however close a function is
	implicit    []string // the names that the language reads, whether or not the script mentions them
}

// Source returns the text of s.
func (o *Outline) Source(s Span) string { return o.Text[s.Start:s.End] }

func (o *Outline) define(d Definition) *Definition {
	if d.Name == "" {
		d.Name = o.Source(d.At)
	}
	o.Definitions = append(o.Definitions, &d)
	return &d
}

// Meaning returns the word or operator that the cursor is on, and the script's
// definition of it, which is nil if there is none. The span is empty if the cursor is
// on no such token. For a path, the definition is that of its first part.
func (o *Outline) Meaning(offset int) (Span, *Definition) {
	t, ok := o.tokenAt(offset)
	if !ok || t.kind == quoted {
		return Span{offset, offset}, nil
	}
	if i, ok := slices.BinarySearchFunc(o.uses, t.Start, func(u use, start int) int { return cmp.Compare(u.Start, start) }); ok {
		return t.Span, o.resolve(o.uses[i])
	}
	if i := slices.IndexFunc(o.Definitions, func(d *Definition) bool { return d.At == t.Span }); i >= 0 {
		return t.Span, o.Definitions[i]
	}
	return t.Span, nil
}

func (o *Outline) resolve(u use) *Definition {
	if u.means != nil {
		return u.means
	}
	name := o.Source(u.Span)
	d := o.lookup(name, u)
	if root := o.root(name); d == nil && root != name {
		return o.lookup(root, u)
	}
	return d
}

// Lookup returns the definition that name would have at offset, or nil.
func (o *Outline) Lookup(name string, offset int) *Definition {
	return o.lookup(name, use{Span: Span{offset, offset}})
}

func (o *Outline) lookup(name string, u use) *Definition {
	var best, later *Definition
	for _, d := range o.Definitions {
		switch {
		case d.Name != name, u.called && d.Kind != Function:
		case d.Scope.Touches(u.Start):
			if best == nil || o.covers(d, best) {
				best = d
			}
		case d.early && later == nil:
			later = d
		}
	}
	return cmp.Or(best, later)
}

// covers reports whether d hides an earlier definition of its name, where both are in scope.
func (o *Outline) covers(d, earlier *Definition) bool {
	if o.valuesFirst && (d.Kind == Function) != (earlier.Kind == Function) {
		return earlier.Kind == Function
	}
	return d.Scope.Start >= earlier.Scope.Start
}

// Visible returns the definitions that can be used at offset, one for each name.
func (o *Outline) Visible(offset int) []*Definition {
	var visible []*Definition
	index := map[string]int{}
	for _, d := range o.Definitions {
		inScope := d.Scope.Touches(offset)
		switch i, seen := index[d.Name]; {
		case !seen && (inScope || d.early):
			index[d.Name] = len(visible)
			visible = append(visible, d)
		case seen && inScope && (!visible[i].Scope.Touches(offset) || o.covers(d, visible[i])):
			visible[i] = d
		}
	}
	return visible
}

// Path splits a word such as order?.items.0 into its first name and its keys. In a
// language that has no paths, the whole word is the name.
func (o *Outline) Path(word string) (name string, keys []string) {
	if !o.hasPaths || strings.HasPrefix(word, ".") {
		return word, nil
	}
	parts := strings.Split(strings.ReplaceAll(word, "?.", "."), ".")
	return parts[0], parts[1:]
}

func (o *Outline) root(word string) string {
	if !strings.Contains(word, ".") {
		return word
	}
	name, _ := o.Path(word)
	return name
}

// Comment returns the comments that stand directly above d, on lines of their own.
func (o *Outline) Comment(d *Definition) string {
	after, _ := slices.BinarySearchFunc(o.comments, d.Whole.Start, func(c Span, start int) int { return cmp.Compare(c.Start, start) })
	block := Span{d.Whole.Start, d.Whole.Start}
	for _, c := range slices.Backward(o.comments[:after]) {
		gap := o.Text[c.End:block.Start]
		if strings.TrimSpace(gap) != "" || strings.Count(gap, "\n") > 1 || !o.startsLine(c.Start) {
			break
		}
		block.Start = c.Start
	}
	return strings.TrimSpace(o.Source(block))
}

func (o *Outline) startsLine(offset int) bool {
	before := strings.TrimRight(o.Text[:offset], " \t")
	return before == "" || strings.HasSuffix(before, "\n")
}

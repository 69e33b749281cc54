package host

import (
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// JSON is text that converts to the value that it spells.
type JSON string

// parseJSON converts a document. Where encoding/json would round a number, replace
// a character or drop a repeated key, this fails.
func (c *Converter[V]) parseJSON(text string) (v V, _ *foil.Error) {
	if len(text) > source.MaxSize {
		return v, diag.New(foil.ErrLimit, "the JSON is larger than the limit of %s", budget.Size(source.MaxSize))
	}
	if fault, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text), new(unread))); ok {
		at := source.NewCursor(&foil.Source{Text: text})
		at.Take(max(0, int(fault.Offset)-1))
		if strings.Contains(fault.Error(), "max depth") {
			return v, diag.New(foil.ErrLimit, "the JSON is nested deeper than the limit of %d levels", source.MaxNesting)
		}
		err := diag.New(foil.ErrSyntax, "bad JSON at line %d, column %d: %v", at.Pos.Line, at.Pos.Col, fault)
		return v, diag.Hint(err, diag.Lookalike(diag.Clip(at.Rest)))
	}
	return (&jsonReader[V]{Converter: c, rest: text}).value()
}

// unread lets encoding/json check a document without building anything.
type unread struct{}

func (*unread) UnmarshalJSON([]byte) error { return nil }

// A jsonReader reads a document that is known to be well formed.
type jsonReader[V any] struct {
	*Converter[V]
	rest string
}

// next passes whitespace and punctuation, and returns the byte after them.
func (r *jsonReader[V]) next() byte {
	r.rest = strings.TrimLeft(r.rest, " \t\r\n,:")
	return r.rest[0]
}

func (r *jsonReader[V]) value() (v V, err *foil.Error) {
	var d Datum[V]
	switch first := r.next(); first {
	case '[', '{':
		d, err = r.items(first == '{')
	case '"':
		d.Kind = Text
		d.Text, err = r.text()
	case 'n':
		d.Kind, r.rest = Nil, r.rest[len("null"):]
	case 't', 'f':
		d.Kind, d.Bool = Bool, first == 't'
		r.rest = r.rest[len(strconv.FormatBool(d.Bool)):]
	default:
		size := numberLength(r.rest)
		d.Kind, d.Text, r.rest = Digits, r.rest[:size], r.rest[size:]
	}
	if err != nil {
		return v, err
	}
	return r.Builder.Build(r.Budget, d)
}

func (r *jsonReader[V]) text() (string, *foil.Error) {
	size := source.QuotedLength(r.rest)
	text, ok := source.Unquote(r.rest[:size])
	if !ok {
		return "", diag.New(foil.ErrSyntax, "the text %s is not UTF-8, or has half of a surrogate pair", diag.Clip(r.rest[:size]))
	}
	r.rest = r.rest[size:]
	return strings.Clone(text), nil
}

func (r *jsonReader[V]) items(keyed bool) (d Datum[V], err *foil.Error) {
	for r.rest = r.rest[1:]; r.next() != ']' && r.next() != '}'; {
		var key string
		var item V
		if err = r.Budget.Alloc(2 * valueSize); err == nil && keyed {
			key, err = r.text()
			d.Keys = append(d.Keys, key)
		}
		if err != nil {
			return d, err
		}
		item, err = r.value()
		if err != nil && keyed {
			r.inKey(key)
			return d, err
		} else if err != nil {
			r.inItem(len(d.Items))
			return d, err
		}
		d.Items = append(d.Items, item)
	}
	r.rest, d.Kind = r.rest[1:], List
	if !keyed {
		return d, nil
	}
	d = sortedByKey(d.Keys, d.Items)
	for i := 1; i < len(d.Keys); i++ {
		if d.Keys[i] == d.Keys[i-1] {
			return d, diag.New(foil.ErrSyntax, "the key %s is there twice", diag.Quote(d.Keys[i]))
		}
	}
	return d, nil
}

func sortedByKey[V any](keys []string, items []V) Datum[V] {
	order := make([]int, len(keys))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return strings.Compare(keys[i], keys[j]) })
	d := Datum[V]{Kind: Dict, Keys: make([]string, len(keys)), Items: make([]V, len(keys))}
	for to, from := range order {
		d.Keys[to], d.Items[to] = keys[from], items[from]
	}
	return d
}

// IsNumber reports whether text spells a number as JSON does, or with leading zeros.
func IsNumber(text string) bool { return text != "" && numberLength(text) == len(text) }

// numberLength returns the size of the number that text starts with, or 0.
func numberLength(text string) int {
	rest := strings.TrimPrefix(text, "-")
	digits := func() bool {
		n := source.Digits(rest)
		rest = rest[n:]
		return n > 0
	}
	ok := digits()
	if ok && strings.HasPrefix(rest, ".") {
		rest = rest[1:]
		ok = digits()
	}
	if ok && rest != "" && rest[0]|0x20 == 'e' {
		rest = source.Unsigned(rest[1:])
		ok = digits()
	}
	if !ok {
		return 0
	}
	return len(text) - len(rest)
}

package jsondoc

import (
	"math"
	"strconv"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/keysort"
	"example.com/foil/internal/source"
)

// This file writes JSON. Null, Container and AppendString are all of its syntax but for numbers
// and booleans, which are as Go writes them. A Writer goes through the values of any language
// with those. So does Trefoil's printer, which may have to stop after a few bytes, and so cannot
// convert each level first as a Writer does.

// Null is how JSON writes the lack of a value.
const Null = "null"

// A Container is an array or an object that is being written. The parts of an object are its
// keys and values in turn.
type Container struct {
	IsObject bool
	started  bool
	afterKey bool
}

// Brackets returns the two that stand around the parts of c.
func (c Container) Brackets() string {
	if c.IsObject {
		return "{}"
	}
	return "[]"
}

// Next moves on to the next part of c, and returns what stands before it.
func (c *Container) Next() (separator string) {
	switch {
	case c.afterKey:
		separator = ":"
	case c.started:
		separator = ","
	}
	c.started = true
	c.afterKey = c.IsObject && !c.afterKey
	return separator
}

// AppendString appends text in quotes, a piece at a time. It calls more before each piece, which
// may empty out, and stops once that reports false.
func AppendString(out *[]byte, text string, more func() bool) {
	const piece = 1 << 12
	if more() {
		*out = append(*out, '"')
	}
	for text != "" && more() {
		end := min(piece, len(text))
		for end < len(text) && end > piece-utf8.UTFMax && !utf8.RuneStart(text[end]) {
			end--
		}
		*out = source.AppendEscaped(*out, text[:end])
		text = text[end:]
	}
	if more() {
		*out = append(*out, '"')
	}
}

// Marshal writes v as JSON, with exact numbers and sorted keys.
func Marshal[V any](viewer host.Viewer[V], v V) ([]byte, *foil.Error) {
	w := Writer[V]{Viewer: viewer, Budget: budget.Standalone(4 * host.StandaloneMemory), Trail: new(host.Trail)}
	if err := w.value(v); err != nil {
		return nil, w.Trail.Locate("value", err)
	}
	return w.Text, nil
}

// A Writer appends JSON to Text. It refuses what JSON cannot hold.
type Writer[V any] struct {
	Viewer host.Viewer[V]
	Budget *budget.Budget
	Trail  *host.Trail
	Text   []byte
}

func (w *Writer[V]) value(v V) *foil.Error {
	defer func() { w.Trail.Depth-- }()
	if len(w.Text) > budget.MaxText {
		return diag.New(foil.ErrLimit, "the JSON passes the limit of %s", budget.Size(budget.MaxText))
	}
	if err := w.Trail.Enter(w.Budget); err != nil {
		return err
	}
	if err := w.Budget.Fit(int64(len(w.Text))); err != nil {
		return err
	}
	d, err := w.Viewer.View(w.Budget, v)
	if err != nil {
		return err
	}
	return w.Write(v, d)
}

// Write writes v, whose top level is d.
func (w *Writer[V]) Write(v V, d host.Datum[V]) *foil.Error {
	switch d.Kind {
	case host.Nil:
		w.Text = append(w.Text, Null...)
	case host.Bool:
		w.Text = strconv.AppendBool(w.Text, d.Bool)
	case host.Int, host.Digits:
		w.Text = append(w.Text, d.Decimal()...)
	case host.Text:
		return w.quoted(d.Text)
	case host.List, host.Dict:
		return w.items(d)
	case host.Struct:
		return w.fields(d)
	default:
		if d.Kind != host.Float || math.IsNaN(d.Float) || math.IsInf(d.Float, 0) {
			return diag.New(foil.ErrType, "%s has no form in JSON", w.Viewer.Describe(v))
		}
		w.Text = append(w.Text, d.Decimal()...)
	}
	return nil
}

// fields writes a struct as a dict. The fields of one from Go go by their json tags.
func (w *Writer[V]) fields(d host.Datum[V]) *foil.Error {
	var keys []string
	var items []V
	for i, item := range d.Items {
		if d.Layout.Secret(i) {
			continue
		}
		keys, items = append(keys, d.Layout.JSONKey(i)), append(items, item)
	}
	if err := keysort.Along(w.Budget, keys, items); err != nil {
		return err
	}
	return w.items(host.Datum[V]{Kind: host.Dict, Keys: keys, Items: items})
}

func (w *Writer[V]) quoted(text string) *foil.Error {
	if !utf8.ValidString(text) {
		return diag.New(foil.ErrType, "the text %s is not UTF-8, as JSON must be", diag.Quote(text))
	}
	AppendString(&w.Text, text, func() bool { return true })
	return nil
}

func (w *Writer[V]) items(d host.Datum[V]) *foil.Error {
	c := Container{IsObject: d.Kind == host.Dict}
	w.Text = append(w.Text, c.Brackets()[0])
	for i, item := range d.Items {
		if c.IsObject {
			w.Text = append(w.Text, c.Next()...)
			if err := w.quoted(d.Keys[i]); err != nil {
				return err
			}
		}
		w.Text = append(w.Text, c.Next()...)
		if err := w.value(item); err != nil && c.IsObject {
			w.Trail.InKey(d.Keys[i])
			return err
		} else if err != nil {
			w.Trail.InItem(i)
			return err
		}
	}
	w.Text = append(w.Text, c.Brackets()[1])
	return nil
}

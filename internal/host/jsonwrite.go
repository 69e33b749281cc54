package host

import (
	"math"
	"strconv"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// MarshalJSON writes v as JSON, with exact numbers and sorted keys.
func MarshalJSON[V any](viewer Viewer[V], v V) ([]byte, *foil.Error) {
	w := jsonWriter[V]{Converter: &Converter[V]{Viewer: viewer, Budget: budget.Standalone(4 * standaloneMemory)}}
	if err := w.value(v); err != nil {
		return nil, w.locate("value", err)
	}
	return w.text, nil
}

type jsonWriter[V any] struct {
	*Converter[V]
	text []byte
}

func (w *jsonWriter[V]) value(v V) *foil.Error {
	defer func() { w.depth-- }()
	if len(w.text) > budget.MaxText {
		return diag.New(foil.ErrLimit, "the JSON passes the limit of %s", budget.Size(budget.MaxText))
	}
	if err := w.enter(); err != nil {
		return err
	}
	if err := w.Budget.Fit(int64(len(w.text))); err != nil {
		return err
	}
	d, err := w.Viewer.View(w.Budget, v)
	if err != nil {
		return err
	}
	return w.datum(v, d)
}

// datum writes v, whose top level is d.
func (w *jsonWriter[V]) datum(v V, d Datum[V]) *foil.Error {
	switch d.Kind {
	case Nil:
		w.text = append(w.text, "null"...)
	case Bool:
		w.text = strconv.AppendBool(w.text, d.Bool)
	case Int, Digits:
		w.text = append(w.text, d.digits()...)
	case Text:
		return w.quoted(d.Text)
	case List, Dict:
		return w.items(d)
	case Struct:
		return w.fields(d)
	default:
		if d.Kind != Float || math.IsNaN(d.Float) || math.IsInf(d.Float, 0) {
			return diag.New(foil.ErrType, "%s has no form in JSON", w.Viewer.Describe(v))
		}
		w.text = append(w.text, d.digits()...)
	}
	return nil
}

// fields writes a struct as a dict. The fields of one from Go go by their json tags.
func (w *jsonWriter[V]) fields(d Datum[V]) *foil.Error {
	var keys []string
	var items []V
	for i, item := range d.Items {
		if d.Layout.Secret(i) {
			continue
		}
		keys, items = append(keys, d.Layout.JSONKey(i)), append(items, item)
	}
	if err := orderByKey(w.Budget, keys, items); err != nil {
		return err
	}
	return w.items(Datum[V]{Kind: Dict, Keys: keys, Items: items})
}

func (w *jsonWriter[V]) quoted(text string) *foil.Error {
	if !utf8.ValidString(text) {
		return diag.New(foil.ErrType, "the text %s is not UTF-8, as JSON must be", diag.Quote(text))
	}
	w.text = append(source.AppendEscaped(append(w.text, '"'), text), '"')
	return nil
}

func (w *jsonWriter[V]) items(d Datum[V]) *foil.Error {
	brackets := "[]"
	if d.Kind == Dict {
		brackets = "{}"
	}
	w.text = append(w.text, brackets[0])
	for i, item := range d.Items {
		if i > 0 {
			w.text = append(w.text, ',')
		}
		if d.Kind == Dict {
			if err := w.quoted(d.Keys[i]); err != nil {
				return err
			}
			w.text = append(w.text, ':')
		}
		if err := w.value(item); err != nil && d.Kind == Dict {
			w.inKey(d.Keys[i])
			return err
		} else if err != nil {
			w.inItem(i)
			return err
		}
	}
	w.text = append(w.text, brackets[1])
	return nil
}

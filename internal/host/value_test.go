package host_test

import (
	"errors"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gotype"
)

// A value of the language of these tests is just its Datum.
type value struct{ d *datum }

type datum = host.Datum[value]

type language struct{}

func (language) Build(_ *budget.Budget, d datum) (value, *foil.Error) { return value{&d}, nil }

func (language) View(_ *budget.Budget, v value) (datum, *foil.Error) {
	if v.d == nil {
		return datum{Kind: host.Nil}, nil
	}
	d := *v.d
	if d.Kind == host.Struct {
		d.Items = d.Items[:len(d.Items)-d.Layout.Hidden()]
	}
	return d, nil
}

func (language) Describe(v value) string { return v.String() }

// copier is the same language, but copies the parts that it is given.
type copier struct{ language }

func (copier) CopiesParts() {}

func (copier) Build(_ *budget.Budget, d datum) (value, *foil.Error) {
	d.Items, d.Keys = slices.Clone(d.Items), slices.Clone(d.Keys)
	return value{&d}, nil
}

func (v value) MarshalJSON() ([]byte, error) { return nil, errors.ErrUnsupported }

// String writes v much like JSON, with one spelling for each number.
func (v value) String() string {
	d, _ := language{}.View(nil, v)
	var parts []string
	for i, item := range d.Items {
		switch d.Kind {
		case host.Dict:
			parts = append(parts, strconv.Quote(d.Keys[i])+":"+item.String())
		case host.Struct:
			parts = append(parts, d.Layout.Fields[i]+"="+item.String())
		default:
			parts = append(parts, item.String())
		}
	}
	switch d.Kind {
	case host.Nil:
		return "null"
	case host.Bool:
		return strconv.FormatBool(d.Bool)
	case host.Int:
		return d.BigInt().String()
	case host.Float:
		return exactly(strconv.FormatFloat(d.Float, 'g', -1, map[bool]int{true: 32, false: 64}[d.Narrow]))
	case host.Digits:
		return exactly(d.Text)
	case host.Text:
		return strconv.Quote(d.Text)
	case host.List:
		return "[" + strings.Join(parts, ",") + "]"
	}
	return "{" + strings.Join(parts, ",") + "}"
}

func exactly(number string) string {
	_, exponent, _ := strings.Cut(strings.ToLower(number), "e")
	if len(exponent) > 4 {
		return number
	}
	r, _ := new(big.Rat).SetString(number)
	places, _ := r.FloatPrec()
	return r.FloatString(places)
}

func parse(t *testing.T, text string) value {
	t.Helper()
	v, err := convert.ValueOf(language{}, gotype.Document(text))
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return v
}

func converter(asJSON bool) *convert.Converter[value] {
	return &convert.Converter[value]{Builder: language{}, Viewer: language{}, Budget: budget.Standalone(64 << 20), AsJSON: asJSON}
}

func input() string { return "input" }

// shown returns a value, or the message of the error that came in its place.
func shown(v value, err *foil.Error) string {
	if err != nil {
		return err.Msg
	}
	return v.String()
}

func seenAsJSON(x any) string { return shown(converter(true).Encode(gotype.JSON.Of(x), input)) }

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %v\nwant %v", what, got, want)
	}
}

// A cents is a decimal of another package.
type cents struct{ n int64 }

func (c cents) Rat() *big.Rat { return big.NewRat(c.n, 100) }

func (c cents) MarshalText() ([]byte, error) { return []byte(c.Rat().FloatString(2)), nil }

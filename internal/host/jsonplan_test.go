package host_test

import (
	"database/sql"
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"net/http"
	"net/netip"
	"net/url"
	"reflect"
	"slices"
	"testing"
	"time"
	"unsafe"

	"example.com/foil/internal/budget"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/host/hosttest"
)

func TestSeenAsJSONAgreesWithMarshal(t *testing.T) {
	for seed := range 1500 {
		g, style := hosttest.NewGenerator(seed), gotype.ExactJSON
		if seed%3 == 0 {
			g.Plain, style = true, gotype.JSON
		}
		x := g.ValueOf(g.StructType(3))
		text, err := json.Marshal(x.Interface())
		if err != nil {
			t.Fatal(err)
		}
		want := parse(t, string(text)).String()
		for _, root := range []any{x.Interface(), x.Elem().Interface()} {
			equal(t, reflect.TypeOf(root).String(), shown(converter(true).Encode(style.Of(root), input)), want)
		}
		checkForetold(t, x.UnsafePointer(), style.PlanOf(x.Type().Elem()))
	}
}

// checkForetold checks a value and its parts against what their plans say of them.
func checkForetold(t *testing.T, address unsafe.Pointer, p *gotype.Plan) {
	t.Helper()
	var r gotype.Ref
	r.Follow(address, p)
	v, err := converter(true).Encode(r, input)
	if err != nil {
		t.Fatal(err)
	}
	kind := v.d.Kind
	if kind == host.Nil && !p.MayBeNil() {
		t.Errorf("a %s is null, which its plan rules out", p.Type)
	}
	isNumber := host.Yields(p) == host.Digits && kind == host.Float
	if kind != host.Nil && host.Yields(p) != host.Opaque && host.Yields(p) != kind && !isNumber {
		t.Errorf("a %s is of kind %d, but its plan says %d", p.Type, kind, host.Yields(p))
	}
	for i := range r.Count {
		checkForetold(t, r.ItemAt(i), r.Plan.Elem())
	}
	if !r.IsNull() && r.Plan.Form() == gotype.FormStruct {
		for i := range r.Plan.Layout().Fields {
			f := r.Plan.Layout().GoField(i)
			if at, presence := f.In(&r); presence == gotype.Present {
				checkForetold(t, at, f.Plan)
			}
		}
	}
}

type broken struct{ panics bool }

func (b broken) MarshalJSON() ([]byte, error) {
	if b.panics {
		panic("oh no")
	}
	return nil, errors.ErrUnsupported
}

type half struct{}

func (half) Rat() *big.Rat { return big.NewRat(1, 2) }

type priced struct {
	half
	Currency string
}

func TestSeenAsJSON(t *testing.T) {
	type omitted struct {
		A int            `json:"a,omitempty"`
		B []int          `json:"b,omitzero"`
		C map[string]int `json:"c" foil:"-"`
	}
	type loop struct{ Next *loop }
	endless := &loop{}
	endless.Next = endless
	for _, c := range []struct {
		x    any
		want string
	}{
		{omitted{}, `{"a":0,"b":null,"c":null}`},
		{omitted{B: []int{}, C: map[string]int{}}, `{"a":0,"b":[],"c":{}}`},
		{time.Unix(2, 5), "2000000005"},
		{time.Date(3000, 1, 1, 0, 0, 0, 1, time.UTC), "32503680000000000001"},
		{[]any{big.NewRat(19, 2), *big.NewRat(-1, 8), *big.NewInt(7), big.NewFloat(0.1), cents{950}}, "[9.5,-0.125,7,0.1,9.5]"},
		{[]*big.Rat{big.NewRat(2, 3), big.NewRat(-200, 3), big.NewRat(1, 30), big.NewRat(1e18, 3), nil}, "[0.666666666666667,-66.6666666666667,0.0333333333333333,333333333333333333,null]"},
		{[]any{sql.NullString{String: "a", Valid: true}, sql.NullInt64{Int64: 4}, sql.NullTime{Time: time.Unix(1, 0), Valid: true}}, `["a",null,1000000000]`},
		{[]sql.Null[hosttest.Deep]{{V: hosttest.Deep{Depth: 2}, Valid: true}, {}}, `[{"Depth":2,"label":false},null]`},
		{map[netip.Addr]netip.Prefix{netip.MustParseAddr("192.0.2.1"): netip.MustParsePrefix("192.0.2.0/24")}, `{"192.0.2.1":"192.0.2.0/24"}`},
		{[]any{struct{ cents }{cents{950}}, priced{half{}, "EUR"}, struct{ priced }{}}, `[9.5,{"Currency":"EUR"},{"Currency":""}]`},
		{[]json.Number{"0", "-0.50", "10"}, "[0,-0.5,10]"},
		{json.Number("01"), `input: the json.Number "01" is not a number`},
		{struct {
			N json.Number `json:",string"`
		}{"-00.5"}, `input.N: the json.Number "-00.5" is not a number`},
		{json.RawMessage(`{"b": 1, "a": []}`), `{"a":[],"b":1}`},
		{[]value{parse(t, "[1]")}, "[[1]]"},
		{struct{ C []chan int }{[]chan int{nil}}, "input.C[0]: a Go chan int has no form in JSON"},
		{map[bool]int{}, "input: a Go map[bool]int has no form in JSON"},
		{[]float64{math.Inf(1)}, "input[0]: +Inf has no form in JSON"},
		{new(big.Float).SetInf(true), "input: -Inf has no form in JSON"},
		{new(big.Float).SetMantExp(big.NewFloat(1), 1<<30), "input: the number passes the limit of 32768 bits"},
		{map[hosttest.Color]int{0: 1, 3: 2}, `{"0":1,"3":2}`},
		{map[int]broken{4: {}}, "input.4: MarshalJSON of a Go host_test.broken failed: unsupported operation"},
		{broken{panics: true}, "input: MarshalJSON of a Go host_test.broken failed: oh no"},
		{json.RawMessage(`[{"a": 1, "a": 2}]`), `input[0]: the key "a" is there twice`},
		{endless, "input.Next.Next.Next.Next.Next.Next.Next.Next.Next.Next.Next.Next…: " + host.TooDeep().Msg},
	} {
		equal(t, reflect.TypeOf(c.x).String(), seenAsJSON(c.x), c.want)
	}
}

func TestAFieldWithoutAFormFailsOnlyWhenRead(t *testing.T) {
	request := http.Request{Method: "GET", URL: &url.URL{Path: "/a"}, Header: http.Header{"Accept": {"x"}}}
	p := gotype.JSON.PlanOf(reflect.TypeOf(request))
	equal(t, "form", p.Form(), gotype.FormStruct)
	for key, want := range map[string]string{
		"Method":  `"GET"`,
		"Header":  `{"Accept":["x"]}`,
		"Body":    "null",
		"GetBody": "input: a Go func() (io.ReadCloser, error) has no form in JSON",
	} {
		f := p.Layout().GoField(p.Layout().Find(key))
		r := gotype.JSON.Of(&request)
		at, _ := f.In(&r)
		r.Follow(at, f.Plan)
		equal(t, key, shown(converter(false).Encode(r, input)), want)
	}
	equal(t, "a name that is no key", p.Layout().Find("method"), -1)
}

func TestPlansAreSharedWhereAnAddressChangesNothing(t *testing.T) {
	for _, c := range []struct {
		x      any
		shares bool
	}{{map[string]any{}, true}, {hosttest.Deep{}, true}, {hosttest.Base{}, false}} {
		var r gotype.Ref
		r.Hold(c.x, gotype.JSON.PlanOf(reflect.TypeFor[any]()))
		equal(t, r.Plan.Type.String(), r.Plan == gotype.JSON.PlanOf(r.Plan.Type), c.shares)
	}
}

// A tally counts how often it is written.
type tally struct{ written, _ int }

func (n *tally) MarshalText() ([]byte, error) {
	n.written++
	return []byte("written"), nil
}

// The memory of a constant in an interface is read-only.
func TestAMethodNeverWritesToAnInterface(t *testing.T) {
	x := []any{tally{written: 1}}
	equal(t, "own form", shown(converter(false).Encode(gotype.Own.Of(x), input)), `["written"]`)
	equal(t, "as JSON", seenAsJSON(x[0]), `"written"`)
	equal(t, "the value", x[0], any(tally{written: 1}))
}

// A label can be written but not read.
type label struct{ text string }

func (l label) MarshalText() ([]byte, error) { return []byte(l.text), nil }

func TestLookup(t *testing.T) {
	for _, c := range []struct {
		x               any
		present, absent string
	}{
		{map[hosttest.Shout]int{"A": 1}, "A", "a"},
		{map[int8]int{-5: 1, 7: 2, 127: 3}, "-5", "07"},
		{map[uint8]int{255: 1}, "255", "256"},
		{map[hosttest.Cell]int{{Row: 1, Col: 2}: 1, {Row: 3, Col: 4}: 2}, "1:2", "3:04"},
		{map[label]int{{"a"}: 1, {"b"}: 2}, "a", "c"},
	} {
		b, r := budget.Standalone(1<<20), gotype.JSON.Of(c.x)
		index, _, _ := r.Index(b)
		for key, want := range map[string]any{c.present: 1, c.absent: nil} {
			item, _, _ := index.Lookup(&r, key)
			equal(t, "by the index, "+key, item, want)
			if item, found := r.Lookup(key); found || !r.Plan.MayHide(key) {
				equal(t, key, item, want)
			}
		}
		entries, _ := r.Entries(b, 0)
		equal(t, "the entry "+c.present, entries.Item(slices.Index(entries.Keys, c.present)), 1)
	}
}

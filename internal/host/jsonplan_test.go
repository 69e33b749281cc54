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

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gotype"
)

func TestSeenAsJSONAgreesWithMarshal(t *testing.T) {
	for seed := range 1500 {
		g := newGenerator(seed)
		x := g.valueOf(g.structType(3))
		text, err := json.Marshal(x.Interface())
		if err != nil {
			t.Fatal(err)
		}
		want := parse(t, string(text)).String()
		equal(t, x.Type().String(), seenAsJSON(x.Interface()), want)
		equal(t, "without an address: "+x.Type().String(), seenAsJSON(x.Elem().Interface()), want)
		equal(t, "by addresses: "+x.Type().String(), readAt(t, x.UnsafePointer(), gotype.JSONPlanOf(x.Type().Elem())).String(), want)
	}
}

// readAt converts a value part by part, as a view does, and checks it against what its plan foretells.
func readAt(t *testing.T, address unsafe.Pointer, p *gotype.Plan) (v value) {
	t.Helper()
	d, x := &datum{Kind: host.Dict}, p.ValueAt(address)
	v.d = d
	switch form := p.Form(); {
	case form == gotype.FormPointer && p.InsideAt(address) != nil:
		v = readAt(t, p.InsideAt(address), p.Elem())
	case form == gotype.FormStruct:
		for _, i := range p.Layout().Sorted() {
			f := p.Layout().GoField(i)
			equal(t, "the index of "+f.Key, p.Layout().Find(f.Key), i)
			if field := f.At(address); field != nil {
				d.Keys, d.Items = append(d.Keys, f.Key), append(d.Items, readAt(t, field, f.Plan))
			}
		}
	case form == gotype.FormList && x.Len() > 0:
		d.Kind = host.List
		for i := range uintptr(x.Len()) {
			d.Items = append(d.Items, readAt(t, unsafe.Add(x.Index(0).Addr().UnsafePointer(), i*p.ElemSize()), p.Elem()))
		}
	default:
		var err *foil.Error
		v, err = converter(false).EncodeBy(x, p, input)
		if err != nil {
			t.Fatal(err)
		}
	}
	kind := v.d.Kind
	if kind == host.Nil && !p.MayBeNil() {
		t.Errorf("a %s is null, which its plan rules out", p.Type)
	}
	isNumber := host.Yields(p) == host.Digits && kind == host.Float
	if kind != host.Nil && host.Yields(p) != host.Opaque && host.Yields(p) != kind && !isNumber {
		t.Errorf("a %s is of kind %d, but its plan says %d", p.Type, kind, host.Yields(p))
	}
	return v
}

type broken struct{ panics bool }

func (b broken) MarshalJSON() ([]byte, error) {
	if b.panics {
		panic("oh no")
	}
	return nil, errors.ErrUnsupported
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
		{[]sql.Null[Deep]{{V: Deep{Depth: 2}, Valid: true}, {}}, `[{"Depth":2,"label":false},null]`},
		{map[netip.Addr]netip.Prefix{netip.MustParseAddr("192.0.2.1"): netip.MustParsePrefix("192.0.2.0/24")}, `{"192.0.2.1":"192.0.2.0/24"}`},
		{json.RawMessage(`{"b": 1, "a": []}`), `{"a":[],"b":1}`},
		{[]value{parse(t, "[1]")}, "[[1]]"},
		{struct{ C []chan int }{[]chan int{nil}}, "input.C[0]: a Go chan int has no form in JSON"},
		{map[bool]int{}, "input: a Go map[bool]int has no form in JSON"},
		{[]float64{math.Inf(1)}, "input[0]: +Inf has no form in JSON"},
		{new(big.Float).SetInf(true), "input: -Inf has no form in JSON"},
		{new(big.Float).SetMantExp(big.NewFloat(1), 1<<30), "input: the number passes the limit of 32768 bits"},
		{map[color]int{0: 1, 3: 2}, `{"0":1,"3":2}`},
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
	p := gotype.JSONPlanOf(reflect.TypeOf(request))
	equal(t, "form", p.Form(), gotype.FormStruct)
	for key, want := range map[string]string{
		"Method":  `"GET"`,
		"Header":  `{"Accept":["x"]}`,
		"Body":    "null",
		"GetBody": "input: a Go func() (io.ReadCloser, error) has no form in JSON",
	} {
		f := p.Layout().GoField(p.Layout().Find(key))
		equal(t, key, shown(converter(false).EncodeBy(f.Plan.ValueAt(f.At(unsafe.Pointer(&request))), f.Plan, input)), want)
	}
	equal(t, "a name that is no key", p.Layout().Find("method"), -1)
}

func TestNullTypeByAddress(t *testing.T) {
	n := sql.NullInt32{Int32: 7}
	p := gotype.JSONPlanOf(reflect.TypeOf(n))
	equal(t, "null", p.InsideAt(unsafe.Pointer(&n)), nil)
	n.Valid = true
	equal(t, "value", p.Elem().ValueAt(p.InsideAt(unsafe.Pointer(&n))).Int(), 7)
}

func TestPlansAreSharedWhereAnAddressChangesNothing(t *testing.T) {
	inside := gotype.JSONPlanOf(reflect.TypeFor[any]())
	for x, want := range map[reflect.Type]bool{reflect.TypeFor[map[string]any](): true, reflect.TypeFor[Deep](): true, reflect.TypeFor[Base](): false} {
		equal(t, x.String(), inside.Content(x) == gotype.JSONPlanOf(x), want)
	}
}

// A label can be written but not read.
type label struct{ text string }

func (l label) MarshalText() ([]byte, error) { return []byte(l.text), nil }

func TestLookup(t *testing.T) {
	for _, c := range []struct {
		x               any
		present, absent string
	}{
		{map[shout]int{"A": 1}, "A", "a"},
		{map[int8]int{-5: 1, 7: 2, 127: 3}, "-5", "07"},
		{map[uint8]int{255: 1}, "255", "256"},
		{map[cell]int{{1, 2}: 1, {3, 4}: 2}, "1:2", "3:04"},
		{map[label]int{{"a"}: 1, {"b"}: 2}, "a", "c"},
	} {
		b, x := budget.Standalone(1<<20), reflect.ValueOf(c.x)
		item, _ := gotype.Lookup(b, x, c.present)
		equal(t, c.present, item.IsValid() && item.Int() == 1, true)
		item, _ = gotype.Lookup(b, x, c.absent)
		equal(t, c.absent, item.IsValid(), false)
		keys, items, _ := gotype.Entries(b, x, 0)
		equal(t, "the entry "+c.present, items[slices.Index(keys, c.present)].Int(), 1)
	}
}

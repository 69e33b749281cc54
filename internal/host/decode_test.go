package host_test

import (
	"bytes"
	"database/sql"
	"encoding/json"
	"fmt"
	"log/slog"
	"maps"
	"math/big"
	"net/netip"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"example.com/foil/internal/host"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/hosttest"
)

// spoil changes the case of some keys of a decoded document, drops some, and makes some values null.
func spoil(g hosttest.Generator, x any) any {
	switch x := x.(type) {
	case map[string]any:
		spoilt := map[string]any{}
		for _, key := range slices.Sorted(maps.Keys(x)) {
			item := spoil(g, x[key])
			switch g.IntN(12) {
			case 0:
			case 1:
				spoilt[key] = nil
			case 2:
				spoilt[strings.ToUpper(key)] = item
			default:
				spoilt[key] = item
			}
		}
		return spoilt
	case []any:
		for i := range x {
			x[i] = spoil(g, x[i])
		}
		return x[:len(x)-min(len(x), g.IntN(8)/7)]
	}
	return x
}

// emptySlices makes the slices in x nil. encoding/json would decode into their old items,
// against its own documentation.
func emptySlices(x reflect.Value) {
	switch x.Kind() {
	case reflect.Slice:
		x.SetZero()
	case reflect.Pointer:
		emptySlices(x.Elem())
	case reflect.Array:
		for i := range x.Len() {
			emptySlices(x.Index(i))
		}
	case reflect.Struct:
		for sf, field := range x.Fields() {
			if sf.IsExported() {
				emptySlices(field)
			}
		}
	}
}

// sameButForNumbers compares two results. An interface gets int64 from Decode, where encoding/json gives float64.
func sameButForNumbers(got, want any) bool {
	gotText, _ := json.Marshal(got)
	wantText, _ := json.Marshal(want)
	hasInterface := strings.Contains(reflect.TypeOf(got).String(), "interface")
	return cmp.Equal(got, want, cmp.Exporter(func(reflect.Type) bool { return true })) || hasInterface && string(gotText) == string(wantText)
}

func TestDecodeAgreesWithUnmarshal(t *testing.T) {
	const seeds = 2000
	// A dict does not know which of two keys came last, where encoding/json takes that one.
	ambiguous := regexp.MustCompile("are both for the field|is the same Go")
	compared := 0
	for seed := range seeds {
		g := hosttest.NewGenerator(seed)
		typ := g.StructType(3)
		text, _ := json.Marshal(g.ValueOf(typ).Interface())
		var document any
		decoder := json.NewDecoder(strings.NewReader(string(text)))
		decoder.UseNumber()
		_ = decoder.Decode(&document)
		text, _ = json.Marshal(spoil(g, document))

		got, want := hosttest.NewGenerator(-seed).ValueOf(typ), hosttest.NewGenerator(-seed).ValueOf(typ)
		emptySlices(got)
		emptySlices(want)
		decoder = json.NewDecoder(bytes.NewReader(text))
		decoder.DisallowUnknownFields()
		if decoder.Decode(want.Interface()) != nil {
			continue
		}
		err := convert.Decode(language{}, parse(t, string(text)), got.Interface())
		switch {
		case err != nil && ambiguous.MatchString(err.Msg):
		case err != nil:
			t.Fatalf("seed %d: %s into %s: %v", seed, text, typ, err)
		case !sameButForNumbers(got.Interface(), want.Interface()):
			t.Fatalf("seed %d: %s into %s:\n got %+v\nwant %+v", seed, text, typ, got.Elem(), want.Elem())
		default:
			compared++
		}
	}
	if compared < seeds*3/4 {
		t.Errorf("only %d of %d documents were compared", compared, seeds)
	}
}

// decoded returns what target points to after decoding, or the error.
func decoded(t *testing.T, asJSON bool, text string, target any) string {
	t.Helper()
	out := reflect.ValueOf(target).Elem()
	before := fmt.Sprint(out)
	if err := converter(asJSON).Decode(parse(t, text), out, "value"); err != nil {
		equal(t, "the variable after an error", fmt.Sprint(out), before)
		return err.Msg
	}
	return fmt.Sprint(out)
}

func TestDecode(t *testing.T) {
	type account struct {
		Admin         bool `json:"-"`
		hosttest.Base `json:"-"`
		Barred        int `foil:"-"`
		Mail          string
		Contact       string `json:"mail"`
		UserIDs       []int
	}
	type one[T any] struct{ A T }
	type quoted struct {
		N int `json:",string"`
	}
	for _, c := range []struct {
		text   string
		target any
		want   string
	}{
		{`{"admin": true, "Admin2": 1}`, &account{}, `value: the Go host_test.account has no field for "Admin2"`},
		{`{"admin": true, "id": 4}`, &account{}, "{false {0  {0 0}} 0   []}"},
		{`{"Barred": 1}`, &account{}, `value: the Go host_test.account has no field for "Barred"`},
		{`{"mail": "c", "user-ids": [1]}`, &account{}, "{false {0  {0 0}} 0  c [1]}"},
		{`{"user-i-ds": [1], "UserIDs": [2]}`, &account{}, `value: the keys "UserIDs" and "user-i-ds" are both for the field UserIDs`},
		{`{"a": null}`, &one[int]{7}, "{7}"},
		{`null`, new(7), "value: null does not fit in a Go int"},
		{`[null]`, &[]int{}, "value[0]: null does not fit in a Go int"},
		{`[]`, &map[string]int{"a": 1}, "map[]"},
		{`[1]`, &[2]int{}, "value: [1] does not fit in a Go [2]int"},
		{`{"a": [1, 2, 3]}`, &one[[2]int]{}, "{[1 2]}"},
		{`"aGk="`, &[]byte{}, `value: "aGk=" does not fit in a Go []uint8`},
		{`{"a": [104]}`, &one[[]byte]{}, "{[104]}"},
		{`{"a": "!"}`, &one[[]byte]{}, "value.A: the text does not fit a Go []uint8: illegal base64 data at input byte 0"},
		{`{"a": "pink"}`, &one[hosttest.Color]{1}, `value.A: "pink" does not fit in a Go hosttest.Color: no color pink`},
		{`{"a": "x"}`, &one[json.Number]{}, `value.A: "x" does not fit in a Go json.Number`},
		{`{"1": 1, "01": 2}`, &map[int]int{}, `value: the key "1" is the same Go int as another`},
		{`{"300": 1}`, &map[int8]int{}, `value: the key "300" does not fit in a Go int8`},
		{`{"n": "1x"}`, &quoted{}, `value.N: "1x" does not fit in a Go int`},
		{`{"a": {}}`, &one[netip.Addr]{}, "value.A: a Go netip.Addr cannot be filled field by field: netip.Addr has no exported fields"},
		{`{"a": 300}`, &one[uint8]{}, "value.A: 300 does not fit in a Go uint8"},
		{`{"a": 1.5}`, &one[int]{}, "value.A: 1.5 does not fit in a Go int"},
		// encoding/json refuses these, but they are the forms that a script has for the types.
		{`{"n": 5}`, &quoted{}, "{5}"},
		{`{"a": 4}`, &one[slog.Level]{}, "{WARN}"},
		{`{"a": "1h"}`, &one[time.Duration]{}, "{1h0m0s}"},
		{`{"a": 1000000000}`, &one[time.Time]{}, "{1970-01-01 00:00:01 +0000 UTC}"},
		{`{"a": "12"}`, &one[*big.Int]{}, "{12}"},
		{`{"a": {"row": 1, "col": 2}}`, &one[hosttest.Cell]{}, "{{1 2}}"},
	} {
		equal(t, c.text, decoded(t, false, c.text, c.target), c.want)
	}
}

func TestDecodeAsJSON(t *testing.T) {
	for _, c := range []struct {
		text   string
		target any
		want   string
	}{
		{`"aGk="`, &[]byte{}, "[104 105]"},
		{`["blue"]`, &[]hosttest.Color{}, "[2]"},
		{`"hey"`, new(hosttest.Shout), "HEY"},
		{`9.5`, new(*big.Rat), "19/2"},
		{`[4, null]`, &[]sql.NullInt64{}, "[{4 true} {0 false}]"},
		{`null`, new(bool), "value: null does not fit in a Go bool"},
		{`null`, new(hosttest.Color), "value: null does not fit in a Go hosttest.Color"},
		{`{"label": 1}`, &hosttest.Base{}, "value.label: 1 does not fit in a Go string"},
	} {
		equal(t, c.text, decoded(t, true, c.text, c.target), c.want)
	}
}

func TestDecodeFillsThePointerInAnInterfaceOnlyOnSuccess(t *testing.T) {
	var body hosttest.Deep
	envelope := struct {
		Body any
		Code int
	}{Body: &body}
	decoded(t, false, `{"body": {"Depth": 2}, "code": "x"}`, &envelope)
	equal(t, "after an error", body.Depth, 0)
	decoded(t, false, `{"body": {"Depth": 2}}`, &envelope)
	equal(t, "after success", body.Depth, 2)
}

func TestAFailedMethodLeavesTheVariable(t *testing.T) {
	target := struct {
		Raw json.RawMessage
		Z   int
	}{Raw: json.RawMessage("[1,2,3]")}
	equal(t, "error", decoded(t, false, `{"raw": 9, "z": "x"}`, &target), `value.Z: "x" does not fit in a Go int`)
}

func TestAFloatIsNeverRoundedAgain(t *testing.T) {
	var narrow float32
	equal(t, "0.5", convert.Decode(language{}, value{&datum{Kind: host.Float, Float: 0.5}}, &narrow), nil)
	err := convert.Decode(language{}, value{&datum{Kind: host.Float, Float: 0.1}}, &narrow)
	equal(t, "0.1", shown(value{}, err), "value: 0.1 would be rounded in a Go float32")
}

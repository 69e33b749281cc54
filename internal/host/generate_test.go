package host_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"net/netip"
	"reflect"
)

// Structs to embed, whose fields compete for keys.
type (
	Base struct {
		ID    int
		Name  string `json:"label"`
		Where pair
	}
	Other struct {
		ID   string
		Size uint8 `json:"Name"`
		Deep
	}
	Deep struct {
		Depth float64
		Label bool `json:"label"`
	}
	Left  struct{ Base }
	Right struct{ Base }
	quiet struct{ Loud string }
	mixed struct {
		quiet
		*Other
		Base   `json:"base"`
		Hidden string `json:"-"`
		Dash   int    `json:"-,"` //nolint:staticcheck // The key is meant to be a dash.
		Next   *mixed
	}
)

// A generator makes Go types and values of them.
type generator struct{ *rand.Rand }

func newGenerator(seed int) generator { return generator{rand.New(rand.NewPCG(19, uint64(seed)))} }

func oneOf[T any](g generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g generator) typeOf(examples ...any) reflect.Type { return reflect.TypeOf(oneOf(g, examples...)) }

func (g generator) anyType(depth int) reflect.Type {
	switch choice := g.IntN(11); {
	case depth == 0 || choice < 4:
		return g.typeOf(false, 0, int8(0), uint16(0), int64(0), uint64(0), 0.0, float32(0), "", "", []byte{}, []any{},
			color(0), shout(""), pair{}, cell{}, presence{}, netip.Addr{}, json.Number(""), json.RawMessage{}, mixed{})
	case choice == 4:
		return reflect.PointerTo(g.anyType(depth - 1))
	case choice == 5:
		return reflect.SliceOf(g.anyType(depth - 1))
	case choice == 6:
		return reflect.ArrayOf(g.IntN(3), g.anyType(depth-1))
	case choice == 7:
		return reflect.MapOf(g.typeOf("", "", 0, uint8(0), shout(""), cell{}), g.anyType(depth-1))
	}
	return g.structType(depth)
}

func (g generator) structType(depth int) reflect.Type {
	var fields []reflect.StructField
	for _, embedded := range []any{Base{}, Other{}, Left{}, Right{}} {
		if g.IntN(6) == 0 {
			t := reflect.TypeOf(embedded)
			tag := oneOf[reflect.StructTag](g, "", "", "", `json:"-"`, `json:"inner"`)
			fields = append(fields, reflect.StructField{Name: t.Name(), Type: oneOf(g, t, reflect.PointerTo(t)), Anonymous: true, Tag: tag})
		}
	}
	names := []string{"ID", "Id", "Name", "Label", "UnitPrice", "Depth", "X"}
	for _, i := range g.Perm(len(names))[:1+g.IntN(4)] {
		tag := oneOf(g, "", "", "", "-", "-,", "id", "name", "Name", "x", "unit-price", "a b", "a'b", ",string", "n,string")
		fields = append(fields, reflect.StructField{Name: names[i], Type: g.anyType(depth - 1), Tag: reflect.StructTag(fmt.Sprintf("json:%q", tag))})
	}
	return reflect.StructOf(fields)
}

// valueOf returns a pointer to a value of type t.
func (g generator) valueOf(t reflect.Type) reflect.Value {
	x := reflect.New(t)
	g.fill(x.Elem(), 6)
	return x
}

func (g generator) fill(x reflect.Value, depth int) {
	t := x.Type()
	switch kind := x.Kind(); {
	case depth <= 0 || g.IntN(8) == 0:
	case t == reflect.TypeFor[netip.Addr]():
		x.Set(reflect.ValueOf(netip.AddrFrom4([4]byte{192, 0, 2, byte(g.Uint32())})))
	case t == reflect.TypeFor[json.Number]():
		x.SetString(oneOf(g, "12", "-0.25"))
	case t == reflect.TypeFor[json.RawMessage]():
		x.SetBytes([]byte(oneOf(g, `{"a":[],"b":{}}`, `[1,"x",null]`, "null", "7")))
	case t == reflect.TypeFor[shout]():
		x.SetString(oneOf(g, "HEY", "HO"))
	case kind == reflect.Bool:
		x.SetBool(g.IntN(2) == 0)
	case x.CanInt():
		x.SetInt(oneOf(g, 1, -7, math.MinInt64, g.Int64()))
	case x.CanUint():
		x.SetUint(oneOf(g, 1, math.MaxUint64, g.Uint64()))
	case x.CanFloat():
		x.SetFloat(oneOf(g, 19.99, -1e-9, 1<<62, 123456789, 3e30, g.NormFloat64()))
	case kind == reflect.String:
		x.SetString(oneOf(g, "a", "Den Haag", "null", "<é\n\">", "\xff\xfe!", "12"))
	case kind == reflect.Interface:
		x.Set(reflect.ValueOf(oneOf[any](g, "text", 1.5, true, pair{1, 2}, &pair{3, 4}, map[string]any{"k": nil})))
	case kind == reflect.Pointer:
		x.Set(reflect.New(t.Elem()))
		g.fill(x.Elem(), depth-1)
	case kind == reflect.Map:
		x.Set(reflect.MakeMap(t))
		for range g.IntN(3) {
			x.SetMapIndex(g.valueOf(t.Key()).Elem(), g.valueOf(t.Elem()).Elem())
		}
	case kind == reflect.Struct:
		for sf, field := range x.Fields() {
			if sf.IsExported() || sf.Anonymous {
				g.fill(field, depth-1)
			}
		}
	default:
		if kind == reflect.Slice {
			length := g.IntN(3)
			x.Set(reflect.MakeSlice(t, length, length))
		}
		for i := range x.Len() {
			g.fill(x.Index(i), depth-1)
		}
	}
}

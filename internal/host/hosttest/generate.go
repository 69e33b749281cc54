// Package hosttest makes Go types and values for the tests of how they are read.
package hosttest

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"net/netip"
	"reflect"
	"strings"
	"time"
)

// A Generator makes Go types and values of them.
type Generator struct {
	*rand.Rand
	// Plain leaves out what only ExactJSON reads as JSON has it: times, and fields that may be omitted.
	Plain bool
}

// NewGenerator returns one that makes the same for the same seed.
func NewGenerator(seed int) Generator {
	return Generator{Rand: rand.New(rand.NewPCG(19, uint64(seed)))}
}

// OneOf picks a choice.
func OneOf[T any](g Generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g Generator) typeOf(examples ...any) reflect.Type { return reflect.TypeOf(OneOf(g, examples...)) }

func (g Generator) anyType(depth int) reflect.Type {
	switch choice := g.IntN(13); {
	case choice == 11:
		return g.typeOf(map[string]string{}, map[string]int{}, map[string]bool{}, map[string]float64{}, map[string]any{}, []string{}, new(any))
	case choice == 12 && !g.Plain:
		return g.typeOf(time.Time{}, new(time.Time), Stamp{}, Odd(0), new(Odd), Blank{}, [0]int{})
	case depth == 0 || choice < 4:
		return g.typeOf(false, 0, int8(0), uint16(0), int64(0), uint64(0), 0.0, float32(0), "", "", []byte{}, []any{},
			Color(0), Shout(""), Pair{}, Cell{}, Presence{}, netip.Addr{}, json.Number(""), json.RawMessage{}, Mixed{})
	case choice == 4:
		return reflect.PointerTo(g.anyType(depth - 1))
	case choice == 5:
		return reflect.SliceOf(g.anyType(depth - 1))
	case choice == 6:
		return reflect.ArrayOf(g.IntN(3), g.anyType(depth-1))
	case choice == 7:
		return reflect.MapOf(g.typeOf("", "", 0, uint8(0), Shout(""), Cell{}), g.anyType(depth-1))
	}
	return g.StructType(depth)
}

// StructType returns a struct type with up to so many levels.
func (g Generator) StructType(depth int) reflect.Type {
	var fields []reflect.StructField
	for _, embedded := range []any{Base{}, Other{}, Left{}, Right{}} {
		if g.IntN(6) == 0 {
			t := reflect.TypeOf(embedded)
			tag := OneOf[reflect.StructTag](g, "", "", "", `json:"-"`, `json:"inner"`)
			fields = append(fields, reflect.StructField{Name: t.Name(), Type: OneOf(g, t, reflect.PointerTo(t)), Anonymous: true, Tag: tag})
		}
	}
	names := []string{"ID", "Id", "Name", "Label", "UnitPrice", "Depth", "X"}
	for _, i := range g.Perm(len(names))[:1+g.IntN(4)] {
		tag := OneOf(g, "", "", "", "-", "-,", "id", "name", "Name", "x", "unit-price", "a b", "a'b", ",string", "n,string")
		if !g.Plain {
			tag += OneOf(g, "", "", ",omitempty", ",omitzero", ",omitzero,omitempty")
		}
		fields = append(fields, reflect.StructField{Name: names[i], Type: g.anyType(depth - 1), Tag: reflect.StructTag(fmt.Sprintf("json:%q", tag))})
	}
	return reflect.StructOf(fields)
}

// ValueOf returns a pointer to a value of type t.
func (g Generator) ValueOf(t reflect.Type) reflect.Value {
	x := reflect.New(t)
	g.fill(x.Elem(), 6)
	return x
}

func (g Generator) fill(x reflect.Value, depth int) {
	t := x.Type()
	switch kind := x.Kind(); {
	case depth <= 0 || g.IntN(5) == 0:
	case t == reflect.TypeFor[time.Time]():
		zone := OneOf(g, time.UTC, time.FixedZone("", -5*3600))
		x.Set(reflect.ValueOf(OneOf(g, time.Time{}, time.Unix(1742009400, 0), time.Unix(-5, 120)).In(zone)))
	case t == reflect.TypeFor[netip.Addr]():
		x.Set(reflect.ValueOf(netip.AddrFrom4([4]byte{192, 0, 2, byte(g.Uint32())})))
	case t == reflect.TypeFor[json.Number]():
		x.SetString(OneOf(g, "12", "-0.25"))
	case t == reflect.TypeFor[json.RawMessage]():
		x.SetBytes([]byte(OneOf(g, `{"a":[],"b":{}}`, `[1,"x",null]`, "null", "7")))
	case t == reflect.TypeFor[Shout]():
		x.SetString(OneOf(g, "HEY", "HO"))
	case kind == reflect.Bool:
		x.SetBool(g.IntN(2) == 0)
	case x.CanInt():
		x.SetInt(OneOf(g, 1, -7, math.MinInt64, g.Int64()))
	case x.CanUint():
		x.SetUint(OneOf(g, 1, math.MaxUint64, g.Uint64()))
	case x.CanFloat():
		x.SetFloat(OneOf(g, 19.99, -1e-9, 1<<62, 123456789, 3e30, math.Copysign(0, -1), g.NormFloat64()))
	case kind == reflect.String:
		x.SetString(OneOf(g, "a", "Den Haag", "null", "<é\n\">", "\xff\xfe!", "12", strings.Repeat("größe", 300)))
	case kind == reflect.Interface:
		x.Set(reflect.ValueOf(OneOf[any](g, "text", 1.5, true, Pair{1, 2}, &Pair{3, 4}, map[string]any{"k": nil},
			map[string]any{"a": map[string]any{"12": "deep", "\xff": 1}}, map[string]any(nil), (*int)(nil), []any{}, Base{ID: 1})))
	case kind == reflect.Pointer:
		x.Set(reflect.New(t.Elem()))
		g.fill(x.Elem(), depth-1)
	case kind == reflect.Map:
		x.Set(reflect.MakeMap(t))
		for range g.IntN(3) {
			x.SetMapIndex(g.ValueOf(t.Key()).Elem(), g.ValueOf(t.Elem()).Elem())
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

package rule_test

import (
	"database/sql"
	"fmt"
	"math/rand/v2"
	"net/netip"
	"reflect"
	"strconv"
	"strings"
)

// A generator makes Go types, their values, and rules that are right for them.
type generator struct {
	*rand.Rand
	names int
	slip  int // the number of fields to write before one is misspelt; negative for none
}

func pick[T any](g *generator, items ...T) T { return items[g.IntN(len(items))] }

// A level is a number whose JSON is text.
type level int

func (l level) MarshalText() ([]byte, error) { return []byte("level-" + strconv.Itoa(int(l))), nil }

// A cents is a struct whose JSON is a number.
type cents struct{ N int16 }

func (c cents) MarshalJSON() ([]byte, error) { return fmt.Appendf(nil, "%de-2", c.N), nil }

// leaves has the types without parts, and the kind of each one's JSON.
var leaves = []struct {
	reflect.Type
	kind string
}{
	{reflect.TypeFor[bool](), "bool"}, {reflect.TypeFor[int](), "number"}, {reflect.TypeFor[int8](), "number"},
	{reflect.TypeFor[uint32](), "number"}, {reflect.TypeFor[float64](), "number"}, {reflect.TypeFor[float32](), "number"},
	{reflect.TypeFor[cents](), "number"}, {reflect.TypeFor[string](), "text"}, {reflect.TypeFor[level](), "text"},
	{reflect.TypeFor[netip.Addr](), "text"}, {reflect.TypeFor[[]byte](), "text"},
}

func (g *generator) goType(depth int) reflect.Type {
	if depth == 0 {
		return pick(g, leaves...).Type
	}
	switch inner := g.goType(g.IntN(depth)); g.IntN(7) {
	case 0:
		return reflect.PointerTo(inner)
	case 1:
		return reflect.SliceOf(inner)
	case 2:
		return reflect.ArrayOf(2, inner)
	case 3:
		return reflect.MapOf(pick(g, reflect.TypeFor[string](), reflect.TypeFor[int8]()), inner)
	case 4:
		return inner
	}
	return g.structType(depth)
}

func (g *generator) structType(depth int) reflect.Type {
	fields := []reflect.StructField{{Name: "Secret", Type: reflect.TypeFor[sql.NullBool](), Tag: `json:"-"`}}
	for i := range 1 + g.IntN(5) {
		tag := pick(g, "", fmt.Sprintf(`json:"key_%d"`, i), fmt.Sprintf(`json:"key%d" foil:"other"`, i))
		fields = append(fields, reflect.StructField{Name: fmt.Sprintf("Field%d", i), Type: g.goType(depth - 1), Tag: reflect.StructTag(tag)})
	}
	return reflect.StructOf(fields)
}

func (g *generator) fill(x reflect.Value, depth int) {
	switch kind := x.Kind(); {
	case x.Type() == reflect.TypeFor[netip.Addr]():
		x.Set(reflect.ValueOf(netip.AddrFrom4([4]byte{192, 0, 2, byte(g.IntN(3))})))
	case kind == reflect.Bool:
		x.SetBool(g.IntN(2) == 0)
	case x.CanInt():
		x.SetInt(g.Int64N(200) - 100)
	case x.CanUint():
		x.SetUint(g.Uint64N(200))
	case x.CanFloat():
		x.SetFloat(pick(g, 0, 0.1, -19.99, 3, 1e21, 1e-7, g.Float64()))
	case kind == reflect.String:
		x.SetString(pick(g, "", "a", "Den Haag", "é<\"\n", "bad \xff", strings.Repeat("long ", 20)))
	case kind == reflect.Struct:
		for i := range x.NumField() {
			g.fill(x.Field(i), depth)
		}
	case kind == reflect.Array:
		for i := range x.Len() {
			g.fill(x.Index(i), depth)
		}
	case depth == 0 || g.IntN(5) == 0: // it stays nil
	case kind == reflect.Pointer:
		x.Set(reflect.New(x.Type().Elem()))
		g.fill(x.Elem(), depth-1)
	case kind == reflect.Slice:
		length := g.IntN(4)
		x.Set(reflect.MakeSlice(x.Type(), length, length))
		for i := range length {
			g.fill(x.Index(i), depth-1)
		}
	case kind == reflect.Map:
		x.Set(reflect.MakeMap(x.Type()))
		for i := range g.IntN(3) {
			key, item := reflect.ValueOf(i), reflect.New(x.Type().Elem()).Elem()
			if x.Type().Key().Kind() == reflect.String {
				key = reflect.ValueOf(strconv.Itoa(i))
			}
			g.fill(item, depth-1)
			x.SetMapIndex(key.Convert(x.Type().Key()), item)
		}
	}
}

// A source is a variable, with the Go type that its value comes from.
type source struct {
	name string
	reflect.Type
}

func (g *generator) fresh() string {
	g.names++
	return "v" + strconv.Itoa(g.names)
}

func kindOf(t reflect.Type) string {
	for _, leaf := range leaves {
		if leaf.Type == t {
			return leaf.kind
		}
	}
	if t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.Uint8 {
		return "text"
	}
	return ""
}

// read returns an expression of a kind that depends on a part of s, which may be null.
func (g *generator) read(kind string, s source, depth int) string {
	for s.Kind() == reflect.Pointer {
		s.Type = s.Elem()
	}
	next := source{name: g.fresh()}
	switch {
	case kindOf(s.Type) == kind:
		return fmt.Sprintf("(default %s %s)", s.name, g.constant(kind))
	case kindOf(s.Type) != "" || depth <= 0:
		return g.convert(kind, s.name)
	case s.Kind() == reflect.Struct:
		field := s.Field(1 + g.IntN(s.NumField()-1))
		key := field.Name
		if tag := field.Tag.Get("json"); tag != "" {
			key = tag
		}
		if g.slip == 0 {
			key += "x"
		}
		g.slip--
		return g.read(kind, source{s.name + "?." + key, field.Type}, depth-1)
	case g.IntN(3) == 0:
		return g.read(kind, source{s.name + "?." + pick(g, "0", "1"), s.Elem()}, depth-1)
	}
	list := s.name
	if s.Kind() == reflect.Map {
		list = fmt.Sprintf("(values (default %s (dict)))", s.name)
	}
	next.Type = s.Elem()
	forms := map[string][]string{
		"bool":   {"(all? %s %s)", "(any? %s %s)", "(contains? (map %s %s) true)", "(> (count %s %s) 1)", "(nil? (filter %s %s))"},
		"number": {"(sum (map %s %s))", "(max (cons 0 (map %s %s)))", "(fold + 0 (unique (map %s %s)))"},
		"text":   {`(join (sort (map %s %s)) ",")`, `(get (reverse (map %s %s)) 0 "")`},
	}
	return fmt.Sprintf(pick(g, forms[kind]...), fmt.Sprintf("(lambda (%s) %s)", next.name, g.expr(kind, next, depth-1)), list)
}

// convert returns an expression of a kind that is right for any value of v.
func (g *generator) convert(kind, v string) string {
	forms := map[string][]string{
		"bool":   {"(= %s null)", "(and (number? %[1]s) (> %[1]s 0))", `(and (dict? %[1]s) (has? %[1]s "0"))`},
		"number": {"(length (text %s))", "(cond ((number? %[1]s) (abs %[1]s)) ((text? %[1]s) (length %[1]s)) (else 0))"},
		"text":   {"(text %s)", `(if (text? %[1]s) (upper %[1]s) "")`},
	}
	return fmt.Sprintf(pick(g, forms[kind]...), v)
}

func (g *generator) constant(kind string) string {
	return pick(g, map[string][]string{"bool": {"true", "false"}, "number": {"0", "3", "-19.99"}, "text": {`""`, `"a"`}}[kind]...)
}

// expr returns an expression of a kind. It may call the functions of the prelude.
func (g *generator) expr(kind string, s source, depth int) string {
	if depth <= 0 || g.IntN(3) == 0 {
		return g.read(kind, s, depth+3)
	}
	of := func(kind string) string { return g.expr(kind, s, depth-2) }
	other := pick(g, "bool", "number", "text")
	switch name := g.fresh(); g.IntN(8) {
	case 0:
		return fmt.Sprintf("(if %s %s %s)", of("bool"), of(kind), of(kind))
	case 1:
		return fmt.Sprintf("(let ((%s %s)) %s)", name, s.name, g.expr(kind, source{name, s.Type}, depth-1))
	case 2:
		return fmt.Sprintf("(with %s (lambda (%s) %s))", s.name, name, g.expr(kind, source{name, s.Type}, depth-1))
	case 3:
		return fmt.Sprintf(`(get (dict "a" %s "b" %s) "b")`, of(other), of(kind))
	case 4:
		return fmt.Sprintf("(match (box %s) ((box %s) %[2]s))", of(kind), name)
	}
	switch kind {
	case "number":
		return fmt.Sprintf("(%s %s %s)", pick(g, "+", "-", "*", "min"), of(kind), of(kind))
	case "text":
		return fmt.Sprintf("(%s %s %s)", pick(g, "concat", "max", `format "{}{}"`), of(kind), of(kind))
	}
	operators := map[string][]string{"bool": {"and", "or", "!="}, "number": {"<", ">=", "="}, "text": {"<", "=", "starts-with?"}}
	return fmt.Sprintf("(%s %s %s)", pick(g, operators[other]...), of(other), of(other))
}

const prelude = "(struct box v) (define (with v f) (f v))\n"

// rule returns a rule for an input of type t.
func (g *generator) rule(t reflect.Type) string {
	return prelude + g.expr(pick(g, "bool", "number", "text"), source{"input", t}, 5)
}

package trefoil

import (
	"reflect"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
)

// ValueOf converts a Go value. An error names the path to the part that does not fit.
//
//	bool                         a boolean
//	integers, *big.Int           an integer
//	floats                       the shortest decimal that reads back
//	json.Number                  that number
//	time.Time                    its Unix nanoseconds
//	string                       text
//	slices, arrays               a list
//	maps with string keys        a dict
//	struct                       a struct; see below
//	pointers, interfaces         what they point to, or nil
//	Value                        itself
//	a function (top level only)  a function; see below
//	any other with MarshalText   that text
//
// A Go struct LineItem with a field UnitPrice becomes a struct line-item with a
// field unit-price. A script reads that as item.unit-price, by its Go name or its
// json tag, or after (struct line-item unit-price). The tag `foil:"name"` renames a
// field and `foil:"-"` leaves it out, as being unexported does. Embedded structs are
// promoted as in encoding/json, but two fields that it would both drop are an error.
//
// A function's arguments are converted as by [Value.Decode], and its result,
// if it has one, as by ValueOf. It may be variadic, take a [context.Context]
// first, and return an error last. That error, or a panic, fails the binding
// with [foil.ErrHost].
func ValueOf(x any) (Value, error) {
	v, err := valueOf("host", x)
	return v, diag.Err(err)
}

// dataOf converts a Go value that is no function, outside any run.
func dataOf(x any) (Value, *foil.Error) {
	if v, ok := quickValue(x); ok {
		return v, nil
	}
	return host.ValueOf(language{}, x)
}

// checkFunc checks that Trefoil can call the Go function x.
func checkFunc(name string, x any) (*host.Func, *foil.Error) {
	fn, err := host.NewFunc(name, x)
	if err == nil && len(fn.Results) > 1 {
		err = diag.New(foil.ErrType, "%s returns %d values, but a Trefoil function returns one", name, len(fn.Results))
	}
	return fn, err
}

// Decode stores v in the variable that target points to, reversing [ValueOf].
//
// A struct fills a Go struct with the same fields, or a map. A dict fills a map, or a
// struct as in encoding/json: absent fields stay, and an unknown key is an error. A
// number becomes the nearest float, and text a time.Duration or any type with
// UnmarshalText. An empty interface gets nil, bool, int64, *big.Int, float64, string,
// []any, map[string]any, a viewed pointer or, for what has no Go form, a Value.
//
// A part that does not fit is an error that names its path, and leaves the variable
// unchanged; so is a result of more than 128 MiB.
func (v Value) Decode(target any) error { return diag.Err(host.Decode(language{}, v, target)) }

// MarshalJSON writes v as JSON, with exact numbers and sorted keys. nil is null, and a
// struct is an object. It fails on a function, and on a pair that is no list.
func (v Value) MarshalJSON() ([]byte, error) {
	data, err := host.MarshalJSON(language{}, v)
	return data, diag.Err(err)
}

// UnmarshalJSON sets v to what data spells. Numbers stay exact, an object is a dict,
// and both null and [] are nil. A key that is there twice is an error.
func (v *Value) UnmarshalJSON(data []byte) error {
	parsed, err := ValueOf(host.JSON(data))
	if err == nil {
		*v = parsed
	}
	return err
}

// language describes Trefoil's values to the converter.
type language struct{}

type datum = host.Datum[Value]

func (language) Describe(v Value) string { return v.brief() }

func (language) Unwrap(v Value) reflect.Value {
	if view := v.view(); view != nil {
		return view.original()
	}
	return reflect.Value{}
}

func (language) Build(b *budget.Budget, d datum) (Value, *foil.Error) {
	switch d.Kind {
	case host.Bool:
		return Bool(d.Bool), nil
	case host.Int:
		switch {
		case d.Big == nil:
			return Int(d.Int), nil
		case d.Big.BitLen() > maxBits:
			return Value{}, tooLarge()
		}
		return integer(d.Big), b.Alloc(bigSize(d.Big))
	case host.Float:
		if d.Narrow {
			return floatValue(b, d.Float, 32)
		}
		return floatValue(b, d.Float, 64)
	case host.Digits:
		return parseNumber(b, d.Text)
	case host.Dict:
		return dictValue(sortedDict(d.Keys, d.Items)), b.AllocItems(int64(len(d.Keys)), entrySize-2*valueSize)
	case host.Text:
		return Symbol(d.Text), b.Alloc(valueSize + int64(len(d.Text)))
	case host.List:
		if err := b.AllocItems(int64(len(d.Items)), pairSize-valueSize); err != nil {
			return Value{}, err
		}
		return List(d.Items...), nil
	case host.Struct:
		return newRecord(recordShape(d.Layout, len(d.Items)), d.Items), b.Alloc(valueSize)
	}
	return Value{}, nil
}

func (language) View(b *budget.Budget, v Value) (datum, *foil.Error) {
	if view := v.view(); view != nil && view.isHandle() {
		return datum{}, nil
	}
	v, err := v.own(b)
	if err != nil {
		return datum{}, err
	}
	switch v.kind() {
	case kindDecimal:
		return datum{Kind: host.Digits, Text: v.String()}, b.Spend(words(v.decimal().digits))
	case kindDict:
		d := datum{Kind: host.Dict}
		if err := b.AllocItems(int64(v.entries().len()), 2*valueSize); err != nil {
			return d, err
		}
		for e := range v.entries().all() {
			d.Keys, d.Items = append(d.Keys, e.key), append(d.Items, e.value)
		}
		return d, nil
	case kindNil:
		return datum{Kind: host.Nil}, nil
	case kindBool:
		return datum{Kind: host.Bool, Bool: v.is(tagTrue)}, nil
	case kindInt:
		if !v.small() {
			return datum{Kind: host.Int, Big: v.bigInt()}, nil
		}
		return datum{Kind: host.Int, Int: v.n}, nil
	case kindText:
		text, _ := v.text()
		return datum{Kind: host.Text, Text: text}, nil
	case kindStruct:
		return datum{Kind: host.Struct, Layout: v.layout(), Items: v.fields()[:v.size()]}, nil
	case kindPair:
		return viewList(b, v)
	}
	return datum{}, nil
}

// viewList gathers the items of a list. A chain that does not end in nil is opaque.
func viewList(b *budget.Budget, list Value) (datum, *foil.Error) {
	count, end := 0, list
	for ; end.pair() != nil; end = end.pair().cdr {
		if err := b.Spend(1); err != nil {
			return datum{}, err
		}
		count++
	}
	if !end.isList() {
		return datum{}, nil
	}
	rest, err := language{}.View(b, end) // which has items if it is a view
	if err == nil {
		err = b.AllocItems(int64(count), valueSize)
	}
	if err != nil {
		return datum{}, err
	}
	items := make([]Value, count, count+len(rest.Items))
	for i := range items {
		items[i], list = list.pair().car, list.pair().cdr
	}
	return datum{Kind: host.List, Items: append(items, rest.Items...)}, nil
}

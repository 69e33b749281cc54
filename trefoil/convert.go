package trefoil

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
)

// ValueOf converts a Go value. Nothing is rounded, and an error names the path
// to the part that does not fit.
//
//	bool                        a boolean
//	integers, *big.Int          an integer
//	floats                      an integer, if the value is whole
//	string                      a symbol
//	slices, arrays              a list
//	struct                      a struct; see below
//	pointers, interfaces        what they point to, or nil
//	Value                       itself
//	a function (top level only) a function; see below
//
// A Go struct LineItem with a field UnitPrice becomes a struct line-item with a
// field unit-price, which a script reads after (struct line-item unit-price).
// The tag `foil:"name"` renames a field and `foil:"-"` leaves it out, as being
// unexported does.
//
// A function's arguments are converted as by [Value.Decode], and its result,
// if it has one, as by ValueOf. It may be variadic, take a [context.Context]
// first, and return an error last. That error, or a panic, fails the binding
// with [foil.ErrHost].
func ValueOf(x any) (Value, error) {
	v, err := valueOf("host", x)
	return v, diag.Err(err)
}

func valueOf(name string, x any) (Value, *foil.Error) {
	switch x := x.(type) {
	case Value:
		return x, nil
	case int:
		return Int(int64(x)), nil
	}
	if host.IsFunc(x) {
		return hostFunction(name, x)
	}
	return host.ValueOf(language{}, x)
}

// Decode stores v in the variable that target points to, reversing [ValueOf].
// A struct fills a Go struct with the same fields, or a map. An empty
// interface gets nil, bool, int64, *big.Int, string, []any, map[string]any or,
// for what has no Go form, a Value. A part that does not fit exactly is an
// error that names its path, and leaves the variable unchanged; so is a result
// of more than 128 MiB.
func (v Value) Decode(target any) error { return diag.Err(host.Decode(language{}, v, target)) }

// language describes Trefoil's values to the converter.
type language struct{}

type datum = host.Datum[Value]

func (language) Describe(v Value) string { return v.brief() }

func (language) Build(b *budget.Budget, d datum) (Value, *foil.Error) {
	switch d.Kind {
	case host.Bool:
		return Bool(d.Bool), nil
	case host.Int, host.Float:
		n, whole := host.Whole(d)
		switch {
		case !whole:
			return Value{}, diag.New(foil.ErrType, "%v is not a whole number, and Trefoil has only integers", d.Float)
		case n.Big == nil:
			return Int(n.Int), nil
		case n.Big.BitLen() > maxBits:
			return Value{}, tooLarge()
		}
		return integer(n.Big), b.Alloc(bigSize(n.Big))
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
	switch v.Kind() {
	case KindNil:
		return datum{Kind: host.Nil}, nil
	case KindBool:
		return datum{Kind: host.Bool, Bool: v.is(tagTrue)}, nil
	case KindInt:
		if !v.small() {
			return datum{Kind: host.Int, Big: v.bigInt()}, nil
		}
		return datum{Kind: host.Int, Int: v.n}, nil
	case KindSymbol:
		text, _ := v.text()
		return datum{Kind: host.Text, Text: text}, nil
	case KindStruct:
		return datum{Kind: host.Struct, Layout: v.layout(), Items: v.fields()}, nil
	case KindPair:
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
	if !end.is(tagNil) {
		return datum{}, nil
	}
	if err := b.AllocItems(int64(count), valueSize); err != nil {
		return datum{}, err
	}
	items := make([]Value, count)
	for i := range items {
		items[i], list = list.pair().car, list.pair().cdr
	}
	return datum{Kind: host.List, Items: items}, nil
}

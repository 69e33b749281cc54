package value

import (
	"reflect"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
)

// Of converts a Go value that is no function, outside any run.
func Of(x any) (Value, *foil.Error) {
	if v, ok := quickValue(x); ok {
		return v, nil
	}
	return host.ValueOf(Language{}, x)
}

// CheckFunc checks that Trefoil can call the Go function x.
func CheckFunc(name string, x any) (*host.Func, *foil.Error) {
	fn, err := host.NewFunc(name, x)
	if err == nil && len(fn.Results) > 1 {
		err = diag.New(foil.ErrType, "%s returns %d values, but a Trefoil function returns one", name, len(fn.Results))
	}
	return fn, err
}

// Language describes Trefoil's values to the converter.
type Language struct {
	Public reflect.Type // what the host knows a Value as
}

// PublicType returns the type that an empty interface gets for what has no Go form.
func (l Language) PublicType() reflect.Type { return l.Public }

type datum = host.Datum[Value]

func (Language) Describe(v Value) string { return v.Brief() }

func (Language) Unwrap(v Value) reflect.Value {
	if view := v.view(); view != nil {
		return view.original()
	}
	return reflect.Value{}
}

func (Language) Build(b *budget.Budget, d datum) (Value, *foil.Error) {
	switch d.Kind {
	case host.Bool:
		return Bool(d.Bool), nil
	case host.Int:
		switch {
		case d.Big == nil:
			return Int(d.Int), nil
		case d.Big.BitLen() > maxBits:
			return Value{}, TooLarge()
		}
		return integer(d.Big), b.Alloc(bigSize(d.Big))
	case host.Float:
		if d.Narrow {
			return floatValue(b, d.Float, 32)
		}
		return floatValue(b, d.Float, 64)
	case host.Digits:
		return ParseNumber(b, d.Text)
	case host.Dict:
		keys := make([]Value, len(d.Keys))
		for i, key := range d.Keys {
			keys[i] = Text(key)
		}
		dict, _ := sortedDict(keys, d.Items)
		return dict, b.AllocItems(int64(len(keys)), 2*ValueSize)
	case host.Text:
		return Text(d.Text), b.Alloc(ValueSize + int64(len(d.Text)))
	case host.List:
		return Run(cloned(d.Items)), nil
	case host.Struct:
		return newRecord(RecordShape(d.Layout, len(d.Items)), d.Items), b.Alloc(ValueSize)
	}
	return Value{}, nil
}

func (Language) View(b *budget.Budget, v Value) (datum, *foil.Error) {
	if view := v.view(); view != nil && view.isHandle() {
		return datum{}, nil
	}
	v, err := v.own(b)
	if err != nil {
		return datum{}, err
	}
	switch v.Kind() {
	case kindDecimal:
		return datum{Kind: host.Digits, Text: v.String()}, b.Spend(words(v.decimal().digits))
	case KindDict:
		d := datum{Kind: host.Dict}
		if err := b.AllocItems(int64(v.DictLength()), 2*ValueSize); err != nil {
			return d, err
		}
		for key, item := range v.Entries() {
			d.Keys, d.Items = append(d.Keys, key.AsText()), append(d.Items, item)
		}
		return d, nil
	case KindNil:
		if !v.IsNull() {
			return datum{Kind: host.List}, nil
		}
		return datum{Kind: host.Nil}, nil
	case KindBool:
		return datum{Kind: host.Bool, Bool: v.is(tagTrue)}, nil
	case KindInt:
		if !v.IsSmall() {
			return datum{Kind: host.Int, Big: v.bigInt()}, nil
		}
		return datum{Kind: host.Int, Int: v.n}, nil
	case KindText:
		text, _ := v.Text()
		return datum{Kind: host.Text, Text: text}, nil
	case KindStruct:
		return datum{Kind: host.Struct, Layout: v.layout(), Items: v.fields()[:v.size()]}, nil
	case KindPair:
		return viewList(b, v)
	}
	return datum{}, nil
}

// viewList gathers the items of a list. A chain that does not end in nil is opaque.
func viewList(b *budget.Budget, list Value) (datum, *foil.Error) {
	count, end := 0, list
	for ; end.pairOrNil() != nil; end = end.pairOrNil().Cdr {
		if err := b.Spend(1); err != nil {
			return datum{}, err
		}
		count++
	}
	if !end.IsList() {
		return datum{}, nil
	}
	end, err := end.own(b)
	var rest []Value
	if end.IsRun() {
		rest = end.items()
	}
	if count == 0 || err != nil {
		return datum{Kind: host.List, Items: rest}, err
	}
	if err := b.AllocItems(int64(count+len(rest)), ValueSize); err != nil {
		return datum{}, err
	}
	items := make([]Value, count, count+len(rest))
	for i := range items {
		items[i], list = list.pairOrNil().Car, list.pairOrNil().Cdr
	}
	return datum{Kind: host.List, Items: append(items, rest...)}, nil
}

func (h *Heap) Converter() host.Converter[Value] {
	return host.Converter[Value]{Builder: &h.Language, Viewer: &h.Language, Budget: &h.Budget}
}

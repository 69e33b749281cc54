package value

import (
	"cmp"
	"math"
	"reflect"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/host/jsondoc"
	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil/internal/exact"
)

// Of converts a Go value that is no function, outside any run.
func Of(x any) (Value, *foil.Error) {
	if v, ok := quickValue(x); ok {
		return v, nil
	}
	return convert.ValueOf(new(Language), x)
}

// CheckFunc checks that Trefoil can call the Go function x.
func CheckFunc(name string, x any, style gotype.Style) (*gofunc.Func, *foil.Error) {
	fn, err := gofunc.NewFuncIn(style, name, x)
	if err == nil && len(fn.Results) > 1 {
		err = diag.New(foil.ErrType, "%s returns %d values, but a Trefoil function returns one", name, len(fn.Results))
	}
	return fn, err
}

// recentKeys are those of the latest dicts from Go or JSON. The objects in a list mostly
// have the same keys, which their dicts then share.
type recentKeys struct {
	keys [4][]Value
	next int
}

// Language describes Trefoil's values to the converter.
type Language struct {
	Public reflect.Type // what the host knows a Value as

	dialect Dialect
	recent  *recentKeys
	borrows bool  // the texts that a converter shares are in what the run was given
	heap    *Heap // of the run, if there is one
}

// PublicType returns the type that an empty interface gets for what has no Go form.
func (l *Language) PublicType() reflect.Type { return l.Public }

type datum = host.Datum[Value]

// Describe shows v in a message.
func (l *Language) Describe(v Value) string {
	if l.heap != nil {
		return l.heap.Brief(v)
	}
	return v.brief(l.dialect, nil)
}

// CopiesParts says that Build keeps none of the slices that it is given.
func (*Language) CopiesParts() {}

// Unwrap returns the Go value that v is a view of, or was converted from.
func (l *Language) Unwrap(v Value) convert.Original {
	switch view := v.unedited(); {
	case view != nil:
		return convert.Original{Value: view.Original(), ByMethod: v.isUnread(), IsUnread: v.isUnread()}
	case l.heap != nil && !v.has(tagView):
		return l.heap.original(v)
	}
	return convert.Original{}
}

// Resolve converts v if it is a leaf that has stayed a view. The converter calls it for every value
// that it stores as it is, which is the only way for one to get into a rule's answer.
func (l *Language) Resolve(b *budget.Budget, v Value) (Value, *foil.Error) {
	if l.heap != nil {
		l.heap.Share()
	}
	return v.resolved(b)
}

// own returns v, or if it is a view, all of it converted.
func own(b *budget.Budget, v Value) (Value, *foil.Error) {
	if view := v.view(); view != nil {
		return view.convert(b)
	}
	return v, nil
}

// expand is own, but the parts of what is seen as its JSON stay views, so that each can be passed
// on whole.
func (h *Heap) expand(b *budget.Budget, v Value) (expanded Value, err *foil.Error) {
	if view := v.view(); view == nil || !view.Plan.AsJSON() {
		return own(b, v)
	}
	h.toHost = true
	defer func() { h.toHost = false }()
	if v.Kind() != KindPair {
		return h.open(v)
	}
	items, err := h.listedParts(v)
	return Array(items), err
}

// Build makes a value of d.
func (l *Language) Build(b *budget.Budget, d datum) (Value, *foil.Error) {
	switch d.Kind {
	case host.Bool:
		return Bool(d.Bool), nil
	case host.Int:
		switch {
		case d.Big == nil:
			return Int(d.Int), nil
		case d.Big.BitLen() > exact.MaxBits:
			return Value{}, exact.TooLarge()
		}
		return integer(d.Big), b.Alloc(exact.Size(d.Big))
	case host.Float:
		if d.Narrow {
			return floatValue(b, d.Float, 32)
		}
		return floatValue(b, d.Float, 64)
	case host.Digits:
		if v, ok := ShortNumber(d.Int, int(d.Scale)); d.Short && ok {
			return v, nil
		}
		return ParseNumber(b, d.Text)
	case host.Dict:
		if err := b.AllocItems(int64(len(d.Keys)), 2*ValueSize); err != nil {
			return Value{}, err
		}
		return sortedDict(b, l.keysFor(d.Keys), d.Items)
	case host.Text:
		if l.borrows && d.Shared && len(d.Text) > chars.MaxShort {
			return longText(d.Text, flagBorrowed), nil
		}
		return Text(d.Text), b.Alloc(ValueSize + int64(len(d.Text)))
	case host.List:
		return Array(cloned(d.Items)), nil
	case host.Struct:
		return newRecord(RecordShape(d.Layout, len(d.Items)), d.Items), b.Alloc(ValueSize)
	}
	return Value{}, nil
}

// keysFor returns the names as texts.
func (l *Language) keysFor(names []string) []Value {
	spells := func(key Value, name string) bool { return key.AsText() == name }
	if l.recent == nil || !testmode.Shortcuts {
		l.recent = new(recentKeys)
	}
	for _, keys := range l.recent.keys {
		if slices.EqualFunc(keys, names, spells) {
			return keys
		}
	}
	keys := make([]Value, len(names))
	for i, name := range names {
		keys[i] = Text(name)
	}
	l.recent.keys[l.recent.next] = keys
	l.recent.next = (l.recent.next + 1) % len(l.recent.keys)
	return keys
}

// View returns the top level of v.
func (*Language) View(b *budget.Budget, v Value) (datum, *foil.Error) { return topLevel(b, v, own) }

// ViewParts is View in a run, whose items may be views.
func (l *Language) ViewParts(b *budget.Budget, v Value) (datum, *foil.Error) {
	return topLevel(b, v, l.heap.expand)
}

// An expander replaces a view by a value that is none.
type expander func(*budget.Budget, Value) (Value, *foil.Error)

func topLevel(b *budget.Budget, v Value, expand expander) (datum, *foil.Error) {
	const wordsPerStep = 32 // of an integer, which the converter copies
	const freePlaces = 400  // which hold any float
	if view := v.view(); view != nil && view.isHandle() {
		return datum{}, nil
	}
	v, err := expand(b, v)
	if err != nil {
		return datum{}, err
	}
	switch v.Kind() {
	case KindDecimal:
		d := v.Decimal()
		forZeros := int64(max(0, d.Scale-freePlaces) / budget.BytesPerStep)
		if err := b.Spend(exact.Words(d.Digits) + budget.StepsToWrite(d.Digits) + forZeros); err != nil {
			return datum{}, err
		}
		return datum{Kind: host.Digits, Text: v.String()}, nil
	case KindDict:
		return viewDict(b, v)
	case KindNil:
		if !v.IsNull() {
			return datum{Kind: host.List}, nil
		}
		return datum{Kind: host.Nil}, nil
	case KindBool:
		return datum{Kind: host.Bool, Bool: v.is(tagTrue)}, nil
	case KindInt:
		if !v.IsSmall() {
			n := v.bigInt()
			return datum{Kind: host.Int, Big: n}, b.Spend(exact.Words(n) / wordsPerStep)
		}
		return datum{Kind: host.Int, Int: v.n}, nil
	case KindText:
		text, _ := v.Text()
		return datum{Kind: host.Text, Text: text}, nil
	case KindStruct:
		for _, name := range v.layout().Fields { // which may become the keys of a map
			if err := payForLongKey(b, Text(name)); err != nil {
				return datum{}, err
			}
		}
		return datum{Kind: host.Struct, Layout: v.layout(), Items: v.fields()[:v.size()]}, nil
	case KindPair:
		return viewList(b, v, expand)
	}
	return datum{}, nil
}

// viewDict lists the entries of a dict. The converter may refuse it without a look at them, so
// all but the first few are charged here.
func viewDict(b *budget.Budget, dict Value) (datum, *foil.Error) {
	const freeEntries = 256
	d := datum{Kind: host.Dict}
	if err := cmp.Or(dict.Prepare(b), b.AllocItems(int64(dict.DictLength()), 2*ValueSize)); err != nil {
		return d, err
	}
	for key, item := range dict.Entries() {
		err := payForLongKey(b, key)
		if err == nil && len(d.Keys) >= freeEntries {
			err = b.Spend(1)
		}
		if err != nil {
			return d, err
		}
		d.Keys, d.Items = append(d.Keys, key.AsText()), append(d.Items, item)
	}
	return d, nil
}

// viewList gathers the items of a list. A chain that does not end in nil is opaque.
func viewList(b *budget.Budget, list Value, expand expander) (datum, *foil.Error) {
	count, end, err := walkPairs(b, list, math.MaxInt)
	if err != nil || !end.IsList() {
		return datum{}, err
	}
	end, err = expand(b, end)
	rest, _ := end.ArrayItems()
	if count == 0 || err != nil {
		return datum{Kind: host.List, Items: rest}, err
	}
	if err := b.AllocItems(int64(count+len(rest)), ValueSize); err != nil {
		return datum{}, err
	}
	items := make([]Value, count, count+len(rest))
	for i := range items {
		items[i], list = list.AsPair().Car, list.AsPair().Cdr
	}
	return datum{Kind: host.List, Items: append(items, rest...)}, nil
}

// Converter returns one that works under the budget of the run, and decodes in the given style.
func (h *Heap) Converter(style gotype.Style) convert.Converter[Value] {
	h.Language.heap = h
	return convert.Converter[Value]{Builder: &h.Language, Viewer: &h.Language, Budget: &h.Budget, AsJSON: style != gotype.Own, Scratch: h.scratch}
}

// ParseJSON returns the value that a document spells. It charges by its size.
func (h *Heap) ParseJSON(text string) (Value, *foil.Error) {
	const bytesPerStep = 8
	if err := h.Budget.Spend(int64(len(text) / bytesPerStep)); err != nil {
		return Value{}, err
	}
	c := h.Converter(gotype.Own)
	defer c.Close()
	return c.ParseJSON(text, "value")
}

// ParseInput is like ParseJSON for a document that the host gives to the run under a name.
// That costs no steps, and its texts are slices of it, which do not count.
func (h *Heap) ParseInput(text, name string) (Value, *foil.Error) {
	if h.scratch == nil {
		h.scratch = new(jsondoc.Scratch[Value])
	}
	c := h.Converter(gotype.Own)
	defer c.Close()
	c.SharesText, h.Language.borrows = true, true
	defer func() { h.Language.borrows = false }()
	return c.ParseJSON(text, name)
}

// ViewResult returns a view of x, which f has returned.
func (h *Heap) ViewResult(f *gofunc.Func, x reflect.Value) (Value, *foil.Error) {
	variable := reflect.New(x.Type())
	variable.Elem().Set(x)
	if err := h.Budget.Make(int64(x.Type().Size())); err != nil {
		return Value{}, err
	}
	v := h.views.next()
	v.Follow(variable.UnsafePointer(), f.Style.PlanOf(x.Type()))
	v.key, v.root = Text(f.Name+": result"), resultRoot
	return h.finishView(v, 0, false)
}

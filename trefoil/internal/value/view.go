package value

import (
	"reflect"
	"slices"
	"strings"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/source"
)

// ViewOf returns a view of x, or x converted if it has no parts.
func ViewOf(x any) Value {
	if v, ok := quickValue(x); ok {
		return v
	}
	root := &view{x: reflect.ValueOf(x)}
	if root.settle(nil) {
		return viewValue(root, 0)
	}
	v, err := Of(x)
	if err != nil {
		return viewValue(&view{x: reflect.ValueOf(x), plan: formlessPlan}, 0)
	}
	return v
}

// A view is a Go struct or map, a slice or array that is not empty, or a value from
// View that has no form.
type view struct {
	x    reflect.Value // or a pointer to it
	plan *host.Plan
	skip int // the items of a list that are not part of it

	// Where it was found, for messages.
	parent *view
	key    Value
}

const viewSize = 64

// The plans for what encoding/json decodes to, and one that stands for any type with no form.
var (
	formlessPlan = host.PlanOf(reflect.TypeFor[complex128]())
	objectPlan   = host.PlanOf(reflect.TypeFor[map[string]any]())
	floatPlan    = host.PlanOf(reflect.TypeFor[float64]())
	textPlan     = host.PlanOf(reflect.TypeFor[string]())
	arrayPlan    = host.PlanOf(reflect.TypeFor[[]any]())
)

func planOf(t reflect.Type) *host.Plan {
	switch t {
	case objectPlan.Type:
		return objectPlan
	case arrayPlan.Type:
		return arrayPlan
	case floatPlan.Type:
		return floatPlan
	case textPlan.Type:
		return textPlan
	}
	return host.PlanOf(t)
}

// quickValue converts the commonest values that need no view and no memory.
func quickValue(x any) (Value, bool) {
	switch x := x.(type) {
	case nil:
		return Value{}, true
	case string:
		return Text(x), true
	case float64:
		return shortFloat(x)
	case bool:
		return Bool(x), true
	case int:
		return Int(int64(x)), true
	case Value:
		return x, true
	}
	return Value{}, false
}

// settle follows the pointers and interfaces in v.x, whose plan is p or is still to
// be found. It reports whether they lead to something to view.
func (v *view) settle(p *host.Plan) bool {
	x, pointed := v.x, false
	for range source.MaxNesting {
		if !x.IsValid() {
			return false
		}
		if p == nil {
			p = planOf(x.Type())
		}
		form := p.Form()
		if form == host.FormPointer || form == host.FormInterface {
			v.x, pointed = x, form == host.FormPointer
			x, p = x.Elem(), p.Elem()
			continue
		}
		v.plan = p
		if !pointed {
			v.x = x
		}
		isHandle := pointed && p.Opaque() && p.Type != reflect.TypeFor[Value]()
		return form == host.FormStruct || form == host.FormMap || form == host.FormList && x.Len() > 0 || isHandle
	}
	return false
}

func (v *view) kind() Kind {
	switch v.plan.Form() {
	case host.FormList:
		return KindPair
	case host.FormMap:
		return KindDict
	}
	return KindStruct
}

// Len returns the number of items of a list or map.
func (v *view) Len() int { return reflect.Indirect(v.x).Len() - v.skip }

// find returns the Go value under key, which is the zero reflect.Value if there is
// none. It reports false if v has no such field, or takes another kind of key.
func (v *view) find(key Value) (_ reflect.Value, _ *host.Plan, ok bool) {
	x, form := reflect.Indirect(v.x), v.plan.Form()
	text, isText := key.Text()
	switch {
	case form == host.FormList && key.IsSmall():
		if key.n < 0 || key.n >= int64(x.Len()-v.skip) {
			return reflect.Value{}, nil, true
		}
		return x.Index(v.skip + int(key.n)), v.plan.Elem(), true
	case v.plan == objectPlan && isText:
		object, _ := reflect.TypeAssert[map[string]any](x)
		if item := object[text]; item != nil {
			return reflect.ValueOf(item), planOf(reflect.TypeOf(item)), true
		}
		fallthrough
	case form == host.FormMap && isText:
		return host.MapItem(x, text), v.plan.Elem(), true
	case form == host.FormStruct && isText:
		if i := v.plan.Layout().Find(text); i >= 0 {
			field, plan := v.plan.Layout().Field(x, i)
			return field, plan, true
		}
	}
	return reflect.Value{}, nil, false
}

// isHandle reports whether v is a pointer to a struct that a script cannot look into.
func (v *view) isHandle() bool { return v.plan.Opaque() }

// fault returns the error for looking into a value that has no form.
func (v *view) fault() *foil.Error {
	if v == nil || v.plan.Form() != host.FormNone {
		return nil
	}
	_, err := v.convert(budget.Standalone(0))
	return err
}

// path returns where the part of v under key is, as Go would write it.
func (v *view) path(key Value) string {
	const shown = 12
	var steps []string
	for ; v != nil; v, key = v.parent, v.key {
		text, isText := key.Text()
		switch {
		case !isText:
			steps = append(steps, "["+Int(int64(v.skip)+key.n).String()+"]")
		case v.plan.Form() == host.FormStruct:
			steps = append(steps, "."+v.plan.Layout().GoName(v.plan.Layout().Find(text)))
		default:
			steps = append(steps, "."+diag.Clip(text))
		}
	}
	slices.Reverse(steps)
	if len(steps) > shown {
		steps = append(steps[:shown], "…")
	}
	return "value" + strings.Join(steps, "")
}

// quickPart is the short way to a field or entry that needs no view and no memory. It
// halves the time of the benchmarks of rules. It reports false if it does not apply.
func (v *view) quickPart(name string) (Value, bool) {
	switch {
	case v == nil:
	case v.plan == objectPlan:
		object, _ := reflect.TypeAssert[map[string]any](v.x)
		if item := object[name]; item != nil {
			return quickValue(item)
		}
	case v.plan.Layout() != nil:
		if i := v.plan.Layout().Find(name); i >= 0 {
			return scalar(v.plan.Layout().Field(reflect.Indirect(v.x), i))
		}
	}
	return Value{}, false
}

// scalar is quickValue for a part of a view.
func scalar(x reflect.Value, plan *host.Plan) (Value, bool) {
	if !x.IsValid() {
		return Value{}, false
	}
	switch plan.Form() {
	case host.FormBool:
		return Bool(x.Bool()), true
	case host.FormInt:
		return Int(x.Int()), true
	case host.FormString:
		return Text(x.String()), true
	case host.FormFloat:
		if x.Kind() == reflect.Float64 {
			return shortFloat(x.Float())
		}
	case host.FormInterface:
		return quickValue(x.Interface())
	}
	return Value{}, false
}

// part returns x, which is the part of the view c under key.
func (h *Heap) part(c, key Value, x reflect.Value, plan *host.Plan) (Value, *foil.Error) {
	if v, ok := scalar(x, plan); ok {
		return v, nil
	}
	inner := h.newView(c.view(), key)
	inner.x, inner.plan = x, plan
	if plan != objectPlan && plan.Layout() == nil && !inner.settle(plan) {
		converter := h.Converter()
		defer converter.Close()
		return converter.Encode(x, func() string { return c.view().path(key) })
	}
	if c.Count() >= source.MaxNesting {
		err := host.TooDeep()
		err.Msg = c.view().path(key) + ": " + err.Msg
		return Value{}, err
	}
	return viewValue(inner, c.Count()+1), h.Budget.Make(viewSize)
}

// newView returns a view whose place is set. Those of a list are made a few at a time.
// They all have one parent, so a batch keeps nothing else from the collector.
func (h *Heap) newView(parent *view, key Value) *view {
	const batch = 4
	spare := h.views
	if len(spare) == 0 || spare[0].parent != parent {
		if !key.IsSmall() {
			return &view{parent: parent, key: key}
		}
		spare = make([]view, min(batch, parent.Len()-int(key.n)))
	}
	if len(spare) > 1 {
		spare[1].parent = parent
	}
	v := &spare[0]
	v.parent, v.key, h.views = parent, key, spare[1:]
	return v
}

// Item returns item i of the viewed list c.
func (h *Heap) Item(c Value, i int) (Value, *foil.Error) {
	list := c.view()
	x, plan := reflect.Indirect(list.x).Index(list.skip+i), list.plan.Elem()
	if list.plan == arrayPlan && !x.IsNil() {
		x = x.Elem()
		plan = planOf(x.Type())
	}
	return h.part(c, Int(int64(i)), x, plan)
}

// Rest returns the viewed list c without its first item.
func (h *Heap) Rest(c Value) (Value, *foil.Error) {
	if c.view().Len() == 1 {
		return Empty(), nil
	}
	rest := *c.view()
	rest.skip++
	return viewValue(&rest, c.Count()), h.Budget.Make(viewSize)
}

// original returns the Go value that v stands for.
func (v *view) original() reflect.Value {
	if v.skip == 0 {
		return v.x
	}
	x := reflect.Indirect(v.x)
	if x.Kind() == reflect.Array && !x.CanAddr() {
		array := reflect.New(x.Type()).Elem()
		array.Set(x)
		x = array
	}
	return x.Slice(v.skip, x.Len())
}

// convert returns all of v as ValueOf would.
func (v *view) convert(b *budget.Budget) (Value, *foil.Error) {
	if v.x.Kind() == reflect.Func { // whose signature does not do
		_, err := CheckFunc("host", v.x.Interface())
		return Value{}, err
	}
	converter := host.Converter[Value]{Builder: Language{}, Budget: b}
	defer converter.Close()
	return converter.Encode(v.original(), func() string { return v.parent.path(v.key) })
}

func (v Value) own(b *budget.Budget) (Value, *foil.Error) {
	if view := v.view(); view != nil {
		return view.convert(b)
	}
	return v, nil
}

// ViewLen returns the number of items of a viewed list or map.
func (v Value) ViewLen() int { return v.view().Len() }

// putInView is Put for a viewed map.
func (h *Heap) putInView(d, key, v Value) (Value, *foil.Error) {
	d, err := d.own(&h.Budget)
	if err != nil {
		return Value{}, err
	}
	return h.Put(d, key, v)
}

func (t *Tally) visitView(v *view) {
	for ; v != nil && t.census.Visit(unsafe.Pointer(v), viewSize); v = v.parent {
		t.later(&v.key)
	}
}

package value

import (
	"cmp"
	"maps"
	"reflect"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/source"
)

// Constant returns a copy of x for a rule, so that the host may change x afterwards. A part that
// does not convert fails only if it is read. A pointer is read in place, so that a host function
// can get it back, and so is data that holds itself or is too large to copy.
func (o *Origins) Constant(name string, x any, style gotype.Style) (Value, *foil.Error) {
	const memory = 1 << 30
	h, root := StandaloneHeap(memory), &view{key: Text(name)}
	h.Origins = o
	isCopy := false
	if x != nil && reflect.TypeOf(x).Kind() != reflect.Pointer {
		if variable, err := convert.Copy(&h.Budget, reflect.ValueOf(x)); err == nil {
			x, isCopy = variable.Interface(), true
		}
	}
	root.Start(x, style)
	v, found := root.settle()
	var err *foil.Error
	switch found {
	case viewable:
		v = viewValue(root, 0)
	case leafValue:
		v, err = h.readLeaf(root)
	}
	err = cmp.Or(err, v.Fault())
	if err != nil {
		return v, err
	}
	if isCopy {
		v = h.loadConstant(v, found == plainValue)
	}
	maps.Copy(o.of, h.origins)
	return v, nil
}

// loadConstant converts all that it can of v, since that is quicker to read than a view. If
// isValue is set, the host has given v as a Value.
func (h *Heap) loadConstant(v Value, isValue bool) Value {
	loaded, err := v, (*foil.Error)(nil)
	if w := v.view(); w != nil && isValue {
		loaded, err = w.convert(&h.Budget)
	} else if w != nil {
		loaded, err = h.load(v, 0)
	}
	for _, o := range h.origins {
		o.isConstant = true
	}
	if err != nil {
		return v
	}
	return loaded
}

// load returns v without views, but for the parts that do not convert.
func (h *Heap) load(v Value, depth int) (Value, *foil.Error) {
	w := v.view()
	switch {
	case w == nil, !w.HasParts(), !w.Plan.AsJSON(), w.edits != nil: // the last two were given as a Value
		return v, nil
	case depth > source.MaxNesting:
		return v, host.TooDeep()
	}
	var keys, parts []Value
	var err *foil.Error
	if v.Kind() == KindPair {
		parts, err = h.listedParts(v)
	} else {
		keys, parts, err = h.keyedParts(v, &h.Budget)
	}
	if err != nil && !budget.Fatal(err) {
		return v, nil
	}
	for i := 0; i < len(parts) && err == nil; i++ {
		parts[i], err = h.load(parts[i], depth+1)
	}
	// A host function may want a struct back, or a path may insist on a field that JSON omits.
	needsOrigin := w.Plan.Form() == gotype.FormStruct && (h.Origins.wants(w.Plan.Type) || len(keys) < len(w.Plan.Layout().Fields))
	switch {
	case err != nil, needsOrigin && len(keys) == 0: // and so the dict would have no address
		return v, err
	case v.Kind() == KindPair:
		return Array(parts), nil
	}
	d, err := madeDict(&h.Budget, keys, parts)
	if needsOrigin && err == nil {
		d = h.withOrigin(d, w)
	}
	return d, err
}

package value

import (
	"cmp"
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
	c, root := copier{StandaloneHeap(memory)}, &view{Ref: style.Of(x), key: Text(name)}
	c.Origins = o
	v, found := root.settle()
	var err *foil.Error
	switch found {
	case viewable:
		v = viewValue(root, 0)
	case leafValue:
		v, err = c.readLeaf(root)
	}
	if err = cmp.Or(err, v.Fault()); err != nil {
		return v, err
	}
	if reflect.ValueOf(x).Kind() != reflect.Pointer {
		if copied, ok := c.copyAll(v); ok {
			v = copied
		}
	}
	c.KeepOrigins()
	return v, nil
}

// A copier turns a view into values that do not read the Go value any more.
type copier struct{ *Heap }

func (c copier) copyAll(v Value) (copied Value, ok bool) {
	var err *foil.Error
	if isHostsOwn(v) {
		copied, err = v.view().convert(&c.Budget)
	} else {
		copied, err = c.copy(v, 0)
	}
	return copied, err == nil && c.keepLeaves() == nil
}

// isHostsOwn reports whether v is a view that the host has given as a Value.
func isHostsOwn(v Value) bool {
	w := v.view()
	return w != nil && (!w.Plan.AsJSON() || w.edits != nil)
}

func (c copier) copy(v Value, depth int) (Value, *foil.Error) {
	w := v.view()
	switch {
	case w == nil || isHostsOwn(v):
		return v, nil
	case !w.HasParts(): // and so it does not convert
		return c.viewOfCopy(v)
	case depth > source.MaxNesting:
		return v, host.TooDeep()
	}
	keys, parts, err := c.partsOf(v)
	if err != nil && !budget.Fatal(err) {
		return c.viewOfCopy(v)
	}
	for i := 0; i < len(parts) && err == nil; i++ {
		parts[i], err = c.copy(parts[i], depth+1)
	}
	switch {
	case err != nil:
		return v, err
	case v.Kind() == KindPair:
		return Run(parts), nil
	case w.Plan.Form() == gotype.FormMap || !c.Origins.wants(w.Plan.Type) && len(keys) == len(w.Plan.Layout().Fields):
		return madeDict(&c.Budget, keys, parts)
	case len(keys) == 0: // and so the dict would have no address
		return c.viewOfCopy(v)
	}
	// A host function may want this struct back, or a path may insist on a field that JSON omits.
	d, err := madeDict(&c.Budget, keys, parts)
	o := &origin{ref: w.Ref}
	c.Origins.of.add(d, o)
	return d, cmp.Or(err, c.keep(o))
}

// viewOfCopy returns a view like v of a copy of its Go value.
func (c copier) viewOfCopy(v Value) (Value, *foil.Error) {
	w := *v.view()
	o := origin{ref: w.Ref}
	err := c.keep(&o)
	w.Ref = o.ref
	return viewValue(&w, v.Count()), err
}

// keepLeaves gives the origin of each leaf a copy of its Go value.
func (c copier) keepLeaves() *foil.Error {
	for _, first := range c.origins.of {
		for o := first; o != nil; o = o.next {
			if err := c.keep(o); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c copier) keep(o *origin) *foil.Error {
	variable, err := convert.Copy(&c.Budget, o.ref.Value())
	if err == nil {
		o.ref.Follow(variable.Addr().UnsafePointer(), o.ref.Plan)
		o.isKept = true
	}
	return err
}

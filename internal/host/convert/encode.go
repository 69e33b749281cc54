package convert

import (
	"example.com/foil"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gotype"
)

// Encode converts r to a script value. An error names the path from root, which is
// asked for only then.
func (c *Converter[V]) Encode(r gotype.Ref, root func() string) (V, *foil.Error) {
	defer c.tally(c.Budget.Allocated())
	v, err := c.encode(&r)
	if err != nil {
		err = c.trail.Locate(root(), err)
	}
	return v, err
}

func (c *Converter[V]) encode(r *gotype.Ref) (v V, err *foil.Error) {
	defer func() { c.trail.Depth-- }()
	if err := c.trail.Enter(c.Budget); err != nil {
		return v, err
	}
	var d host.Datum[V]
	switch {
	case r.IsNull():
		return c.null(r)
	case !r.HasParts():
		return c.encodeLeaf(r)
	case r.Plan.Form() == gotype.FormList:
		d, err = c.encodeList(r)
	case r.Plan.Form() == gotype.FormMap:
		d, err = c.encodeMap(r)
	default:
		d, err = c.encodeStruct(r)
	}
	if err != nil {
		return v, err
	}
	return c.Builder.Build(c.Budget, d)
}

// null returns Nil. In a language that refuses Nil, a slice that is nil is the empty list.
func (c *Converter[V]) null(r *gotype.Ref) (V, *foil.Error) {
	v, err := c.Builder.Build(c.Budget, host.Datum[V]{Kind: host.Nil})
	if err != nil && r.IsNilSlice() {
		return c.Builder.Build(c.Budget, host.Datum[V]{Kind: host.List})
	}
	return v, err
}

func (c *Converter[V]) encodeList(r *gotype.Ref) (d host.Datum[V], err *foil.Error) {
	if err := c.Budget.AllocItems(int64(r.Count), host.ValueSize); err != nil {
		return d, err
	}
	d.Kind, d.Items = host.List, make([]V, r.Count)
	done, err := c.encodeScalars(d.Items, r)
	var item gotype.Ref
	for i := done; i < len(d.Items) && err == nil; i++ {
		item.Follow(r.ItemAt(i), r.Plan.Elem())
		d.Items[i], err = c.encode(&item)
		if err != nil {
			c.trail.InItem(i)
		}
	}
	return d, err
}

func (c *Converter[V]) encodeMap(r *gotype.Ref) (d host.Datum[V], _ *foil.Error) {
	entries, err := r.Entries(c.Budget, host.ValueSize)
	if err != nil {
		return d, err
	}
	d.Kind, d.Keys, d.Items = host.Dict, entries.Keys, make([]V, len(entries.Keys))
	for i, key := range d.Keys {
		var item gotype.Ref
		item.Hold(entries.Item(i), r.Plan.Elem())
		d.Items[i], err = c.encode(&item)
		if err != nil {
			c.trail.InKey(key)
			break
		}
	}
	return d, err
}

// encodeStruct gives a dict for a struct that is seen as its JSON.
func (c *Converter[V]) encodeStruct(r *gotype.Ref) (d host.Datum[V], _ *foil.Error) {
	l, size := r.Plan.Layout(), int64(host.ValueSize)
	d.Kind, d.Layout = host.Struct, l
	if r.Plan.AsJSON() {
		d, size = host.Datum[V]{Kind: host.Dict, Keys: make([]string, 0, len(l.Fields))}, 2*size
	}
	if err := c.Budget.AllocItems(int64(len(l.Fields)), size); err != nil {
		return d, err
	}
	d.Items = make([]V, 0, len(l.Fields))
	for i := range l.Fields {
		f := l.GoField(i)
		at, presence := f.In(r)
		if presence != gotype.Present {
			continue
		}
		if f.Hidden && f.Plan.Form() == gotype.FormPointer && f.Plan.Elem().Opaque() {
			d.Items = append(d.Items, *new(V)) // such as a *sync.Mutex, which promotes nothing
			continue
		}
		var field gotype.Ref
		field.Follow(at, f.Plan)
		item, err := c.encode(&field)
		if err != nil {
			c.trail.InKey(f.PathName())
			return d, err
		}
		d.Items = append(d.Items, item)
		if d.Kind == host.Dict {
			d.Keys = append(d.Keys, f.Key)
		}
	}
	return d, nil
}

package value

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
)

// Language describes Tacit's values to the converter. It does so under their public type,
// so that one passes to and from the host's code without a conversion by reflection.
type Language[V Public] struct{}

// Describe shows v in a message.
func (Language[V]) Describe(v V) string { return Value(v).Brief() }

// Build returns the value of d, and charges b for it.
func (Language[V]) Build(b *budget.Budget, d host.Datum[V]) (V, *foil.Error) {
	if f, ok, err := host.Number(d); ok {
		return V(Number(f)), err
	}
	switch d.Kind {
	case host.Text:
		return V(String(d.Text)), b.Alloc(objectSize + int64(len(d.Text)))
	case host.List:
		return V(Vector(Unwrap(d.Items))), b.Alloc(objectSize)
	case host.Struct:
		return V{}, diag.New(foil.ErrType, "Tacit has no structs; pass the fields, or a slice of them")
	case host.Dict:
		return V{}, diag.New(foil.ErrType, "Tacit has no maps or objects; pass the values, or a slice of them")
	}
	return V{}, diag.New(foil.ErrType, "Tacit has no nil")
}

// View returns the top level of a value. A block has no Go form.
func (Language[V]) View(_ *budget.Budget, public V) (host.Datum[V], *foil.Error) {
	switch v := Value(public); v.Kind() {
	case KindNumber:
		return host.Datum[V]{Kind: host.Float, Float: v.num}, nil
	case KindString:
		return host.Datum[V]{Kind: host.Text, Text: v.AsText()}, nil
	case KindVector:
		return host.Datum[V]{Kind: host.List, Items: Wrap[V](v.obj.AllItems())}, nil
	}
	return host.Datum[V]{}, nil
}

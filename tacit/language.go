package tacit

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
)

// language describes Tacit's values to the converter.
type language struct{}

type datum = host.Datum[Value]

func (language) Describe(v Value) string { return v.brief() }

func (language) Build(b *budget.Budget, d datum) (Value, *foil.Error) {
	if f, ok, err := host.Number(d); ok {
		return Number(f), err
	}
	switch d.Kind {
	case host.Text:
		return keptString(d.Text), b.Alloc(objectSize + int64(len(d.Text)))
	case host.List:
		return vector(d.Items), b.Alloc(objectSize)
	case host.Struct:
		return Value{}, diag.New(foil.ErrType, "Tacit has no structs; pass the fields, or a slice of them")
	}
	if d.Kind == host.Dict {
		return Value{}, diag.New(foil.ErrType, "Tacit has no maps or objects; pass the values, or a slice of them")
	}
	return Value{}, diag.New(foil.ErrType, "Tacit has no nil")
}

func (language) View(_ *budget.Budget, v Value) (datum, *foil.Error) {
	switch v.kind() {
	case number:
		return datum{Kind: host.Float, Float: v.num}, nil
	case anyString:
		return datum{Kind: host.Text, Text: v.text()}, nil
	case anyVector:
		return datum{Kind: host.List, Items: v.obj.allItems()}, nil
	}
	return datum{}, nil
}

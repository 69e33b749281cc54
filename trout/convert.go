package trout

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/convert"
)

// valueOf converts a Go value to one that no other interpreter can extend.
func valueOf(x any) (Value, *foil.Error) {
	v, ok := x.(Value)
	if !ok {
		converted, err := convert.ValueOf(language{}, x)
		return Value{v: converted}, err
	}
	if v.v.kind == unset {
		v.v.kind = streamKind
	}
	if v.v.kind != integerKind {
		v.v = v.v.sealed()
	}
	return v, nil
}

// language describes Trout's values to the converter, for the way in only.
type language struct{}

func (language) Build(_ *budget.Budget, d host.Datum[value]) (value, *foil.Error) {
	if d.Kind == host.Int || d.Kind == host.Float || d.Kind == host.Digits {
		n, whole := host.Whole(d)
		switch {
		case !whole && d.Kind == host.Digits:
			return value{}, diag.New(foil.ErrType, "%s is not a 64-bit integer, and Trout has only those", diag.Clip(d.Text))
		case !whole:
			return value{}, diag.New(foil.ErrType, "%v is not a whole number, and Trout has only integers", d.Float)
		case !n.BigInt().IsInt64():
			return value{}, diag.New(foil.ErrOverflow, "%s does not fit in a 64-bit integer", diag.Clip(n.Big.String()))
		}
		return integer(n.BigInt().Int64()), nil
	}
	if d.Kind != host.List {
		return value{}, diag.New(foil.ErrType, "Trout has only integers, frames of them and streams of frames")
	}
	k, itemKind := streamKind, frameKind
	if len(d.Items) > 0 && d.Items[0].kind == integerKind {
		k, itemKind = frameKind, integerKind
	}
	var words []int64
	for i, item := range d.Items {
		switch {
		case item.kind != itemKind:
			return value{}, diag.New(foil.ErrType, "item %d does not fit: a frame holds integers, and a stream holds frames that are not empty", i)
		case k == frameKind:
			words = append(words, item.n)
		default:
			words = append(append(words, item.size(frameKind)), item.words()...)
		}
	}
	return value{kind: k, buf: sealedBuffer(words), hi: len(words)}, nil
}

package value

import (
	"math"
	"reflect"
	"strconv"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/trefoil/internal/exact"
)

// This file moves booleans, numbers and strings between Go variables and values without the
// converter. Direct calls, the answers of rules, and slices of scalars go this way.

// StoreScalar puts v in the variable of the given kind at an address. It reports false, and changes
// nothing, unless v is plainly of that kind and converts for no steps.
func (v Value) StoreScalar(kind reflect.Kind, at unsafe.Pointer) bool {
	switch kind {
	case reflect.Bool:
		return store(at, v.IsTrue(), v.IsTrue() || v.IsFalse())
	case reflect.Int:
		return store(at, int(v.n), v.fitsInt())
	case reflect.Int64:
		return store(at, v.n, v.IsSmall())
	case reflect.String:
		return v.IsText() && store(at, v.AsText(), true)
	case reflect.Float64:
		digits, scale, ok := v.Short()
		if ok {
			f, fits := exact.Float64(digits, scale)
			return store(at, f, fits)
		}
	}
	return false
}

// store puts x in the variable at an address if it fits, and reports whether it does.
func store[T bool | int | int64 | string | float64](at unsafe.Pointer, x T, fits bool) bool {
	if fits {
		*(*T)(at) = x
	}
	return fits
}

// StoreScalars stores items in the Go slice or array out, from an index on, for as long as
// StoreScalar does. It returns how many it has stored.
func (l *Language) StoreScalars(items []Value, out reflect.Value, from int) int {
	elem := gotype.JSON.PlanOf(out.Type().Elem())
	kind, size, first := elem.PlainKind(), elem.Type.Size(), out.Index(from).Addr().UnsafePointer()
	if kind == reflect.Int {
		return storeInts(items, unsafe.Slice((*int)(first), len(items)))
	}
	for i, item := range items {
		hasOrigin := kind == reflect.String && l.Unwrap(item).IsValid()
		if hasOrigin || !item.StoreScalar(kind, unsafe.Add(first, uintptr(i)*size)) {
			return i
		}
	}
	return len(items)
}

// storeInts is StoreScalars for the commonest kind, in a fifth of the time.
func storeInts(items []Value, out []int) int {
	for i, item := range items {
		if !item.fitsInt() {
			return i
		}
		out[i] = int(item.n)
	}
	return len(items)
}

func (v Value) fitsInt() bool { return v.IsSmall() && int64(int(v.n)) == v.n }

// BuildScalars fills items from the Go list, from an index on, for as long as its items are
// booleans or numbers that take no memory. It returns how many it has filled.
func (*Language) BuildScalars(items []Value, list *gotype.Ref, from int) int {
	for i := range items {
		v, ok := scalarAt(list.ItemAt(from+i), list.Plan.Elem())
		if !ok || v.IsText() {
			return i
		}
		items[i] = v
	}
	return len(items)
}

// DirectResult returns the result that a direct call of f has left in frame.
func (h *Heap) DirectResult(f *gofunc.Func, frame *gofunc.Frame) (v Value, err *foil.Error) {
	switch at := f.Direct.Result.In(frame); f.Direct.Result.Kind {
	case reflect.String:
		text := *(*string)(at)
		if f.Style != gotype.Own {
			text = gotype.ValidText(text)
		}
		v = Text(text)
		err = h.Budget.Make(ValueSize + int64(len(text)))
	case reflect.Bool:
		v = Bool(*(*bool)(at))
	case reflect.Int64:
		v = Int(*(*int64)(at))
	default:
		v, err = h.fromFloat(*(*float64)(at), f.Style)
	}
	if err != nil {
		err.Msg = f.Name + ": result: " + err.Msg
	}
	return v, err
}

func (h *Heap) fromFloat(f float64, style gotype.Style) (Value, *foil.Error) {
	if v, ok := shortFloat(f); ok {
		return v, nil
	}
	if style != gotype.Own && !math.IsNaN(f) && !math.IsInf(f, 0) {
		return ParseNumber(&h.Budget, strconv.FormatFloat(f, 'e', -1, 64))
	}
	return floatValue(&h.Budget, f, 64)
}

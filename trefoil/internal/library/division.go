package library

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil/internal/exact"
	"example.com/foil/trefoil/internal/value"
)

// This file has the functions that divide and round.

func trueQuotient(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	if args[1] == value.Int(0) {
		return value.Value{}, diag.New(foil.ErrDivide, "division by zero in (/ %s 0)", h.Brief(args[0]))
	}
	return quotient(h, args[0], args[1])
}

// rounded returns x / y to the number of places in the last of args.
func rounded(h *value.Heap, name string, x, y value.Value, args []value.Value) (value.Value, *foil.Error) {
	places, err := whole(h, name, "a number of places from 0 to 100000", args[len(args)-1], 100_000)
	if err != nil {
		return value.Value{}, err
	}
	if y == value.Int(0) {
		return value.Value{}, diag.New(foil.ErrDivide, "division by zero in (div %s 0 %d)", h.Brief(x), places)
	}
	if v, ok := quickDivide(x, y, int(places)); ok {
		return v, nil
	}
	return divideTo(h, x, y, int(places))
}

func divide(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	return rounded(h, "div", args[0], args[1], args)
}

func round(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	return rounded(h, "round", args[0], value.Int(1), args)
}

func fixed(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	v, err := rounded(h, "fixed", args[0], value.Int(1), args)
	if err != nil {
		return value.Value{}, err
	}
	return h.Write(func(t *budget.Text) { v.FormatPlaces(t, int(args[1].AsSmall())) })
}

func floor(h *value.Heap, args []value.Value) (value.Value, *foil.Error) { return floorOf(h, args[0]) }

func ceil(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	below, err := floorOf(h, args[0])
	if err != nil || args[0].Kind() == value.KindInt {
		return below, err
	}
	return h.Calculate(exact.Add, below, value.Int(1))
}

// quotient returns the number x divided by the number y, which is not 0. If that never
// ends, it is rounded to 15 significant digits, or to an integer if that keeps more.
func quotient(h *value.Heap, x, y value.Value) (value.Value, *foil.Error) {
	if f, ok := fractionOf(x, y); ok {
		places := f.Places()
		if digits, fits := f.Rounded(places); fits {
			if v, ok := value.ShortNumber(digits, places); ok {
				return v, nil
			}
		}
	}
	places, err := exact.PlacesOfQuotient(&h.Budget, x.Decimal(), y.Decimal())
	if err != nil {
		return value.Value{}, err
	}
	return divideTo(h, x, y, places)
}

// divideTo returns x / y to so many places, with halves taken away from zero.
func divideTo(h *value.Heap, x, y value.Value, places int) (value.Value, *foil.Error) {
	if _, scale, ok := x.Short(); ok && y == value.Int(1) && scale <= places {
		return x, nil
	}
	d, err := exact.Divide(&h.Budget, x.Decimal(), y.Decimal(), places)
	if err != nil {
		return value.Value{}, err
	}
	return value.Number(&h.Budget, d)
}

// quickDivide is divideTo for operands of few digits and a result that takes no memory.
// It reports false if it does not apply.
func quickDivide(x, y value.Value, places int) (value.Value, bool) {
	var digits int64
	var fits bool
	if f, ok := fractionOf(x, y); ok {
		digits, fits = f.Rounded(places)
	} else if m, ok := x.Decimal128(); ok && y == value.Int(1) {
		digits, fits = m.Rounded(places)
	}
	if !fits {
		return value.Value{}, false
	}
	return value.ShortNumber(digits, places)
}

// fractionOf returns x / y, if the digits of both fit in 64 bits and y is not 0.
func fractionOf(x, y value.Value) (exact.Fraction, bool) {
	a, okA := x.Decimal128()
	b, okB := y.Decimal128()
	f, fits := exact.FractionOf(a, b)
	return f, okA && okB && fits
}

// floorOf returns the greatest integer that is at most the number v.
func floorOf(h *value.Heap, v value.Value) (value.Value, *foil.Error) {
	if v.IsPlainly(value.KindInt) {
		return v, nil
	}
	if digits, scale, ok := v.Short(); ok && testmode.Shortcuts {
		return value.Int(exact.Floor64(digits, scale)), nil
	}
	below, err := v.Decimal().Floor(&h.Budget)
	if err != nil {
		return value.Value{}, err
	}
	return value.Number(&h.Budget, below)
}

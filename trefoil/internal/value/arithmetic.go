package value

import (
	"cmp"
	"math"
	"slices"
	"unicode"

	"example.com/foil"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/checked"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil/internal/exact"
)

// This file applies the operators to values. Each tries the widths of package exact in turn,
// from the narrowest, and says what is wrong with an operand that is no number.

// Calculate applies + - * / or mod to any two values.
func (h *Heap) Calculate(op exact.Operator, x, y Value) (Value, *foil.Error) {
	if x.has(tagDecimal) || y.has(tagDecimal) {
		if v, ok := calculateShort(op, x, y); ok {
			return v, nil
		}
	}
	p, fitsP := x.asInt128()
	q, fitsQ := y.asInt128()
	if !fitsP || !fitsQ {
		return h.calculateLong(op, x, y)
	}
	if op == exact.Mod && y.IsSmall() && exact.IsPowerOfTwo(y.n) && p.InRange() { // as in random number generators
		return Int(p.ModPowerOfTwo(y.n)), nil
	}
	switch w, ok := exact.Calculate128(op, p, q); {
	case !ok:
		return h.calculateLong(op, x, y)
	case w.IsInt64():
		return Int(w.Int64()), nil
	case testmode.Shortcuts && spare(&h.Budget, int128Size): // which is Make without a call
		return h.boxInt128(w), nil
	default:
		return h.boxInt128(w), h.Budget.Make(int128Size)
	}
}

// calculateLong is Calculate for all but short decimals and integers of 128 bits.
func (h *Heap) calculateLong(op exact.Operator, x, y Value) (Value, *foil.Error) {
	switch {
	case x.Kind() == KindInt && y.Kind() == KindInt:
		return h.calculateIntegers(op, x, y)
	case op.Divides():
		return Value{}, h.needsIntegers(op, x, y)
	case !x.IsNumber() || !y.IsNumber():
		return Value{}, h.needsNumbers(op.String(), x, y)
	}
	if v, ok := calculateDecimal128(op, x, y); ok {
		return payForNumber(&h.Budget, v)
	}
	d, err := x.Decimal().Calculate(&h.Budget, op, y.Decimal())
	if err != nil {
		return Value{}, err
	}
	return Number(&h.Budget, d)
}

// calculateIntegers is Calculate for the integers that 128 bits have not sufficed for.
func (h *Heap) calculateIntegers(op exact.Operator, x, y Value) (Value, *foil.Error) {
	if op.Divides() && y == Int(0) {
		return Value{}, diag.New(foil.ErrDivide, "division by zero in (%s %s 0)", h.nameOf(op), h.Brief(x))
	}
	overflows := x.n == math.MinInt64 && y.n == -1
	if op.Divides() && x.IsSmall() && y.IsSmall() && !overflows { // the divisor is negative
		if op == exact.Div {
			return Int(x.n / y.n), nil
		}
		return Int(exact.FloorMod(x.n, y.n)), nil
	}
	n, err := exact.CalculateBig(&h.Budget, op, x.bigInt(), y.bigInt())
	if err != nil {
		return Value{}, err
	}
	return integer(n), nil
}

// calculateShort applies + - or * to two short numbers, if the result is short too.
func calculateShort(op exact.Operator, x, y Value) (Value, bool) {
	p, scaleP, okP := x.Short()
	q, scaleQ, okQ := y.Short()
	if !okP || !okQ {
		return Value{}, false
	}
	if op == exact.Mul {
		product, fits := checked.Mul(p, q)
		if !fits {
			return Value{}, false
		}
		return ShortNumber(product, scaleP+scaleQ)
	}
	p, q, scale, ok := exact.Align64(p, scaleP, q, scaleQ)
	var fits bool
	switch op {
	case exact.Add:
		p, fits = checked.Add(p, q)
	case exact.Sub:
		p, fits = checked.Sub(p, q)
	}
	if !ok || !fits {
		return Value{}, false
	}
	return ShortNumber(p, scale)
}

// QuickSum is [Heap.Calculate] for adding two numbers, where they and the result take no memory.
// It reports false if it does not apply.
func QuickSum(x, y Value) (Value, bool) { return calculateShort(exact.Add, x, y) }

// calculateDecimal128 applies + - or * to two numbers, if 128 bits hold them and the result.
func calculateDecimal128(op exact.Operator, x, y Value) (Value, bool) {
	a, okA := x.Decimal128()
	b, okB := y.Decimal128()
	result, fits := a.Calculate(op, b)
	if !okA || !okB || !fits {
		return Value{}, false
	}
	return decimal128Value(result)
}

// Order compares two numbers or two texts, for the function name.
func (h *Heap) Order(name string, x, y Value) (sign int, _ *foil.Error) {
	if sign, ok := QuickOrder(x, y); ok && (name != "=" || !x.IsText()) {
		return sign, nil
	}
	p, fitsP := x.asInt128()
	q, fitsQ := y.asInt128()
	textX, textY := x.IsText(), y.IsText()
	switch {
	case fitsP && fitsQ:
		return p.Cmp(q), nil
	case textX && textY && name != "=": // which gets here only in Trefoil v2
		var first, second chars.Scratch
		return h.Budget.Compare(x.Peek(&first), y.Peek(&second))
	case (textX || textY) && !slices.Contains([]string{"<", ">", "<=", ">=", "="}, name):
		return 0, diag.New(foil.ErrType, "%s needs all numbers or all text, but got %s and %s", name, h.Brief(x), h.Brief(y))
	case !x.IsNumber() || !y.IsNumber():
		return 0, h.needsNumbers(name, x, y)
	}
	a, okA := x.Decimal128()
	b, okB := y.Decimal128()
	if sign, fits := a.Cmp(b); okA && okB && fits {
		return sign, nil
	}
	return x.Decimal().Cmp(&h.Budget, y.Decimal())
}

// QuickOrder is [Heap.Order] for two numbers or two texts that take no memory. It reports
// false if it does not apply.
func QuickOrder(x, y Value) (sign int, ok bool) {
	if !testmode.Shortcuts {
		return 0, false
	}
	if x.has(tagShortText) && y.has(tagShortText) {
		return compareShortTexts(x, y), true
	}
	p, scaleP, okP := x.Short()
	q, scaleQ, okQ := y.Short()
	if !okP || !okQ {
		return 0, false
	}
	p, q, _, ok = exact.Align64(p, scaleP, q, scaleQ)
	return cmp.Compare(p, q), ok
}

// needsIntegers returns the error for the operands of a division, one of which is no integer.
func (h *Heap) needsIntegers(op exact.Operator, x, y Value) *foil.Error {
	wrong := x
	if x.Kind() == KindInt {
		wrong = y
	}
	err := h.Needs(h.nameOf(op), "integers", wrong)
	if wrong.IsNumber() {
		err.Hint = "to divide decimals, use (div a b places)"
	}
	return err
}

// needsNumbers returns the error for the operands of name, one of which is no number.
// Test files hold these messages, so what Extended takes beside integers is in the hint.
func (h *Heap) needsNumbers(name string, x, y Value) *foil.Error {
	what := "integers"
	if h.Dialect == Rules || x.Kind() == KindDecimal || y.Kind() == KindDecimal || unicode.IsLetter(rune(name[0])) {
		what = "numbers"
	}
	isText := x.Kind() == KindText || y.Kind() == KindText
	if x.IsNumber() {
		x = y
	}
	err := h.Needs(name, what, x)
	switch {
	case h.Dialect == V2 || err.Hint != "":
	case isText && !slices.Contains([]string{"+", "-", "*"}, name):
		err.Hint = "it compares numbers with numbers, decimals included, and text with text"
	case isText:
		err.Hint = "it takes integers and decimals; (number s) reads one from text, and concat joins text"
	case what == "integers":
		err.Hint = "it takes decimals too"
	}
	return err
}

// nameOf returns what a script of the run's dialect writes for op.
func (h *Heap) nameOf(op exact.Operator) string {
	if op == exact.Div && h.Dialect == Rules {
		return "quotient"
	}
	return op.String()
}

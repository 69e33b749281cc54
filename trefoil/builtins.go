package trefoil

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
	"strings"
	"unicode"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// builtins holds the predefined values of the Extended dialect. It is never written
// after it is made.
var builtins = func() map[string]Value {
	all := map[string]Value{"else": Bool(true)}
	for _, c := range []*code{
		arithmetic(opAdd), arithmetic(opSub), arithmetic(opMul), arithmetic(opDiv), arithmetic(opMod),
		ordering(opLess), ordering(opGreater), ordering(opAtMost), ordering(opAtLeast),
		equality(opEqual), equality(opUnequal),
		predicate("not", opDiffer, func(v Value) bool { return v.is(tagFalse) }),
		predicate("nil?", opSame, func(v Value) bool { return v.is(tagNil) }),
		predicate("cons?", opIsPair, func(v Value) bool { return v.Kind() == KindPair }),
		predicate("number?", opNothing, Value.isNumber),
		predicate("text?", opNothing, func(v Value) bool { return v.Kind() == KindSymbol }),
		predicate("dict?", opNothing, func(v Value) bool { return v.Kind() == KindDict }),
		{name: "list?", arity: 1, native: isList},

		{name: "div", arity: 3, native: divide},
		{name: "round", arity: 2, native: round},
		{name: "fixed", arity: 2, native: fixed},
		{name: "floor", arity: 1, native: floor},
		{name: "abs", arity: 1, native: abs},
		extreme("min", -1), extreme("max", 1),

		{name: "cons", arity: 2, op: opCons, native: func(h *heap, args []Value) (Value, *foil.Error) { return h.cons(args[0], args[1]) }},
		{name: "car", arity: 1, op: opCar, native: car},
		{name: "cdr", arity: 1, op: opCdr, native: cdr},
		{name: "list", arity: variadic, native: (*heap).list},
		mapCode(), filterCode(), foldCode(), searchCode("any?", true), searchCode("all?", false), sortCode(),
		{name: "sum", arity: 1, native: sum},
		{name: "reverse", arity: 1, native: reverse},
		{name: "range", arity: 1, native: count},
		{name: "length", arity: 1, native: length},
		{name: "concat", arity: variadic, native: concat},
		{name: "slice", arity: 3, native: slice},
		{name: "contains?", arity: 2, native: contains},

		{name: "dict", arity: variadic, native: dict},
		{name: "put", arity: 3, native: put},
		{name: "keys", arity: 1, native: keys},
		{name: "get", arity: 3, native: get, shorter: &code{name: "get", arity: 2, native: get}},
		{name: "has?", arity: 2, native: has},

		changeCase("upper", unicode.ToUpper), changeCase("lower", unicode.ToLower),
		onTexts("trim", 1, trim),
		onTexts("starts-with?", 2, startsWith),
		onTexts("ends-with?", 2, endsWith),
		onTexts("split", 2, split),
		onTexts("matches?", 2, matches),
		onTexts("number", 1, number),
		{name: "join", arity: 2, native: join},
		{name: "text", arity: 1, native: text},
	} {
		all[c.name] = functionValue(&function{code: c})
	}
	return all
}()

// The words that are special at the head of a list. A binding may cover a form, but
// not a keyword.
const (
	keywords         = "define test if let + - * = cons nil? cons? car cdr"
	extendedKeywords = "lambda cond match struct print"
	forms            = "and or begin"
)

func isOneOf(name, words string) bool { return slices.Contains(strings.Fields(words), name) }

// Predefined returns, sorted, the words that have a meaning in d before any is defined.
func (d Dialect) Predefined() []string {
	names := strings.Fields(keywords + " true false nil")
	if d == Extended {
		names = slices.AppendSeq(append(names, strings.Fields(extendedKeywords+" "+forms)...), maps.Keys(builtins))
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// forCount returns the form of c that takes so many arguments, or fails.
func (c *code) forCount(count int) (*code, *foil.Error) {
	switch {
	case count < c.least:
		return nil, diag.New(foil.ErrType, "%s takes at least %s, but got %d", c.name, diag.Count(c.least, "argument"), count)
	case c.arity == count || c.arity == variadic:
		return c, nil
	case c.shorter == nil:
		return nil, diag.Arity(c.name, c.arity, count)
	case c.shorter.arity == count:
		return c.shorter, nil
	}
	return nil, diag.New(foil.ErrType, "%s takes %d or %d arguments, but got %d", c.name, c.shorter.arity, c.arity, count)
}

func arithmetic(op opcode) *code {
	return &code{name: op.operator().String(), arity: 2, op: op, native: func(h *heap, args []Value) (Value, *foil.Error) {
		return h.calculate(op.operator(), args[0], args[1])
	}}
}

func ordering(op opcode) *code {
	name := op.relation().String()
	return &code{name: name, arity: 2, op: op, native: func(h *heap, args []Value) (Value, *foil.Error) {
		sign, err := h.order(name, args[0], args[1])
		return Bool(op.relation().accepts(sign)), err
	}}
}

func equality(op opcode) *code {
	return &code{name: op.relation().String(), arity: 2, op: op, native: func(h *heap, args []Value) (Value, *foil.Error) {
		same, err := h.equal(args[0], args[1])
		return Bool(same == (op == opEqual)), err
	}}
}

func predicate(name string, op opcode, holds func(Value) bool) *code {
	return &code{name: name, arity: 1, op: op, native: func(_ *heap, args []Value) (Value, *foil.Error) {
		return Bool(holds(args[0])), nil
	}}
}

func car(h *heap, args []Value) (Value, *foil.Error) { return h.car(args[0]) }
func cdr(h *heap, args []Value) (Value, *foil.Error) { return h.cdr(args[0]) }

func numbers(name string, args []Value) *foil.Error {
	for _, arg := range args {
		if !arg.isNumber() {
			return needs(name, "a number", arg)
		}
	}
	return nil
}

// rounded returns x / y to the number of places in the last of args.
func (h *heap) rounded(name string, x, y Value, args []Value) (Value, *foil.Error) {
	places, err := whole(name, "a number of places from 0 to 100000", args[len(args)-1], 100_000)
	if err = cmp.Or(numbers(name, args), err); err != nil {
		return Value{}, err
	}
	if y == Int(0) {
		return Value{}, diag.New(foil.ErrDivide, "division by zero in (div %s 0 %d)", x.brief(), places)
	}
	if _, scale, ok := x.short(); ok && y == Int(1) && scale <= int(places) {
		return x, nil
	}
	return h.divide(x.decimal(), y.decimal(), int(places))
}

func divide(h *heap, args []Value) (Value, *foil.Error) {
	return h.rounded("div", args[0], args[1], args)
}

func round(h *heap, args []Value) (Value, *foil.Error) {
	return h.rounded("round", args[0], Int(1), args)
}

func fixed(h *heap, args []Value) (Value, *foil.Error) {
	v, err := h.rounded("fixed", args[0], Int(1), args)
	if err != nil {
		return Value{}, err
	}
	return h.write(func(t *budget.Text) { v.decimal().format(t, int(args[1].n)) })
}

func floor(h *heap, args []Value) (Value, *foil.Error) {
	if err := numbers("floor", args); err != nil || args[0].Kind() == KindInt {
		return args[0], err
	}
	d := args[0].decimal()
	unit, err := h.at(decimal{big.NewInt(1), 0}, d.scale)
	if err == nil {
		d.digits, err = h.calculateBig(Div, d.digits, unit)
	}
	if err != nil {
		return Value{}, err
	}
	if args[0].decimal().digits.Sign() < 0 {
		d.digits.Sub(d.digits, big.NewInt(1))
	}
	return integer(d.digits), nil
}

func abs(h *heap, args []Value) (Value, *foil.Error) {
	if err := numbers("abs", args); err != nil {
		return Value{}, err
	}
	if sign, err := h.order("abs", args[0], Int(0)); err != nil || sign >= 0 {
		return args[0], err
	}
	return h.calculate(Sub, Int(0), args[0])
}

// extreme returns min or max, which take the value that compares with all others as sign says.
func extreme(name string, sign int) *code {
	return &code{name: name, arity: variadic, least: 1, native: func(h *heap, args []Value) (Value, *foil.Error) {
		best := args[0]
		for _, arg := range args {
			order, err := h.order(name, arg, best)
			if err != nil {
				return Value{}, err
			}
			if order == sign {
				best = arg
			}
		}
		return best, nil
	}}
}

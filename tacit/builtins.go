package tacit

import (
	"math"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/floats"
)

// A builtin is a predefined word. It has a shuffle, a compute or a control.
type builtin struct {
	name string
	// takes has a letter for each operand, bottom first: n for a number, t for a
	// string, v for a vector, b for a block, s for a vector or string, and _ for anything.
	takes string

	shuffle string // what it leaves of its operands, which are a, b and c
	control control
	// compute returns the value that replaces the operands, which have been checked.
	compute func(m *machine, args []Value) (Value, *foil.Error)
	numeric func(a, b float64) float64 // the same, if the operands are numbers

	op      opcode // the instruction that does the common case
	negated bool   // the word gives the opposite of compute
}

// builtins and builtinIndex are never written after they are made.
var builtins = [...]builtin{
	{name: "dup", takes: "_", shuffle: "aa"},
	{name: "drop", takes: "_"},
	{name: "swap", takes: "__", shuffle: "ba"},
	{name: "over", takes: "__", shuffle: "aba"},
	{name: "rot", takes: "___", shuffle: "bca"},
	{name: "nip", takes: "__", shuffle: "b"},
	{name: "tuck", takes: "__", shuffle: "bab"},
	{name: ".", takes: "_", op: opPrint},

	binary("+", opAdd, func(a, b float64) float64 { return a + b }),
	binary("-", opSub, func(a, b float64) float64 { return a - b }),
	binary("*", opMul, func(a, b float64) float64 { return a * b }),
	binary("/", opDiv, func(a, b float64) float64 { return a / b }),
	binary("!", opRem, floats.Mod),
	binary("mod", opRem, floats.Mod),
	binary("^", opWord, floats.Pow),
	binary("pow", opWord, floats.Pow),
	binary("&", opMin, smaller),
	binary("min", opMin, smaller),
	binary("|", opMax, larger),
	binary("max", opMax, larger),
	unary("abs", opAbs, math.Abs),
	unary("neg", opNeg, func(a float64) float64 { return -a }),
	unary("sign", opWord, sign),
	unary("floor", opFloor, math.Floor),
	unary("sqrt", opSqrt, math.Sqrt),
	unary("exp", opWord, floats.Exp),
	unary("ln", opWord, floats.Log),
	unary("log", opWord, log10),

	{name: "=", takes: "__", compute: equals, op: opIsEqualK},
	{name: "!=", takes: "__", compute: equals, op: opIsEqualK, negated: true},
	ordering("<", opIsLessK, func(a, b float64) bool { return a < b }),
	ordering(">", opIsGreaterK, func(a, b float64) bool { return a > b }),
	ordering("<=", opIsAtMostK, func(a, b float64) bool { return a <= b }),
	ordering(">=", opIsAtLeastK, func(a, b float64) bool { return a >= b }),
	unary("not", opNot, func(a float64) float64 { return flag(a == 0) }),

	{name: "length", takes: "s", compute: length, op: opLength},
	{name: "at", takes: "sn", compute: at, op: opAt},
	{name: "concat", takes: "ss", compute: concat},
	{name: "slice", takes: "snn", compute: slice},
	{name: "reverse", takes: "s", compute: reverse},
	{name: "range", takes: "n", compute: count},
	{name: "wrap", takes: "_", compute: wrap},
	{name: "sort", takes: "v", compute: sort},
	{name: "text", takes: "_", compute: text},
	{name: "fixed", takes: "nn", compute: fixed},
	{name: "split", takes: "tt", compute: split},
	{name: "join", takes: "vt", compute: join},

	{name: "eval", takes: "b", control: evalControl},
	{name: "if", takes: "n__", control: ifControl},
	{name: "times", takes: "nb", control: timesControl},
	{name: "while", takes: "bb", control: whileControl},
	{name: "for-each", takes: "vb", control: forEachControl},
	{name: "map", takes: "vb", control: mapControl},
	{name: "filter", takes: "vb", control: filterControl},
	{name: "fold", takes: "v_b", control: foldControl},
	{name: "reduce", takes: "vb", control: reduceControl},
}

var builtinIndex = func() map[string]uint8 {
	index := make(map[string]uint8, len(builtins))
	for i := range builtins {
		index[builtins[i].name] = uint8(i)
	}
	return index
}()

// leaves returns how many values a word that is no control leaves.
func (b *builtin) leaves() int {
	if b.compute != nil {
		return 1
	}
	return len(b.shuffle)
}

func (b *builtin) divides() bool { return b.op == opDiv || b.op == opRem }

// check fails unless args are of the kinds that b takes.
func (b *builtin) check(args []Value) *foil.Error {
	for i, arg := range args {
		var fits bool
		var want Kind
		switch o := arg.obj; b.takes[i] {
		case '_':
			continue
		case 'n':
			fits, want = o == nil, KindNumber
		case 't':
			fits, want = o != nil && o.chars != notText, KindString
		case 'v':
			fits, want = o != nil && o.chars == notText && o.block == nil, KindVector
		case 's':
			fits, want = o != nil && o.block == nil, "vector or a string"
		default:
			fits, want = o != nil && o.block != nil, KindBlock
		}
		if !fits {
			return needs(b.name, want, arg)
		}
	}
	return nil
}

func needs(word string, want Kind, got Value) *foil.Error {
	return diag.New(foil.ErrType, "%s needs a %s, but got the %s %s", word, want, got.Kind(), got.brief())
}

func unary(name string, op opcode, f func(float64) float64) builtin {
	b := binary(name, op, func(a, _ float64) float64 { return f(a) })
	b.takes = "n"
	return b
}

func binary(name string, op opcode, f func(a, b float64) float64) builtin {
	b := builtin{name: name, takes: "nn", op: op, numeric: f}
	divides := b.divides()
	b.compute = func(_ *machine, args []Value) (Value, *foil.Error) {
		x, y := args[0], args[len(args)-1]
		if divides && y.num == 0 {
			return Value{}, diag.New(foil.ErrDivide, "division by zero in %s 0 %s", x.brief(), name)
		}
		return Number(f(x.num, y.num)), nil
	}
	return b
}

func ordering(name string, op opcode, holds func(a, b float64) bool) builtin {
	b := binary(name, op, func(a, b float64) float64 { return flag(holds(a, b)) })
	b.takes = "__"
	b.compute = func(m *machine, args []Value) (Value, *foil.Error) {
		x, y, err := m.comparable(name, args[0], args[1])
		return Number(flag(holds(x, y))), err
	}
	return b
}

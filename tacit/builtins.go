package tacit

import (
	"math"
	"strings"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// A builtin is a predefined word.
type builtin struct {
	name string
	// takes has a letter for each operand, bottom first: n for a number, v for
	// a vector, b for a block, s for a vector or string, and _ for anything.
	takes string
	// compute returns the value that replaces the operands. A word without it
	// is run by its op.
	compute func(b *budget.Budget, args []Value) (Value, *foil.Error)
	op      opcode
	holds   outcomes
}

// builtins and builtinIndex are never written after they are made.
var builtins = [...]builtin{
	{name: "dup", takes: "_", op: opDup},
	{name: "drop", takes: "_", op: opDrop},
	{name: "swap", takes: "__", op: opSwap},
	{name: "over", takes: "__", op: opOver},
	{name: "rot", takes: "___", op: opRot},
	{name: ".", takes: "_"},

	binary("+", opAdd, func(a, b float64) float64 { return a + b }),
	binary("-", opSub, func(a, b float64) float64 { return a - b }),
	binary("*", opMul, func(a, b float64) float64 { return a * b }),
	dividing("/", opDiv, func(a, b float64) float64 { return a / b }),
	dividing("!", opRem, math.Mod),
	binary("^", opBuiltin, math.Pow),
	binary("pow", opBuiltin, math.Pow),
	binary("&", opMin, func(a, b float64) float64 { return min(a, b) }),
	binary("|", opMax, func(a, b float64) float64 { return max(a, b) }),
	unary("abs", opAbs, math.Abs),
	unary("neg", opNeg, func(a float64) float64 { return -a }),
	unary("sign", opBuiltin, sign),
	unary("floor", opFloor, math.Floor),
	unary("sqrt", opSqrt, math.Sqrt),
	unary("exp", opBuiltin, math.Exp),
	unary("ln", opBuiltin, math.Log),
	unary("log", opBuiltin, log10),

	{name: "=", takes: "__", compute: equals, op: opCompare, holds: same},
	ordering("<", less),
	ordering(">", greater),
	ordering("<=", less|same),
	ordering(">=", greater|same),
	unary("not", opNot, func(a float64) float64 { return truth(a == 0).num }),

	{name: "length", takes: "s", compute: length, op: opLength},
	{name: "at", takes: "sn", compute: at, op: opAt},
	{name: "concat", takes: "ss", compute: concat},
	{name: "range", takes: "n", compute: count},

	{name: "eval", takes: "b", op: opEval},
	{name: "if", takes: "nbb", op: opIf},
	{name: "times", takes: "nb", op: opTimes},
	{name: "while", takes: "bb", op: opWhile},
	{name: "map", takes: "vb", op: opMap},
	{name: "filter", takes: "vb", op: opFilter},
	{name: "fold", takes: "v_b", op: opFold},
}

var builtinIndex = func() map[string]uint8 {
	index := make(map[string]uint8, len(builtins))
	for i := range builtins {
		index[builtins[i].name] = uint8(i)
	}
	return index
}()

// check fails unless args are of the kinds that b takes.
func (b *builtin) check(args []Value) *foil.Error {
	for i, arg := range args {
		want := KindBlock
		switch b.takes[i] {
		case '_':
			continue
		case 'n':
			want = KindNumber
		case 'v':
			want = KindVector
		case 's':
			if want = "vector or a string"; arg.Kind() == KindVector || arg.Kind() == KindString {
				continue
			}
		}
		if arg.Kind() != want {
			return diag.New(foil.ErrType, "%s needs a %s, but got the %s %s", b.name, want, arg.Kind(), arg.brief())
		}
	}
	return nil
}

func unary(name string, op opcode, f func(float64) float64) builtin {
	return builtin{name: name, takes: "n", op: op, compute: func(_ *budget.Budget, args []Value) (Value, *foil.Error) {
		return Number(f(args[0].num)), nil
	}}
}

func binary(name string, op opcode, f func(a, b float64) float64) builtin {
	return builtin{name: name, takes: "nn", op: op, compute: func(_ *budget.Budget, args []Value) (Value, *foil.Error) {
		return Number(f(args[0].num, args[1].num)), nil
	}}
}

func dividing(name string, op opcode, f func(a, b float64) float64) builtin {
	return builtin{name: name, takes: "nn", op: op, compute: func(_ *budget.Budget, args []Value) (Value, *foil.Error) {
		if args[1].num == 0 {
			return Value{}, diag.New(foil.ErrDivide, "division by zero in %s 0 %s", args[0].brief(), name)
		}
		return Number(f(args[0].num, args[1].num)), nil
	}}
}

// An outcomes is a set of the ways that two numbers can compare.
type outcomes uint8

const (
	less outcomes = 1 << iota
	same
	greater
)

// test reports whether a and b compare in one of the ways in set. NaN never does.
func (set outcomes) test(a, b float64) bool {
	var got outcomes
	if a < b {
		got = less
	}
	if a == b {
		got = same
	}
	if a > b {
		got = greater
	}
	return set&got != 0
}

func ordering(name string, holds outcomes) builtin {
	b := binary(name, opCompare, func(a, b float64) float64 { return truth(holds.test(a, b)).num })
	b.holds = holds
	return b
}

func equals(b *budget.Budget, args []Value) (Value, *foil.Error) {
	if args[0].obj == nil && args[1].obj == nil {
		return truth(args[0].num == args[1].num), nil
	}
	holds, err := equal(b, args[0], args[1])
	return truth(holds), err
}

func sign(a float64) float64 {
	if a == 0 || math.IsNaN(a) {
		return a
	}
	return math.Copysign(1, a)
}

// log10 is exact on powers of ten, where math.Log10(1000) falls just short of 3.
func log10(a float64) float64 {
	log := math.Log10(a)
	if whole := math.Round(log); math.Abs(whole) < 400 && math.Pow10(int(whole)) == a {
		return whole
	}
	return log
}

// size returns the number of items or characters in a vector or string.
func (o *object) size() int { return max(o.chars, len(o.items)) }

func length(_ *budget.Budget, args []Value) (Value, *foil.Error) {
	return Number(float64(args[0].obj.size())), nil
}

func at(b *budget.Budget, args []Value) (Value, *foil.Error) {
	of, index := args[0].obj, args[1].num
	switch {
	case index != math.Trunc(index):
		return Value{}, diag.New(foil.ErrIndex, "index %s is not a whole number", args[1].brief())
	case index < 0 || index >= float64(of.size()):
		return Value{}, diag.New(foil.ErrIndex, "index %s is out of range for a %s of length %d", args[1].brief(), args[0].Kind(), of.size())
	case of.chars < 0:
		return of.items[int(index)], nil
	}
	offset := int(index)
	if of.chars != len(of.text) {
		offset = 0
		for range int(index) {
			if err := b.Spend(1); err != nil {
				return Value{}, err
			}
			_, width := utf8.DecodeRuneInString(of.text[offset:])
			offset += width
		}
	}
	_, width := utf8.DecodeRuneInString(of.text[offset:])
	return String(of.text[offset : offset+width]), b.Alloc(objectSize)
}

// newItems returns room for the items of a new vector.
func newItems(b *budget.Budget, n int64) ([]Value, *foil.Error) {
	if err := b.AllocItems(n+objectSize/valueSize, valueSize); err != nil {
		return nil, err
	}
	return make([]Value, n), nil
}

func concat(b *budget.Budget, args []Value) (Value, *foil.Error) {
	first, second := args[0].obj, args[1].obj
	switch kind := args[0].Kind(); {
	case kind != args[1].Kind():
		return Value{}, diag.New(foil.ErrType, "concat needs two vectors or two strings, but got the %s %s and the %s %s",
			kind, args[0].brief(), args[1].Kind(), args[1].brief())
	case kind == KindString:
		return concatStrings(b, first, second)
	}
	items, err := newItems(b, int64(len(first.items))+int64(len(second.items)))
	if err == nil {
		err = budget.Copy(b, items, first.items)
	}
	if err == nil {
		err = budget.Copy(b, items[len(first.items):], second.items)
	}
	return vector(items), err
}

func concatStrings(b *budget.Budget, first, second *object) (Value, *foil.Error) {
	size := int64(len(first.text)) + int64(len(second.text))
	if err := b.AllocItems(objectSize+size, 1); err != nil {
		return Value{}, err
	}
	var text strings.Builder
	text.Grow(int(size))
	for _, rest := range [...]string{first.text, second.text} {
		for rest != "" {
			n := min(len(rest), textPiece)
			if err := b.Spend(int64(n / bytesPerStep)); err != nil {
				return Value{}, err
			}
			text.WriteString(rest[:n])
			rest = rest[n:]
		}
	}
	return Value{obj: &object{text: text.String(), chars: first.chars + second.chars}}, nil
}

// repetitions checks the count that word was given. One too large to finish is
// as good as any other.
func repetitions(word string, v Value) (int64, *foil.Error) {
	if v.num < 0 || v.num != math.Trunc(v.num) {
		return 0, diag.New(foil.ErrType, "%s needs a whole number that is not negative, but got %s", word, v.brief())
	}
	return int64(min(v.num, 1<<60)), nil
}

func count(b *budget.Budget, args []Value) (Value, *foil.Error) {
	n, err := repetitions("range", args[0])
	if err != nil {
		return Value{}, err
	}
	if n > b.StepsLeft() {
		return Value{}, b.Spend(n)
	}
	items, err := newItems(b, n)
	for i := 0; i < len(items) && err == nil; i++ {
		items[i].num, err = float64(i), b.Spend(1)
	}
	return vector(items), err
}

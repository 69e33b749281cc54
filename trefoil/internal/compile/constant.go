package compile

import (
	"context"
	"slices"
	"strings"
	"unique"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/resolve"
	"example.com/foil/internal/source"
	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/regex"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file finds the values that are known before a run, so that they are made only once.

// literal returns the value that node spells, or emits a failure and reports false.
func (c *compiler) literal(node foil.Node, text string) (value.Value, bool) {
	c.weigh(len(text) / bytesPerExpression)
	switch {
	case text == "nil", text == "null":
		return value.Value{}, true
	case text == "true", text == "false":
		return value.Bool(text == "true"), true
	case text[0] == '\'':
		return c.intern(text[1:]), true
	case text[0] == '"':
		text, _ = source.Unquote(text)
		return c.intern(text), true
	case len(text) > 1000:
		c.checkContext()
	}
	var k value.Value
	var err *foil.Error
	if strings.Contains(text, ".") {
		k, err = value.ParseNumber(budget.Standalone(-1), text)
	} else {
		k, err = value.ParseInteger(text)
	}
	if err != nil {
		c.emitAt(node, code.Instr{Op: code.OpFail})
	}
	return k, err == nil
}

// intern gives equal texts the same bytes, which makes them quicker to compare. A long one
// is left alone: steps depend on which of those are the same, and interning does not last.
func (c *compiler) intern(text string) value.Value {
	if len(text) < budget.BytesPerStep {
		text = unique.Make(text).Value()
	}
	return value.Text(text)
}

// constantText returns the text that e spells, unless e is anything else.
func (c *compiler) constantText(e syntax.Expr) (value.Value, bool) {
	switch e := e.(type) {
	case *syntax.Literal:
		if e.Text[0] == '\'' {
			return c.literal(e, e.Text)
		}
	case *syntax.Name:
		if e.Text[0] == '"' && c.meaning(e).Origin == resolve.Literal {
			return c.literal(e, e.Text)
		}
	}
	return value.Value{}, false
}

// constantsSince returns the constants that the instructions from an index on put in the
// registers from first on. It reports false unless they do that and nothing else, count times.
func (c *compiler) constantsSince(index int, first code.Reg, count int) ([]value.Value, bool) {
	if !testmode.Shortcuts || len(c.instrs)-index != count || c.landing > index || c.pending > 0 {
		return nil, false
	}
	constants := make([]value.Value, count)
	for i, in := range c.instrs[index:] {
		switch {
		case in.Cost > 0 || in.A != first+code.Reg(i)*code.RegSize:
			return nil, false
		case in.Op == code.OpConst:
			constants[i] = in.K
		case isLoad(in) && !value.Unbox[value.Cell](in.K).Value().IsSlice(): // a slice has no lasting form
			constants[i] = value.Unbox[value.Cell](in.K).Value()
		default:
			return nil, false
		}
	}
	return constants, true
}

func isLoad(in code.Instr) bool { return in.Op == code.OpLoad }

// madeNow returns what callee, which makes a list or a dict, gives for constants. It reports
// false if the call fails or costs steps, which is then left to the run.
func madeNow(callee *code.Code, constants []value.Value) (value.Value, bool) {
	h := new(value.Heap)
	h.Start(context.Background(), foil.Limits{Steps: 1, Memory: -1}, value.Extended)
	made, err := callee.Native(h, constants)
	return made, err == nil && h.Budget.Steps() == 0
}

// collection compiles a call of list or dict.
func (c *compiler) collection(e *syntax.Call, callee *code.Code, d dest) operand {
	args := e.Args
	if shape := c.dictShape(callee, args); shape != nil {
		callee, args = &code.Code{Native: shape.Make}, nil
		for i := 1; i < len(e.Args); i += 2 {
			args = append(args, e.Args[i])
		}
		c.cost += int64(len(args)) // for the keys
	}
	index := len(c.instrs)
	start := c.arguments(args)
	if constants, ok := c.constantsSince(index, start, len(args)); ok {
		if made, ok := madeNow(callee, constants); ok {
			readsCells := slices.ContainsFunc(c.instrs[index:], isLoad)
			c.instrs, c.top = c.instrs[:index], start
			if !readsCells {
				return c.deliver(constant(made), d)
			}
			cell := c.heap.ConstantCell(made)
			c.unit.Constants = append(c.unit.Constants, cell)
			return c.fromCell(cell, d)
		}
	}
	return c.computed(e, start, code.Instr{Op: code.OpNative, B: start, C: code.Reg(len(args)), K: value.Box(callee)}, d)
}

// dictShape returns the shape for a call of dict whose keys are written out, or nil.
// Stepwise code has none, since it shows each key as a step.
func (c *compiler) dictShape(callee *code.Code, args []syntax.Expr) *value.DictShape {
	if !testmode.Shortcuts || callee.Name != "dict" || len(args)%2 != 0 || c.plain != nil {
		return nil
	}
	var keys []value.Value
	for i := 0; i < len(args); i += 2 {
		key, ok := c.constantText(args[i])
		if !ok {
			return nil
		}
		keys = append(keys, key)
	}
	return value.NewDictShape(keys)
}

// withPattern returns the form of callee, a function whose row has a Search,
// that keeps its regular expression compiled, if that is written out.
func (c *compiler) withPattern(callee *code.Code, pattern syntax.Expr) *code.Code {
	text, ok := c.constantText(pattern)
	if !ok {
		return callee
	}
	constant := &regex.Constant{Source: text.AsText(), Kept: &c.unit.Binding.Script.Patterns}
	return &code.Code{Name: callee.Name, Native: callee.Builtin.NativeFor(constant)}
}

// foldCall works out now a call such as (duration "1h") in Rules: one of a predefined
// function on small constants, which is quick and gives an atom. The instructions from an
// index on have put so many arguments in the registers from start on; it takes them back.
// A search is left to the run, which pays for compiling its regular expression.
func (c *compiler) foldCall(callee *code.Code, index int, start code.Reg, count int) (value.Value, bool) {
	if c.dialect() != value.Rules || !c.isPredefined(callee) || callee.Builtin.Search != nil {
		return value.Value{}, false
	}
	isLarge := func(v value.Value) bool { return !v.IsAtom() && (!v.IsText() || v.TextSize() >= budget.BytesPerStep) }
	constants, ok := c.constantsSince(index, start, count)
	if !ok || slices.ContainsFunc(constants, isLarge) {
		return value.Value{}, false
	}
	h := new(value.Heap)
	h.Start(context.Background(), foil.Limits{Steps: 100, Memory: 1 << 10}, value.Rules)
	made, err := callee.Native(h, constants)
	if err != nil || !made.IsAtom() {
		return value.Value{}, false
	}
	c.instrs, c.top = c.instrs[:index], start
	c.charge(h.Budget.Steps())
	return made, true
}

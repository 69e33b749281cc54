package machine

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/mistake"
	"example.com/foil/trefoil/internal/value"
)

// slow executes m.ip in all the cases that the loop leaves to it: calls of the host, text, dicts,
// numbers that are not small, values from Go, allocation, limits and errors.
func (m *Machine) slow() *foil.Error {
	ip, w := m.ip, m.window
	err := m.Budget.Spend(0) // for the inlined calls since the last look
	if err != nil {
		return m.blame(err)
	}
	var result value.Value
	switch ip.Op {
	case code.OpAdd, code.OpSub, code.OpMul, code.OpDiv, code.OpMod:
		result, err = m.Calculate(ip.Op.Operator(), *w.at(ip.B), *w.at(ip.C))
	case code.OpAddK, code.OpSubK, code.OpMulK, code.OpDivK, code.OpModK, code.OpShiftK, code.OpMaskK:
		result, err = m.Calculate(ip.Op.Operator(), *w.at(ip.B), ip.K)
	case code.OpCons:
		result, err = m.Cons(*w.at(ip.B), *w.at(ip.C))
	case code.OpCar:
		result, err = m.Car(*w.at(ip.B))
	case code.OpCdr:
		result, err = m.Cdr(*w.at(ip.B))
	case code.OpRecord:
		result, err = m.Construct(ip.K, w.slice(ip.B, ip.K.Count()))
	case code.OpField:
		result, err = m.Field(ip.K, ip.C.Index(), *w.at(ip.B))
	case code.OpGet:
		var found bool
		result, found, _ = m.QuickLookup(*w.at(ip.B), *w.at(ip.C))
		if !found {
			result, err = m.callWith(value.Unbox[code.Code](ip.K), *w.at(ip.B), *w.at(ip.C))
		}
	case code.OpMin, code.OpMax:
		result, err = m.callWith(value.Unbox[code.Code](ip.K), *w.at(ip.B), *w.at(ip.C))
	case code.OpLength:
		var isKnown bool
		result, isKnown = m.QuickLength(*w.at(ip.B))
		if !isKnown {
			result, err = m.callWith(value.Unbox[code.Code](ip.K), *w.at(ip.B))
		}
	case code.OpSum:
		result, err = m.sum(ip)
	case code.OpPath:
		result, err = m.Follow(value.Unbox[value.Path](ip.K), *w.at(ip.B))
	case code.OpSlotPath:
		result, err = m.Follow(value.Unbox[value.Path](ip.K), m.slots[ip.C])
	case code.OpSlot:
		err = emptySlot(ip)
	case code.OpClosure:
		result, err = m.closure(value.Unbox[code.Closing](ip.K), *w.at(ip.B))
	case code.OpNative:
		result, err = m.callNative(value.Unbox[code.Code](ip.K), w.slice(ip.B, int(ip.C)))
	case code.OpPrint:
		err = m.print("", *w.at(ip.B))

	// The rest have no result, or store it themselves.
	case code.OpLess, code.OpAtLeast, code.OpGreater, code.OpAtMost:
		return m.order(ip, *w.at(ip.B))
	case code.OpLessK, code.OpAtLeastK, code.OpGreaterK, code.OpAtMostK:
		return m.order(ip, ip.K)
	case code.OpEqual, code.OpUnequal:
		return m.equal(ip, *w.at(ip.B))
	case code.OpEqualK, code.OpUnequalK:
		return m.equal(ip, ip.K)
	case code.OpIsTrue, code.OpIsFalse:
		return m.blame(m.noCondition(ip))
	case code.OpIsPair, code.OpNotPair:
		isPair := w.at(ip.A).Kind() == value.KindPair
		return m.branch(ip, isPair == (ip.Op == code.OpIsPair), nil)
	case code.OpIsRecord, code.OpNotRecord:
		isStruct := w.at(ip.A).IsStruct(ip.K)
		return m.branch(ip, isStruct == (ip.Op == code.OpIsRecord), nil)
	case code.OpMatchPair, code.OpMatchRecord, code.OpMatchLiteral:
		fits, err := m.match(ip)
		return m.branch(ip, !fits, err)
	case code.OpNext, code.OpNextOver:
		more, err := m.next(ip)
		return m.branch(ip, !more, err)
	case code.OpAgain, code.OpLoop:
		return m.branch(ip, true, m.repeat(ip))
	case code.OpIfChecked:
		site := m.top.madeBy.Site
		return m.branch(ip, site != nil && site.Checked, nil)
	case code.OpAppend:
		return m.proceed(ip, m.append(ip))
	case code.OpAddUp:
		return m.proceed(ip, m.addUp(ip))
	case code.OpTrace:
		return m.proceed(ip, m.traceStep(value.Unbox[code.Traced](ip.K)))
	case code.OpResult:
		m.report(ip.Site.Node, *w.at(ip.B))
		return m.proceed(ip, nil)
	case code.OpCall, code.OpTail, code.OpCallValue, code.OpTailValue:
		if err := m.startCall(ip); err != nil {
			return m.blame(err)
		}
		return nil
	default:
		return m.blame(m.failure(ip))
	}
	if err != nil {
		return m.blame(err)
	}
	m.store(ip, result)
	return nil
}

// store ends ip with its result.
func (m *Machine) store(ip *code.Instr, result value.Value) {
	*m.window.at(ip.A) = result
	m.ip = ip.Plus(1)
}

// jumpIf ends the jump ip.
func (m *Machine) jumpIf(ip *code.Instr, taken bool) {
	if taken {
		m.ip = ip.Plus(ip.C)
	} else {
		m.ip = ip.Plus(1)
	}
}

// branch is jumpIf, unless ip has failed.
func (m *Machine) branch(ip *code.Instr, taken bool, err *foil.Error) *foil.Error {
	if err != nil {
		return m.blame(err)
	}
	m.jumpIf(ip, taken)
	return nil
}

// proceed ends ip, which has no result, unless it has failed.
func (m *Machine) proceed(ip *code.Instr, err *foil.Error) *foil.Error {
	return m.branch(ip, false, err)
}

// order executes a comparison by order, whose right operand is y.
func (m *Machine) order(ip *code.Instr, y value.Value) *foil.Error {
	sign, ok := value.QuickOrder(*m.window.at(ip.A), y)
	if !ok {
		return m.compare(ip, y)
	}
	m.jumpIf(ip, ip.Op.Relation().Accepts(sign))
	return nil
}

// equal executes = or !=, whose right operand is y.
func (m *Machine) equal(ip *code.Instr, y value.Value) *foil.Error {
	if !ip.Structural {
		return m.compare(ip, y)
	}
	same, err := m.Equal(*m.window.at(ip.A), y)
	return m.branch(ip, same == (ip.Op.Relation() == value.Equal), err)
}

// compare executes any comparison that is not structural.
func (m *Machine) compare(ip *code.Instr, y value.Value) *foil.Error {
	written := ip.Site.Op.Relation() // which a message names
	sign, err := m.Order(written.String(), *m.window.at(ip.A), y)
	return m.branch(ip, ip.Op.Relation().Accepts(sign), err)
}

// startCall executes any of the instructions that call.
func (m *Machine) startCall(ip *code.Instr) *foil.Error {
	if ip.Op == code.OpCall || ip.Op == code.OpTail {
		return m.enter(value.Value{}, value.Unbox[code.Code](ip.K), ip.Op == code.OpTail)
	}
	return m.call(*m.window.at(ip.C), int(ip.K.AsSmall()), ip.Op == code.OpTailValue)
}

// call starts a call that m.ip makes of any value. A function written in Go is
// never a tail call, so that its caller stays in the backtrace.
func (m *Machine) call(v value.Value, count int, tail bool) *foil.Error {
	fn, ip := v.Function(), m.ip
	if fn == nil {
		err := diag.New(foil.ErrType, "cannot call %s: it is not a function", m.Brief(v))
		return m.note(err, mistake.Reason{Kind: mistake.NoFunction})
	}
	callee, err := code.Of(fn).ForCount(count)
	if err != nil {
		return m.note(err, mistake.Miscount(code.Of(fn).Name, count))
	}
	m.reportItem(ip, count)
	if callee.Entry != nil {
		return m.enter(v, callee, tail)
	}
	result, err := m.callNative(callee, m.window.slice(ip.B, count))
	if err == nil {
		m.store(ip, result)
	}
	return err
}

// callNative calls a function written in Go.
func (m *Machine) callNative(callee *code.Code, args []value.Value) (value.Value, *foil.Error) {
	if callee.Host != nil {
		return m.callHost(callee, args)
	}
	return callee.Native(&m.Heap, args)
}

// callWith calls a function of the library with operands that are not side by side.
func (m *Machine) callWith(callee *code.Code, operands ...value.Value) (value.Value, *foil.Error) {
	args := append(m.operands[:0], operands...)
	result, err := callee.Native(&m.Heap, args)
	clear(m.operands[:])
	return result, err
}

// repeat is the slow path of OpLoop, and of OpAgain, whose a and b are the same.
func (m *Machine) repeat(ip *code.Instr) *foil.Error {
	err := m.Budget.Spend(ip.K.AsSmall())
	switch {
	case err == nil:
		*m.window.at(ip.A) = *m.window.at(ip.B)
		return nil
	case ip.Site.Inlined != nil: // it stands in for map or the like
		return err
	}
	// A loop is as much the fault of whoever started it.
	return code.Span(ip.Site.Code.Source).Place(m.top.origin().Span().Place(err))
}

func (m *Machine) closure(c *code.Closing, maker value.Value) (value.Value, *foil.Error) {
	if len(c.Captures) == 0 && !c.Code.Reaches {
		return value.FunctionValue(&c.Shared), nil
	}
	if err := m.Budget.Make(value.FunctionSize + value.ValueSize*int64(len(c.Captures))); err != nil {
		return value.Value{}, err
	}
	fn := value.NewFunction(c.Code, len(c.Captures))
	if c.Code.Reaches {
		fn.Outer = maker.Function()
	}
	for i, r := range c.Captures {
		fn.Captured[i] = *m.window.at(r)
	}
	return value.FunctionValue(fn), nil
}

// print writes "name = v", or v alone if name is empty.
func (m *Machine) print(name string, v value.Value) *foil.Error {
	return m.out.Print(func(t *budget.Text) {
		if name != "" {
			t.Add(name)
			t.Add(" = ")
		}
		m.Format(t, v)
	})
}

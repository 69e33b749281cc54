package machine

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

// slow executes m.ip in the cases that the loop and common leave to it: large numbers,
// values from Go, allocation, limits and errors.
func (m *Machine) slow() *foil.Error {
	ip := m.ip
	var err *foil.Error
	switch {
	case ip.Op.Jumps():
		err = m.jump(ip)
	case ip.Op == code.OpCall, ip.Op == code.OpTail:
		callee := value.Unbox[code.Code](ip.K)
		err = m.enter(value.Value{}, callee, ip.Op == code.OpTail)
	case ip.Op == code.OpCallValue, ip.Op == code.OpTailValue:
		err = m.call(*m.window.at(ip.C), int(ip.K.AsSmall()), ip.Op == code.OpTailValue)
	case ip.Op == code.OpAppend:
		err = m.append(ip)
		if err == nil {
			m.ip = ip.Plus(1)
		}
	case ip.Op == code.OpTrace:
		err = m.traceStep(value.Unbox[code.Traced](ip.K))
		if err == nil {
			m.ip = ip.Plus(1)
		}
	case ip.Op == code.OpResult:
		m.report(ip.Site.Node, *m.window.at(ip.B))
		m.ip = ip.Plus(1)
	default:
		var v value.Value
		v, err = m.compute(ip)
		if err == nil {
			*m.window.at(ip.A), m.ip = v, ip.Plus(1)
		}
	}
	if err != nil {
		return m.blame(err)
	}
	return nil
}

// call starts a call that m.ip makes of any value. A function written in Go is
// never a tail call, so that its caller stays in the backtrace.
func (m *Machine) call(v value.Value, count int, tail bool) *foil.Error {
	fn, ip := v.Function(), m.ip
	if fn == nil {
		return diag.New(foil.ErrType, "cannot call %s: it is not a function", m.Brief(v))
	}
	callee, err := code.Of(fn).ForCount(count)
	if err != nil {
		return err
	}
	m.reportItem(ip, count)
	if callee.Entry != nil {
		return m.enter(v, callee, tail)
	}
	result, err := m.callNative(callee, m.window.slice(ip.B, count))
	if err == nil {
		*m.window.at(ip.A), m.ip = result, ip.Plus(1)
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

// compute returns the result of an instruction that has one.
func (m *Machine) compute(ip *code.Instr) (value.Value, *foil.Error) {
	w := m.window
	if ip.Op.IsArithmetic() {
		return m.Calculate(ip.Op.Operator(), *w.at(ip.B), m.rightOperand(ip))
	}
	switch ip.Op {
	case code.OpCons:
		return m.Cons(*w.at(ip.B), *w.at(ip.C))
	case code.OpCar:
		return m.Car(*w.at(ip.B))
	case code.OpCdr:
		return m.Cdr(*w.at(ip.B))
	case code.OpGet, code.OpMin, code.OpMax:
		return m.callWith(value.Unbox[code.Code](ip.K), *w.at(ip.B), *w.at(ip.C))
	case code.OpLength:
		return m.callWith(value.Unbox[code.Code](ip.K), *w.at(ip.B))
	case code.OpSlot:
		return value.Value{}, emptySlot(ip)
	case code.OpField:
		return m.Field(ip.K, ip.C.Index(), *w.at(ip.B))
	case code.OpClosure:
		return m.closure(value.Unbox[code.Closing](ip.K), *w.at(ip.B))
	case code.OpPrint:
		return value.Value{}, m.print("", *w.at(ip.B))
	}
	return value.Value{}, m.failure(ip)
}

// jump executes an instruction that may jump.
func (m *Machine) jump(ip *code.Instr) (err *foil.Error) {
	w, taken := m.window, true
	switch ip.Op {
	case code.OpLoop:
		if err = m.Budget.Spend(ip.K.AsSmall()); err == nil {
			*w.at(ip.A) = *w.at(ip.B)
			break
		}
		if ip.Site.Inlined != nil { // it stands in for map or the like
			return err
		}
		// A loop is as much the fault of whoever started it.
		return code.Span(ip.Site.Code.Source).Place(m.top.origin().Span().Place(err))
	case code.OpIfChecked:
		taken = m.top.madeBy.Site != nil && m.top.madeBy.Site.Checked
	case code.OpIsTrue, code.OpIsFalse:
		return m.noCondition(ip)
	case code.OpMatchPair, code.OpMatchRecord, code.OpMatchLiteral:
		var fits bool
		fits, err = m.match(ip)
		taken = !fits
	case code.OpIsPair, code.OpNotPair:
		isPair := w.at(ip.A).Kind() == value.KindPair
		taken = isPair == (ip.Op == code.OpIsPair)
	case code.OpIsRecord, code.OpNotRecord:
		taken = w.at(ip.A).IsStruct(ip.K) == (ip.Op == code.OpIsRecord)
	default:
		other := ip.K
		if !ip.Op.TakesK() {
			other = *w.at(ip.B)
		}
		taken, err = m.holds(ip, *w.at(ip.A), other)
	}
	switch {
	case err != nil:
	case taken:
		m.ip = ip.Plus(ip.C)
	default:
		m.ip = ip.Plus(1)
	}
	return err
}

// holds decides the comparison in ip.
func (m *Machine) holds(ip *code.Instr, x, y value.Value) (bool, *foil.Error) {
	sign, err := m.Order(ip.Site.Op.Relation().String(), x, y)
	return ip.Op.Relation().Accepts(sign), err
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

// rightOperand returns that of arithmetic.
func (m *Machine) rightOperand(ip *code.Instr) value.Value {
	if ip.Op.TakesK() {
		return ip.K
	}
	return *m.window.at(ip.C)
}

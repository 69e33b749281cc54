package machine

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/mistake"
	"example.com/foil/trefoil/internal/value"
)

// slow executes m.ip in the cases that the loop and common leave to it: large numbers,
// values from Go, allocation, limits and errors.
func (m *Machine) slow() *foil.Error {
	ip := m.ip
	if ip.Op.Jumps() {
		taken, err := m.isTaken(ip)
		return m.branch(ip, taken, err)
	}
	switch ip.Op {
	case code.OpCall, code.OpTail, code.OpCallValue, code.OpTailValue:
		if err := m.startCall(ip); err != nil {
			return m.blame(err)
		}
		return nil
	case code.OpAppend:
		return m.proceed(ip, m.append(ip))
	case code.OpTrace:
		return m.proceed(ip, m.traceStep(value.Unbox[code.Traced](ip.K)))
	case code.OpResult:
		m.report(ip.Site.Node, *m.window.at(ip.B))
		return m.proceed(ip, nil)
	}
	result, err := m.compute(ip)
	return m.yield(ip, result, err)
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
		return m.reasons.Note(err, mistake.Reason{Kind: mistake.NoFunction})
	}
	callee, err := code.Of(fn).ForCount(count)
	if err != nil {
		return m.reasons.Note(err, mistake.Miscount(code.Of(fn).Name, count))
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

// compute returns the result of an instruction that has one.
func (m *Machine) compute(ip *code.Instr) (value.Value, *foil.Error) {
	w := m.window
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

// isTaken executes an instruction that may jump, but for the jump, and reports whether it does.
func (m *Machine) isTaken(ip *code.Instr) (bool, *foil.Error) {
	w := m.window
	switch ip.Op {
	case code.OpLoop:
		return true, m.repeat(ip)
	case code.OpIfChecked:
		site := m.top.madeBy.Site
		return site != nil && site.Checked, nil
	case code.OpIsTrue, code.OpIsFalse:
		return false, m.noCondition(ip)
	case code.OpMatchPair, code.OpMatchRecord, code.OpMatchLiteral:
		fits, err := m.match(ip)
		return !fits, err
	case code.OpIsPair, code.OpNotPair:
		isPair := w.at(ip.A).Kind() == value.KindPair
		return isPair == (ip.Op == code.OpIsPair), nil
	case code.OpIsRecord, code.OpNotRecord:
		isStruct := w.at(ip.A).IsStruct(ip.K)
		return isStruct == (ip.Op == code.OpIsRecord), nil
	}
	right := ip.K
	if !ip.Op.TakesK() {
		right = *w.at(ip.B)
	}
	written := ip.Site.Op.Relation() // which a message names
	sign, err := m.Order(written.String(), *w.at(ip.A), right)
	return ip.Op.Relation().Accepts(sign), err
}

// repeat is the slow path of OpLoop.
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

// rightOperand returns that of arithmetic.
func (m *Machine) rightOperand(ip *code.Instr) value.Value {
	if ip.Op.TakesK() {
		return ip.K
	}
	return *m.window.at(ip.C)
}

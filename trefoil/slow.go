package trefoil

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/syntax"
)

// slow executes m.ip in the cases that the loop leaves to it: large numbers,
// values from Go, allocation, limits and errors.
func (m *machine) slow() *foil.Error {
	ip := m.ip
	var err *foil.Error
	if m.budget.Fuel < 0 {
		err = m.budget.Check()
	}
	switch {
	case err != nil:
	case ip.op.jumps():
		err = m.jump(ip)
	case ip.op == opCall, ip.op == opTail:
		callee := unboxed[code](ip.k)
		err = m.enter(Value{}, callee, ip.op == opTail)
	case ip.op == opCallValue, ip.op == opTailValue:
		err = m.call(*m.window.at(ip.c), int(ip.k.asSmall()), ip.op == opTailValue)
	case ip.op == opAppend:
		err = m.append(ip)
		if err == nil {
			m.ip = ip.plus(1)
		}
	case ip.op == opTrace:
		err = m.step(unboxed[traced](ip.k))
		if err == nil {
			m.ip = ip.plus(1)
		}
	default:
		var v Value
		v, err = m.compute(ip)
		if err == nil {
			*m.window.at(ip.a), m.ip = v, ip.plus(1)
		}
	}
	if err != nil {
		return m.blame(err)
	}
	return nil
}

// call starts a call that m.ip makes of any value. A function written in Go is
// never a tail call, so that its caller stays in the backtrace.
func (m *machine) call(v Value, count int, tail bool) *foil.Error {
	fn, ip := v.function(), m.ip
	if fn == nil {
		return diag.New(foil.ErrType, "cannot call %s: it is not a function", v.brief())
	}
	callee, err := codeOf(fn).forCount(count)
	if err != nil {
		return err
	}
	if callee.entry != nil {
		return m.enter(v, callee, tail)
	}
	result, err := m.callNative(callee, m.window.slice(ip.b, count))
	if err == nil {
		*m.window.at(ip.a), m.ip = result, ip.plus(1)
	}
	return err
}

// callNative calls a function written in Go.
func (m *machine) callNative(callee *code, args []Value) (Value, *foil.Error) {
	if callee.host != nil {
		return m.callHost(callee, args)
	}
	return callee.native(&m.heap, args)
}

// compute returns the result of an instruction that has one.
func (m *machine) compute(ip *instr) (Value, *foil.Error) {
	w := m.window
	if ip.op.isArithmetic() {
		return m.calculate(ip.op.operator(), *w.at(ip.b), m.rightOperand(ip))
	}
	switch ip.op {
	case opCons:
		return m.cons(*w.at(ip.b), *w.at(ip.c))
	case opCar:
		return m.car(*w.at(ip.b))
	case opCdr:
		return m.cdr(*w.at(ip.b))
	case opRecord:
		return m.construct(ip.k, w.slice(ip.b, ip.k.count()))
	case opField:
		return m.field(ip.k, ip.c.index(), *w.at(ip.b))
	case opClosure:
		return m.closure(unboxed[closing](ip.k), *w.at(ip.b))
	case opNative:
		return m.callNative(unboxed[code](ip.k), w.slice(ip.b, int(ip.c)))
	case opPath:
		return m.follow(unboxed[path](ip.k), *w.at(ip.b))
	case opPrint:
		return Value{}, m.print("", *w.at(ip.b))
	}
	return Value{}, m.failure(ip)
}

// failure returns the error of an opFail, or of an opLater that comes too soon.
func (m *machine) failure(ip *instr) *foil.Error {
	switch node := ip.site.node.(type) {
	case *syntax.Cond:
		return diag.New(foil.ErrMatch, "no clause of the cond applies: every test was false")
	case *syntax.Match:
		return diag.New(foil.ErrMatch, "no pattern matches %s", m.window.at(ip.b).brief())
	case *syntax.Name:
		if use := unboxed[globalUse](ip.k); use != nil {
			return m.unbound(node, use)
		}
	}
	return tooLarge()
}

// jump executes an instruction that may jump.
func (m *machine) jump(ip *instr) (err *foil.Error) {
	w, taken := m.window, true
	switch ip.op {
	case opLoop:
		if err = m.budget.Spend(ip.k.asSmall()); err == nil {
			*w.at(ip.a) = *w.at(ip.b)
			break
		}
		// A loop is as much the fault of whoever started it.
		return span(ip.site.code.source).Place(m.top.origin().span().Place(err))
	case opNext:
		var more bool
		more, err = m.next(ip)
		taken = !more
	case opMatchPair, opMatchRecord, opMatchLiteral:
		var fits bool
		fits, err = m.match(ip)
		taken = !fits
	case opIsPair, opNotPair:
		isPair := w.at(ip.a).kind() == kindPair
		taken = isPair == (ip.op == opIsPair)
	case opIsRecord, opNotRecord:
		taken = w.at(ip.a).isStruct(ip.k) == (ip.op == opIsRecord)
	default:
		other := ip.k
		if !ip.op.takesK() {
			other = *w.at(ip.b)
		}
		taken, err = m.holds(ip, *w.at(ip.a), other)
	}
	switch {
	case err != nil:
	case taken:
		m.ip = ip.plus(ip.c)
	default:
		m.ip = ip.plus(1)
	}
	return err
}

// holds decides the comparison in ip.
func (m *machine) holds(ip *instr, x, y Value) (bool, *foil.Error) {
	test := ip.op.relation()
	if ip.structural && test.isEquality() {
		same, err := m.equal(x, y)
		return same == (test == Equal), err
	}
	sign, err := m.order(ip.site.op.relation().String(), x, y)
	return test.accepts(sign), err
}

// A closing is how to make a function of a lambda.
type closing struct {
	code     *code
	captures []reg
	shared   function // the result, if it holds nothing
}

func (m *machine) closure(c *closing, maker Value) (Value, *foil.Error) {
	if len(c.captures) == 0 && !c.code.reaches {
		return functionValue(&c.shared), nil
	}
	if err := m.budget.Make(headerSize + valueSize*int64(len(c.captures))); err != nil {
		return Value{}, err
	}
	fn := newFunction(c.code, len(c.captures))
	if c.code.reaches {
		fn.outer = maker.function()
	}
	for i, r := range c.captures {
		fn.captured[i] = *m.window.at(r)
	}
	return functionValue(fn), nil
}

// print writes "name = v", or v alone if name is empty.
func (m *machine) print(name string, v Value) *foil.Error {
	return m.out.Print(func(t *budget.Text) {
		if name != "" {
			t.Add(name)
			t.Add(" = ")
		}
		v.format(t)
	})
}

// rightOperand returns that of arithmetic.
func (m *machine) rightOperand(ip *instr) Value {
	if ip.op.takesK() {
		return ip.k
	}
	return *m.window.at(ip.c)
}

// quickly executes ip if it is wide arithmetic or a short path, without the dispatch
// of slow. It reports whether it has.
func (m *machine) quickly(ip *instr) bool {
	var result Value
	var done bool
	switch {
	case ip.op.isArithmetic():
		result, done = m.quickWide(ip.op.operator(), *m.window.at(ip.b), m.rightOperand(ip))
	case ip.op == opPath:
		result, done = unboxed[path](ip.k).quickly(*m.window.at(ip.b))
	}
	if done {
		*m.window.at(ip.a) = result
	}
	return done
}

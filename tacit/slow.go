package tacit

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// slow executes ip, whose steps are paid, in the cases that the loop leaves to it.
// On an error nothing has moved since the site of ip.
func (m *machine) slow(ip *instr) (err *foil.Error) {
	next := ip.plus(1)
	switch ip.op {
	case opNeed:
		next = m.failing(ip)
	case opUnderflow:
		return m.underflow(ip.site)
	case opShift:
		err = m.moveWindow(ip.a)
	case opReturn:
		err = m.moveWindow(ip.a)
		if err == nil {
			next = m.popCall().plus(1)
		}
	case opCall:
		next, err = m.enter(ip, asBlock(ip.k))
	case opCallTest:
		next, err = m.enter(ip, m.loop.test)
	case opCallBody:
		next, err = m.enter(ip, m.loop.body)
	case opEval, opChoose:
		next, err = m.choose(ip)
	case opAt:
		err = m.applyAt(ip)
	case opAppend:
		if m.appendOne(ip) {
			m.ip = ip.plus(2)
			return nil
		}
		err = m.gather(ip)
	case opOpen:
		err = reserve(&m.heap.budget, &m.marks, 8)
		if err == nil {
			m.marks = append(m.marks, m.base()+ip.a.index())
		}
	case opCloseVector, opCloseGroup:
		err = m.closeBracket(ip)
	case opDefine:
		m.define(ip.k)
	case opPrint:
		err = m.print(m.operands(ip.site, 1)[0])
	case opCount:
		_, err = payForRange(&m.heap, m.operands(ip.site, 1))
	case opBegin, opBeginCounting:
		err = m.beginLoop(ip)
	case opResult:
		var result *object
		result, err = m.loopResult()
		*m.window.at(ip.a) = result.value()
	case opFirst, opFetch, opMapNext:
		next = m.nextPass(ip)
	case opFilterNext:
		if !m.window.at(ip.a).isNumber() {
			return m.badEnding(ip.site)
		}
		next = m.nextPass(ip)
	case opEnd:
		m.popLoop()
	case opVerify, opTrue:
		return m.badEnding(ip.site)
	default:
		next, err = m.apply(ip)
	}
	if err == nil {
		m.ip = next
	}
	return err
}

// operands returns the top n values of the stack at s.
func (m *machine) operands(s *site, n int) []Value {
	top, args := s.stack.values[len(s.stack.values)-n:], m.args[:n]
	for i := range args {
		args[i].set(m.read(&top[i]))
	}
	return args
}

// apply executes the word of an instruction that the loop has turned down, which may be
// a jump made of a comparison.
func (m *machine) apply(ip *instr) (*instr, *foil.Error) {
	word := ip.site.word
	result, err := word.apply(&m.heap, m.operands(ip.site, len(word.takes)))
	if err != nil {
		return nil, err
	}
	if ip.negated != word.testsOpposite {
		result = Number(1 - result.asNumber())
	}
	switch {
	case ip.op.isPlain():
		*m.window.at(ip.a) = result
	case result.asNumber() != 0:
		return ip.plus(ip.jump), nil
	}
	return ip.plus(1), nil
}

// enter makes the call at ip, and returns the first instruction of callee.
func (m *machine) enter(ip *instr, callee *block) (*instr, *foil.Error) {
	depth := m.depth + int(ip.calls)
	if depth > m.heap.budget.MaxDepth {
		return nil, m.heap.budget.TooDeep()
	}
	entry, err := m.entry(callee, depth)
	if err == nil {
		err = reserve(&m.heap.budget, &m.calls, 8)
	}
	if err == nil {
		err = m.moveWindow(ip.a)
	}
	if err == nil {
		m.pushCall(ip)
	}
	return entry, err
}

// choose executes eval or if.
func (m *machine) choose(ip *instr) (*instr, *foil.Error) {
	word := ip.site.word
	args := m.operands(ip.site, len(word.takes))
	if err := word.check(args); err != nil {
		return nil, err
	}
	branch := args[len(args)-1]
	if ip.op == opChoose && args[0].asNumber() != 0 {
		branch = args[1]
	}
	if callee := blockOf(branch); callee != nil {
		return m.enter(ip, callee)
	}
	if err := m.moveWindow(ip.a + regSize); err != nil {
		return nil, err
	}
	*m.window.at(-regSize) = branch
	m.heap.budget.Fuel++ // the next instruction pays for the end of a block
	return ip.plus(1), nil
}

func (m *machine) closeBracket(ip *instr) *foil.Error {
	height, mark := m.base()+ip.a.index(), m.marks[len(m.marks)-1]
	m.marks = m.marks[:len(m.marks)-1]
	if height < mark {
		return diag.New(foil.ErrUnderflow, "stack underflow: the code in these brackets took %s more than it left", diag.Count(mark-height, "value"))
	}
	result, place := Number(float64(height-mark)), height
	if ip.op == opCloseVector {
		v, err := m.heap.newVector(height - mark)
		if err == nil {
			err = m.heap.copyItems(v.items(), m.slots[mark:height])
		}
		if err != nil {
			return err
		}
		if isCopyOf(v, ip.k.object()) {
			v = ip.k.object()
		}
		result, place = v.value(), mark
	}
	m.unplaced = result
	err := m.moveWindow(slot(place + 1 - m.base()))
	if err == nil {
		*m.window.at(-regSize) = result
	}
	m.unplaced = Value{}
	return err
}

// isCopyOf reports whether v has the very items of a constant vector, if there is one.
// Stepwise code then uses the constant as tuned code does, and so takes the same steps.
func isCopyOf(v, constant *object) bool {
	return constant != nil && slices.Equal(v.items(), constant.items())
}

func (m *machine) print(v Value) *foil.Error { return m.out.Print(v.formatBare) }

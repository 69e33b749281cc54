package machine

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/library"
	"example.com/foil/tacit/internal/value"
)

// slow executes ip, whose steps are paid, in the cases that the loop leaves to it.
// On an error nothing has moved since the site of ip.
func (m *Machine) slow(ip *code.Instr) (err *foil.Error) {
	next := ip.Plus(1)
	switch ip.Op {
	case code.OpNeed:
		next = m.failing(ip)
	case code.OpUnderflow:
		return m.underflow(ip.Site)
	case code.OpShift:
		err = m.moveWindow(ip.A)
	case code.OpReturn:
		err = m.moveWindow(ip.A)
		if err == nil {
			next = m.popCall().Plus(1)
		}
	case code.OpCall:
		next, err = m.enter(ip, code.AsBlock(ip.K))
	case code.OpCallTest:
		next, err = m.enter(ip, m.loop.test)
	case code.OpCallBody:
		next, err = m.enter(ip, m.loop.body)
	case code.OpEval, code.OpChoose:
		next, err = m.choose(ip)
	case code.OpAt:
		err = m.applyAt(ip)
	case code.OpAppend:
		if m.appendOne(ip) {
			m.ip = ip.Plus(2)
			return nil
		}
		err = m.gather(ip)
	case code.OpOpen:
		err = reserve(&m.Budget, &m.marks, markSize)
		if err == nil {
			m.marks = append(m.marks, m.base()+ip.A.Index())
		}
	case code.OpCloseVector, code.OpCloseGroup:
		err = m.closeBracket(ip)
	case code.OpDefine:
		m.Define(ip.K)
	case code.OpPrint:
		v := m.operands(ip.Site, 1)[0]
		err = m.Out.Print(v.FormatBare)
	case code.OpCount:
		_, err = library.PayForRange(&m.Heap, m.operands(ip.Site, 1))
	case code.OpBegin, code.OpBeginCounting:
		err = m.beginLoop(ip)
	case code.OpResult:
		var result *value.Object
		result, err = m.loopResult()
		*m.window.at(ip.A) = result.Value()
	case code.OpFirst, code.OpFetch, code.OpMapNext:
		next = m.nextPass(ip)
	case code.OpFilterNext:
		if !m.window.at(ip.A).IsNumber() {
			return m.badEnding(ip.Site)
		}
		next = m.nextPass(ip)
	case code.OpEnd:
		m.popLoop()
	case code.OpVerify, code.OpTrue:
		return m.badEnding(ip.Site)
	default:
		next, err = m.apply(ip)
	}
	if err == nil {
		m.ip = next
	}
	return err
}

// operands returns the top n values of the stack at s.
func (m *Machine) operands(s *code.Site, n int) []value.Value {
	top, args := s.Stack.Values[len(s.Stack.Values)-n:], m.args[:n]
	for i := range args {
		args[i].Set(m.read(&top[i]))
	}
	return args
}

// apply executes the word of an instruction that the loop has turned down, which may be
// a jump made of a comparison.
func (m *Machine) apply(ip *code.Instr) (*code.Instr, *foil.Error) {
	word := ip.Site.Word
	result, err := word.Apply(&m.Heap, m.operands(ip.Site, len(word.Takes)))
	if err != nil {
		return nil, err
	}
	if ip.Negated != word.TestsOpposite {
		result = value.Number(1 - result.AsNumber())
	}
	switch {
	case ip.Op.IsPlain():
		*m.window.at(ip.A) = result
	case result.AsNumber() != 0:
		return ip.Plus(ip.Jump), nil
	}
	return ip.Plus(1), nil
}

// enter makes the call at ip, and returns the first instruction of callee.
func (m *Machine) enter(ip *code.Instr, callee *code.Block) (*code.Instr, *foil.Error) {
	depth := m.depth + int(ip.Calls)
	if depth > m.Budget.MaxDepth {
		return nil, m.Budget.TooDeep()
	}
	entry, err := m.entry(callee, depth)
	if err == nil {
		err = reserve(&m.Budget, &m.calls, callSize)
	}
	if err == nil {
		err = m.moveWindow(ip.A)
	}
	if err == nil {
		m.pushCall(ip)
	}
	return entry, err
}

// choose executes eval or if.
func (m *Machine) choose(ip *code.Instr) (*code.Instr, *foil.Error) {
	word := ip.Site.Word
	args := m.operands(ip.Site, len(word.Takes))
	if err := word.Check(args); err != nil {
		return nil, err
	}
	branch := args[len(args)-1]
	if ip.Op == code.OpChoose && args[0].AsNumber() != 0 {
		branch = args[1]
	}
	if callee := code.BlockOf(branch); callee != nil {
		return m.enter(ip, callee)
	}
	if err := m.moveWindow(ip.A + code.RegSize); err != nil {
		return nil, err
	}
	*m.window.at(-code.RegSize) = branch
	m.Budget.Fuel++ // the next instruction pays for the end of a block
	return ip.Plus(1), nil
}

// closeBracket executes OpCloseVector or OpCloseGroup.
func (m *Machine) closeBracket(ip *code.Instr) *foil.Error {
	height, mark := m.base()+ip.A.Index(), m.marks[len(m.marks)-1]
	m.marks = m.marks[:len(m.marks)-1]
	if height < mark {
		return diag.New(foil.ErrUnderflow, "stack underflow: the code in these brackets took %s more than it left", diag.Count(mark-height, "value"))
	}
	result, place := value.Number(float64(height-mark)), height
	if ip.Op == code.OpCloseVector {
		v, err := m.NewVector(height - mark)
		if err == nil {
			err = m.CopyItems(v.Items(), m.slots[mark:height])
		}
		if err != nil {
			return err
		}
		if isCopyOf(v, ip.K.Object()) {
			v = ip.K.Object()
		}
		result, place = v.Value(), mark
	}
	m.unplaced = result
	err := m.moveWindow(code.Slot(place + 1 - m.base()))
	if err == nil {
		*m.window.at(-code.RegSize) = result
	}
	m.unplaced = value.Value{}
	return err
}

// isCopyOf reports whether v has the very items of a constant vector, if there is one.
// Stepwise code then uses the constant as tuned code does, and so takes the same steps.
func isCopyOf(v, constant *value.Object) bool {
	return constant != nil && slices.Equal(v.Items(), constant.Items())
}

package tacit

import (
	"math"
	"slices"
)

// A kernel is the body of a times loop that only shuffles numbers and computes
// with them, turned into operations on registers. The shuffles vanish, and so do
// the checks, since nothing in it can fail. The times benchmark earns it its place.
type kernel struct {
	inputs    int // the values that it works on, which the first registers hold, top first
	registers []float64
	ops       []kernelOp
	steps     int64 // of one pass
}

type kernelOp struct {
	op       opcode // opPush copies a
	holds    outcomes
	to, a, b uint8
}

const (
	maxKernelInputs = 8
	maxKernelTokens = 48
	kernelRegisters = 2*maxKernelInputs + maxKernelTokens
)

// newKernel returns nil if the code at ip is no such body.
func newKernel(ip *instr) *kernel {
	k := &kernel{registers: make([]float64, maxKernelInputs), steps: 1}
	stack := []uint8{} // the register of each value
	for ; ip.plain != opReturn; ip, k.steps = ip.next, k.steps+1 {
		if k.steps > maxKernelTokens || !ip.isNumber() && (ip.plain < opDup || ip.plain > opNot) {
			return nil
		}
		if ip.isNumber() {
			stack = append(stack, k.register(ip.value.num))
			continue
		}
		count := len(builtins[ip.word].takes)
		for ; len(stack) < count && k.inputs < maxKernelInputs; k.inputs++ {
			stack = slices.Insert(stack, 0, uint8(k.inputs))
		}
		if len(stack) < count {
			return nil
		}
		if stack = k.token(ip, stack, stack[len(stack)-count:]); stack == nil {
			return nil
		}
	}
	if len(stack) != k.inputs {
		return nil
	}
	slices.Reverse(stack)
	k.storeBack(stack)
	return k
}

func (k *kernel) register(value float64) uint8 {
	k.registers = append(k.registers, value)
	return uint8(len(k.registers) - 1)
}

// token applies one built-in word to args, the top of stack.
func (k *kernel) token(ip *instr, stack, args []uint8) []uint8 {
	switch last := args[len(args)-1]; ip.plain {
	case opDup, opOver:
		return append(stack, args[0])
	case opDrop:
		return stack[:len(stack)-1]
	case opSwap, opRot:
		first := args[0]
		args[copy(args, args[1:])] = first
		return stack
	case opDiv, opRem:
		if k.registers[last] == 0 { // as it also is in a register that holds no literal
			return nil
		}
		fallthrough
	default:
		op := kernelOp{ip.plain, ip.holds, k.register(0), args[0], last}
		k.ops = append(k.ops, op)
		return append(stack[:len(stack)-len(args)], op.to)
	}
}

// storeBack makes each pass leave results[i] in register i.
func (k *kernel) storeBack(results []uint8) {
	var moves []kernelOp
	for i, from := range results {
		if from != uint8(i) && !k.computeInto(uint8(i), from, results) {
			if int(from) < k.inputs { // which another move may overwrite first
				saved := k.register(0)
				k.ops, from = append(k.ops, kernelOp{op: opPush, to: saved, a: from, b: from}), saved
			}
			moves = append(moves, kernelOp{op: opPush, to: uint8(i), a: from})
		}
	}
	k.ops = append(k.ops, moves...)
}

// computeInto redirects the operation that fills from to the input register to,
// unless the old value of that is still needed then.
func (k *kernel) computeInto(to, from uint8, results []uint8) bool {
	at := slices.IndexFunc(k.ops, func(op kernelOp) bool { return op.to == from })
	if at < 0 || int(from) < k.inputs || slices.Contains(results, to) || slices.Index(results, from) != int(to) ||
		slices.Contains(results[to+1:], from) || slices.ContainsFunc(k.ops[at+1:], func(op kernelOp) bool { return op.a == to || op.b == to }) {
		return false
	}
	k.ops[at].to = to
	for i := range k.ops[at+1:] {
		op := &k.ops[at+1+i]
		if op.a == from {
			op.a = to
		}
		if op.b == from {
			op.b = to
		}
	}
	return true
}

// runKernel does as many passes of l as the fuel allows. If the stack does not
// suit the kernel, it leaves the rest of the loop to the other paths.
func (m *machine) runKernel(l *loop) {
	k := l.kernel
	values := m.stack.Top(k.inputs)
	if len(values) != k.inputs || slices.ContainsFunc(values, func(v Value) bool { return v.obj != nil }) {
		l.kernel = nil
		return
	}
	var r [kernelRegisters]float64
	copy(r[:], k.registers)
	for i, v := range values {
		r[k.inputs-1-i] = v.num
	}
	passes := min(l.left, m.budget.Fuel/k.steps)
	l.left, m.budget.Fuel = l.left-passes, m.budget.Fuel-passes*k.steps
	for range passes {
		for _, op := range k.ops {
			a, b := r[op.a%kernelRegisters], r[op.b%kernelRegisters]
			switch {
			case op.op == opAdd:
				a += b
			case op.op == opMul:
				a *= b
			case op.op == opSub:
				a -= b
			case op.op != opPush:
				a = op.apply(a, b)
			}
			r[op.to%kernelRegisters] = a
		}
	}
	for i := range values {
		values[i].num = r[k.inputs-1-i]
	}
}

func (op kernelOp) apply(a, b float64) float64 {
	switch op.op {
	case opDiv:
		return a / b
	case opRem:
		if naturals(a, b) {
			return remainder(a, b)
		}
		return math.Mod(a, b)
	case opCompare:
		return truth(op.holds.test(a, b)).num
	case opMin:
		return min(a, b)
	case opMax:
		return max(a, b)
	case opAbs:
		return math.Abs(a)
	case opNeg:
		return -a
	case opFloor:
		return math.Floor(a)
	case opSqrt:
		return math.Sqrt(a)
	}
	return truth(a == 0).num
}

package compile

import "example.com/foil/tacit/internal/code"

// This file chooses registers, and moves values to their places.

// target chooses the register for a result that replaces the top n values: its own
// place if that is free, or else an operand's, where a loop most often wants it.
func (a *assembler) target(n int) code.Reg {
	rest := a.Values[:len(a.Values)-n]
	if own := code.Slot(a.Floor + len(rest)); !code.InUse(rest, own) {
		return own
	}
	for _, o := range a.Values[len(rest):] {
		if !o.Constant && !code.InUse(rest, o.Reg) {
			return o.Reg
		}
	}
	return a.free(rest)
}

// free returns the lowest register above the floor that holds none of values.
func (a *assembler) free(values []code.Operand) code.Reg {
	r := code.Slot(a.Floor)
	for code.InUse(values, r) {
		r += code.RegSize
	}
	return r
}

// register returns the register of *o, which is on the stack. A constant gets one.
func (a *assembler) register(o *code.Operand) code.Reg {
	if o.Constant {
		r := a.free(a.Values)
		a.append(code.Instr{Op: code.OpConst, A: r, K: o.Value})
		*o = code.InRegister(r)
	}
	return o.Reg
}

// flush puts every value in its place.
func (a *assembler) flush() {
	for a.moveOne() {
	}
	for i, o := range a.Values {
		if o.Constant {
			a.append(code.Instr{Op: code.OpConst, A: code.Slot(a.Floor + i), K: o.Value})
		}
	}
	a.Floor, a.Values = a.Height(), a.Values[:0]
}

// moveOne puts a value from a register in its place, if any is not there.
func (a *assembler) moveOne() bool {
	blocked := -1
	for i, o := range a.Values {
		switch place := code.Slot(a.Floor + i); {
		case o.Constant || o.Reg == place:
		case code.InUse(a.Values, place):
			blocked = i
		default:
			a.append(code.Instr{Op: code.OpMove, A: place, B: o.Reg})
			a.Values[i].Reg = place
			return true
		}
	}
	if blocked < 0 {
		return false
	}
	// What is left goes round in circles.
	place, from := code.Slot(a.Floor+blocked), a.Values[blocked].Reg
	a.append(code.Instr{Op: code.OpSwap, A: place, B: from})
	for i, o := range a.Values {
		if o == code.InRegister(place) {
			a.Values[i].Reg = from
		} else if o == code.InRegister(from) {
			a.Values[i].Reg = place
		}
	}
	return true
}

// shift flushes, and moves the window to the top of the stack.
func (a *assembler) shift() {
	a.flush()
	if a.Floor != 0 {
		a.emit(code.Instr{Op: code.OpShift, A: code.Slot(a.Floor)})
		a.verified -= a.Floor
		a.Floor = 0
		a.part()
	}
}

// uses returns how many of values are in r.
func uses(values []code.Operand, r code.Reg) (count int) {
	for _, o := range values {
		if o == code.InRegister(r) {
			count++
		}
	}
	return count
}

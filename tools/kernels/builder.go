package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A value is 4 lanes in each of a few registers or places in memory. A mask is a
// value whose lanes are all ones or all zeros.
type value []operand.Op

// constants is the read-only data, in which each number fills a register.
type constants struct {
	table   operand.Mem
	offsets map[uint64]int
}

// A builder emits the body of one loop.
type builder struct {
	*constants
	loop          string
	width         int
	first, second reg.Register
}

func (b *builder) each(f func(i int) operand.Op) value {
	v := make(value, b.width)
	for i := range v {
		v[i] = f(i)
	}
	return v
}

func (b *builder) at(base reg.Register) value {
	return b.each(func(i int) operand.Op { return operand.Mem{Base: base, Disp: i * registerSize} })
}

// x and y are the operands. They stay in memory, where they take no register.
func (b *builder) x() value { return b.at(b.first) }
func (b *builder) y() value { return b.at(b.second) }

func (b *builder) bits(bits uint64) value {
	offset, ok := b.offsets[bits]
	if !ok {
		offset = len(b.offsets) * registerSize
		b.offsets[bits] = offset
		for lane := range 4 {
			DATA(offset+8*lane, operand.U64(bits))
		}
	}
	return b.each(func(int) operand.Op { return b.table.Offset(offset) })
}

func (b *builder) k(f float64) value { return b.bits(math.Float64bits(f)) }

// fresh has emit fill new registers.
func (b *builder) fresh(emit func(i int, result operand.Op)) value {
	return b.each(func(i int) operand.Op {
		result := YMM()
		emit(i, result)
		return result
	})
}

func (b *builder) copy(v value) value {
	return b.fresh(func(i int, result operand.Op) { VMOVUPD(v[i], result) })
}

// loaded returns v in a register.
func loaded(v operand.Op) operand.Op {
	if operand.IsRegister(v) {
		return v
	}
	r := YMM()
	VMOVUPD(v, r)
	return r
}

func (b *builder) do(instruction func(...operand.Op), p, q value) value {
	return b.fresh(func(i int, result operand.Op) { instruction(q[i], loaded(p[i]), result) })
}

func (b *builder) add(p, q value) value    { return b.do(VADDPD, p, q) }
func (b *builder) sub(p, q value) value    { return b.do(VSUBPD, p, q) }
func (b *builder) mul(p, q value) value    { return b.do(VMULPD, p, q) }
func (b *builder) div(p, q value) value    { return b.do(VDIVPD, p, q) }
func (b *builder) and(p, q value) value    { return b.do(VANDPD, p, q) }
func (b *builder) or(p, q value) value     { return b.do(VORPD, p, q) }
func (b *builder) xor(p, q value) value    { return b.do(VXORPD, p, q) }
func (b *builder) addInt(p, q value) value { return b.do(VPADDQ, p, q) }

// unless returns v, and 0 where mask is set.
func (b *builder) unless(mask, v value) value { return b.do(VANDNPD, mask, v) }

func (b *builder) abs(v value) value     { return b.and(v, b.bits(1<<63-1)) }
func (b *builder) signBit(v value) value { return b.and(v, b.bits(1<<63)) }
func (b *builder) neg(v value) value     { return b.xor(v, b.bits(1<<63)) }

// odd returns f(|x|) with the sign that an odd function has.
func (b *builder) odd(f func(value) value) value { return b.xor(f(b.abs(b.x())), b.signBit(b.x())) }

func (b *builder) sqrt(v value) value {
	return b.fresh(func(i int, result operand.Op) { VSQRTPD(v[i], result) })
}

func (b *builder) shiftLeft(v value, n uint64) value {
	return b.fresh(func(i int, result operand.Op) { VPSLLQ(operand.Imm(n), loaded(v[i]), result) })
}

func (b *builder) shiftRight(v value, n uint64) value {
	return b.fresh(func(i int, result operand.Op) { VPSRLQ(operand.Imm(n), loaded(v[i]), result) })
}

// The modes of VROUNDPD.
const down, up, towardZero = 9, 10, 11

func (b *builder) round(v value, mode uint64) value {
	return b.fresh(func(i int, result operand.Op) { VROUNDPD(operand.Imm(mode), v[i], result) })
}

// fused returns p*q + r with one rounding. It overwrites p.
func fused(p, q, r value) value {
	for i := range p {
		VFMADD213PD(r[i], q[i], p[i])
	}
	return p
}

// fusedSub returns r - p*q with one rounding. It overwrites r.
func fusedSub(r, p, q value) value {
	for i := range r {
		VFNMADD231PD(q[i], p[i], r[i])
	}
	return r
}

// A predicate is a test of VCMPPD. Those that are named for the negation of a test
// also hold of NaN.
type predicate uint8

const (
	equal      predicate = 0x00
	unordered  predicate = 0x03
	different  predicate = 0x0c
	less       predicate = 0x11
	atMost     predicate = 0x12
	notGreater predicate = 0x1a
	atLeast    predicate = 0x1d
	greater    predicate = 0x1e
)

func (b *builder) test(p value, how predicate, q value) value {
	return b.fresh(func(i int, result operand.Op) { VCMPPD(operand.Imm(uint64(how)), q[i], loaded(p[i]), result) })
}

func (b *builder) is(v value, how predicate, k float64) value { return b.test(v, how, b.k(k)) }

// choose goes by the top bit of each lane of mask.
func (b *builder) choose(mask, then, otherwise value) value {
	return b.fresh(func(i int, result operand.Op) { VBLENDVPD(loaded(mask[i]), then[i], loaded(otherwise[i]), result) })
}

func (b *builder) undefinedIf(mask, v value) value { return b.choose(mask, b.k(math.NaN()), v) }

// anyBit clears the zero flag if v has a bit set.
func anyBit(v value) {
	all := v[0]
	for _, more := range v[1:] {
		both := YMM()
		VORPD(all, more, both)
		all = both
	}
	VPTEST(all, all)
}

// leaveIf hands the lanes to the scalar function if mask has any.
func (b *builder) leaveIf(mask value) {
	anyBit(mask)
	JNZ(operand.LabelRef("done"))
}

// set stores v in the registers of variable.
func set(variable, v value) {
	for i := range v {
		VMOVUPD(v[i], variable[i])
	}
}

// polynomial is Horner's rule, highest power first, rounding each product and each sum.
func (b *builder) polynomial(v value, coefficients ...float64) value {
	sum := v
	if coefficients[0] != 1 {
		sum = b.mul(v, b.k(coefficients[0]))
	}
	sum = b.add(sum, b.k(coefficients[1]))
	for _, c := range coefficients[2:] {
		sum = b.add(b.mul(sum, v), b.k(c))
	}
	return sum
}

// Kernels writes the AVX2 assembly of plot/internal/kernel. From the root of the repository:
//
//	go generate ./plot/internal/kernel
//
// A kernel is a function from operands to a result, written once with the methods of
// builder. It is emitted twice: in a loop over several registers at a time, whose
// instructions are interleaved to hide their latency, and in a loop over one.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const registerSize = 32

// A kernel is one operation.
type kernel struct {
	name  string
	width int // the registers that a value takes in the first loop; 16 must hold all that are live
	body  func(*builder) value
}

func main() {
	ConstraintExpr("!purego")
	shared := &constants{table: GLOBL("constants", RODATA|NOPTR), offsets: map[uint64]int{}}
	for _, k := range append(exactKernels(), mathKernels()...) {
		k.emit(shared)
	}
	count()
	processor()
	Generate()
}

// A cursor goes through an operand. It stands still on a copy of one that is a single value.
type cursor struct{ at, step reg.Register }

func newCursor(name string, width int) cursor {
	c := cursor{Load(Param(name).Base(), GP64()), GP64()}
	MOVQ(operand.U32(registerSize), c.step)
	CMPQ(Load(Param(name).Len(), GP64()), operand.Imm(1))
	JNE(operand.LabelRef(name + "Ready"))
	spread, room := YMM(), AllocLocal(width*registerSize)
	VBROADCASTSD(operand.Mem{Base: c.at}, spread)
	for i := range width {
		VMOVUPD(spread, room.Offset(i*registerSize))
	}
	LEAQ(room, c.at)
	XORQ(c.step, c.step)
	Label(name + "Ready")
	return c
}

func (c cursor) advance(width int) {
	LEAQ(operand.Mem{Base: c.at, Index: c.step, Scale: uint8(width)}, c.at)
}

func (k kernel) emit(shared *constants) {
	TEXT("avx2"+k.name, NOSPLIT, "func(out, a, b []float64) int")
	Pragma("noescape")
	out, total, left := Load(Param("out").Base(), GP64()), Load(Param("out").Len(), GP64()), GP64()
	MOVQ(total, left)
	first, second := newCursor("a", k.width), newCursor("b", k.width)
	loop := func(name, next string, width int) {
		Label(name)
		CMPQ(left, operand.Imm(uint64(4*width)))
		JL(operand.LabelRef(next))
		b := &builder{constants: shared, loop: name, width: width, first: first.at, second: second.at}
		for i, result := range k.body(b) {
			VMOVUPD(result, operand.Mem{Base: out, Disp: i * registerSize})
		}
		first.advance(width)
		second.advance(width)
		ADDQ(operand.U32(width*registerSize), out)
		SUBQ(operand.Imm(uint64(4*width)), left)
		JMP(operand.LabelRef(name))
	}
	loop("wide", "narrow", k.width)
	loop("narrow", "done", 1)
	Label("done")
	SUBQ(left, total)
	Store(total, ReturnIndex(0))
	VZEROUPPER()
	RET()
}

func count() {
	TEXT("avx2Count", NOSPLIT, "func(values []float64) (undefined, zeros int)")
	Pragma("noescape")
	at, left := Load(Param("values").Base(), GP64()), Load(Param("values").Len(), GP64())
	zero, totals := YMM(), [2]reg.GPVirtual{GP64(), GP64()}
	VXORPD(zero, zero, zero)
	for _, total := range totals {
		XORQ(total, total)
	}
	Label("loop")
	SUBQ(operand.Imm(4), left)
	JL(operand.LabelRef("done"))
	for i, test := range [...]predicate{unordered, equal} {
		mask, bits := YMM(), GP64()
		VCMPPD(operand.Imm(uint64(test)), operand.Mem{Base: at}, zero, mask)
		VMOVMSKPD(mask, bits.As32())
		POPCNTQ(bits, bits)
		ADDQ(bits, totals[i])
	}
	ADDQ(operand.Imm(registerSize), at)
	JMP(operand.LabelRef("loop"))
	Label("done")
	for i, total := range totals {
		Store(total, ReturnIndex(i))
	}
	VZEROUPPER()
	RET()
}

func processor() {
	TEXT("cpuid", NOSPLIT, "func(leaf uint32) (eax, ebx, ecx uint32)")
	Load(Param("leaf"), reg.EAX)
	XORL(reg.ECX, reg.ECX)
	CPUID()
	for i, r := range [...]reg.Register{reg.EAX, reg.EBX, reg.ECX} {
		Store(r, ReturnIndex(i))
	}
	RET()

	TEXT("xcr0", NOSPLIT, "func() uint32")
	XORL(reg.ECX, reg.ECX)
	XGETBV()
	Store(reg.EAX, ReturnIndex(0))
	RET()
}

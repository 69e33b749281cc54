//go:build !purego && !race

package kernel

import (
	"math"
	"sync"
)

//go:generate go run -C ../../../tools ./kernels -out ../plot/internal/kernel/avx2_amd64.s -stubs ../plot/internal/kernel/avx2_amd64.go -pkg kernel

// avx2Kernels is never written. Cbrt, which is rare, has no kernel.
var avx2Kernels = [opCount]vectorKernel{
	Add: avx2Add, Sub: avx2Sub, Mul: avx2Mul, Div: avx2Div,
	Less: avx2Less, Greater: avx2Greater, LessEqual: avx2LessEqual, GreaterEqual: avx2GreaterEqual,
	Equal: avx2Equal, NotEqual: avx2NotEqual, And: avx2And, Or: avx2Or,
	Else: avx2Else, Provided: avx2Provided, WhereUndefined: avx2WhereUndefined, WhereDivisor: avx2WhereDivisor,
	Min: avx2Min, Max: avx2Max, Abs: avx2Abs, Sign: avx2Sign,
	Floor: avx2Floor, Ceil: avx2Ceil, Round: avx2Round, Sqrt: avx2Sqrt,
	Pow: avx2Pow, Mod: avx2Mod, Log: avx2Log, Atan2: avx2Atan2,
	Exp: avx2Exp, Ln: avx2Ln, Sin: avx2Sin, Cos: avx2Cos,
	Tan: avx2Tan, Cot: avx2Cot, Sec: avx2Sec, Csc: avx2Csc,
	Asin: avx2Asin, Acos: avx2Acos, Atan: avx2Atan, Sinh: avx2Sinh,
	Cosh: avx2Cosh, Tanh: avx2Tanh,
}

var hasAVX2 = askProcessor()

// askProcessor reports whether it has AVX2, FMA and POPCNT, and the system saves the
// registers that they use.
func askProcessor() bool {
	const (
		fma, popcnt, osxsave, avx = 1 << 12, 1 << 23, 1 << 27, 1 << 28 // in ECX of leaf 1
		basic                     = fma | popcnt | osxsave | avx
		avx2                      = 1 << 5 // in EBX of leaf 7
		saved                     = 0b110  // in XCR0: the XMM and YMM registers
	)
	leaves, _, _ := cpuid(0)
	_, _, features := cpuid(1)
	if leaves < 7 || features&basic != basic || xcr0()&saved != saved {
		return false
	}
	_, extended, _ := cpuid(7)
	return extended&avx2 != 0
}

// vector returns the kernel for op, or nil.
func (op Op) vector() vectorKernel {
	if hasAVX2 && (!op.IsCostly() || agreeing()[op]) {
		return avx2Kernels[op]
	}
	return nil
}

// agreeing tells which costly kernels this program can use. They round as package math does
// in a plain build. With GOAMD64=v3 the compiler fuses the products and sums in its Go
// code, and only what it has in assembly stays the same. With GODEBUG=cpu.fma=off or another
// release of Go that may differ too, so each kernel is also tried.
var agreeing = sync.OnceValue(func() *[opCount]bool {
	var usable [opCount]bool
	for op := Pow; op < opCount; op++ {
		if avx2Kernels[op] == nil {
			continue
		}
		unaffected := op == Mod || op == Exp || op == Ln || op == Log
		usable[op] = (unaffected || multiplyAdd(1+0x1p-30, 1-0x1p-30, -1) == 0) && op.agrees(avx2Kernels[op])
	}
	return &usable
})

//go:noinline
func multiplyAdd(a, b, c float64) float64 { return a*b + c }

func (op Op) agrees(vector vectorKernel) bool {
	const probes = 256
	a, b, out := make([]float64, probes), make([]float64, probes), make([]float64, probes)
	for i := range probes {
		a[i], b[i] = math.Ldexp(0.3+float64(i)/367, i%4), 0.1+float64(i*i%probes)/41
	}
	op.finish(vector, 0, out, a, b)
	for i, got := range out {
		if want := op.Apply(a[i], b[i]); got != want && !(math.IsNaN(got) && math.IsNaN(want)) {
			return false
		}
	}
	return true
}

func vectorCount(values []float64) (undefined, zeros, done int) {
	if !hasAVX2 {
		return 0, 0, 0
	}
	undefined, zeros = avx2Count(values)
	return undefined, zeros, len(values) &^ (Group - 1)
}

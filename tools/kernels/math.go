package main

import (
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// These kernels must have the bits of Go's package math on amd64. So they take its
// coefficients, which come from Cephes and FreeBSD, and round in the same places; a
// better formula would be a wrong one. Where math branches, they compute both sides
// and choose.

func mathKernels() []kernel {
	inverse := func(f func(*builder) value) func(*builder) value {
		return func(b *builder) value { return b.divide(b.k(1), f(b)) }
	}
	return []kernel{
		{"Pow", 2, (*builder).pow},
		{"Exp", 4, (*builder).exp},
		{"Ln", 2, func(b *builder) value { return b.ln(b.x()) }},
		{"Log", 2, (*builder).logarithm},
		{"Sin", 2, (*builder).sin}, {"Cos", 2, (*builder).cos}, {"Tan", 2, (*builder).tan},
		{"Csc", 2, inverse((*builder).sin)}, {"Sec", 2, inverse((*builder).cos)}, {"Cot", 2, inverse((*builder).tan)},
		{"Atan", 2, func(b *builder) value { return b.odd(b.arctan) }},
		{"Asin", 2, func(b *builder) value { return b.odd(b.arcsin) }},
		{"Acos", 2, func(b *builder) value { return b.sub(b.k(math.Pi/2), b.odd(b.arcsin)) }},
		{"Atan2", 2, (*builder).atan2},
		{"Sinh", 2, func(b *builder) value { return b.odd(b.sinh) }},
		{"Cosh", 2, (*builder).cosh},
		{"Tanh", 2, func(b *builder) value { return b.odd(b.tanh) }},
	}
}

const (
	// Adding shifter to a whole number below it leaves that number in the low bits.
	shifter = 1 << 52
	// Up to maxExp either way, e to a power is a normal number.
	maxExp = 708
)

// normalExp returns e to the power v, which is within maxExp of 0. It overwrites v.
// With v = k ln 2 + 16r, it sums the series of e^r - 1, and doubles r four times.
func (b *builder) normalExp(v value) value {
	const (
		signedShifter = 3 << 51
		ln2High       = 0.69314718055966295651160180568695068359375
		ln2Low        = 0.28235290563031577122588448175013436025525412068e-12
	)
	shifted := b.add(b.mul(v, b.k(math.Log2E)), b.k(signedShifter))
	k := b.sub(shifted, b.k(signedShifter))
	r := b.mul(fusedSub(fusedSub(v, k, b.k(ln2High)), k, b.k(ln2Low)), b.k(1.0/16))
	sum := b.copy(b.k(1.0 / 40320))
	for _, factorial := range [...]float64{5040, 720, 120, 24, 6, 2, 1} {
		sum = fused(sum, r, b.k(1/factorial))
	}
	r = b.mul(r, sum)
	for range 3 {
		r = b.mul(r, b.add(r, b.k(2)))
	}
	r = fused(r, b.add(r, b.k(2)), b.k(1))
	return b.mul(r, b.shiftLeft(b.addInt(shifted, b.bits(1023)), 52))
}

func (b *builder) exp() value {
	const beyond = 746 // where the result is 0 or infinite
	size := b.abs(b.x())
	b.leaveIf(b.and(b.is(size, greater, maxExp), b.is(size, less, beyond)))
	result := b.normalExp(b.copy(b.x()))
	result = b.unless(b.is(b.x(), atMost, -beyond), result)
	return b.choose(b.is(b.x(), atLeast, beyond), b.k(math.Inf(1)), result)
}

// normalLn returns the logarithm of a positive normal number, as k ln 2 + ln(1 + f).
func (b *builder) normalLn(v value) value {
	const ln2High, ln2Low = 6.93147180369123816490e-01, 1.90821492927058770002e-10
	f := b.or(b.and(v, b.bits(1<<52-1)), b.k(0.5))
	k := b.sub(b.or(b.shiftRight(v, 52), b.k(shifter)), b.k(shifter+1022))
	small := b.is(f, atMost, math.Sqrt2/2)
	k = b.sub(k, b.and(small, b.k(1)))
	f = b.sub(b.add(f, b.and(small, f)), b.k(1))
	s := b.div(f, b.add(f, b.k(2)))
	s2 := b.mul(s, s)
	s4 := b.mul(s2, s2)
	rest := b.mul(s2, b.polynomial(s4, 1.479819860511658591e-01, 1.818357216161805012e-01, 2.857142874366239149e-01, 6.666666666666735130e-01))
	rest = b.add(rest, b.mul(s4, b.polynomial(s4, 1.531383769920937332e-01, 2.222219843214978396e-01, 3.999999999940941908e-01)))
	half := b.mul(b.mul(f, b.k(0.5)), f)
	rest = b.add(b.mul(s, b.add(half, rest)), b.mul(k, b.k(ln2Low)))
	return b.sub(b.mul(k, b.k(ln2High)), b.sub(b.sub(half, rest), f))
}

func (b *builder) ln(v value) value {
	subnormal := b.and(b.is(v, greater, 0), b.is(v, less, 0x1p-1022))
	b.leaveIf(b.or(subnormal, b.is(v, equal, math.Inf(1))))
	result := b.normalLn(v)
	return b.undefinedIf(b.is(v, notGreater, 0), result)
}

// logarithm leaves results near a whole number, which may have to be made exact.
func (b *builder) logarithm() value {
	result := b.divide(b.ln(b.y()), b.ln(b.x()))
	size := b.abs(result)
	b.leaveIf(b.is(b.abs(b.sub(size, b.roundHalfUp(size))), less, 1e-9))
	return result
}

// pow splits |y| into a whole number and a fraction of at most a half. The fraction goes
// through exp and ln, and the rest by squaring. Package math keeps the binary exponent
// apart meanwhile, which changes no digit as long as everything is well within range.
func (b *builder) pow() value {
	const tiny, huge = 0x1p-500, 0x1p500
	outOfRange := func(v value) value { return b.or(b.is(v, less, tiny), b.is(v, greater, huge)) }
	isZero := func() value { return b.and(b.do(build.VPCMPEQQ, b.x(), b.k(0)), b.is(b.y(), greater, 0)) }
	whole := func() value { return b.round(b.sub(b.abs(b.y()), b.k(0.5)), up) }
	fraction := func() value { return b.sub(b.abs(b.y()), whole()) }
	b.leaveIf(b.or(b.unless(isZero(), outOfRange(b.abs(b.x()))), b.is(b.abs(b.y()), greater, 1<<20)))

	result := b.copy(b.k(1))
	anyBit(b.is(fraction(), different, 0))
	build.JZ(operand.LabelRef(b.loop + "Whole"))
	set(result, b.normalExp(b.mul(b.normalLn(b.abs(b.x())), fraction())))
	build.Label(b.loop + "Whole")

	square, bits := b.copy(b.x()), b.and(b.add(b.abs(whole()), b.k(shifter)), b.bits(1<<21-1))
	build.Label(b.loop + "Square")
	set(result, b.choose(b.shiftLeft(bits, 63), b.mul(result, square), result))
	set(square, b.mul(square, square))
	set(bits, b.shiftRight(bits, 1))
	anyBit(bits)
	build.JNZ(operand.LabelRef(b.loop + "Square"))

	isRoot := b.is(b.abs(b.y()), equal, 0.5)
	anyBit(isRoot)
	build.JZ(operand.LabelRef(b.loop + "Rooted"))
	set(result, b.choose(isRoot, b.sqrt(b.x()), result))
	build.Label(b.loop + "Rooted")

	undefined := b.or(b.test(b.x(), unordered, b.y()), b.and(b.is(b.x(), less, 0), b.is(fraction(), different, 0)))
	result = b.undefinedIf(undefined, result)
	b.leaveIf(b.unless(isZero(), outOfRange(b.abs(result))))
	return b.unless(isZero(), b.choose(b.y(), b.div(b.k(1), result), result))
}

// reduce returns |x| as z + j π/4, where j is even. It has j in the low bits.
func (b *builder) reduce() (z, j value) {
	z = b.abs(b.x())
	b.leaveIf(b.is(z, atLeast, 1<<29))
	j = b.add(b.round(b.mul(z, b.k(4/math.Pi)), towardZero), b.k(shifter))
	j = b.and(b.addInt(j, b.bits(1)), b.bits(^uint64(1)))
	multiple := b.sub(j, b.k(shifter))
	for _, part := range [...]float64{7.85398125648498535156e-1, 3.77489470793079817668e-8, 2.69515142907905952645e-15} {
		z = b.sub(z, b.mul(multiple, b.k(part)))
	}
	return z, j
}

// wave returns the sine of z + j π/4.
func (b *builder) wave(z, j value) value {
	zz := b.mul(z, z)
	sine := b.polynomial(zz, 1.58962301576546568060e-10, -2.50507477628578072866e-8, 2.75573136213857245213e-6,
		-1.98412698295895385996e-4, 8.33333333332211858878e-3, -1.66666666666666307295e-1)
	cosine := b.polynomial(zz, -1.13585365213876817300e-11, 2.08757008419747316778e-9, -2.75573141792967388112e-7,
		2.48015872888517045348e-5, -1.38888888888730564116e-3, 4.16666666666665929218e-2)
	sine = b.add(z, b.mul(b.mul(z, zz), sine))
	cosine = b.add(b.sub(b.k(1), b.mul(zz, b.k(0.5))), b.mul(b.mul(zz, zz), cosine))
	return b.xor(b.choose(b.shiftLeft(j, 62), cosine, sine), b.signBit(b.shiftLeft(j, 61)))
}

func (b *builder) sin() value { return b.xor(b.wave(b.reduce()), b.signBit(b.x())) }

func (b *builder) cos() value {
	z, j := b.reduce()
	return b.wave(z, b.addInt(j, b.bits(2)))
}

func (b *builder) tan() value {
	z, j := b.reduce()
	zz := b.mul(z, z)
	above := b.mul(zz, b.polynomial(zz, -1.30936939181383777646e4, 1.15351664838587416140e6, -1.79565251976484877988e7))
	below := b.polynomial(zz, 1, 1.36812963470692954678e4, -1.32089234440210967447e6, 2.50083801823357915839e7, -5.38695755929454629881e7)
	result := b.choose(b.is(zz, greater, 1e-14), b.add(z, b.mul(z, b.div(above, below))), z)
	result = b.choose(b.shiftLeft(j, 62), b.div(b.k(-1), result), result)
	return b.xor(result, b.signBit(b.x()))
}

// arctan takes v ≥ 0 to an angle near 0, by turning through 0, π/4 or π/2.
func (b *builder) arctan(v value) value {
	const halfPiLow = 6.123233995736765886130e-17
	middle, steep := b.is(v, greater, 0.66), b.is(v, greater, 2.41421356237309504880)
	above := b.choose(steep, b.k(1), b.sub(v, b.and(middle, b.k(1))))
	u := b.div(above, b.choose(steep, v, b.add(b.and(middle, v), b.k(1))))
	uu := b.mul(u, u)
	above = b.mul(uu, b.polynomial(uu, -8.750608600031904122785e-01, -1.615753718733365076637e+01,
		-7.500855792314704667340e+01, -1.228866684490136173410e+02, -6.485021904942025371773e+01))
	below := b.polynomial(uu, 1, 2.485846490142306297962e+01, 1.650270098316988542046e+02,
		4.328810604912902668951e+02, 4.853903996359136964868e+02, 1.945506571482613964425e+02)
	angle := b.xor(b.add(b.mul(u, b.div(above, below)), u), b.signBit(steep))
	angle = b.add(angle, b.choose(steep, b.k(math.Pi/2), b.and(middle, b.k(math.Pi/4))))
	return b.add(angle, b.choose(steep, b.k(halfPiLow), b.and(middle, b.k(halfPiLow/2))))
}

func (b *builder) arcsin(v value) value {
	other, steep := b.sqrt(b.sub(b.k(1), b.mul(v, v))), b.is(v, greater, 0.7)
	angle := b.arctan(b.div(b.choose(steep, other, v), b.choose(steep, v, other)))
	return b.choose(b.is(b.abs(b.x()), greater, 0.7), b.sub(b.k(math.Pi/2), angle), angle)
}

// atan2 has the ordinate as its first operand.
func (b *builder) atan2() value {
	extreme := func(v value) value { return b.or(b.is(v, equal, 0), b.is(b.abs(v), equal, math.Inf(1))) }
	b.leaveIf(b.or(extreme(b.x()), extreme(b.y())))
	angle := b.arctan(b.abs(b.div(b.x(), b.y())))
	return b.xor(b.choose(b.y(), b.sub(b.k(math.Pi), angle), angle), b.signBit(b.x()))
}

func (b *builder) sinh(v value) value {
	b.leaveIf(b.is(v, greater, maxExp))
	e := b.normalExp(b.copy(v))
	large := b.mul(b.sub(e, b.div(b.k(1), e)), b.k(0.5))
	vv := b.mul(v, v)
	above := b.mul(v, b.polynomial(vv, -0.2630563213397497062819489e+2, -0.2894211355989563807284660366e+4,
		-0.8991272022039509355398013511e+5, -0.6307673640497716991184787251e+6))
	below := b.polynomial(vv, 1, -0.173678953558233699533450911e+3, 0.1521517378790019070696485176e+5, -0.6307673640497716991212077277e+6)
	return b.choose(b.is(v, greater, 0.5), large, b.div(above, below))
}

func (b *builder) cosh() value {
	v := b.abs(b.x())
	b.leaveIf(b.is(v, greater, maxExp))
	e := b.normalExp(v)
	return b.mul(b.add(e, b.div(b.k(1), e)), b.k(0.5))
}

// tanh has one division for both of its formulas.
func (b *builder) tanh(v value) value {
	const saturated = 45
	e := b.normalExp(b.mul(b.do(build.VMINPD, v, b.k(saturated)), b.k(2)))
	vv, large := b.mul(v, v), b.is(v, atLeast, 0.625)
	below := b.polynomial(vv, 1, 1.12811678491632931402e2, 2.23548839060100448583e3, 4.84406305325125486048e3)
	below = b.choose(large, b.add(e, b.k(1)), below)
	above := b.mul(b.mul(v, vv), b.polynomial(vv, -9.64399179425052238628e-1, -9.92877231001918586564e1, -1.61468768441708447952e3))
	return b.add(b.div(b.choose(large, b.k(-2), above), below), b.choose(large, b.k(1), v))
}

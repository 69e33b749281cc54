package main

import (
	"math"

	"github.com/mmcloughlin/avo/build"
)

// exactKernels returns the operations that have only one right result.
func exactKernels() []kernel {
	binary := func(name string, f func(b *builder, x, y value) value) kernel {
		return kernel{name, 4, func(b *builder) value { return f(b, b.x(), b.y()) }}
	}
	comparison := func(name string, how predicate) kernel {
		return binary(name, func(b *builder, x, y value) value { return b.verdict(b.test(x, how, y)) })
	}
	rounding := func(name string, mode uint64) kernel {
		return kernel{name, 4, func(b *builder) value { return b.round(b.x(), mode) }}
	}
	return []kernel{
		binary("Add", (*builder).add), binary("Sub", (*builder).sub), binary("Mul", (*builder).mul), binary("Div", (*builder).divide),
		comparison("Less", less), comparison("Greater", greater), comparison("LessEqual", atMost), comparison("GreaterEqual", atLeast),
		comparison("Equal", equal), comparison("NotEqual", different),
		binary("And", func(b *builder, x, y value) value {
			return b.verdict(b.and(b.is(x, different, 0), b.is(y, different, 0)))
		}),
		binary("Or", func(b *builder, x, y value) value {
			return b.verdict(b.or(b.is(x, different, 0), b.is(y, different, 0)))
		}),
		binary("Else", func(b *builder, x, y value) value { return b.choose(b.is(x, unordered, 0), y, x) }),
		binary("Provided", func(b *builder, x, y value) value { return b.undefinedIf(b.is(y, notGreater, 0), x) }),
		binary("WhereUndefined", func(b *builder, x, y value) value { return b.and(b.is(y, unordered, 0), x) }),
		binary("WhereDivisor", func(b *builder, x, y value) value { return b.and(b.is(y, different, 0), x) }),
		binary("Min", (*builder).min),
		binary("Max", func(b *builder, x, y value) value { return b.neg(b.min(b.neg(x), b.neg(y))) }),
		{"Abs", 4, func(b *builder) value { return b.abs(b.x()) }},
		{"Sign", 4, func(b *builder) value {
			return b.choose(b.is(b.x(), different, 0), b.or(b.signBit(b.x()), b.k(1)), b.x())
		}},
		rounding("Floor", down), rounding("Ceil", up),
		{"Round", 4, func(b *builder) value { return b.odd(b.roundHalfUp) }},
		{"Sqrt", 4, func(b *builder) value { return b.sqrt(b.x()) }},
		{"Mod", 2, (*builder).mod},
	}
}

func (b *builder) verdict(holds value) value {
	truth := b.and(holds, b.k(1))
	return b.undefinedIf(b.test(b.x(), unordered, b.y()), truth)
}

func (b *builder) divide(p, q value) value { return b.undefinedIf(b.is(q, equal, 0), b.div(p, q)) }

// min asks both ways round, because VMINPD gives its second operand for a NaN or two zeros.
func (b *builder) min(p, q value) value {
	return b.or(b.do(build.VMINPD, p, q), b.do(build.VMINPD, q, p))
}

// roundHalfUp adds just under a half, since a half would carry 0.49999999999999994 up to 1.
func (b *builder) roundHalfUp(v value) value {
	return b.round(b.add(v, b.k(math.Nextafter(0.5, 0))), towardZero)
}

// mod works as floats.Mod does, and then takes the sign of the divisor.
func (b *builder) mod() value {
	x, y := b.abs(b.x()), b.abs(b.y())
	quotient := b.div(x, y)
	b.leaveIf(b.or(b.is(quotient, atLeast, 1<<52), b.is(y, equal, math.Inf(1))))
	r := fusedSub(x, b.round(quotient, towardZero), y)
	r = b.add(r, b.and(b.is(r, less, 0), y))
	r = b.xor(r, b.signBit(b.x()))
	opposed := b.and(b.xor(r, b.y()), b.is(r, different, 0))
	return b.choose(opposed, b.add(r, b.y()), r)
}

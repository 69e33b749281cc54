package plot

import "math"

// Each kernel applies one operation to whole columns. The output may be one of
// the inputs. All give the same bits as operator.apply.

func fill(out []float64, value float64) []float64 {
	for i := range out {
		out[i] = value
	}
	return out
}

func elementwise(op operator, out, a, b []float64) {
	a, b = a[:len(out)], b[:len(out)]
	switch op {
	case opAdd:
		addScaled(out, a, b, 1)
	case opSub:
		addScaled(out, a, b, -1)
	case opMul:
		multiply(out, a, b)
	case opProvided:
		for i := range out {
			out[i] = provided(a[i], b[i])
		}
	case opDiv:
		for i := range out {
			out[i] = divide(a[i], b[i])
		}
	case opLess:
		for i := range out {
			out[i] = verdict(a[i] < b[i], a[i], b[i])
		}
	case opGreater:
		elementwise(opLess, out, b, a)
	case opLessEqual:
		for i := range out {
			out[i] = verdict(a[i] <= b[i], a[i], b[i])
		}
	case opGreaterEqual:
		elementwise(opLessEqual, out, b, a)
	case opElse:
		for i := range out {
			out[i] = orElse(a[i], b[i])
		}
	case opWhereUndefined:
		for i := range out {
			out[i] = where(math.IsNaN(b[i]), a[i])
		}
	case opWhereDivisor:
		for i := range out {
			out[i] = where(isDivisor(b[i]), a[i])
		}
	default:
		for i := range out {
			out[i] = op.apply(a[i], b[i])
		}
	}
}

// withScalar does arithmetic in which one operand is a single value. It reports
// false if it has no kernel for the case.
func withScalar(op operator, out, a, b []float64) bool {
	if len(a) == len(b) {
		return false
	}
	k, column, scalarFirst := b[0], a, len(a) == 1
	if scalarFirst {
		k, column = a[0], b
	}
	switch column = column[:len(out)]; {
	case op == opAdd:
		affine(out, column, 1, k)
	case op == opMul:
		affine(out, column, k, math.Copysign(0, -1)) // adding -0 changes nothing, not even the sign of a zero
	case op == opSub && scalarFirst:
		affine(out, column, -1, k)
	case op == opSub:
		affine(out, column, 1, -k)
	case op == opDiv && !scalarFirst && k != 0:
		for i := range out {
			out[i] = column[i] / k
		}
	case op == opElse && !scalarFirst:
		for i := range out {
			out[i] = orElse(column[i], k)
		}
	case op == opWhereUndefined && scalarFirst:
		for i := range out {
			out[i] = where(math.IsNaN(column[i]), k)
		}
	case op == opWhereDivisor && scalarFirst:
		for i := range out {
			out[i] = where(isDivisor(column[i]), k)
		}
	case opLess <= op && op <= opNotEqual && !math.IsNaN(k):
		compareWith(op, out, column, k, scalarFirst)
	default:
		return false
	}
	return true
}

// The three commonest kernels take four values at a time, which gains about a
// tenth on the polynomial benchmark.

// affine sets out to a*m + k. The conversions forbid a fused multiply-add.
func affine(out, a []float64, m, k float64) {
	a = a[:len(out)]
	i := 0
	for ; i < len(out)-3; i += 4 {
		out[i], out[i+1] = float64(a[i]*m)+k, float64(a[i+1]*m)+k
		out[i+2], out[i+3] = float64(a[i+2]*m)+k, float64(a[i+3]*m)+k
	}
	for ; i < len(out); i++ {
		out[i] = float64(a[i]*m) + k
	}
}

func addScaled(out, a, b []float64, sign float64) {
	a, b = a[:len(out)], b[:len(out)]
	i := 0
	for ; i < len(out)-3; i += 4 {
		out[i], out[i+1] = a[i]+sign*b[i], a[i+1]+sign*b[i+1]
		out[i+2], out[i+3] = a[i+2]+sign*b[i+2], a[i+3]+sign*b[i+3]
	}
	for ; i < len(out); i++ {
		out[i] = a[i] + sign*b[i]
	}
}

func multiply(out, a, b []float64) {
	a, b = a[:len(out)], b[:len(out)]
	i := 0
	for ; i < len(out)-3; i += 4 {
		out[i], out[i+1] = a[i]*b[i], a[i+1]*b[i+1]
		out[i+2], out[i+3] = a[i+2]*b[i+2], a[i+3]*b[i+3]
	}
	for ; i < len(out); i++ {
		out[i] = a[i] * b[i]
	}
}

// compareWith compares a column with k, which is defined.
func compareWith(op operator, out, column []float64, k float64, scalarFirst bool) {
	below, equal, above := op.apply(0, 1), op.apply(0, 0), op.apply(1, 0)
	if scalarFirst {
		below, above = above, below
	}
	for i, value := range column[:len(out)] {
		switch {
		case value < k:
			out[i] = below
		case value > k:
			out[i] = above
		case value == k:
			out[i] = equal
		default:
			out[i] = value
		}
	}
}

func native(fn *function, out, a, b []float64) {
	a, b = a[:len(out)], b[:len(out)]
	// The commonest functions are called directly, or compile to one instruction.
	switch f := fn.unary; {
	case fn.name == "sin":
		for i := range out {
			out[i] = math.Sin(a[i])
		}
	case fn.name == "cos":
		for i := range out {
			out[i] = math.Cos(a[i])
		}
	case fn.name == "sqrt":
		for i := range out {
			out[i] = math.Sqrt(a[i])
		}
	case fn.name == "abs":
		for i := range out {
			out[i] = math.Abs(a[i])
		}
	case f != nil:
		for i := range out {
			out[i] = f(a[i])
		}
	default:
		for i := range out {
			out[i] = fn.binary(a[i], b[i])
		}
	}
}

// guarded does a costly operation only on the runs of points where guard is positive.
func guarded(t *term, out, a, b, guard []float64) {
	for start := 0; start < len(out); {
		end, needed := start+1, guard[start] > 0
		for end < len(out) && (guard[end] > 0) == needed {
			end++
		}
		switch {
		case !needed:
			fill(out[start:end], undefined())
		case t.kind == nativeTerm:
			native(t.fn, out[start:end], a[start:], b[start:])
		default:
			elementwise(t.op, out[start:end], a[start:], b[start:])
		}
		start = end
	}
}

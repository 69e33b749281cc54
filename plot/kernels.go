package plot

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
		for i := range out {
			out[i] = a[i] + b[i]
		}
	case opSub:
		for i := range out {
			out[i] = a[i] - b[i]
		}
	case opMul:
		for i := range out {
			out[i] = a[i] * b[i]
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
		for i := range out {
			out[i] = column[i] + k
		}
	case op == opMul:
		for i := range out {
			out[i] = column[i] * k
		}
	case op == opSub && scalarFirst:
		for i := range out {
			out[i] = k - column[i]
		}
	case op == opSub:
		for i := range out {
			out[i] = column[i] - k
		}
	case op == opDiv && !scalarFirst && k != 0:
		for i := range out {
			out[i] = column[i] / k
		}
	default:
		return false
	}
	return true
}

func native(fn *function, out, a, b []float64) {
	a, b = a[:len(out)], b[:len(out)]
	if f := fn.unary; f != nil {
		for i := range out {
			out[i] = f(a[i])
		}
		return
	}
	for i := range out {
		out[i] = fn.binary(a[i], b[i])
	}
}

// guarded does a costly operation only where guard is nonzero.
func guarded(t *term, out, a, b, guard []float64) {
	for i := range out {
		switch {
		case guard[i] == 0:
			out[i] = undefined()
		case t.kind == operatorTerm:
			out[i] = t.op.apply(a[i], b[i])
		case t.fn.unary != nil:
			out[i] = t.fn.unary(a[i])
		default:
			out[i] = t.fn.binary(a[i], b[i])
		}
	}
}

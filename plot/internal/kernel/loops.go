package kernel

import "math"

// loop is Run without vector instructions. The commonest operations have loops of
// their own, which the polynomial and piecewise benchmarks earn.
func (op Op) loop(out, a, b []float64) {
	switch varies := len(a) == len(out); {
	case len(out) == 0:
	case varies && len(b) == len(out):
		op.columns(out, a, b)
	case varies && op.withScalar(out, a, b[0]):
	case (op == Add || op == Mul) && len(b) == len(out):
		op.withScalar(out, b, a[0])
	default:
		var spreadA, spreadB [64]float64
		Fill(spreadA[:], a[0])
		Fill(spreadB[:], b[0])
		for i := 0; i < len(out); i += len(spreadA) {
			op.columns(out[i:min(i+len(spreadA), len(out))], orSpread(a, i, spreadA[:]), orSpread(b, i, spreadB[:]))
		}
	}
}

func orSpread(operand []float64, i int, spread []float64) []float64 {
	if len(operand) == 1 {
		return spread
	}
	return operand[i:]
}

func (op Op) columns(out, a, b []float64) {
	a, b = a[:len(out)], b[:len(out)]
	switch op {
	case Add:
		for i := range out {
			out[i] = a[i] + b[i]
		}
	case Sub:
		for i := range out {
			out[i] = a[i] - b[i]
		}
	case Mul:
		for i := range out {
			out[i] = a[i] * b[i]
		}
	case Div:
		for i := range out {
			out[i] = divide(a[i], b[i])
		}
	case Provided:
		for i := range out {
			out[i] = provided(a[i], b[i])
		}
	case Else:
		for i := range out {
			out[i] = orElse(a[i], b[i])
		}
	case Less:
		for i := range out {
			out[i] = verdict(a[i] < b[i], a[i], b[i])
		}
	case Sin:
		for i := range out {
			out[i] = math.Sin(a[i])
		}
	case Cos:
		for i := range out {
			out[i] = math.Cos(a[i])
		}
	case LessEqual:
		for i := range out {
			out[i] = verdict(a[i] <= b[i], a[i], b[i])
		}
	case WhereUndefined:
		for i := range out {
			out[i] = where(math.IsNaN(b[i]), a[i])
		}
	case WhereDivisor:
		for i := range out {
			out[i] = where(IsDivisor(b[i]), a[i])
		}
	case Abs:
		for i := range out {
			out[i] = math.Abs(a[i])
		}
	case Sqrt:
		for i := range out {
			out[i] = math.Sqrt(a[i])
		}
	case GreaterEqual:
		LessEqual.columns(out, b, a)
	case Greater:
		Less.columns(out, b, a)
	default:
		for i := range out {
			out[i] = op.Apply(a[i], b[i])
		}
	}
}

// withScalar reports false if it has no loop for op.
func (op Op) withScalar(out, a []float64, k float64) bool {
	a = a[:len(out)]
	switch op {
	case Add:
		for i := range out {
			out[i] = a[i] + k
		}
	case Sub:
		for i := range out {
			out[i] = a[i] - k
		}
	case Mul:
		for i := range out {
			out[i] = a[i] * k
		}
	default:
		return false
	}
	return true
}

package kernel

import "math"

// Group is the number of lanes in a vector register.
const Group = 4

// A vectorKernel does what Run does, a group at a time. It stops before a group that
// is not whole, and may stop before one that is near an unusual operand, such as a
// huge angle. It returns the number of lanes that it did.
type vectorKernel func(out, a, b []float64) int

// Run applies op to each lane. An operand is as long as out, or is one value for all
// lanes. It may be out itself, but must not overlap it otherwise.
func (op Op) Run(out, a, b []float64) {
	if op == Pow && len(b) == 1 && b[0] == 2 {
		op, b = Mul, a
	}
	vector := op.vector()
	if vector == nil {
		op.loop(out, a, b)
	} else if done := vector(out, a, b); done < len(out) {
		op.finish(vector, done, out, a, b)
	}
}

// finish goes on from lane i, leaving to Apply each group that the vector kernel stops at.
func (op Op) finish(vector vectorKernel, i int, out, a, b []float64) {
	for i < len(out) {
		for end := min(i+Group, len(out)); i < end; i++ {
			out[i] = op.Apply(from(a, i)[0], from(b, i)[0])
		}
		if len(out)-i >= Group {
			i += vector(out[i:], from(a, i), from(b, i))
		}
	}
}

// from returns an operand from lane i on.
func from(operand []float64, i int) []float64 {
	if len(operand) == 1 {
		return operand
	}
	return operand[i:]
}

// Count returns how many of the values are undefined, and how many are 0.
func Count(values []float64) (undefined, zeros int) {
	undefined, zeros, done := vectorCount(values)
	for _, v := range values[done:] {
		if math.IsNaN(v) {
			undefined++
		} else if v == 0 {
			zeros++
		}
	}
	return undefined, zeros
}

// Fill sets every lane of out to value.
func Fill(out []float64, value float64) {
	if len(out) > 0 {
		out[0] = value
	}
	for done := 1; done < len(out); done *= 2 {
		copy(out[done:], out[:done])
	}
}

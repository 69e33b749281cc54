package trefoil

// An operator is one of arithmetic.
type operator uint8

// The operators.
const (
	Add operator = iota
	Sub
	Mul
	Div // of integers, toward zero
	Mod // with the sign of the divisor
)

// String returns what a script writes for op.
func (op operator) String() string {
	return [...]string{Add: "+", Sub: "-", Mul: "*", Div: "/", Mod: "mod"}[op]
}

func (op operator) divides() bool { return op == Div || op == Mod }

// A relation is one of the comparisons.
type relation uint8

// The relations.
const (
	Less relation = iota
	AtLeast
	Greater
	AtMost
	Equal
	Unequal
)

// String returns what a script writes for r.
func (r relation) String() string {
	return [...]string{Less: "<", AtLeast: ">=", Greater: ">", AtMost: "<=", Equal: "=", Unequal: "!="}[r]
}

// isEquality reports whether r is Equal or Unequal, which need no order.
func (r relation) isEquality() bool { return r == Equal || r == Unequal }

// accepts reports whether r holds of two values that compare as sign says.
func (r relation) accepts(sign int) bool {
	switch r {
	case Less:
		return sign < 0
	case AtLeast:
		return sign >= 0
	case Greater:
		return sign > 0
	case AtMost:
		return sign <= 0
	case Equal:
		return sign == 0
	}
	return sign != 0
}

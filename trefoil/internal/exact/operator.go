package exact

// An Operator is one of arithmetic.
type Operator uint8

// The operators.
const (
	Add Operator = iota
	Sub
	Mul
	Div // of integers, toward zero
	Mod // with the sign of the divisor
)

// String returns what a script writes for op.
func (op Operator) String() string {
	return [...]string{Add: "+", Sub: "-", Mul: "*", Div: "/", Mod: "mod"}[op]
}

// Divides reports whether op is Div or Mod.
func (op Operator) Divides() bool { return op == Div || op == Mod }

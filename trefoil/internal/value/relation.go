package value

// A Relation is one of the comparisons.
type Relation uint8

// The relations.
const (
	Less Relation = iota
	AtLeast
	Greater
	AtMost
	Equal
	Unequal
)

// String returns what a script writes for r.
func (r Relation) String() string {
	return [...]string{Less: "<", AtLeast: ">=", Greater: ">", AtMost: "<=", Equal: "=", Unequal: "!="}[r]
}

// IsEquality reports whether r is Equal or Unequal, which need no order.
func (r Relation) IsEquality() bool { return r == Equal || r == Unequal }

// Accepts reports whether r holds of two values that compare as sign says.
func (r Relation) Accepts(sign int) bool {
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

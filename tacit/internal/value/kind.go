package value

// A Kind is a set of forms. A form is one way to lay out a value, and has one bit. Other
// packages see only the four kinds of the language, and unions of them.
type Kind uint8

const (
	flatVector    Kind = 1 << iota // its items are one array
	chunkedVector                  // see chunks.go
	shortString                    // see short.go
	narrowString                   // each character is one byte
	wideString
	KindBlock
	KindNumber // which has no object

	KindVector   = flatVector | chunkedVector
	KindString   = shortString | narrowString | wideString
	KindSequence = KindVector | KindString
	KindAny      = KindSequence | KindBlock | KindNumber
)

// Is reports whether v is of one of the kinds.
func (v Value) Is(kinds Kind) bool {
	if v.obj == nil {
		return kinds&KindNumber != 0
	}
	return v.obj.form&kinds != 0
}

// Kind returns the one kind that v has.
func (v Value) Kind() Kind {
	switch {
	case v.obj == nil:
		return KindNumber
	case v.Is(KindBlock):
		return KindBlock
	case v.Is(KindString):
		return KindString
	}
	return KindVector
}

// String returns what messages call a value of this kind.
func (k Kind) String() string {
	switch k {
	case KindNumber:
		return "number"
	case KindString:
		return "string"
	case KindVector:
		return "vector"
	case KindBlock:
		return "block"
	case KindSequence:
		return "vector or a string"
	}
	return "value"
}

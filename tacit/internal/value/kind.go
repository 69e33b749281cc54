package value

// A Kind says what an object is. Each is a bit, so that a union of forms is a set.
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

// Is reports whether v has one of the forms.
func (v Value) Is(forms Kind) bool {
	if v.obj == nil {
		return forms&KindNumber != 0
	}
	return v.obj.form&forms != 0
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

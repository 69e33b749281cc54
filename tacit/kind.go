package tacit

// A form says what an object is. Each is a bit, so that a union of forms is a set.
type form uint8

const (
	flatVector    form = 1 << iota // its items are one array
	chunkedVector                  // see chunks.go
	shortString                    // see short.go
	narrowString                   // each character is one byte
	wideString
	codeBlock
	number // which has no object

	anyVector   = flatVector | chunkedVector
	anyString   = shortString | narrowString | wideString
	anySequence = anyVector | anyString
	anyValue    = anySequence | codeBlock | number
)

// is reports whether v has one of the forms.
func (v Value) is(forms form) bool {
	if v.obj == nil {
		return forms&number != 0
	}
	return v.obj.form&forms != 0
}

// kind returns the one kind that v has.
func (v Value) kind() form {
	switch {
	case v.obj == nil:
		return number
	case v.is(codeBlock):
		return codeBlock
	case v.is(anyString):
		return anyString
	}
	return anyVector
}

// String returns what messages call a value of this kind.
func (k form) String() string {
	switch k {
	case number:
		return "number"
	case anyString:
		return "string"
	case anyVector:
		return "vector"
	case codeBlock:
		return "block"
	case anySequence:
		return "vector or a string"
	}
	return "value"
}

package jsondoc

import (
	"strings"

	"example.com/foil/internal/source"
)

// IsNumber reports whether text spells a number as JSON does, or with leading zeros.
func IsNumber(text string) bool { return text != "" && numberLength(text) == len(text) }

// IsStrictNumber is IsNumber, but refuses leading zeros.
func IsStrictNumber(text string) bool {
	unsigned := strings.TrimPrefix(text, "-")
	return IsNumber(text) && (unsigned[0] != '0' || source.Digits(unsigned) == 1)
}

// numberLength returns the size of the number that text starts with, or 0.
func numberLength(text string) int {
	rest := strings.TrimPrefix(text, "-")
	digits := func() bool {
		n := source.Digits(rest)
		rest = rest[n:]
		return n > 0
	}
	ok := digits()
	if ok && strings.HasPrefix(rest, ".") {
		rest = rest[1:]
		ok = digits()
	}
	if ok && rest != "" && (rest[0] == 'e' || rest[0] == 'E') {
		rest = source.Unsigned(rest[1:])
		ok = digits()
	}
	if !ok {
		return 0
	}
	return len(text) - len(rest)
}

package source

import (
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// This file tells what a word spells: an integer, a decimal or a path.

// Digits returns how many ASCII digits s starts with.
func Digits(s string) int {
	n := 0
	for n < len(s) && '0' <= s[n] && s[n] <= '9' {
		n++
	}
	return n
}

// IsDigits reports whether s is one or more ASCII digits.
func IsDigits(s string) bool { return s != "" && Digits(s) == len(s) }

// Unsigned returns s without its leading + or -.
func Unsigned(s string) string {
	if s != "" && (s[0] == '+' || s[0] == '-') {
		return s[1:]
	}
	return s
}

// Int64 returns the value of token, which is digits with an optional sign.
func Int64(token diag.Span) (int64, *foil.Error) {
	n, err := strconv.ParseInt(token.Text, 10, 64)
	if err != nil {
		return 0, token.Errorf(foil.ErrOverflow, "overflow: %s does not fit in a 64-bit integer", diag.Clip(token.Text))
	}
	return n, nil
}

// IsTextOrDecimal reports whether token is quoted text, or digits with a point and an
// optional minus sign.
func IsTextOrDecimal(token string) bool {
	_, isText := Unquote(token)
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(token, "-"), ".")
	return isText || IsDigits(whole) && IsDigits(fraction)
}

// PathRoot returns the first part of token, and reports whether token is a path such as a.b.0.
// If hasOptional is set, a question mark may stand before the first dot.
func PathRoot(token string, hasOptional bool) (string, bool) {
	root, rest, _ := strings.Cut(token, ".")
	if hasOptional && rest != "" {
		root = strings.TrimSuffix(root, "?")
	}
	isPath := root != "" && rest != "" && rest[0] != '.' && !strings.HasSuffix(rest, ".") && !strings.Contains(rest, "..")
	return root, isPath && root[0] != '"' && !IsDigits(Unsigned(root))
}

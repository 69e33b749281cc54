package source

import (
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// This file has the errors for malformed tokens that several languages share.

// UnclosedComment is the error for a comment that starts at pos with open, and never ends.
func UnclosedComment(pos foil.Pos, open, closing string) *foil.Error {
	return diag.At(pos, open).Errorf(foil.ErrIncomplete, "unclosed comment: %s has no matching %s", open, closing)
}

// Unexpected is the error for a character that starts no token.
func Unexpected(char diag.Span) *foil.Error {
	if err := CheckEncoding(char); err != nil {
		return err
	}
	return diag.Hint(char.Errorf(foil.ErrSyntax, "unexpected character %s", diag.Quote(char.Text)), diag.Lookalike(char.Text))
}

// CheckEncoding returns an error at the first byte of token that is not UTF-8.
func CheckEncoding(token diag.Span) *foil.Error {
	if utf8.ValidString(token.Text) {
		return nil
	}
	c := Cursor{Rest: token.Text, Pos: token.Pos}
	for {
		r, size := utf8.DecodeRuneInString(c.Rest)
		if r == utf8.RuneError && size == 1 {
			bad := diag.At(c.Pos, c.Rest[:1])
			return bad.Errorf(foil.ErrSyntax,
				"byte 0x%02X is not UTF-8: the file has another encoding, such as a legacy code page; save it as UTF-8",
				bad.Text[0])
		}
		c.Take(size)
	}
}

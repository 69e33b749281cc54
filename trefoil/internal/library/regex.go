package library

import (
	"cmp"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/internal/regex"
	"example.com/foil/trefoil/internal/value"
)

// This file has the functions that search by a regular expression, and the notation of a replacement.

func matches(h *value.Heap, args []value.Value, p *regex.Pattern) (value.Value, *foil.Error) {
	found, err := p.Matches(&h.Budget, args[0].AsText())
	return value.Bool(found), err
}

func captures(h *value.Heap, args []value.Value, p *regex.Pattern) (value.Value, *foil.Error) {
	text := args[0]
	offsets, err := p.FirstMatch(&h.Budget, text.AsText())
	if err != nil {
		return value.Value{}, err
	}
	groups, err := h.NewItems(len(offsets) / 2)
	for i := range groups {
		start, end := offsets[2*i], offsets[2*i+1] // which are -1 for a group that took no part
		groups[i] = text.Cut(max(start, 0), max(end, 0))
	}
	return h.Finish(groups, err)
}

func replaceMatches(h *value.Heap, args []value.Value, p *regex.Pattern) (value.Value, *foil.Error) {
	text, replacement := args[0].AsText(), args[2].AsText()
	if err := checkGroups(h, replacement, p.Groups()); err != nil {
		return value.Value{}, err
	}
	return h.Write(func(t *budget.Text) {
		copied := 0
		for match, err := range h.Patterns.AllMatches(&h.Budget, "replace-matches", p, text) {
			if err == nil {
				t.Add(text[copied:match[0]])
				copied = match[1]
				err = expand(h, t, replacement, text, match)
			}
			if err != nil {
				t.Fail(err)
			}
			if !t.More() {
				return
			}
		}
		t.Add(text[copied:])
	})
}

// A piece is the start of a replacement: some plain text, and after it perhaps a group.
type piece struct {
	plain string
	group string // its digits, or ""
	rest  string
}

// maxGroupDigits is more than the number of any group has.
const maxGroupDigits = 9

// firstPiece cuts a replacement after its first $ and what belongs to that.
func firstPiece(h *value.Heap, replacement string) (piece, *foil.Error) {
	at, err := h.Budget.Index(replacement, "$")
	err = cmp.Or(err, h.Budget.Spend(1))
	if err != nil || at < 0 {
		return piece{plain: replacement}, err
	}
	after := replacement[at+1:]
	digits := source.Digits(after[:min(len(after), maxGroupDigits)])
	if digits == 0 {
		return piece{plain: replacement[:at+1], rest: strings.TrimPrefix(after, "$")}, nil
	}
	return piece{plain: replacement[:at], group: after[:digits], rest: after[digits:]}, nil
}

// checkGroups fails if the replacement names a group past so many, whether or not anything matches.
func checkGroups(h *value.Heap, replacement string, groups int) *foil.Error {
	for replacement != "" {
		p, err := firstPiece(h, replacement)
		if err != nil {
			return err
		}
		if digitsOf(p.group) > groups || len(p.group) == maxGroupDigits {
			err = diag.New(foil.ErrIndex, "the replacement has $%s, but the regular expression has %s", p.group, diag.Count(groups, "group"))
			return diag.Hint(err, "all the digits after a $ are the number of a group, and $$ is a dollar sign")
		}
		replacement = p.rest
	}
	return nil
}

// expand writes the replacement for a match in text.
func expand(h *value.Heap, t *budget.Text, replacement, text string, match []int) *foil.Error {
	for replacement != "" && t.More() {
		p, err := firstPiece(h, replacement)
		if err != nil {
			return err
		}
		t.Add(p.plain)
		if i := 2 * digitsOf(p.group); p.group != "" && match[i] >= 0 {
			t.Add(text[match[i]:match[i+1]])
		}
		replacement = p.rest
	}
	return nil
}

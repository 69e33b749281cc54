package regex

import (
	"io"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

// This file finds the first match of a regular expression.

// searchedPerCharge is how many bytes of a search cost as many steps as the pattern's size.
const searchedPerCharge = 8

// Matches reports whether p matches anywhere in text.
func (p *Pattern) Matches(b *budget.Budget, text string) (bool, *foil.Error) {
	r, err := payForSearch(b, p.size, text)
	if r == nil {
		return err == nil && p.regexp.MatchString(text), err
	}
	return p.regexp.MatchReader(r), r.err
}

// FirstMatch returns what regexp's FindStringSubmatchIndex would.
func (p *Pattern) FirstMatch(b *budget.Budget, text string) ([]int, *foil.Error) {
	size, err := p.roomForGroups(b)
	if err != nil {
		return nil, err
	}
	r, err := payForSearch(b, size, text)
	if err != nil {
		return nil, err
	}
	if r == nil {
		return p.regexp.FindStringSubmatchIndex(text), nil
	}
	offsets := p.regexp.FindReaderSubmatchIndex(r)
	return offsets, r.err
}

// Groups returns how many p has.
func (p *Pattern) Groups() int { return p.regexp.NumSubexp() }

// roomForGroups fails unless there is memory for a search that notes the groups of p. It
// returns the size that p counts for in such a search.
func (p *Pattern) roomForGroups(b *budget.Budget) (size int64, err *foil.Error) {
	// Each way through the expression that is still open has its own copy of the offsets.
	const groupsPerStep, bytesPerGroup = 16, 32
	groups := int64(p.Groups())
	if scratch := p.size * groups * bytesPerGroup; scratch > freeWeight {
		err = b.Fit(scratch)
	}
	return p.size * (1 + groups/groupsPerStep), err
}

// payForSearch pays for looking in text for a pattern of the given size. If that is quick it
// returns nil, and otherwise a reader of text to search instead.
func payForSearch(b *budget.Budget, size int64, text string) (*reader, *foil.Error) {
	const quick = 1 << 16 // steps that need no look at the context
	work := size * int64(1+len(text)/searchedPerCharge)
	if err := b.Spend(work); err != nil || work < quick {
		return nil, err
	}
	return &reader{rest: text, budget: b, interval: int(1 + quick/size)}, nil
}

// A reader gives a text to a search, and ends early if the run must stop.
type reader struct {
	rest     string
	budget   *budget.Budget
	interval int   // the bytes between two turns to the budget
	steps    int64 // for each interval, or 0 if the search has been paid for
	read     int   // the bytes since the last turn
	err      *foil.Error
}

func (r *reader) ReadRune() (rune, int, error) {
	if r.read >= r.interval && r.err == nil {
		r.read -= r.interval
		if r.steps > 0 {
			r.err = r.budget.Spend(r.steps)
		} else {
			r.err = r.budget.Interrupted()
		}
	}
	if r.rest == "" || r.err != nil {
		return 0, 0, io.EOF
	}
	char, size := utf8.DecodeRuneInString(r.rest)
	r.rest, r.read = r.rest[size:], r.read+size
	return char, size, nil
}

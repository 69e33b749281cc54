package regex

import (
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

// This file finds the first match of a regular expression.

// searchedPerCharge is how many bytes of a search cost as many steps as the pattern's size.
const searchedPerCharge = 8

// Matches reports whether p matches anywhere in text.
func (p *Pattern) Matches(b *budget.Budget, text string) (bool, *foil.Error) {
	reader, err := payForSearch(b, p.size, text)
	if reader == nil {
		return err == nil && p.regexp.MatchString(text), err
	}
	return p.regexp.MatchReader(reader), reader.err
}

// FirstMatch returns what regexp's FindStringSubmatchIndex would.
func (p *Pattern) FirstMatch(b *budget.Budget, text string) ([]int, *foil.Error) {
	size, err := p.roomForGroups(b)
	if err != nil {
		return nil, err
	}
	reader, err := payForSearch(b, size, text)
	if err != nil {
		return nil, err
	}
	if reader == nil {
		return p.regexp.FindStringSubmatchIndex(text), nil
	}
	offsets := p.regexp.FindReaderSubmatchIndex(reader)
	return offsets, reader.err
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
func payForSearch(b *budget.Budget, size int64, text string) (*watchedReader, *foil.Error) {
	const quick = 1 << 16 // steps that need no look at the context
	work := size * int64(1+len(text)/searchedPerCharge)
	if err := b.Spend(work); err != nil || work < quick {
		return nil, err
	}
	reader := &watchedReader{budget: b, every: int(1 + quick/size)}
	reader.Reset(text)
	return reader, nil
}

// A watchedReader ends early if the run is cancelled.
type watchedReader struct {
	strings.Reader
	budget      *budget.Budget
	every, left int
	err         *foil.Error
}

func (r *watchedReader) ReadRune() (rune, int, error) {
	r.left--
	if r.left < 0 && r.err == nil {
		r.left, r.err = r.every, r.budget.Interrupted()
	}
	if r.err != nil {
		return 0, 0, r.err
	}
	return r.Reader.ReadRune()
}

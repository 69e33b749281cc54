package regex

import (
	"cmp"
	"iter"
	"regexp/syntax"
	"slices"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
)

// This file finds every match of a regular expression. Go's FindAll cannot be stopped, and may
// go through the rest of the text for each match, as a*b|a does on a row of a's. So each search
// here is one of its own, which pays for the characters as it reads them.
//
// Go starts a search only at the start of a text. An expression with ^ or \b must also see the
// character before, so from the second search on it is given that, and a dot to take it up.

// looksBack reports whether a match of tree may depend on what stands before it.
func looksBack(tree *syntax.Regexp) bool {
	tests := [...]syntax.Op{syntax.OpBeginText, syntax.OpBeginLine, syntax.OpWordBoundary, syntax.OpNoWordBoundary}
	return slices.Contains(tests[:], tree.Op) || slices.ContainsFunc(tree.Sub, looksBack)
}

// AllMatches yields the matches of p in text that regexp's FindAllStringSubmatchIndex would
// return, for the function name. An error is the last thing it yields.
func (c *Cache) AllMatches(b *budget.Budget, name string, p *Pattern, text string) iter.Seq2[[]int, *foil.Error] {
	return func(yield func([]int, *foil.Error) bool) {
		f := finder{cache: c, budget: b, name: name, pattern: p, text: text}
		for from, lastEnd := 0, -1; ; {
			match, err := f.find(from)
			if err != nil {
				yield(nil, err)
			}
			if err != nil || match == nil {
				return
			}
			isEmpty := match[0] == match[1]
			touchesLast := isEmpty && match[0] == lastEnd
			if !touchesLast && !yield(match, nil) || isEmpty && match[1] == len(text) {
				return
			}
			from, lastEnd = match[1], match[1]
			if isEmpty {
				from = chars.Skip(text, from, 1)
			}
		}
	}
}

// A finder searches one text for one pattern.
type finder struct {
	cache   *Cache
	budget  *budget.Budget
	name    string
	pattern *Pattern
	shifted *Pattern // any character and then pattern; nil until it is needed
	text    string
	reader  reader
}

// find returns the offsets of the first match that starts at from or later, or nil.
func (f *finder) find(from int) (match []int, err *foil.Error) {
	if from == 0 || !f.pattern.looksBack {
		return f.search(f.pattern, from)
	}
	if f.shifted == nil {
		f.shifted, err = f.cache.Compile(f.budget, f.name, afterAnyCharacter(f.pattern.source))
		if err != nil {
			return nil, err
		}
	}
	_, size := utf8.DecodeLastRuneInString(f.text[:from])
	match, err = f.search(f.shifted, from-size)
	if match != nil {
		match[0] = chars.Skip(f.text, match[0], 1)
	}
	return match, err
}

// search is find for a text that is taken to start at from.
func (f *finder) search(p *Pattern, from int) ([]int, *foil.Error) {
	steps, err := p.roomForGroups(f.budget)
	if err := cmp.Or(err, f.budget.Spend(steps)); err != nil {
		return nil, err
	}
	f.reader = reader{rest: f.text[from:], budget: f.budget, interval: searchedPerCharge, steps: steps}
	match := p.regexp.FindReaderSubmatchIndex(&f.reader)
	for i, offset := range match {
		if offset >= 0 {
			match[i] += from
		}
	}
	return match, f.reader.err
}

// afterAnyCharacter returns the expression that matches one character and then what source does.
func afterAnyCharacter(source string) string {
	if endsQuoted(source) {
		source += `\E`
	}
	return "(?s:.)(?:" + source + ")"
}

// endsQuoted reports whether a regular expression has a \Q that no \E closes.
func endsQuoted(source string) (quoted bool) {
	for i := 0; i+1 < len(source); i++ {
		switch {
		case source[i] != '\\':
		case quoted:
			quoted = source[i+1] != 'E'
		default:
			i++
			quoted = source[i] == 'Q'
		}
	}
	return quoted
}

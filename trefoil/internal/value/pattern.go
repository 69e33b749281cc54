package value

import (
	"regexp"
	"regexp/syntax"
	"strings"
	"sync/atomic"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// Go compiles a regular expression in one call that cannot be stopped, and a few bytes can
// take it seconds and megabytes. So both are estimated, and paid for, beforehand. Up to an
// allowance they are free, which keeps the steps of ordinary expressions low.

// The bounds on a regular expression.
const (
	maxPatternLength  = 1 << 12
	maxPatternSize    = 1 << 13
	maxParseWork      = 1 << 19 // characters looked at while parsing
	freeParseWork     = 1 << 16
	freeWeight        = 64 << 10 // bytes that Memory need not have room for
	weightFreeOfSteps = 2 << 20

	// What an interpreter, and what a script, keeps compiled.
	maxPatterns   = 16
	maxKeptWeight = 2 << 20
)

// A Pattern is a compiled regular expression.
type Pattern struct {
	regexp *regexp.Regexp
	size   int64 // of its program, which bounds the work for each character
	weight int64 // about the bytes that it takes
	steps  int64 // for compiling it
}

// A patternCache holds the expressions that an interpreter has used lately.
type patternCache struct {
	bySource map[string]*Pattern
	weight   int64
}

// Pattern compiles source for the function name. It charges as if it did so each time, so
// that the steps do not depend on what earlier runs have left compiled.
func (h *Heap) Pattern(name, source string) (*Pattern, *foil.Error) {
	if p := h.patterns.bySource[source]; p != nil {
		return p, h.payFor(p)
	}
	work := parseWork(source)
	if len(source) > maxPatternLength || work > maxParseWork {
		return nil, patternTooLarge(work)
	}
	if err := h.Budget.Interrupted(); err != nil {
		return nil, err
	}
	p := new(Pattern)
	tree, err := syntax.Parse(source, syntax.Perl)
	if err != nil {
		return nil, diag.New(foil.ErrType, "%s needs a regular expression: %.200v", name, err)
	}
	p.size, p.weight = sizeOf(tree), weightOf(tree)
	if p.size > maxPatternSize {
		return nil, patternTooLarge(work)
	}
	p.steps = int64(len(source)) + max(0, work-freeParseWork)/4 + max(0, p.weight-weightFreeOfSteps)/budget.BytesPerStep
	if err := h.payFor(p); err != nil {
		return nil, err
	}
	if p.regexp, err = regexp.Compile(strings.Clone(source)); err != nil {
		return nil, diag.New(foil.ErrType, "%s needs a regular expression: %.200v", name, err)
	}
	h.patterns.keep(p)
	return p, nil
}

func (h *Heap) payFor(p *Pattern) *foil.Error {
	if p.weight > freeWeight {
		if err := h.Budget.Fit(p.weight); err != nil {
			return err
		}
	}
	return h.Budget.Spend(p.steps)
}

func patternTooLarge(work int64) *foil.Error {
	if work > maxParseWork {
		return diag.New(foil.ErrLimit, "the classes of the regular expression pass the limit of %d characters to look at", maxParseWork)
	}
	return diag.New(foil.ErrLimit, "the regular expression passes the limit of %d bytes, or of %d steps for a character", maxPatternLength, maxPatternSize)
}

func (c *patternCache) keep(p *Pattern) {
	if p.weight > maxKeptWeight {
		return
	}
	if c.bySource == nil || len(c.bySource) == maxPatterns || c.weight+p.weight > maxKeptWeight {
		*c = patternCache{bySource: map[string]*Pattern{}}
	}
	c.bySource[p.regexp.String()] = p
	c.weight += p.weight
}

// A ConstantPattern is a regular expression that stands in a script. Once compiled, it
// serves every interpreter that runs the script.
type ConstantPattern struct {
	Source   string
	Kept     *atomic.Int64 // the weight of those that the script keeps
	compiled atomic.Pointer[Pattern]
}

// Pattern is [Heap.Pattern] for c.
func (c *ConstantPattern) Pattern(h *Heap, name string) (*Pattern, *foil.Error) {
	if p := c.compiled.Load(); p != nil {
		return p, h.payFor(p)
	}
	p, err := h.Pattern(name, c.Source)
	if err == nil && c.Kept.Load()+p.weight <= maxKeptWeight && c.compiled.CompareAndSwap(nil, p) {
		c.Kept.Add(p.weight)
	}
	return p, err
}

// search pays for looking for p in text. If that is quick it returns nil, and otherwise a
// reader of text to search instead.
func (h *Heap) search(p *Pattern, text string) (*watchedReader, *foil.Error) {
	const quick = 1 << 16 // steps that need no look at the context
	work := p.size * int64(1+len(text)/8)
	if err := h.Budget.Spend(work); err != nil || work < quick {
		return nil, err
	}
	reader := &watchedReader{budget: &h.Budget, every: int(1 + quick/p.size)}
	reader.Reset(text)
	return reader, nil
}

// Matches reports whether p matches anywhere in text.
func (h *Heap) Matches(p *Pattern, text string) (bool, *foil.Error) {
	reader, err := h.search(p, text)
	if reader == nil {
		return err == nil && p.regexp.MatchString(text), err
	}
	return p.regexp.MatchReader(reader), reader.err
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

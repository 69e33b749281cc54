package value

import (
	"cmp"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"sync/atomic"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
)

// Go compiles a regular expression in one call that cannot be stopped, and a few bytes can
// take it seconds and megabytes. So both are estimated, and paid for, beforehand.
//
// Each use of a pattern costs a few steps. Its first use in a run also costs the rest of the
// work of compiling it, even if an earlier run has left it compiled, so that all runs count
// alike. The run then holds on to it. Each run has an allowance for first uses, which
// ordinary patterns stay within.

// The bounds on a regular expression.
const (
	maxPatternLength = 1 << 12
	maxPatternSize   = 1 << 13
	maxParseWork     = 1 << 19  // characters looked at while parsing
	freeWeight       = 64 << 10 // bytes that Memory need not have room for

	// What each use pays for is the work and the weight past these.
	lightParseWork = 1 << 16
	lightWeight    = 2 << 20

	freeFirstUseSteps = 1 << 17 // of each run; enough for about as many short patterns as a script keeps compiled

	// What an interpreter, and what a script, keeps compiled between runs.
	maxPatterns   = 16
	maxKeptWeight = 2 << 20
	// A run can hold as much as the two together.
	maxHeldWeight = 2 * maxKeptWeight
)

// A Pattern is a compiled regular expression. It does not change once it is compiled.
type Pattern struct {
	regexp *regexp.Regexp
	source string
	size   int64 // of its program, which bounds the work for each character
	weight int64 // about the bytes that it takes
	steps  int64 // for each use

	looksBack bool // a match may depend on the character before it

	parsing, building int64 // the further steps for a first use
}

// A patternCache has the patterns of one heap.
type patternCache struct {
	held       []*Pattern // that this run has paid for, in the order of their sources
	heldWeight int64
	freeUsed   int64 // of freeFirstUseSteps

	kept       map[string]*Pattern // from run to run; no step depends on them
	keptWeight int64
}

// Pattern compiles source for the function name.
func (h *Heap) Pattern(name, source string) (*Pattern, *foil.Error) {
	return h.usePattern(name, source, nil)
}

// usePattern is Pattern for a caller that may have source compiled already.
func (h *Heap) usePattern(name, source string, p *Pattern) (_ *Pattern, err *foil.Error) {
	c := &h.patterns
	at, isHeld := c.find(source)
	if isHeld {
		return c.held[at], h.payForUse(c.held[at])
	}
	if p == nil {
		p = c.kept[source]
	}
	if p == nil {
		p, err = h.compilePattern(name, source)
	} else if err = h.payForFirstUse(p.parsing); err == nil {
		err = h.payForBuilding(p)
	}
	if err == nil && testmode.Shortcuts {
		c.hold(at, p)
	}
	return p, err
}

func (h *Heap) compilePattern(name, source string) (*Pattern, *foil.Error) {
	tree, err := h.parsePattern(name, source)
	if err != nil {
		return nil, err
	}
	p := &Pattern{source: strings.Clone(source), size: sizeOf(tree), looksBack: looksBack(tree)}
	if p.size > maxPatternSize {
		return nil, patternTooLarge(0)
	}
	p.estimate(tree)
	if err := h.payForBuilding(p); err != nil {
		return nil, err
	}
	var failure error
	p.regexp, failure = regexp.Compile(p.source)
	if failure != nil {
		return nil, notAPattern(name, failure)
	}
	if testmode.Shortcuts {
		h.patterns.keep(p)
	}
	return p, nil
}

// CheckPattern fails if source is no regular expression. It parses it, and compiles nothing.
func (h *Heap) CheckPattern(name, source string) *foil.Error {
	if _, err := h.parsePattern(name, source); err != nil {
		return err
	}
	return h.payForFirstUse(heavyParseSteps(source))
}

// parsePattern pays first, since an expression may turn out to be wrong only at its end.
func (h *Heap) parsePattern(name, source string) (*syntax.Regexp, *foil.Error) {
	if len(source) > maxPatternLength { // first, since the estimates take more than linear time
		return nil, patternTooLarge(0)
	}
	if work := parseWork(source); work > maxParseWork {
		return nil, patternTooLarge(work)
	}
	if err := cmp.Or(h.Budget.Interrupted(), h.payForFirstUse(parseSteps(source))); err != nil {
		return nil, err
	}
	tree, err := syntax.Parse(source, syntax.Perl)
	if err != nil { // so no use will pay its share of the parsing
		return nil, cmp.Or(h.payForFirstUse(heavyParseSteps(source)), notAPattern(name, err))
	}
	return tree, nil
}

func (h *Heap) payForUse(p *Pattern) *foil.Error {
	if p.weight > freeWeight {
		if err := h.Budget.Fit(p.weight); err != nil {
			return err
		}
	}
	return h.Budget.Spend(p.steps)
}

// payForBuilding pays for all of a first use of p but the parsing.
func (h *Heap) payForBuilding(p *Pattern) *foil.Error {
	if err := h.payForUse(p); err != nil {
		return err
	}
	return h.payForFirstUse(p.building)
}

// payForFirstUse charges those of the steps that the run's allowance does not cover.
func (h *Heap) payForFirstUse(steps int64) *foil.Error {
	free := min(steps, freeFirstUseSteps-h.patterns.freeUsed)
	h.patterns.freeUsed += free
	return h.Budget.Spend(steps - free)
}

// EndPatterns forgets which patterns the run has paid for.
func (h *Heap) EndPatterns() {
	c := &h.patterns
	if c.freeUsed > 0 {
		c.freeUsed = 0
		c.release()
	}
}

func notAPattern(name string, cause error) *foil.Error {
	return diag.New(foil.ErrType, "%s needs a regular expression: %.200v", name, cause)
}

func patternTooLarge(work int64) *foil.Error {
	if work > maxParseWork {
		return diag.New(foil.ErrLimit, "the classes of the regular expression pass the limit of %d characters to look at", maxParseWork)
	}
	return diag.New(foil.ErrLimit, "the regular expression passes the limit of %d bytes, or of %d steps for a character", maxPatternLength, maxPatternSize)
}

// find returns where source is among the patterns that the run holds, or where it belongs.
func (c *patternCache) find(source string) (at int, isHeld bool) {
	return slices.BinarySearchFunc(c.held, source, func(p *Pattern, source string) int { return strings.Compare(p.source, source) })
}

func (c *patternCache) hold(at int, p *Pattern) {
	if p.weight > maxKeptWeight {
		return
	}
	if c.heldWeight+p.weight > maxHeldWeight {
		c.release()
		at = 0
	}
	c.held = slices.Insert(c.held, at, p)
	c.heldWeight += p.weight
}

func (c *patternCache) release() {
	clear(c.held)
	c.held, c.heldWeight = c.held[:0], 0
}

func (c *patternCache) keep(p *Pattern) {
	if p.weight > maxKeptWeight {
		return
	}
	if c.kept == nil || len(c.kept) == maxPatterns || c.keptWeight+p.weight > maxKeptWeight {
		c.kept, c.keptWeight = map[string]*Pattern{}, 0
	}
	c.kept[p.source] = p
	c.keptWeight += p.weight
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
	compiled := c.compiled.Load()
	p, err := h.usePattern(name, c.Source, compiled)
	if err != nil || compiled != nil || !testmode.Shortcuts {
		return p, err
	}
	if c.Kept.Load()+p.weight <= maxKeptWeight && c.compiled.CompareAndSwap(nil, p) {
		c.Kept.Add(p.weight)
	}
	return p, nil
}

// searchedPerCharge is how many bytes of a search cost as many steps as the pattern's size.
const searchedPerCharge = 8

// search pays for looking for p in text. If that is quick it returns nil, and otherwise a
// reader of text to search instead.
func (h *Heap) search(p *Pattern, text string) (*watchedReader, *foil.Error) {
	const quick = 1 << 16 // steps that need no look at the context
	work := p.size * int64(1+len(text)/searchedPerCharge)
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

package regex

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

// A Cache has the patterns of one interpreter. The zero Cache is ready.
type Cache struct {
	held       []*Pattern // that this run has paid for, in the order of their sources
	heldWeight int64
	freeUsed   int64 // of freeFirstUseSteps

	kept       map[string]*Pattern // from run to run; no step depends on them
	keptWeight int64
}

// Compile compiles source for the function name.
func (c *Cache) Compile(b *budget.Budget, name, source string) (*Pattern, *foil.Error) {
	return c.use(b, name, source, nil)
}

// use is Compile for a caller that may have source compiled already.
func (c *Cache) use(b *budget.Budget, name, source string, p *Pattern) (_ *Pattern, err *foil.Error) {
	at, isHeld := c.find(source)
	if isHeld {
		return c.held[at], c.held[at].payForUse(b)
	}
	if p == nil {
		p = c.kept[source]
	}
	if p == nil {
		p, err = c.build(b, name, source)
	} else {
		err = c.payAsIfBuilt(b, p)
	}
	if err == nil && testmode.Shortcuts {
		c.hold(at, p)
	}
	return p, err
}

func (c *Cache) build(b *budget.Budget, name, source string) (*Pattern, *foil.Error) {
	tree, err := c.parse(b, name, source)
	if err != nil {
		return nil, err
	}
	p := &Pattern{source: strings.Clone(source), size: sizeOf(tree), looksBack: looksBack(tree)}
	if p.size > maxPatternSize {
		return nil, patternTooLarge(0)
	}
	p.estimate(tree)
	if err := c.payForBuilding(b, p); err != nil {
		return nil, err
	}
	var failure error
	p.regexp, failure = regexp.Compile(p.source)
	if failure != nil {
		return nil, notAPattern(name, failure)
	}
	if testmode.Shortcuts {
		c.keep(p)
	}
	return p, nil
}

// Check fails if source is no regular expression. It parses it, and compiles nothing.
func (c *Cache) Check(b *budget.Budget, name, source string) *foil.Error {
	if _, err := c.parse(b, name, source); err != nil {
		return err
	}
	return c.payForFirstUse(b, heavyParseSteps(source))
}

// parse pays first, since an expression may turn out to be wrong only at its end.
func (c *Cache) parse(b *budget.Budget, name, source string) (*syntax.Regexp, *foil.Error) {
	if len(source) > maxPatternLength { // first, since the estimates take more than linear time
		return nil, patternTooLarge(0)
	}
	if work := parseWork(source); work > maxParseWork {
		return nil, patternTooLarge(work)
	}
	if err := cmp.Or(b.Interrupted(), c.payForFirstUse(b, parseSteps(source))); err != nil {
		return nil, err
	}
	tree, err := syntax.Parse(source, syntax.Perl)
	if err != nil { // so no use will pay its share of the parsing
		return nil, cmp.Or(c.payForFirstUse(b, heavyParseSteps(source)), notAPattern(name, err))
	}
	return tree, nil
}

func (p *Pattern) payForUse(b *budget.Budget) *foil.Error {
	if p.weight > freeWeight {
		if err := b.Fit(p.weight); err != nil {
			return err
		}
	}
	return b.Spend(p.steps)
}

// payAsIfBuilt charges what build does, for a pattern that an earlier run has left compiled.
func (c *Cache) payAsIfBuilt(b *budget.Budget, p *Pattern) *foil.Error {
	if err := c.payForFirstUse(b, p.parsing); err != nil {
		return err
	}
	return c.payForBuilding(b, p)
}

// payForBuilding pays for all of a first use of p but the parsing.
func (c *Cache) payForBuilding(b *budget.Budget, p *Pattern) *foil.Error {
	if err := p.payForUse(b); err != nil {
		return err
	}
	return c.payForFirstUse(b, p.building)
}

// payForFirstUse charges those of the steps that the run's allowance does not cover.
func (c *Cache) payForFirstUse(b *budget.Budget, steps int64) *foil.Error {
	free := min(steps, freeFirstUseSteps-c.freeUsed)
	c.freeUsed += free
	return b.Spend(steps - free)
}

// End forgets which patterns the run has paid for.
func (c *Cache) End() {
	if c.freeUsed > 0 {
		c.freeUsed = 0
		c.release()
	}
}

// IsIdle reports whether End has nothing to do.
func (c *Cache) IsIdle() bool { return c.freeUsed == 0 }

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
func (c *Cache) find(source string) (at int, isHeld bool) {
	return slices.BinarySearchFunc(c.held, source, func(p *Pattern, source string) int { return strings.Compare(p.source, source) })
}

func (c *Cache) hold(at int, p *Pattern) {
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

func (c *Cache) release() {
	clear(c.held)
	c.held, c.heldWeight = c.held[:0], 0
}

func (c *Cache) keep(p *Pattern) {
	if p.weight > maxKeptWeight {
		return
	}
	if c.kept == nil || len(c.kept) == maxPatterns || c.keptWeight+p.weight > maxKeptWeight {
		c.kept, c.keptWeight = map[string]*Pattern{}, 0
	}
	c.kept[p.source] = p
	c.keptWeight += p.weight
}

// A Constant is a regular expression that stands in a script. Once compiled, it
// serves every interpreter that runs the script.
type Constant struct {
	Source   string
	Kept     *atomic.Int64 // the weight of those that the script keeps
	compiled atomic.Pointer[Pattern]
}

// CompileConstant is [Cache.Compile] for k.
func (c *Cache) CompileConstant(b *budget.Budget, name string, k *Constant) (*Pattern, *foil.Error) {
	compiled := k.compiled.Load()
	p, err := c.use(b, name, k.Source, compiled)
	if err != nil || compiled != nil || !testmode.Shortcuts {
		return p, err
	}
	if k.Kept.Load()+p.weight <= maxKeptWeight && k.compiled.CompareAndSwap(nil, p) {
		k.Kept.Add(p.weight)
	}
	return p, nil
}

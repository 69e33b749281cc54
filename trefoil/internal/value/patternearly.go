package value

import "slices"

// This file is a shortcut for a run that begins with constant patterns. While it is sure to hold
// them all, and its allowance to cover them, they are only noted. Most rules end before the
// notes are needed. Entering each one would add 35 ns to a rule that takes 170.

// earlyPatterns are those notes. A pattern may be among them more than once.
type earlyPatterns struct {
	list          []*Pattern
	steps, weight int64 // of the first uses of all in the list
}

// putOff notes a use of p and reports true, if p is one of those patterns.
func (c *patternCache) putOff(p *Pattern) bool {
	const recent = 16 // so that a loop over a few patterns adds no more notes
	e := &c.early
	if slices.Contains(e.list[max(0, len(e.list)-recent):], p) {
		return true
	}
	steps, weight := e.steps+p.parsing+p.building, e.weight+p.weight
	if c.freeUsed > 0 || steps > freeFirstUseSteps || weight > maxHeldWeight {
		return false
	}
	e.list, e.steps, e.weight = append(e.list, p), steps, weight
	return true
}

// catchUp enters the patterns that were put off.
func (c *patternCache) catchUp() {
	for _, p := range c.early.list {
		if at, isHeld := c.find(p.source); !isHeld {
			c.freeUsed += p.parsing + p.building
			c.hold(at, p)
		}
	}
	c.early.forget()
}

func (e *earlyPatterns) forget() {
	for len(e.list) > 0 { // mostly one, which this clears sooner than clear would
		e.list[len(e.list)-1], e.list = nil, e.list[:len(e.list)-1]
	}
	e.steps, e.weight = 0, 0
}

package value

import "slices"

// This file is a shortcut for a run that begins with a few small constant patterns. It is sure
// to hold them all, and its allowance to cover them, so they are only noted. Most rules end
// before the notes are needed. Entering each one would add 35 ns to a rule that takes 170.

const maxEarlyPatterns = 16

// putOff notes a use of p and reports true, if p is one of those patterns.
func (c *patternCache) putOff(p *Pattern) bool {
	if slices.Contains(c.early, p) {
		return true
	}
	isSmall := p.parsing+p.building <= freeFirstUseSteps/maxEarlyPatterns && p.weight <= maxHeldWeight/maxEarlyPatterns
	if !isSmall || c.freeUsed > 0 || len(c.early) == maxEarlyPatterns {
		return false
	}
	c.early = append(c.early, p)
	return true
}

// catchUp enters the patterns that were put off.
func (c *patternCache) catchUp() {
	for _, p := range c.early {
		if at, isHeld := c.find(p.source); !isHeld {
			c.freeUsed += p.parsing + p.building
			c.hold(at, p)
		}
	}
	clear(c.early)
	c.early = c.early[:0]
}

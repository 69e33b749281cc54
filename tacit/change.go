package tacit

// An effect is what some code does to the height of the stack.
type effect struct {
	// fixed says that net and high are known, whatever path the code takes, and
	// that it fits in a window. Such code can keep its values in registers.
	fixed bool
	net   int // the height afterwards
	high  int // the greatest height on the way

	size    int // tokens, with those of the words that it inlines
	nesting int // of those words
}

const (
	maxInlineSize = 80 // the most tokens of a word that is inlined

	unbounded = 1 << 20
)

func (e effect) inlinable() bool { return e.size <= maxInlineSize && e.nesting < maxInlineNesting }

// then returns the effect of e followed by next.
func (e effect) then(next effect) effect {
	high := max(e.high, e.net+next.high)
	return effect{
		fixed: e.fixed && next.fixed && high <= windowSize-spareRegisters, net: e.net + next.net, high: high,
		size: min(e.size+next.size, unbounded), nesting: max(e.nesting, next.nesting),
	}
}

func changes(net int) effect { return effect{fixed: true, net: net, high: max(net, 0)} }

// provided returns e, which stays fixed only if ok.
func (e effect) provided(ok bool) effect {
	e.fixed = e.fixed && ok
	return e
}

// maxInlineNesting is how many inlined calls may stand one inside another.
const maxInlineNesting = 4

// endless returns the effect of a word that calls itself, which is never inlined.
func endless() effect { return effect{size: unbounded, nesting: maxInlineNesting} }

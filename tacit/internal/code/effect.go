package code

// An Effect is what some code does to the height of the stack.
type Effect struct {
	// Fixed says that Net and High are known, whatever path the code takes, and
	// that it fits in a window. Such code can keep its values in registers.
	Fixed bool
	Net   int // the height afterwards
	High  int // the greatest height on the way

	Size    int // tokens, with those of the words that it inlines
	Nesting int // of those words
}

const (
	// MaxInlineNesting is how many inlined calls may stand one inside another.
	MaxInlineNesting = 4
	// maxInlineSize is the most tokens of a word that is inlined.
	maxInlineSize = 80

	unbounded = 1 << 20
)

// Inlinable reports whether the code is small enough to be compiled in the place of a call.
func (e Effect) Inlinable() bool { return e.Size <= maxInlineSize && e.Nesting < MaxInlineNesting }

// Then returns the effect of e followed by next.
func (e Effect) Then(next Effect) Effect {
	high := max(e.High, e.Net+next.High)
	return Effect{
		Fixed:   e.Fixed && next.Fixed && high <= WindowSize-SpareRegisters,
		Net:     e.Net + next.Net,
		High:    high,
		Size:    min(e.Size+next.Size, unbounded),
		Nesting: max(e.Nesting, next.Nesting),
	}
}

// Changes returns the effect of adding net to the height at once.
func Changes(net int) Effect { return Effect{Fixed: true, Net: net, High: max(net, 0)} }

// Provided returns e, which stays fixed only if ok.
func (e Effect) Provided(ok bool) Effect {
	e.Fixed = e.Fixed && ok
	return e
}

// Endless returns the effect of a word that calls itself, which is never inlined.
func Endless() Effect { return Effect{Size: unbounded, Nesting: MaxInlineNesting} }

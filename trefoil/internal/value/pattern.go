package value

import (
	"math"
	"regexp"
	"strings"

	"regexp/syntax"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// A WatchedReader ends early if the run is cancelled.
type WatchedReader struct {
	strings.Reader
	Budget      *budget.Budget
	Every, left int
	Err         *foil.Error
}

func (r *WatchedReader) ReadRune() (rune, int, error) {
	r.left--
	if r.left < 0 && r.Err == nil {
		r.left, r.Err = r.Every, r.Budget.Interrupted()
	}
	if r.Err != nil {
		return 0, 0, r.Err
	}
	return r.Reader.ReadRune()
}

// A pattern is a compiled regular expression.
type pattern struct {
	*regexp.Regexp
	Size int64 // of its program, which bounds the work for each character
}

// The bounds on a regular expression.
const (
	maxPatternLength = 1 << 12
	maxPatternSize   = 1 << 13
	maxPatterns      = 16 // that an interpreter keeps compiled
)

func (h *Heap) Pattern(source string) (pattern, *foil.Error) {
	if p, ok := h.patterns[source]; ok {
		return p, nil
	}
	tooLong := diag.New(foil.ErrLimit, "the regular expression passes the limit of %d bytes, or of %d steps for a character", maxPatternLength, maxPatternSize)
	if len(source) > maxPatternLength {
		return pattern{}, tooLong
	}
	tree, err := syntax.Parse(source, syntax.Perl)
	if err == nil && sizeOf(tree) > maxPatternSize {
		return pattern{}, tooLong
	}
	compiled, err := regexp.Compile(source)
	if err != nil {
		return pattern{}, diag.New(foil.ErrType, "matches? needs a regular expression: %.200v", err)
	}
	if h.patterns == nil || len(h.patterns) == maxPatterns {
		h.patterns = map[string]pattern{}
	}
	h.patterns[strings.Clone(source)] = pattern{compiled, sizeOf(tree)}
	return h.patterns[source], nil
}

// sizeOf returns about how many instructions tree compiles to.
func sizeOf(tree *syntax.Regexp) int64 {
	size := int64(1)
	if tree.Op == syntax.OpLiteral {
		size = int64(len(tree.Rune))
	}
	for _, sub := range tree.Sub {
		size += sizeOf(sub)
	}
	return min(size*int64(max(1, tree.Min, tree.Max)), math.MaxInt32)
}

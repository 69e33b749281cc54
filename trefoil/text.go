package trefoil

import (
	"cmp"
	"math"
	"regexp"
	"regexp/syntax"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// This file holds the predefined functions on text.

// write returns the text that format produces.
func (h *heap) write(format func(*budget.Text)) (Value, *foil.Error) {
	text, err := h.budget.Text(0, format)
	return Symbol(text), err
}

// skip passes up to so many characters of text, and returns their size and number.
func (h *heap) skip(text string, most int) (size, count int, _ *foil.Error) {
	const piece = 1 << 12
	for size = range text {
		if count == most {
			return size, count, h.budget.Spend(int64(count % piece / 16))
		}
		count++
		if count%piece == 0 {
			if err := h.budget.Spend(piece / 16); err != nil {
				return 0, 0, err
			}
		}
	}
	return len(text), count, h.budget.Spend(int64(count % piece / 16))
}

// sliceText returns a copy, so that a short part does not keep a long text.
func (h *heap) sliceText(text string, from, to int) (Value, *foil.Error) {
	start, _, errStart := h.skip(text, from)
	size, _, errEnd := h.skip(text[start:], to-from)
	if err := cmp.Or(errStart, errEnd); err != nil {
		return Value{}, err
	}
	return h.write(func(t *budget.Text) { t.Add(text[start : start+size]) })
}

func (h *heap) concatTexts(args []Value) (Value, *foil.Error) {
	var size int64
	for _, arg := range args {
		text, ok := arg.text()
		if !ok {
			return Value{}, diag.Hint(needs("concat", "all lists or all text", arg), "(text v) makes text of any value")
		}
		size += int64(len(text))
	}
	if err := h.budget.MakeItems(size, 1); err != nil {
		return Value{}, err
	}
	var joined strings.Builder
	joined.Grow(int(size))
	for _, arg := range args {
		text, _ := arg.text()
		if err := budget.WriteString(&h.budget, &joined, text); err != nil {
			return Value{}, err
		}
	}
	return Symbol(joined.String()), nil
}

// A pattern is a compiled regular expression.
type pattern struct {
	*regexp.Regexp
	size int64 // of its program, which bounds the work for each character
}

// The bounds on a regular expression.
const (
	maxPatternLength = 1 << 12
	maxPatternSize   = 1 << 13
	maxPatterns      = 16 // that an interpreter keeps compiled
)

func (h *heap) pattern(source string) (pattern, *foil.Error) {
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

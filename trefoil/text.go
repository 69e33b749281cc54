package trefoil

import (
	"cmp"
	"math"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
)

// This file holds the predefined functions on text.

// onTexts returns a function that takes one text or two.
func onTexts(name string, arity int, f func(h *heap, first, last string) (Value, *foil.Error)) *code {
	return &code{name: name, arity: arity, native: func(h *heap, args []Value) (Value, *foil.Error) {
		for _, arg := range args {
			if !arg.has(tagShortText) && !arg.has(tagLongText) {
				return Value{}, needs(name, "text", arg)
			}
		}
		first, _ := args[0].text()
		last, _ := args[arity-1].text()
		return f(h, first, last)
	}}
}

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

func changeCase(name string, change func(rune) rune) *code {
	return onTexts(name, 1, func(h *heap, text, _ string) (Value, *foil.Error) {
		return h.write(func(t *budget.Text) {
			for rest := text; rest != "" && t.More(); {
				r, size := utf8.DecodeRuneInString(rest)
				if r == utf8.RuneError {
					t.Buf = append(t.Buf, rest[:size]...)
				} else {
					t.Buf = utf8.AppendRune(t.Buf, change(r))
				}
				rest = rest[size:]
			}
		})
	})
}

func trim(h *heap, text, _ string) (Value, *foil.Error) {
	var err *foil.Error
	trimmed := strings.TrimFunc(text, func(r rune) bool {
		err = h.budget.Spend(1)
		return err == nil && unicode.IsSpace(r)
	})
	if err != nil || len(trimmed) == len(text) {
		return Symbol(text), err
	}
	return h.write(func(t *budget.Text) { t.Add(trimmed) })
}

func startsWith(h *heap, text, part string) (Value, *foil.Error) {
	order, err := h.budget.Compare(text[:min(len(part), len(text))], part)
	return Bool(order == 0), err
}

func endsWith(h *heap, text, part string) (Value, *foil.Error) {
	order, err := h.budget.Compare(text[max(0, len(text)-len(part)):], part)
	return Bool(order == 0), err
}

func split(h *heap, text, separator string) (Value, *foil.Error) {
	parts, err := h.budget.Split(text, separator, pairSize+valueSize)
	return listOfTexts(parts), err
}

func join(h *heap, args []Value) (Value, *foil.Error) {
	separator, ok := args[1].text()
	if !ok {
		return Value{}, needs("join", "text to join with", args[1])
	}
	items, err := h.gather("join", args[0])
	if err != nil {
		return Value{}, err
	}
	for _, item := range items {
		if item.Kind() != KindSymbol && !item.isNumber() {
			return Value{}, needs("join", "text or numbers", item)
		}
	}
	return h.write(func(t *budget.Text) {
		for i := 0; i < len(items) && t.More(); i++ {
			if i > 0 {
				t.Add(separator)
			}
			if text, ok := items[i].text(); ok {
				t.Add(text)
			} else {
				items[i].format(t)
			}
		}
	})
}

func text(h *heap, args []Value) (Value, *foil.Error) {
	if args[0].Kind() == KindSymbol {
		return args[0], nil
	}
	return h.write(args[0].format)
}

func number(h *heap, text, _ string) (Value, *foil.Error) {
	digits := text
	if len(text) > 1 && text[0] == '+' && text[1] != '-' {
		digits = text[1:]
	}
	if len(digits) <= 2*maxDigits && !host.IsNumber(digits) {
		return Value{}, diag.New(foil.ErrType, "number needs text such as \"-19.99\", but got %s", diag.Quote(text))
	}
	if len(digits) > 2*maxDigits {
		return Value{}, tooLarge()
	}
	return parseNumber(&h.budget, digits)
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

// matches charges as if it compiled the expression each time, so that the steps do
// not depend on what earlier runs have left compiled.
func matches(h *heap, text, source string) (Value, *foil.Error) {
	const quick = 1 << 16 // steps that need no look at the context
	p, err := h.pattern(source)
	if err != nil {
		return Value{}, err
	}
	work := int64(len(source)) + p.size*int64(1+len(text)/8)
	if err := h.budget.Spend(work); err != nil || work < quick {
		return Bool(err == nil && p.MatchString(text)), err
	}
	reader := &watchedReader{budget: &h.budget, every: int(1 + quick/p.size)}
	reader.Reset(text)
	return Bool(p.MatchReader(reader)), reader.err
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

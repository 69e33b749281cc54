package hint

import (
	"cmp"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/postfix"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/library"
	"example.com/foil/tacit/internal/value"
	"example.com/foil/tacit/syntax"
)

// WrongOperands gives err a hint, if it is about the operands of a word of script. That word
// is nil unless it is built in.
func WrongOperands(err *foil.Error, word *code.Builtin, script []syntax.Item) {
	aboutOperands := err.Cause == nil && (err.Is(foil.ErrUnderflow) || err.Is(foil.ErrType))
	if !aboutOperands || err.Hint != "" {
		return
	}
	path := pathTo(script, err.Pos)
	if word != nil && len(path) > 0 {
		err.Hint = misplaced(err, word, path[len(path)-1])
	}
	err.Hint = cmp.Or(err.Hint, inWrongBrackets(path))
	for _, call := range err.Backtrace {
		err.Hint = cmp.Or(err.Hint, inWrongBrackets(pathTo(script, call.Pos)))
	}
	if err.Hint == "" && word != nil && word.Control != library.NoControl {
		manual := word.Describe()
		err.Hint = "it is written " + manual.Usage + ", as in " + manual.Example
	}
}

// misplaced returns a hint if the operands of the word at p are literals around it.
func misplaced(err *foil.Error, word *code.Builtin, p place) string {
	before := p.literals(-1, len(word.Takes))
	slices.Reverse(before)
	switch {
	case len(before) == len(word.Takes) && err.Is(foil.ErrType):
		return mismatched(word, before)
	case !err.Is(foil.ErrUnderflow):
		return ""
	}
	if hint := p.asPostfix(); hint != "" {
		return hint
	}
	operands := slices.Concat(before, p.literals(1, len(word.Takes)-len(before)))
	hasOperandAfter := len(operands) > len(before)
	if hasOperandAfter && word.Control == library.NoControl {
		last := len(operands) - 1
		if call, ok := operands[last].(*syntax.Block); ok { // as in sqrt(9)
			operands = append(operands[:last], call.Items...)
		}
	}
	if len(before) == len(word.Takes) || !fit(word, operands) {
		return ""
	}
	return postfix.Advice(written(operands, word.Name))
}

// mismatched returns a hint for literals that are not of the kinds that word takes.
func mismatched(word *code.Builtin, operands []syntax.Item) string {
	if len(operands) != 2 || fit(word, operands) {
		return ""
	}
	a, b := kindOf(operands[0]), kindOf(operands[1])
	joins := word.Name == "+" || word.Name == "concat"
	isArithmetic := len(word.Name) == 1 && strings.Contains(arithmetic, word.Name)
	exchanged := []syntax.Item{operands[1], operands[0]}
	switch {
	case fit(word, exchanged):
		return "the operands are in the wrong order; write " + written(exchanged, word.Name)
	case word.Name == "+" && a == b && a&value.KindSequence != 0:
		return "concat joins strings and vectors: " + written(operands, "concat")
	case joins && a == value.KindString && b == value.KindNumber:
		return "text turns a number into a string: " + written(operands, "text concat")
	case word.Name == "concat" && a == value.KindVector && b == value.KindNumber:
		return "wrap makes a vector of one item: " + written(operands, "wrap concat")
	case isArithmetic && a == value.KindVector && b == value.KindNumber:
		block := "(" + written(operands[1:], word.Name) + ")"
		return "map works on each item: " + written(operands[:1], block+" map")
	}
	return ""
}

// fit reports whether the items are literals of the kinds that word takes.
func fit(word *code.Builtin, items []syntax.Item) bool {
	if len(items) != len(word.Takes) {
		return false
	}
	for i, item := range items {
		if kindOf(item)&word.Accepts[i] == 0 {
			return false
		}
	}
	return true
}

// written returns the source of the items, with more after them.
func written(items []syntax.Item, more string) string {
	var parts []string
	for _, item := range items {
		parts = append(parts, diag.Clip(item.String()))
	}
	return strings.Join(append(parts, more), " ")
}

// inWrongBrackets returns a hint if the path leads into [ ] or { } where a word wants a
// block, or to such a word.
func inWrongBrackets(path []place) string {
	for _, p := range path {
		for _, from := range []int{0, -1} {
			bracket := place{p.items, p.at + from}
			if bracket.standsForBlock() {
				block := syntax.Block{Items: contents(bracket.near(0))}
				return "a block is written in round brackets: " + diag.Clip(block.String())
			}
		}
	}
	return ""
}

// standsForBlock reports whether p is a vector or a group that holds a word, and is
// written where the word after it takes a block.
func (p place) standsForBlock() bool {
	isWord := func(item syntax.Item) bool { return !isLiteral(item) }
	if !isBracket(p.near(0)) || !slices.ContainsFunc(contents(p.near(0)), isWord) {
		return false
	}
	distance := 1
	if isBracket(p.near(1)) {
		distance = 2
	}
	i, ok := library.Index(p.wordNear(distance))
	return ok && library.Words[i].Control.Blocks() >= distance
}

func isBracket(item syntax.Item) bool {
	switch item.(type) {
	case *syntax.Vector, *syntax.Group:
		return true
	}
	return false
}

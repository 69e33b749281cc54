package value

import (
	"math"
	"regexp/syntax"
	"strconv"
	"strings"
	"unicode/utf8"
)

// This file estimates the time and the memory that Go takes to compile a regular expression.

// parseWork returns a bound on the characters that parsing source looks at. A named class
// is copied from a table, and under the flag i each character of a range is folded in turn.
func parseWork(source string) (work int64) {
	const namedClass, lastFolded = 1000, 0x1e943
	work = namedClass * int64(strings.Count(source, `\p`)+strings.Count(source, `\P`))
	if !mayFoldCase(source) {
		return work
	}
	for rest := source; ; {
		var found bool
		if _, rest, found = strings.Cut(rest, "-"); !found {
			return work
		}
		work += int64(max(0, min(rangeEnd(rest), lastFolded)-'A'))
	}
}

func mayFoldCase(source string) bool {
	for _, after := range strings.Split(source, "(?")[1:] {
		if strings.Contains(after[:len(after)-len(strings.TrimLeft(after, "imsU"))], "i") {
			return true
		}
	}
	return false
}

// rangeEnd returns a bound on the character that text starts by spelling.
func rangeEnd(text string) rune {
	const mostByShortEscape = 0o777
	if braced, ok := strings.CutPrefix(text, `\x{`); ok {
		digits, _, _ := strings.Cut(braced, "}")
		r, _ := strconv.ParseInt(digits, 16, 32)
		return rune(r)
	}
	if r, _ := utf8.DecodeRuneInString(text); r != '\\' {
		return r
	}
	return mostByShortEscape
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

// weightOf returns about how many bytes tree takes once it is compiled. For an expression
// that is anchored at the start, Go gives each instruction a table of the characters that
// may come next, which for a choice has those of all its ways.
func weightOf(tree *syntax.Regexp) int64 {
	const overhead, perInstruction, perRangeEnd = 1 << 10, 128, 12
	var distinct, repeated, choices int64
	anchored := false
	var walk func(tree *syntax.Regexp, times int64)
	walk = func(tree *syntax.Regexp, times int64) {
		switch tree.Op {
		case syntax.OpBeginText:
			anchored = true
		case syntax.OpCharClass:
			distinct, repeated = distinct+int64(len(tree.Rune)), repeated+times*int64(len(tree.Rune))
		case syntax.OpLiteral:
			distinct += 2
		case syntax.OpAlternate, syntax.OpQuest, syntax.OpStar, syntax.OpPlus, syntax.OpCapture:
			choices += times * int64(len(tree.Sub))
		case syntax.OpRepeat:
			choices += times * int64(max(1, tree.Max-tree.Min))
		}
		for _, sub := range tree.Sub {
			walk(sub, min(times*int64(max(1, tree.Min, tree.Max)), maxPatternSize))
		}
	}
	walk(tree, 1)
	tables := distinct
	if anchored {
		tables = repeated + choices*distinct
	}
	return overhead + perInstruction*sizeOf(tree) + perRangeEnd*tables
}

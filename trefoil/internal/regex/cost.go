package regex

import (
	"math"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/foil/internal/budget"
)

// This file estimates the time and the memory that Go takes to compile a regular expression.

// estimate fills in the weight and the steps of p, which parses to tree.
func (p *Pattern) estimate(tree *syntax.Regexp) {
	const stepsPerInstruction, endsPerStep, bytesPerEnd = 3, 24, 6
	program, _ := syntax.Compile(tree.Simplify()) // which fails on no tree
	written, kept := onePassTables(program)
	p.weight = max(weightOf(tree), bytesPerEnd*kept)
	forWeight := max(0, p.weight-lightWeight) / budget.BytesPerStep
	p.steps = int64(len(p.source)) + heavyParseSteps(p.source) + forWeight
	p.parsing = parseSteps(p.source)
	p.building = max(0, stepsPerInstruction*int64(len(program.Inst))+written/endsPerStep-forWeight)
}

// heavyParseSteps returns the steps for parsing source that each use pays.
func heavyParseSteps(source string) int64 { return max(0, parseWork(source)-lightParseWork) / 4 }

// parseSteps returns the steps for parsing source twice, here and in regexp.Compile, but for
// the heavy ones.
func parseSteps(source string) int64 {
	const overhead, perByte, charactersPerStep = 16, 6, 3
	const lastOfCasedAlphabets = 0x600 // up to which most characters have another case, and so take longer
	characters := min(parseWork(source), lightParseWork) + foldWork(source, lastOfCasedAlphabets)
	sorts := namedClasses(source)
	if mayFoldCase(source) {
		sorts *= 3
	}
	return overhead + perByte*int64(len(source)) + characters/charactersPerStep + stepsPerSort*sorts + reworkSteps(source)
}

// stepsPerSort is for putting the ranges of a named class in order.
const stepsPerSort = 300

// reworkSteps returns the steps for what the parser goes through more than once. At the end of
// a group it copies and measures the parts again, and sorts the class that a choice among
// characters becomes. It also copies the ways of a choice for each part that they start with.
func reworkSteps(source string) int64 {
	const largestClass, bytesPerStep, partsPerCopy = 4, 16, 6 // the first in named classes
	groups, bars := int64(strings.Count(source, "(?")), int64(strings.Count(source, "|"))
	var parts int64 // a row of plain characters goes with the operator before it
	for _, operator := range `\.[(^$*+?{` {
		parts += int64(strings.Count(source, string(operator)))
	}
	steps := groups * (parts + bars)
	if bars > 0 {
		steps += min(groups, bars) * (int64(len(source))/bytesPerStep + stepsPerSort*min(namedClasses(source), largestClass))
		steps += parts * (parts + bars) / partsPerCopy
	}
	return steps
}

func namedClasses(source string) int64 {
	return int64(strings.Count(source, `\p`) + strings.Count(source, `\P`))
}

// lastFolded is the last character that has another case.
const lastFolded = 0x1e943

// FoldsWideRanges reports whether source has a range under the flag i that reaches far past the alphabets.
func FoldsWideRanges(source string) bool {
	const alphabets = 1 << 14
	return len(source) <= maxPatternLength && foldWork(source, lastFolded) > foldWork(source, alphabets)
}

// parseWork returns a bound on the characters that parsing source looks at. A named class
// is copied from a table, and under the flag i each character of a range is folded in turn.
func parseWork(source string) int64 {
	const namedClass = 1000
	return namedClass*namedClasses(source) + foldWork(source, lastFolded)
}

// foldWork returns a bound on the characters, up to last, that parsing source folds.
func foldWork(source string, last rune) (work int64) {
	if !mayFoldCase(source) {
		return 0
	}
	mayBeInClass, escaped := false, false
	for i := range len(source) {
		switch c := source[i]; {
		case escaped || c == '\\':
			escaped = !escaped
		case c == '[':
			mayBeInClass = true
		case c == ']' && mayBeInClass:
			mayBeInClass = strings.IndexByte("[^:", source[i-1]) >= 0 // as in []a], [^]a] and [[:digit:]a]
		case c == '-' && mayBeInClass:
			work += int64(max(0, min(rangeEnd(source[i+1:]), last)-'A'))
		}
	}
	return work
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

// onePassTables returns bounds on the ends of ranges that Go writes to the tables of an
// anchored program, and on those that it keeps. It follows regexp's makeOnePass, which starts
// afresh after each character, and makes the table of every instruction that it can reach
// without reading another.
func onePassTables(program *syntax.Prog) (written, kept int64) {
	const maxInstructions, perVisit, foldedCharacter = 1000, 16, 8
	if len(program.Inst) >= maxInstructions || program.StartCond()&syntax.EmptyBeginText == 0 {
		return 0, 0
	}
	var all int64 // no table has more, since Go gives up where two ways overlap
	starts := []uint32{uint32(program.Start)}
	for _, in := range program.Inst {
		if len(in.Rune) > 0 {
			all, starts = all+int64(max(len(in.Rune), foldedCharacter)), append(starts, in.Out)
		}
	}
	slices.Sort(starts)
	sizes, visited := make([]int64, len(program.Inst)), make([]bool, len(program.Inst))
	var visit func(pc uint32) int64
	visit = func(pc uint32) int64 {
		if visited[pc] {
			return sizes[pc]
		}
		visited[pc] = true
		switch in := &program.Inst[pc]; in.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			sizes[pc] = min(all, visit(in.Out)+visit(in.Arg))
		case syntax.InstCapture, syntax.InstNop, syntax.InstEmptyWidth:
			sizes[pc] = visit(in.Out)
		case syntax.InstRune:
			sizes[pc] = int64(len(in.Rune))
			if len(in.Rune) == 1 {
				sizes[pc] = foldedCharacter
			}
		default:
			sizes[pc] = int64(2 * len(in.Rune))
		}
		written += perVisit + sizes[pc]
		return sizes[pc]
	}
	for _, start := range slices.Compact(starts) {
		clear(visited)
		visit(start)
	}
	for _, size := range sizes {
		kept += size
	}
	return written, kept
}

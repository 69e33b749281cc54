package input

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
)

// This file decides whether a line may mean something other than it seems. A line
// that probably does is an error, and one that only might gets a warning.

// A shape is how a line was laid out.
type shape struct {
	number int64
	values int

	tabs    int  // between the values, and before the first
	indent  bool // a tab stands before the first value
	twoTabs bool // between two values

	tight      int  // commas that stand directly between digits
	grouping   int  // those of them that could be grouping thousands
	zeroGroup  bool // one of those is followed by a 0, as in 1,000
	loose      bool // some other comma parts two values
	semicolons bool
	spaces     bool // whitespace other than a tab alone parts two values
	byOther    bool // something other than a comma does

	spaceGroup   bool // one space could be grouping thousands, as in 1 234
	noBreak      bool // a no-break space parts two values
	noBreakGroup bool // and could be grouping thousands

	groupFraction bool // what could be a group of thousands has a fraction, as in 1,234.00
}

// history is what earlier lines have shown.
type history struct {
	previous shape  // of the latest line that was not blank
	lists    uint64 // has bit n if commas are known to part the values of a line of n
	surely   bool   // a line has had commas that can be nothing else
	warned   doubt  // the set of those that have been told
}

// A doubt is a way that a person may have meant a line.
type doubt uint8

const (
	thousandsComma doubt = 1 << iota
	decimalComma
	thousandsSpace
	missingCell
)

func listBit(values int) uint64 { return 1 << min(values, 63) }

// note takes in a cell, the gap before it, and the cell before that if there is one.
func (s *shape) note(before []byte, g gap, cell []byte) {
	s.values++
	s.tabs += g.tabs
	if before == nil {
		s.indent = g.tabs > 0
		return
	}
	lead := unsigned(before)
	if len(cell) > 3 && cell[3] == '.' && isLeadingGroup(lead) && isDigits(cell[:3]) {
		s.groupFraction = true
		cell = cell[:3]
	}
	digits := isDigits(lead) && isDigits(cell)
	groups := digits && len(cell) == 3 && isLeadingGroup(lead)
	switch {
	case g.size == 1 && g.commas == 1 && digits:
		s.tight++
		if groups {
			s.grouping++
			s.zeroGroup = s.zeroGroup || cell[0] == '0'
		}
	case g.commas > 0:
		s.loose = s.loose || g.size > 1
	case g.semicolons > 0:
		s.semicolons = true
	case g.tabs == 0:
		s.spaces = true
		s.noBreak = s.noBreak || g.noBreak
		s.spaceGroup = s.spaceGroup || groups && g.size == 1
		s.noBreakGroup = s.noBreakGroup || groups && g.noBreak
	}
	s.byOther = s.byOther || g.commas == 0
	s.twoTabs = s.twoTabs || g.tabs > 1 && g.dividers() == 0
}

// isList reports whether nothing but commas parts the values.
func (s *shape) isList() bool { return s.values > 1 && !s.byOther }

// mayBeThousands and mayBeDecimal report whether the whole line could be one number.
func (s *shape) mayBeThousands() bool { return s.grouping > 0 && s.grouping == s.values-1 }
func (s *shape) mayBeDecimal() bool   { return s.tight == 1 && s.values == 2 }

// isLikelyThousands reports whether something beside their size suggests that groups of digits are thousands.
func (s *shape) isLikelyThousands(previous *shape) bool {
	return s.zeroGroup || s.mayBeThousands() && (previous.values == 1 || s.groupFraction)
}

// isPunctuated reports whether a comma or a semicolon parts two values.
func (s *shape) isPunctuated() bool { return s.semicolons || s.loose || s.tight > 0 }

// hasInnerTab reports whether there is a tab beside that of an indent.
func (s *shape) hasInnerTab() bool { return s.tabs > 1 || s.tabs == 1 && !s.indent }

// lacksFirstCellOf reports whether s has the columns of full, with the first left
// empty. Otherwise a tab before the values is just an indent.
func (s *shape) lacksFirstCellOf(full *shape) bool {
	if !s.indent || s.spaces || s.isPunctuated() {
		return false
	}
	return s.tabs == full.tabs && full.values == full.tabs+1 && !full.spaces
}

func (p *lineParser) ambiguous(text []byte) *foil.Error {
	return diag.Hint(p.errorf("%s is ambiguous: it may have a thousands separator or a decimal comma", quote(text)),
		"write whole numbers without grouping, or say what parts the values with --separator or Interpreter.Separator")
}

// judge refuses the line s, or warns of it, by what it and the lines before it show.
func (p *lineParser) judge(s *shape, line []byte) *foil.Error {
	isKnownList := s.isList() && p.lists&listBit(s.values) != 0
	if err := p.refusal(s, isKnownList, line); err != nil {
		return err
	}
	p.warnOfSeparators(s, isKnownList)
	p.warnOfIndent(s)
	if isKnownList {
		s.grouping = 0
	}
	mayBeOneNumber := s.mayBeThousands() || s.mayBeDecimal() && p.previous.values == 1
	if s.isList() && !mayBeOneNumber {
		p.lists |= listBit(s.values)
		p.surely = p.surely || !s.mayBeDecimal()
	}
	return nil
}

// refusal returns the error for a line that probably means something else, or nil.
func (p *lineParser) refusal(s *shape, isKnownList bool, line []byte) *foil.Error {
	previous := &p.previous
	switch {
	case s.noBreakGroup, s.noBreak && s.isPunctuated():
		return diag.Hint(p.errorf("%s is ambiguous: a no-break space inside a cell may be a thousands separator", quote(line)),
			"write whole numbers without grouping; if spaces part the values, use plain ones, and --separator space")
	case s.tight > 0 && s.byOther, s.grouping > 0 && s.loose:
		return p.ambiguous(line)
	case !isKnownList && s.isLikelyThousands(previous):
		return p.ambiguous(line)
	case previous.lacksFirstCellOf(s):
		return p.emptyCell(previous.number)
	case s.lacksFirstCellOf(previous):
		return p.emptyCell(s.number)
	}
	return nil
}

func (p *lineParser) warnOfSeparators(s *shape, isKnownList bool) {
	previous := &p.previous
	switch {
	case s.twoTabs:
		p.warn(missingCell, s, "two tabs in a row are read as one, but may hold an empty cell")
	case s.spaceGroup && (s.hasInnerTab() || s.semicolons || s.groupFraction):
		p.warn(thousandsSpace, s, "a space is read as parting two values, but may group thousands")
	case s.mayBeThousands() && previous.mayBeThousands() && !isKnownList:
		p.warn(thousandsComma, s, "commas are read as parting values, but may group thousands")
	case p.surely:
	case s.mayBeDecimal() && previous.values == 1:
		p.warn(decimalComma, s, commaAmongSingles)
	case s.values == 1 && (previous.mayBeDecimal() || previous.mayBeThousands()):
		p.warn(decimalComma, previous, commaAmongSingles)
	}
}

// warnOfIndent warns if only one of s and the line before it starts with a tab.
func (p *lineParser) warnOfIndent(s *shape) {
	switch previous := &p.previous; {
	case s.indent == previous.indent || previous.values == 0:
	case s.indent:
		p.warn(missingCell, s, loneIndent)
	default:
		p.warn(missingCell, previous, loneIndent)
	}
}

const (
	commaAmongSingles = "among single values, a comma is read as parting values, but may mark decimals or thousands"
	loneIndent        = "the tab that starts this line is read as an indent, but may follow an empty cell"
)

// warn tells of the first line that raises each doubt.
func (p *lineParser) warn(d doubt, s *shape, message string) {
	if p.warned&d != 0 {
		return
	}
	p.warned |= d
	p.run.Warn(diag.Hint(p.errorAt(s.number, "%s", message), "say what parts the values with --separator or Interpreter.Separator"))
}

// acceptsPlain reports whether judge would take a plain line and learn nothing from
// it. The line has so many values, and separator is what directly follows the first.
func (p *lineParser) acceptsPlain(separator byte, values int, mayBeDecimal bool) bool {
	switch previous := &p.previous; {
	case p.separator != 0:
		return separator == 0 || rune(separator) == p.separator
	case previous.indent:
		return false
	case values == 1:
		return previous.tight == 0
	case separator != ',':
		return true
	default:
		return p.lists&listBit(values) != 0 && (p.surely || mayBeDecimal && previous.values != 1)
	}
}

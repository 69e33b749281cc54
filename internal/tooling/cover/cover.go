// Package cover counts which parts of a script have run.
package cover

import (
	"fmt"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/tooling/lang"
)

// A Script is the coverage of one script, over any number of runs.
type Script struct {
	measure lang.Measure
	units   []*unit // in source order, each before those inside it
	at      map[place]*unit
}

type place struct{ line, col int }

// A unit is an expression, token or statement.
type unit struct {
	node   foil.Node
	parent foil.Node
	outer  *unit // the nearest unit around it, or nil
	runs   int64
}

// New returns the coverage of a script that has not run yet. The name appears in its report.
func New(measure lang.Measure, name string, src []byte) *Script {
	s := &Script{measure: measure, at: map[place]*unit{}}
	s.gather(measure.Tree(name, src), nil)
	return s
}

func (s *Script) gather(parent foil.Node, outer *unit) {
	units := s.measure.Units(parent)
	for _, child := range parent.Children() {
		if len(units) == 0 || child != units[0] {
			s.gather(child, outer)
			continue
		}
		units = units[1:]
		u := &unit{node: child, parent: parent, outer: outer}
		s.units = append(s.units, u)
		s.at[place{child.Pos().Line, child.Pos().Col}] = u
		s.gather(child, u)
	}
}

// Visit records that the code at pos is running.
func (s *Script) Visit(pos foil.Pos) {
	if u := s.at[place{pos.Line, pos.Col}]; u != nil {
		u.runs++
	}
}

// Summary says what share of the script ran, as in "75.0% (3 of 4 tokens)".
func (s *Script) Summary() string {
	if len(s.units) == 0 {
		return "no " + s.measure.Unit + "s"
	}
	var ran int64
	for _, u := range s.units {
		ran += min(u.runs, 1)
	}
	// Rounded down, so that 100.0% means all.
	tenths := 1000 * ran / int64(len(s.units))
	return fmt.Sprintf("%d.%d%% (%d of %s)", tenths/10, tenths%10, ran, diag.Count(len(s.units), s.measure.Unit))
}

// A Gap is code that did not run.
type Gap struct {
	Pos  foil.Pos
	Code string // its first few characters
}

// Gaps returns the code that did not run, without the parts inside it. Tokens that are
// neighbours on a line make one gap.
func (s *Script) Gaps() (gaps []Gap) {
	var open *unit // the latest in the last gap, unless something has run since
	for _, u := range s.units {
		switch {
		case u.runs > 0:
			open = nil
		case u.outer != nil && u.outer.runs == 0:
		case s.measure.Flat && u.continues(open):
			last := &gaps[len(gaps)-1]
			last.Code = diag.Clip(last.Code + " " + diag.FirstLine(u.node.String()))
		default:
			gaps = append(gaps, Gap{u.node.Pos(), diag.FirstLine(u.node.String())})
			open = u
		}
	}
	return gaps
}

func (u *unit) continues(earlier *unit) bool {
	return earlier != nil && earlier.parent == u.parent && earlier.node.Pos().Line == u.node.Pos().Line
}

// Lines returns, for each line on which a unit starts, how often the busiest of those ran.
func (s *Script) Lines() map[int]int64 {
	lines := map[int]int64{}
	for _, u := range s.units {
		line := u.node.Pos().Line
		lines[line] = max(lines[line], u.runs)
	}
	return lines
}

package suite

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/source"
	"example.com/foil/internal/tooling/lang"
)

// decoded reads an expected result, however an editor has saved it.
func decoded(data []byte) string {
	src, err := source.Decode("", string(data))
	if err != nil {
		return string(data)
	}
	return src.Text
}

func (s *Set) mustFail(c Case) bool { return s.has(c.Name + ".err") }

// compareErrors returns what is wrong with err, which is that of a run of c or nil, or else "".
func (s *Set) compareErrors(c Case, err error) (fault string) {
	report, mustFail := foil.Report(err), s.mustFail(c)
	switch {
	case err == nil && mustFail:
		return "the script succeeded, but it has a .err file"
	case err != nil && !mustFail:
		return "the script failed:\n" + report
	}
	for line := range strings.Lines(decoded(s.files[c.Name+".err"])) {
		line = strings.TrimRight(line, " \t\n")
		if !strings.Contains(strings.ToLower(report), strings.ToLower(line)) {
			return fmt.Sprintf("the errors lack %q:\n%s", line, report)
		}
	}
	return ""
}

// sameOutput reports whether got is what a .out file holds. The bytes as they stand
// count too, since a carriage return may be the script's and not an editor's.
func sameOutput(l lang.Language, want []byte, got string) bool {
	return string(want) == got || decoded(want) == got || l.PrintsFloats && sameGraph(decoded(want), got)
}

// sameGraph compares two tables of numbers but for their last digits. Where a sum
// cancels, what is left is all last digits, so a difference also passes that is tiny
// both beside 1 and beside the largest number in its column.
func sameGraph(want, got string) bool {
	wantRows, gotRows := rows(want), rows(got)
	largest := map[int]float64{}
	for _, row := range wantRows {
		for column, cell := range row {
			f, _ := strconv.ParseFloat(cell, 64)
			largest[column] = max(largest[column], math.Abs(f))
		}
	}
	return slices.EqualFunc(wantRows, gotRows, func(want, got []string) bool {
		same := len(want) == len(got)
		for column := 0; same && column < len(want); column++ {
			same = want[column] == got[column] || near(want[column], got[column], 1e-14*min(largest[column], 1))
		}
		return same
	})
}

func rows(table string) (rows [][]string) {
	for line := range strings.SplitSeq(table, "\n") {
		rows = append(rows, strings.Split(line, ","))
	}
	return rows
}

func near(want, got string, noise float64) bool {
	a, errA := strconv.ParseFloat(want, 64)
	b, errB := strconv.ParseFloat(got, 64)
	return errA == nil && errB == nil && !math.IsInf(a, 0) && math.Abs(a-b) <= max(1e-12*math.Abs(a), noise)
}

// UnreadableInput returns the fault of a case whose JSON file has given err.
func UnreadableInput(err error) string {
	return "the case's input cannot be read:\n" + foil.Report(err)
}

// ReasonLines returns what is added to the fault of a rule that has given a wrong answer.
func ReasonLines(reason string) string { return "\nthe reason for the answer:\n" + reason }

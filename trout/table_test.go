package trout_test

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trout"
)

// output runs src on the input, and returns what it printed.
func output(t *testing.T, in trout.Interpreter, src string, input io.Reader) (string, error) {
	t.Helper()
	var out strings.Builder
	err := in.Run(t.Context(), Must(trout.Parse(src)), input, &out)
	return out.String(), err
}

func TestColumns(t *testing.T) {
	for _, c := range []struct {
		columns            []int
		input, want, fault string
	}{
		{[]int{3, 1}, "2,\"Smit, J.\",7,ok\n4,n/a,3,\n", "7 2\n3 4\n", ""},
		{[]int{2, 2, 1}, "1\t\"2\"\n\n\t\t\n3\t 4.0 \tx\n", "2 2 1\n4 4 3\n", ""},
		{[]int{3}, "\t\t5\n1\t\t6\n", "5\n6\n", ""},
		{[]int{2}, "  a   1  b\n\"c d\" 2\n", "1\n2\n", ""},
		{[]int{1, 3}, "1;Smit, J., Dr.;2\n3;1,5;4\n", "1 2\n3 4\n", ""},
		{[]int{1, 3}, "1,late; again,2\n", "1 2\n", ""},
		{[]int{1, 3}, "1 Smit,J. 2\n", "1 2\n", ""},
		{[]int{2}, "\"a;1\",2\n3\" disk,4\n\"Big\" Joe,5\ncaf\xe9,6\n", "2\n4\n5\n6\n", ""},
		{[]int{2}, ";;\n\"two\nlines, \"\"1\"\"\",2,\"and\n\n3,4\"\nx,5", "2\n5\n", ""},
		{[]int{2, 1}, "255,000\n", "0 255\n", ""},
		{[]int{1}, "5\n6,x\n", "5\n6\n", ""},
		{[]int{1}, "999\n1,250\n", "999\n", "line 2: \"1,250\" is ambiguous"},
		{[]int{1}, "1,5;2,5\n", "", "--separator"},
		{[]int{3}, "1,2,3\n4,5\n", "3\n", "line 2: the row has 2 cells, so it lacks column 3"},
		{[]int{1 << 30}, "1,2\n", "", "lacks column 1073741824"},
		{[]int{2}, "1,2\n3,\n", "2\n", "line 2: a cell is empty, in column 2"},
		{[]int{2}, "id,age\n", "", "--skip-lines 1"},
		{[]int{2}, "Ages\n", "", "--skip-lines 1"},
		{[]int{2}, "\"a\nb\",1\nc,x\n", "1\n", `line 3: "x" is not an integer, in column 2`},
		{[]int{2}, "a,\"1\n2\"\n", "", "line 1: "},
		{[]int{1}, "1,a\n2,\"b\n3,c\n", "1\n", "line 2: the cell in column 2 opens a quote that is never closed"},
		{[]int{1}, "1,\"a\n2,\"b\n", "", "line 1: the cell in column 2 has text after its closing quote"},
		{[]int{3}, "\"a \"b,c\" d\",5,6\n", "", "has text after its closing quote"},
		{[]int{1, 0}, "1\n", "", "counted from 1"},
	} {
		got, err := output(t, trout.Interpreter{Columns: c.columns}, "IN", strings.NewReader(c.input))
		Equal(t, "output for "+c.input, got, c.want)
		WantError(t, err, map[bool]error{true: foil.ErrInput}[c.fault != ""], "", c.fault)
	}
}

func TestHintsForAChosenColumn(t *testing.T) {
	const skip = "if this is a header or title, skip it with --skip-lines 1 or Interpreter.SkipLines"
	for input, want := range map[string]string{
		"1,Ann,70\n":      "to read only the columns that hold integers, use --columns 1,3 or Interpreter.Columns; " + skip,
		"id,name,score\n": skip,
		"1,$12\n":         "write 12, without the sign of its unit; " + skip,
		"1,5\n2,-7 %\n":   "write -7, without the sign of its unit; correct or remove the line; values are integers parted by spaces, tabs, commas or semicolons",
		"Ann,\"1,250\"\n": "write whole numbers without grouping",
		"Ann|1|2\n":       `"|" cannot part cells, so replace it with a tab; or correct the row, or check --columns or Interpreter.Columns, which count from 1; ` + skip,
	} {
		_, err := output(t, trout.Interpreter{Columns: []int{2}}, "IN", strings.NewReader(input))
		Equal(t, "the hint for "+input, Errors(err)[0].Hint, want)
	}
}

func TestRowsThatSpanLines(t *testing.T) {
	const table = "title\n\"a\nb\";1;2,3\n\"c\n\nd\";0\n"
	in := trout.Interpreter{Columns: []int{2}, SkipLines: 1, Separator: ';'}
	Equal(t, "a row permits one print", Must(output(t, in, "#", strings.NewReader(table))), "1\n1\n")
	_, err := output(t, in, "IN { 1 / [0] }", strings.NewReader(table))
	WantError(t, err, foil.ErrDivide, "", "at input line 4")

	in.Limits.Steps = 1000
	_, err = output(t, in, "IN", strings.NewReader("\n\""+strings.Repeat("\n", 2000)))
	WantError(t, err, foil.ErrLimit, "", "steps")
}

func TestCloneHasItsOwnColumns(t *testing.T) {
	in := trout.Interpreter{Columns: []int{2}}
	in.Clone().Columns[0] = 1
	Equal(t, "columns", in.Columns, []int{2})
}

func TestGeneratedTables(t *testing.T) {
	Generate(t, 500, func(d Dice) bool {
		var table, want strings.Builder
		writer := csv.NewWriter(&table)
		writer.Comma, writer.UseCRLF = []rune(",;\t")[d.IntN(3)], d.IntN(2) == 0
		width := 2 + d.IntN(4)
		columns := d.Perm(width)[:1+d.IntN(width)]
		for range 1 + d.IntN(5) {
			row, frame := make([]string, width), trout.Frame{}
			for i := range row {
				row[i] = d.Several(0, 5, "", func() string { return d.Pick("a", "é", "7", " ", ",", ";", "\t", "\"", "\n", "'") })
			}
			for _, i := range columns {
				frame = append(frame, d.Int64()>>d.IntN(64)-50)
				row[i] = strconv.FormatInt(frame[len(frame)-1], 10) + d.Pick("", "", ".0", ".00")
			}
			WantError(t, writer.Write(row), nil, "", "")
			fmt.Fprintln(&want, frame)
		}
		writer.Flush()
		for i := range columns {
			columns[i]++
		}
		in := trout.Interpreter{Columns: columns, Separator: writer.Comma}
		for _, r := range []io.Reader{strings.NewReader(table.String()), iotest.OneByteReader(strings.NewReader(table.String()))} {
			Equal(t, fmt.Sprintf("columns %v of %q", columns, &table), Must(output(t, in, "IN", r)), want.String())
		}
		return true
	})
}

func TestNoAllocationForARow(t *testing.T) {
	table := strings.Repeat("12.0,\"Smit,\n\"\"J\"\"\",7,ok\n", 5000)
	count := testing.AllocsPerRun(1, func() {
		Must(output(t, trout.Interpreter{Columns: []int{3, 1}}, "IN { a = [0] }", strings.NewReader(table)))
	})
	if count > 100 {
		t.Errorf("%v allocations for 5,000 rows", count)
	}
}

func TestAdviceForACell(t *testing.T) {
	for _, c := range []struct{ input, has, lacks string }{
		{"2,\"Smit, J.\",7\n", "--columns 1,3 ", "correct"},
		{"time,value\n", "--skip-lines 1", "--columns"},
		{"1,5,3\n2,6,3,checked\n", "--columns 1,2,3 ", "--skip-lines"},
		{"1 2\ntotal\n", "correct or remove", "--"},
		{"1;2\n3;caf\xe9\n", "--columns 1 ", "--skip-lines"},
		{"2024-01-05\t1.5\t7\n", "--columns 3 ", "round"},
		{"1;(7)\n", "write -7", "--"},
		{"1;7-\n", "write -7", "--"},
		{"1;−7\n", "type - instead", "--"},
		{"1;１２\n", "digits 0 to 9", "--"},
		{"1;O’Neil\n", "--columns 1 ", "curly"},
		{"3.4E+03\n", "in full", "round"},
		{"1\n#N/A\n", "missing", "--"},
		{"1.250\n", "if it is a fraction, scale the values to whole numbers; if it has grouped thousands, write 1250", "round"},
		{"-1.000\n", "if it is a fraction, write -1; if it has grouped thousands, write -1000", "round"},
		{"1.000.000\n", "as in 1000000", "fraction"},
	} {
		_, err := output(t, trout.Interpreter{}, "IN", strings.NewReader(c.input))
		WantError(t, err, foil.ErrInput, "", c.has)
		if report := foil.Report(err); strings.Contains(report, c.lacks) {
			t.Errorf("%q gets advice with %q:\n%s", c.input, c.lacks, report)
		}
	}
}

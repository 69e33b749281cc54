package trout_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"sort"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trout"
)

func TestWarnings(t *testing.T) {
	for input, want := range map[string]string{
		"1,234\n2,500\n12,750\n":    "input line 2: commas",
		"12\n1,5\n7\n2,5\n":         "input line 2: among single values",
		"1,5\n12\n":                 "input line 1: among single values",
		"1 234\t5\n2 345\t6\n":      "input line 1: a space",
		"1\t2\t3\n4\t\t6\n7\t\t9\n": "input line 2: two tabs",
		"1,2\n1,234\n2,500\n":       "",
		"1,2,3\n7\n1,5\n":           "",
		"\t1 234\n\t5 678\n":        "",
		"1\t2\t3\n\t5\n\t6\n":       "input line 2: the tab that starts",
		"\t5\n\n1 2\n":              "input line 1: the tab that starts",
		"1 234.00\n":                "input line 1: a space",
		"1.0,234.0\n2.0,500.0\n":    "",
		"1\t2\t\t\n3\t4\t\t\n":      "",
	} {
		var warnings []string
		in := trout.Interpreter{Warn: func(w *foil.Error) { warnings = append(warnings, foil.Report(w)) }}
		WantError(t, in.Run(t.Context(), Must(trout.Parse("IN")), strings.NewReader(input), nil), nil, "", "")
		told := strings.Join(warnings, "")
		if len(warnings) != min(len(want), 1) || !strings.Contains(told, want) || want != "" && !strings.Contains(told, "--separator") {
			t.Errorf("%q: got the warnings %q, want %q", input, warnings, want)
		}
	}
}

func TestWarningThatAPrintNeedsInput(t *testing.T) {
	for _, c := range []struct{ src, input, want string }{
		{"x = 6\nx * 7", "header\n", "<script>:2:3: nothing is printed: each print needs a line of input, and there is none"},
		{"1\n2", "header\n\n", ""},
		{"1\nIN {}", "", ""},
		{"s = IN\n1", "", ""},
		{"x = 1", "", ""},
	} {
		var told string
		in := trout.Interpreter{SkipLines: 1, Warn: func(w *foil.Error) { told += w.Error() }}
		Must(output(t, in, c.src, strings.NewReader(c.input)))
		Equal(t, "warnings of "+c.src, told, c.want)
	}
}

func TestSeparator(t *testing.T) {
	for _, c := range []struct {
		separator          rune
		input, want, fault string
	}{
		{',', "255,000,128\n3\n4, \"500\",,\n,,\n", "255 0 128\n3\n4 500\n", ""},
		{' ', " 1   000 \n", "1 0\n", ""},
		{';', "1;2\n1 200;3\n", "1 2\n", `line 2: "1 200" is not an integer`},
		{';', "1,2\n", "", "--separator"},
		{'\t', "1\t\t3\n", "", "line 1: a cell is empty"},
		{'\t', "\t2\n", "", "line 1: a cell is empty"},
		{'|', "1|2\n", "", "cannot be the Separator"},
	} {
		var out strings.Builder
		err := (&trout.Interpreter{Separator: c.separator}).Run(t.Context(), Must(trout.Parse("IN")), strings.NewReader(c.input), &out)
		Equal(t, "output for "+c.input, out.String(), c.want)
		WantError(t, err, map[bool]error{true: foil.ErrInput}[c.fault != ""], "", c.fault)
	}
}

func TestWideEncodingsAByteAtATime(t *testing.T) {
	for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
		for _, header := range []string{"a,b", "\ufeffa", "时间", "中文", ""} {
			var narrow, wide []byte
			for _, r := range header + "\n1 2\n3 4\n" {
				narrow, wide = order.AppendUint16(narrow, uint16(r)), order.AppendUint32(wide, uint32(r))
			}
			var out strings.Builder
			in, p := trout.Interpreter{SkipLines: 1}, Must(trout.Parse("IN"))
			WantError(t, in.Run(t.Context(), p, iotest.OneByteReader(bytes.NewReader(narrow)), &out), nil, "", "")
			Equal(t, fmt.Sprintf("%v under %q", order, header), out.String(), "1 2\n3 4\n")
			WantError(t, in.Run(t.Context(), p, iotest.OneByteReader(bytes.NewReader(wide)), nil), foil.ErrInput, "", "UTF-32")
		}
	}
}

// leastSteps returns the lowest limit under which run succeeds.
func leastSteps(run func(steps int64) error) int {
	return sort.Search(1<<20, func(steps int) bool { return steps > 0 && run(int64(steps)) == nil })
}

func TestStepsDoNotDependOnReads(t *testing.T) {
	input := strings.Repeat(strings.Repeat("12 ", 40)+"\n1,2\n", 20)
	for _, src := range []string{"IN { [0] }", "0 & IN", "s = IN\ns {}"} {
		steps := func(chunk func(io.Reader) io.Reader) int {
			return leastSteps(func(steps int64) error {
				in := trout.Interpreter{Limits: foil.Limits{Steps: steps}}
				return in.Run(t.Context(), Must(trout.Parse(src)), chunk(strings.NewReader(input)), nil)
			})
		}
		Equal(t, "steps of "+src, steps(iotest.OneByteReader), steps(func(r io.Reader) io.Reader { return r }))
	}
}

func TestNoAllocationForALine(t *testing.T) {
	for _, line := range []string{"1,2\n", "123,456\n", "1.0,2.00\n", "+1\t\t'2'\n", "\"1234567890123456789\";2;\n"} {
		p, input := Must(trout.Parse("IN { a = [0] }")), strings.Repeat(line, 5000)
		count := testing.AllocsPerRun(1, func() {
			WantError(t, new(trout.Interpreter).Run(t.Context(), p, strings.NewReader(input), nil), nil, "", "")
		})
		if count > 100 {
			t.Errorf("%q: %v allocations for 5,000 lines", line, count)
		}
	}
}

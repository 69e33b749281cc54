package cli_test

import (
	"os"
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
)

func TestPlotFlags(t *testing.T) {
	inFolder(t, map[string]string{"s.plot": "con tstop = 2 con r = 3 def y = r n t", "m.plot": "con nmax = 2", "c.plot": "def y = n def y = t"})
	for _, c := range []struct {
		args           string
		status         int
		stdout, stderr string // what each contains; empty if it must be
	}{
		{"--y sin(n) --y n^2", 0, "A: sin(n)   B: n^2\n", ""},
		{"s.plot --y y --y r --t max(1,r)/2", 0, "s   t = 1.5\n", ""},
		{"--y sin(x)", 1, "", "sin(n)"},
		{"--y y=n^2 --y y==1 s.plot", 0, "A: n^2   B: y==1\n", ""},
		{"m.plot --y nmax", 0, "┤", ""},
		{"m.plot --y n", 0, "┤", `did you mean "nstop"?`},
		{"m.plot --y n{*nmax*}", 0, "┤", `did you mean "nstop"?`},
		{"c.plot --y y", 0, "┤", "never drawn"},
		{"--y n --set w=2 --view -w,w,,", 0, "┤", ""},
		{"--y a --set a=1", 0, "a\n", ""},
		{"s.plot --set R=1", 0, "┤", `does not use the name "R"`},
		{"--y n --xlabel across --ylabel up --size 40x10", 0, "\nup\n", ""},
		{"--y n --lines=false --view 0,2,,", 0, "●", ""},
		{"--y n --lines=no", 2, "", "--lines=false"},
		{"--y 10^n --log y --view 0,3,1,1e3", 0, "1000 ┤", ""},
		{"--y n --log z", 2, "", "x, y or xy"},
		{"--y n --log xy --view 0,5,,", 2, "", "only positive"},
		{"--y n --view 0,1", 2, "", "may be left empty"},
		{"--y n --view 2pi,pi,,", 2, "", "least and greatest"},
		{"--y n --view 0,2q,,", 2, "", `undefined name "q"`},
		{"--y n --view 0,inf,,", 2, "", "finite"},
		{"--y n --t t;1", 2, "", "depend on n or t"},
		{"--y n --t 1,", 2, "", "parted by commas"},
		{"--y n --y n^2 --max-steps 30000", 1, "", "steps"},
		{"--y n^2 --max-steps 30000 --refine=false", 0, "┤", ""},
	} {
		status, stdout, stderr := foil(t, nil, append([]string{"plot"}, strings.Fields(c.args)...)...)
		has := func(text, part string) bool { return strings.Contains(text, part) && (text == "") == (part == "") }
		if status != c.status || !has(stdout, c.stdout) || !has(stderr, c.stderr) {
			t.Errorf("foil plot %s: status %d, output\n%s\nand errors\n%s", c.args, status, stdout, stderr)
		}
	}
}

func TestTheViewSetsTheRange(t *testing.T) {
	inFolder(t, nil)
	for _, c := range []struct{ src, view, want string }{ // want is the first two values of n, and the last
		{"", "20,100,0,12", "20 20.5 100"},
		{"def x = n", "-1e6,1e6,,", "-1000000 -990000 1000000"},
		{"", "0,0.02,,", "0 0.0001 0.02"},
		{"", "20.03,,,", "20 20.1 40"},
		{"", ",-30,,", "-50 -49.9 -30"},
		{"", "-20,,,", "-20 -19.8 10"},
		{"con nstep = 3", "20.5,30,,", "20 23 29"},
		{"", "-5,5,,", "-10 -9.9 10"},
		{"", ",,20,100", "-10 -9.9 10"},
		{"con nstep = 1", "0,1e9,,", "-10 -9 10"},
		{"con nstop = 0", "20,100,,", "-10 -9.9 0"},
		{"def x = 2n", "20,100,,", "-10 -9.9 10"},
	} {
		status, _, stderr := foil(t, nil, "plot", "-o", "a.csv", "--view", c.view, "-e", c.src+" con tstop = 0 def y = 1")
		Equal(t, "status, with "+stderr, status, 0)
		rows := strings.Fields(string(Must(os.ReadFile("a.csv"))))
		n := func(row int) string { return strings.Split(rows[row], ",")[1] }
		Equal(t, "n for "+c.src+" in "+c.view, n(1)+" "+n(2)+" "+n(len(rows)-1), c.want)
	}
	_, _, stderr := foil(t, nil, "plot", "-o", "a.svg", "--view", "20,100,0,12", "-e", "con nstop = 10 def y = sqrt(n)")
	if !strings.Contains(stderr, "warning: the graph lies outside the view") {
		t.Errorf("a view beside the script's own range gives %q", stderr)
	}
	foil(t, nil, "plot", "-o", "a.svg", "--view", "20,100,,", "--y", "sin(20pi n)")
	if corners := strings.Count(string(Must(os.ReadFile("a.svg"))), "L"); corners < 1000 {
		t.Errorf("a step that the view set is not refined: %d corners", corners)
	}
}

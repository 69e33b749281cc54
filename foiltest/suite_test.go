package foiltest_test

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/foiltest"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trout"
)

func write(t *testing.T, dir string, files map[string]string) {
	t.Helper()
	for name, text := range files {
		WantError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600), nil, "", "")
	}
}

func TestUpdate(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, map[string]string{
		"sum.trt": "IN { [0] + [1] }", "sum.in": "1 2\n", "sum.err": "stale", "bad.TACIT": "1 . drop",
		"more.txtar": "about\n-- a.tacit --\n1 . +\n-- b.tacit --\n2\n-- b.out --\nold\n-- b.err --\n-- c.tacit --\nfrob\n-- c.err --\nFROB\n",
	})
	foiltest.Suite{Update: true}.Run(t, dir)
	foiltest.Suite{}.Run(t, dir)
	Equal(t, "files", readAll(dir), map[string]string{
		"sum.trt": "IN { [0] + [1] }", "sum.in": "1 2\n", "sum.out": "3\n",
		"bad.TACIT": "1 . drop", "bad.out": "1\n", "bad.err": "bad.TACIT:1:5: stack underflow: drop needs 1 value, but the stack has 0\n",
		"more.txtar": "about\n-- a.tacit --\n1 . +\n-- a.out --\n1\n-- a.err --\na.tacit:1:5: stack underflow: + needs 2 values, but the stack has 0\n" +
			"-- b.tacit --\n2\n-- b.out --\n2\n-- c.tacit --\nfrob\n-- c.err --\nFROB\n",
	})
}

// TestFailures runs itself again, to see real failures of a real *testing.T.
func TestFailures(t *testing.T) {
	if dir := os.Getenv("FOILTEST_FAIL_IN"); dir != "" {
		foiltest.Suite{}.Run(t, dir)
		foiltest.Suite{}.Run(t, t.TempDir())
		foiltest.Value(t, foiltest.Trefoil, "(car 1)", 1)
		foiltest.Stack(t, foiltest.Tacit, "1", "1")
		foiltest.Point(t, "def y = 1/n", 0, 0, 0, 1)
		foiltest.Output(t, foiltest.Trout, "IN", "1\n", "2\n")
		foiltest.Fails(t, foiltest.Trout, "x", foil.ErrType)
		return
	}
	foiltest.Point(t, "def y = 1/n", 0, 0, 0, math.NaN())
	foiltest.Output(t, foiltest.Trout, "IN", "1\n", "1\n")
	dir := t.TempDir()
	write(t, dir, map[string]string{
		"a.tacit": "1", "a.out": "2\n", "b.tacit": "+", "c.tacit": "", "c.err": "", "d.tacit": "+", "d.err": "overflow\n", "lost.out": "",
	})
	out := rerun(t, "TestFailures", "FOILTEST_FAIL_IN="+dir)
	for _, want := range []string{
		"TestFailures/a", "output (-want +got)", "the script failed", "the script succeeded", `lack "overflow"`, "lost.out has no script", "there are no scripts",
		"cannot check the value", "stack (-want +got)", "point (-want +got)", `want an error of the kind "type error"`,
	} {
		if !strings.Contains(out, want) {
			t.Errorf("the failures lack %q:\n%s", want, out)
		}
	}
	Equal(t, "failures at the caller's line", len(regexp.MustCompile(`(?m)^ +suite_test.go:\d+: `).FindAllString(out, -1)), 11)
}

func TestCarriageReturnsAreKept(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, map[string]string{"a.tacit": "cr .", "crlf.txtar": "-- b.tacit --\r\ncr .\r\n-- c.tacit --\r\n1\r\n-- c.out --\r\n1\r\n"})
	suite := foiltest.Suite{Update: true}.With("cr", "a\rb\r")
	suite.Run(t, dir)
	suite.Update = false
	suite.Run(t, dir)
	Equal(t, "a.out", string(Must(os.ReadFile(filepath.Join(dir, "a.out")))), "a\rb\r\n")
}

func TestPlotIsComparedButForTheLastDigits(t *testing.T) {
	const script, header = "con nstart = 1 con nstop = 2 con nstep = 1 con tstop = 0 def y = sin(n pi/2)/3", "t,n,x,y\n"
	for out, kept := range map[string]bool{
		"0,1,1,0.33333333333333337\n0,2,2,0\n": true, "0,1,1,0.3333333333\n0,2,2,0\n": false,
		"0,1,1,0.3333333333333333\n0,2,2,1e-12\n": false, "0,1,1,0.3333333333333333\n0,2,2,\n": false,
	} {
		dir := t.TempDir()
		write(t, dir, map[string]string{"a.plot": script, "a.out": header + out})
		foiltest.Suite{Update: true}.Run(t, dir)
		Equal(t, "passes with "+out, string(Must(os.ReadFile(filepath.Join(dir, "a.out")))) == header+out, kept)
	}
}

func TestWith(t *testing.T) {
	base := foiltest.Suite{Limits: foil.Limits{Steps: 1000}}.With("k", 2)
	three, four := base.With("j", 3), base.With("j", 4)
	three.Value(t, foiltest.Trefoil, "(* j k)", 6)
	four.Stack(t, foiltest.Tacit, "j k *", 8)
	four.Frames(t, "j * k", []trout.Frame{{0}}, []trout.Frame{{8}})
	three.Point(t, "def y = j k n", 1, 0, 1, 6)
	three.Output(t, foiltest.Tacit, "j .", "", "3\n")
	base.Fails(t, foiltest.Tacit, "j", foil.ErrName)
	base.Fails(t, foiltest.Tacit, "(1) () while", foil.ErrLimit)
}

// TestCoverageIsLogged runs itself again, to see the log of a real *testing.T.
func TestCoverageIsLogged(t *testing.T) {
	if profile := os.Getenv("FOILTEST_PROFILE"); profile != "" {
		foiltest.Suite{Cover: true}.Run(t, "testdata/scripts")
		foiltest.Suite{CoverProfile: profile}.Run(t, "testdata/scripts")
		return
	}
	profile := filepath.Join(t.TempDir(), "lcov.info")
	out := rerun(t, "TestCoverageIsLogged", "FOILTEST_PROFILE="+profile)
	Equal(t, "reports", strings.Count(out, "sum.trt: 75.0% (3 of 4 statements)\n"), 1)
	Equal(t, "places", strings.Count(out, "sum.trt:2:16: not run: break\n"), 1)
	Equal(t, "profile", string(Must(os.ReadFile(profile))),
		"TN:\nSF:"+Must(filepath.Abs("testdata/scripts/sum.trt"))+"\nDA:1,1\nDA:2,2\nDA:3,2\nLF:3\nLH:3\nend_of_record\n")
}

// rerun runs one test in a new process, and returns all that it prints.
func rerun(t *testing.T, test, setting string) string {
	cmd := exec.CommandContext(t.Context(), Must(os.Executable()), "-test.v", "-test.run=^"+test+"$")
	cmd.Env = append(os.Environ(), setting)
	out, _ := cmd.CombinedOutput()
	return string(out)
}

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
	got := map[string]string{}
	for _, entry := range Must(os.ReadDir(dir)) {
		got[entry.Name()] = string(Must(os.ReadFile(filepath.Join(dir, entry.Name()))))
	}
	Equal(t, "files", got, map[string]string{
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
	cmd := exec.Command(Must(os.Executable()), "-test.run=^TestFailures$")
	cmd.Env = append(os.Environ(), "FOILTEST_FAIL_IN="+dir)
	out, _ := cmd.CombinedOutput()
	for _, want := range []string{
		"TestFailures/a", "output (-want +got)", "the script failed", "the script succeeded", `lack "overflow"`, "lost.out has no script", "there are no scripts",
		"cannot check the value", "stack (-want +got)", "point (-want +got)", `want an error of the kind "type error"`,
	} {
		if !strings.Contains(string(out), want) {
			t.Errorf("the failures lack %q:\n%s", want, out)
		}
	}
	Equal(t, "failures at the caller's line", len(regexp.MustCompile(`(?m)^ +suite_test.go:\d+: `).FindAll(out, -1)), 11)
}

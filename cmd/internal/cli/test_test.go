package cli_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
)

func TestTestReportsFailures(t *testing.T) {
	inFolder(t, map[string]string{
		"s/good.tacit": "1 2 +", "s/good.out": "3\n", "s/wrong.trt": "IN", "s/wrong.in": "1\n2\n", "s/wrong.out": "1\n3\n", "s/lost.out": "",
		"s/more/a.txtar": "-- fails.tacit --\n+\n-- good.tacit --\n+\n-- good.err --\nUNDERFLOW\n",
	})
	status, stdout, stderr := foil(t, nil, "test", "s")
	Equal(t, "result", []any{status, stderr, slashed(stdout)}, []any{1, "", `FAIL s
  lost.out has no script
FAIL s/wrong
  output (-want +got):
    1
  - 3
  + 2
FAIL s/more/a.txtar/fails
  the script failed:
  fails.tacit:1:1: stack underflow: + needs 2 values, but the stack has 0
    1 | +
      | ^
2 passed, 3 failed
`})
}

func TestTestFlags(t *testing.T) {
	inFolder(t, map[string]string{
		"s/a.tacit": "1", "s/a.out": "1\n", "s/ab.tacit": "2", "s/ab.out": "2\n", "s/more/a.tacit": "3", "s/more/a.out": "3\n",
		"loop/a.tacit": "(1) () while", "loop/a.err": "", "loop/b.tacit": "", "set/a.tacit": "k", "set/a.out": "5\n",
		"stray/a.tacit": "", "stray/b.out": "",
		"none/data.json": "{", "none/empty.txtar": "", "twice.txtar": "-- a.tacit --\n-- a.tacit --\n",
	})
	for _, c := range []struct {
		args           string
		status         int
		stdout, stderr string // how the first ends, and what the second contains
	}{
		{"s", 0, "3 passed, 0 failed\n", ""},
		{"s/more s/ab.tacit", 0, "2 passed, 0 failed\n", ""},
		{"s --run ^a$", 0, "2 passed, 0 failed\n", ""},
		{"s --run more/", 0, "1 passed, 0 failed\n", ""},
		{"s --run more", 1, "0 passed, 0 failed\n", "no cases match"},
		{"stray --run z", 1, "0 passed, 1 failed\n", "no cases match"},
		{"s --run (", 2, "", "missing closing )"},
		{"loop --max-steps 100", 0, "2 passed, 0 failed\n", ""},
		{"loop --timeout 50ms --run a", 1, "0 passed, 1 failed\n", ""},
		{"set --set k=5", 0, "1 passed, 0 failed\n", ""},
		{"s none", 1, "3 passed, 0 failed\n", "no cases in none"},
		{"twice.txtar", 1, "two files named a.tacit\n0 passed, 1 failed\n", "no cases"},
		{"s --coverprofile nowhere/lcov.info", 1, "3 passed, 0 failed\n", "nowhere"},
		{"s missing", 2, "", "cannot read missing"},
		{"", 2, "", "name the folders"},
	} {
		status, stdout, stderr := foil(t, nil, strings.Fields("test "+c.args)...)
		if status != c.status || !strings.HasSuffix(stdout, c.stdout) || !strings.Contains(stderr, c.stderr) || (stderr == "") != (c.stderr == "") {
			t.Errorf("foil test %s: status %d, output %q, errors %q", c.args, status, stdout, stderr)
		}
	}
}

func TestTestUpdates(t *testing.T) {
	inFolder(t, map[string]string{"a.tacit": "1", "a.err": "", "b.tacit": "2", "b.out": "old\n", "endless.tacit": "1 . (1) () while"})
	status, stdout, _ := foil(t, nil, "test", "--update", "--run", "a", ".")
	Equal(t, "result", []any{status, stdout}, []any{0, "updated a.err\nupdated a.out\n1 passed, 0 failed\n"})
	status, stdout, _ = foil(t, nil, "test", "--update", "--timeout", "20ms", "endless.tacit")
	if status != 1 || !strings.Contains(stdout, "timeout after 20ms") {
		t.Errorf("status %d, output %q", status, stdout)
	}
	Equal(t, "files", []any{contents("a.out"), contents("b.out"), len(Must(os.ReadDir(".")))}, []any{"1\n", "old\n", 5})
}

// coveredFolder has a script in a file, and two in an archive that --update makes longer.
func coveredFolder(t *testing.T) {
	inFolder(t, map[string]string{
		"sign.trefoilx": "(define (sign k)\n  (if (< k 0)\n      -1\n      1))\n(sign 5)\n",
		"more.txtar":    "About.\n-- a.tacit --\n1\n-- b.tacit --\n: unused\n  2 3 ;\n4\n",
	})
	status, stdout, _ := foil(t, nil, "test", "--update", "--cover", "--coverprofile", "lcov.info", ".")
	_, report, _ := strings.Cut(slashed(stdout), "b.out\n")
	Equal(t, "report", []any{status, report}, []any{0, `more.txtar/a.tacit: 100.0% (1 of 1 token)
more.txtar/b.tacit: 33.3% (1 of 3 tokens)
  more.txtar/b.tacit:2:3: not run: 2 3
sign.trefoilx: 87.5% (7 of 8 expressions)
  sign.trefoilx:3:7: not run: -1
3 passed, 0 failed
`})
}

func TestCoverProfile(t *testing.T) {
	coveredFolder(t)
	Equal(t, "profile", strings.ReplaceAll(contents("lcov.info"), Must(os.Getwd())+string(os.PathSeparator), "/"),
		"TN:\nSF:/more.txtar\nDA:3,1\nDA:8,0\nDA:9,1\nLF:3\nLH:2\nend_of_record\n"+
			"TN:\nSF:/sign.trefoilx\nDA:2,1\nDA:3,0\nDA:4,1\nDA:5,1\nLF:4\nLH:3\nend_of_record\n")
	Equal(t, "line 8 of the archive", strings.Split(contents("more.txtar"), "\n")[7], "  2 3 ;")
}

// needProgram skips the test if a program is missing, unless the environment variable demands it.
func needProgram(t *testing.T, program, variable string) {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil && os.Getenv(variable) != "" {
		t.Fatalf("%s is not on the PATH", program)
	} else if err != nil {
		t.Skipf("this test runs %s, which is not on the PATH", program)
	}
}

func TestLcovReadsTheProfile(t *testing.T) {
	needProgram(t, "lcov", "FOIL_NEED_LCOV")
	coveredFolder(t)
	for _, args := range [][]string{{"lcov", "--summary", "lcov.info"}, {"genhtml", "-o", "html", "lcov.info"}} {
		out, err := exec.CommandContext(t.Context(), args[0], args[1:]...).CombinedOutput()
		if err != nil || !strings.Contains(string(out), "71.4% (5 of 7 lines)") || strings.Contains(string(out), "WARNING") {
			t.Errorf("%s: %v\n%s", args[0], err, out)
		}
	}
}

func TestTestExplainsAWrongAnswer(t *testing.T) {
	inFolder(t, map[string]string{
		"size.trefoilr":   "(if (< input.k 10)\n    \"small\"\n    (< input.k 100))\n",
		"size.small.json": "\xff\xfe{\x00\"\x00k\x00\"\x00:\x001\x00}\x00", "size.small.out": "\"small\"\n",
		"size.large.json": `{"k": 250}`, "size.large.out": "true\n",
		"size.text.json": `{"k": "1"}`, "size.text.err": "size.trefoilr:1",
	})
	status, stdout, _ := foil(t, nil, "test", "--cover", "--set", "input=0", ".")
	for _, want := range []string{
		"FAIL size.large\n  output (-want +got):\n  - true\n  + false\n  the reason for the answer:\n", "input.k is 250\n",
		"size.trefoilr: 100.0% (8 of 8 expressions)\n2 passed, 1 failed\n",
	} {
		if status != 1 || !strings.Contains(stdout, want) {
			t.Errorf("status %d, and the output lacks %q:\n%s", status, want, stdout)
		}
	}
}

package cli_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/foil/cmd/internal/cli"
	"example.com/foil/cmd/internal/console"
	. "example.com/foil/internal/conformance/scripttest"
)

func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		WantError(t, os.MkdirAll(filepath.Dir(name), 0o700), nil, "", "")
		WantError(t, os.WriteFile(name, []byte(text), 0o600), nil, "", "")
	}
}

func foil(t *testing.T, input io.Reader, args ...string) (status int, stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	status = cli.Run(t.Context(), console.Console{In: input, Out: &out, Err: &errs}, args)
	return status, out.String(), errs.String()
}

func TestCommands(t *testing.T) {
	inFolder(t, map[string]string{
		"a.tacit": "1 2 +", "B.TRT": "IN { [0] * 2 }", "c.txt": "3", "-d.tacit": "4", "bad.tacit": "7 .\n1 0 /", "unknown.tacit": "1 . frob",
		"loop.tacit": "(1) () while", "e.plot": "def y = n t", "f.graph": "def y = g",
		"rule.trefoilx": "(define (f) (* ordr.total 2))", "order.json": "\xff\xfe{\x00\"\x00a\x00\"\x00:\x001\x00}\x00", "wide.csv": "r,g,b\n255,000,128\n", "typo.trt": "total = 0\nIN { totl }",
	})
	for _, c := range []struct {
		args, input    string
		status         int
		stdout, stderr string // what each contains; empty if it must be
	}{
		{"run a.tacit", "", 0, "3\n", ""},
		{"run B.TRT --skip-lines 1", "title\n4\n", 0, "8\n", ""},
		{"run c.txt --lang trefoil1", "", 0, "3\n", ""},
		{"run -- -d.tacit", "", 0, "4\n", ""},
		{"run --lang=trefoil -e 5", "", 0, "5\nfinal environment:\n", ""},
		{"run - --lang tacit", "6", 0, "6\n", ""},
		{"run bad.tacit", "", 1, "7\n", "bad.tacit:2:5: division by zero in 1 0 /\n  2 | 1 0 /\n    |     ^\n"},
		{"run --trace a.tacit", "", 0, "3\n", "1:5     +                                stack: 1 2\n"},
		{"run --trace B.TRT", "4\n", 0, "8\n", "  [0] * 2                        frame [4]\n"},
		{"run loop.tacit --max-steps 100", "", 1, "", "100 steps"},
		{"run loop.tacit --max-steps 100", "", 1, "", "to allow more, use --max-steps"},
		{"run e.plot --max-memory 1kib", "", 1, "", "to allow more, use --max-memory"},
		{"repl --lang tacit --max-depth 5", ": f f 1 ; f\n", 1, "", "to allow more, use --max-depth"},
		{"run loop.tacit --timeout 10ms", "", 1, "", "timeout after 10ms"},
		{"run e.plot --max-memory 1.5kib", "", 1, "", "1536 bytes"},
		{"run missing.tacit", "", 2, "", "foil: cannot read missing.tacit: no such file"},
		{"run . --lang tacit", "", 2, "", "cannot read ."},
		{"run c.txt", "", 2, "", "use --lang"},
		{"run -e 1", "", 2, "", "--lang"},
		{"run a.tacit --lang forth", "", 2, "", "unknown language"},
		{"run a.tacit B.TRT", "", 2, "", "one script"},
		{"run --lang trefoil-extended --set o=@order.json --json -e o.a", "", 0, "1\n", ""},
		{"run a.tacit --set o={", "", 1, "", "bad JSON"},
		{"run a.tacit --set o=1e999999999", "", 1, "", "1e999999999"},
		{"run a.tacit --set o=@missing.json", "", 2, "", "missing.json"},
		{"run c.txt --lang trefoil1 --set o=1", "", 2, "", "--set"},
		{"run B.TRT --columns 0,1", "", 2, "", "counted from 1"},
		{"run B.TRT --columns 2,", "", 2, "", "such as 3,1"},
		{"run a.tacit --columns 1", "", 2, "", "no use for --columns"},
		{"run a.tacit --explain", "", 2, "", "trefoil-rules"},
		{"run e.plot --json", "", 2, "", "--json"},
		{"check rule.trefoilx --set order=1", "", 0, "", `did you mean "order"?`},
		{"check rule.trefoilx --strict", "", 1, "", "warning"},
		{"check rule.trefoilx --strict --set ordr=1", "", 0, "", ""},
		{"repl --lang trout --skip-lines 1 --separator , --set k=2", ":inputfile wide.csv\nIN { k * [2] }\n", 0, "256\n", ""},
		{"repl --lang trefoil --set k=2", ":reset\n:state\n", 0, "k = 2\n", ""},
		{"repl --lang tacit --set k=[2]", ":state\n", 0, ": k [2] ;\n", ""},
		{"repl --lang trefoil1 --set k=2", "", 2, "", "--set"},
		{"check typo.trt", "", 0, "", `did you mean "total"?`},
		{"run", "", 2, "", "name a script"},
		{"run a.tacit --max-memory lots", "", 2, "", "64MiB"},
		{"run a.tacit --timeout 2", "", 2, "", "unit"},
		{"run a.tacit --frob", "", 2, "", "foil help run"},
		{"check a.tacit bad.tacit loop.tacit e.plot B.TRT", "", 0, "", ""},
		{"check unknown.tacit a.tacit f.graph", "", 1, "", "f.graph:1:9"},
		{"check", "", 2, "", "name the files"},
		{"plot e.plot --t 1 --size 40x10", "", 0, "e   t = 1", ""},
		{"plot e.plot -o e.jpg", "", 2, "", ".svg"},
		{"plot e.plot --view 1,0,0,1", "", 2, "", "least and greatest"},
		{"plot e.plot -o nowhere/e.svg", "", 1, "", "nowhere"},
		{"repl", "", 2, "", "--lang"},
		{"help", "", 0, "trefoil-extended", ""},
		{"help plot", "", 0, "--fps N", ""},
		{"run -h", "", 0, "--max-steps N", ""},
		{"version", "", 0, "foil ", ""},
		{"", "", 2, "", "Usage"},
		{"rnu", "", 2, "", `did you mean "run"?`},
		{"a.tacit", "", 2, "", "foil run a.tacit"},
	} {
		status, stdout, stderr := foil(t, strings.NewReader(c.input), strings.Fields(c.args)...)
		fits := func(got, want string) bool { return strings.Contains(got, want) && (want != "" || got == "") }
		if status != c.status || !fits(stdout, c.stdout) || !fits(stderr, c.stderr) {
			t.Errorf("foil %s: status %d, output %q, errors %q", c.args, status, stdout, stderr)
		}
	}
}

func TestTimeoutWhileInputIsBlocked(t *testing.T) {
	input, feed := io.Pipe()
	t.Cleanup(func() { _ = feed.Close() })
	status, _, stderr := foil(t, input, "run", "--lang", "trout", "-e", "IN", "--timeout", "50ms")
	if status != 1 || !strings.Contains(stderr, "timeout") {
		t.Errorf("status %d, errors %q", status, stderr)
	}
}

func TestPlotFiles(t *testing.T) {
	inFolder(t, map[string]string{"w.plot": "con tstop = 0.2 def y = sin(n - t)", "bad.plot": "def y = ", "old.svg": "old"})
	for args, want := range map[string]string{
		"a.svg": "<animate", "b.SVG --t 0,0.1": ">t = 0.1<", "c.svg --t all --animate --fps 3": `dur="1.000s"`, "d.svg --title A&B": "<title>A&amp;B</title>",
		"a.png": "\x89PNG", "a.gif": "GIF89a", "a.html": "<title>w</title>", "a.csv": "t,n,x,y\n0,-10,",
	} {
		words := strings.Fields(args)
		status, _, stderr := foil(t, nil, append([]string{"plot", "w.plot", "-o"}, words...)...)
		if status != 0 || stderr != "" || !strings.Contains(string(Must(os.ReadFile(words[0]))), want) {
			t.Errorf("foil plot -o %s: status %d, errors %q, or no %q", args, status, stderr, want)
		}
	}
	before := len(Must(os.ReadDir(".")))
	for _, args := range []string{"bad.plot", "w.plot --size 9x9", "w.plot --t 99"} {
		status, _, _ := foil(t, nil, append([]string{"plot", "-o", "old.svg"}, strings.Fields(args)...)...)
		Equal(t, "after "+args, []any{status, string(Must(os.ReadFile("old.svg"))), len(Must(os.ReadDir(".")))}, []any{1, "old", before})
	}
	_, _, stderr := foil(t, nil, "plot", "-o", "old.svg", "-e", "def y = 1/0")
	Equal(t, "note", stderr, "foil: the graph has no defined points, so old.svg shows none\n")
}

func TestPipedPrompt(t *testing.T) {
	inFolder(t, map[string]string{"lib.tacit": ": sq dup * ;", "data": "1 2\n3 4\n"})
	for _, c := range []struct{ language, input, stdout, stderr string }{
		{"trefoil1", "1 2\n+ +\n4 *\n:reset\n:state\n", "1 2\n12\n(the stack is empty)\n", "underflow"},
		{"trefoil", "(define a 1) (+ a\n\n 2)\n(car a)\n:state\n", "a = 1\n3\na = 1\n", "car needs a pair"},
		{"trefoil-extended", "(define (f k) k)\r\n(f 2)\r\n(f", "2\n", "unclosed"},
		{"tacit", ":load lib.tacit\n3 sq\n:help 1 + ;\n: two\n2 ;\nhelp\n:clear\n:state\n:quit\n1\n", "9\n9\n9\n10\n: help 1 + ;\n: sq dup * ;\n: two 2 ;\n(the stack is empty)\n", ""},
		{"trout", "x = 2\nx * 3\n:inputfile data\n:input 5 6\nIN {\n[0] * x\n}\n:input 1.5\n:stat\n", "6\n2\n6\n10\n", `did you mean ":state"?`},
		{"plot", "con a = 2\ndef f(k) =\na k\nf(3) +\n1\n1/0\n:at 4 0\nf(n)\ng\n:plot\n", "a = 2\n7\nundefined\n8\n", "no graph"},
	} {
		status, stdout, stderr := foil(t, strings.NewReader(c.input), "repl", "--lang", c.language)
		Equal(t, c.language, stdout, c.stdout)
		if !strings.Contains(stderr, c.stderr) || strings.Contains(stderr, "\x1b") || status != min(len(c.stderr), 1) {
			t.Errorf("%s: status %d, errors %q", c.language, status, stderr)
		}
	}
	if _, stdout, _ := foil(t, strings.NewReader("def y = n\n:plot\n"), "repl", "--lang", "plot"); !strings.Contains(stdout, "┤") {
		t.Errorf(":plot printed %q", stdout)
	}
}

func TestRefiningFollowsTheStep(t *testing.T) {
	inFolder(t, nil)
	const circle = " con nstart = 0 con nstop = 0.5 def x = cos(4pi n) def y = sin(4pi n)"
	for _, c := range []struct {
		declared, flag string
		pentagon       bool
	}{
		{"", "--points=false", false}, {"", "--refine=false", true}, {"", "--set=nstep=0.1", true},
		{"con nstep = 0.1", "--points", true}, {"def nstep = 0.1", "--points", true}, {"con nstep = 0.1", "--refine", false},
	} {
		status, _, stderr := foil(t, nil, "plot", "-o", "a.svg", c.flag, "-e", c.declared+circle)
		svg := string(Must(os.ReadFile("a.svg")))
		Equal(t, fmt.Sprint(c), []any{status, stderr, strings.Count(svg, "L") == 5, strings.Count(svg, "<circle") == 6}, []any{0, "", c.pentagon, c.flag == "--points"})
	}
	const costlyBetween = "con tstop = 0 def f(k) = k/(k < 2) ; f(k - 1) + f(k - 2) def y = n + f(60 (abs(10n - round(10n)) > 0.001))"
	status, _, stderr := foil(t, nil, "plot", "-o", "a.svg", "--max-steps", "100000", "-e", costlyBetween)
	if status != 0 || !strings.HasPrefix(stderr, "foil: warning: the limit on steps") {
		t.Errorf("status %d, with %q", status, stderr)
	}
}

func TestUnitsOfMemory(t *testing.T) {
	for size, want := range map[string]string{
		"3000": "3000 bytes", "3KB": "3000 bytes", "3k": "3 KiB", "1MB": "1000000 bytes", "1M": "1 MiB", "2 MiB": "2 MiB", "0.001GB": "1000000 bytes", "0.125GiB": "128 MiB",
	} {
		_, _, stderr := foil(t, nil, "run", "--lang", "tacit", "--max-memory", size, "-e", "100000000 range")
		if !strings.Contains(stderr, "limit of "+want) || !strings.Contains(stderr, "use --max-memory") {
			t.Errorf("--max-memory %s: %s", size, stderr)
		}
	}
}

func TestOnlyTheFirstWarningsAreShown(t *testing.T) {
	_, _, stderr := foil(t, strings.NewReader(strings.Repeat("missing\n", 30)), "check", "--lang", "trefoil", "-")
	Equal(t, "warnings, and notes of more", []int{strings.Count(stderr, "warning: "), strings.Count(stderr, "more warnings")}, []int{20, 1})
}

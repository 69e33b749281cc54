package cli_test

import (
	"os"
	"runtime"
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
)

func contents(path string) string { return string(Must(os.ReadFile(path))) }

// slashed makes the paths in text the same on every system.
func slashed(text string) string { return strings.ReplaceAll(text, string(os.PathSeparator), "/") }

func TestFormatPrintsAndLists(t *testing.T) {
	inFolder(t, map[string]string{
		"s/a.tacit": "1   2 +", "s/good.trt": "IN\n", "s/deep/b.TREFOIL": "( + 1 2 )\n", "s/notes.txt": "1   2",
		"s/.cache/c.tacit": "1   2", "s/.d.tacit": "1   2", "bad.plot": "def y = (",
	})
	for _, c := range []struct {
		args, input    string
		status         int
		stdout, stderr string
	}{
		{"s/a.tacit s/good.trt", "", 0, "1 2 +\nIN\n", ""},
		{"- --lang plot", "def y=2n", 0, "def y = 2n\n", ""},
		{"--lang trefoil1 s/notes.txt", "", 0, "1 2\n", ""},
		{"-l s", "", 1, "s/a.tacit\ns/deep/b.TREFOIL\n", ""},
		{"-l s/", "", 1, "s/a.tacit\ns/deep/b.TREFOIL\n", ""},
		{"-l s --lang tacit", "", 1, "s/a.tacit\n", ""},
		{"-l s/good.trt", "", 0, "", ""},
		{"-l s/.cache", "", 1, "s/.cache/c.tacit\n", ""},
		{"-l --lang tacit -", "1  2\n", 1, "<stdin>\n", ""},
		{"bad.plot s/good.trt", "", 1, "IN\n", "bad.plot:1:9"},
		{"s/notes.txt", "", 2, "", "use --lang"},
		{"missing s/good.trt", "", 2, "IN\n", "cannot read missing: no such file"},
		{"-", "", 2, "", "--lang"},
		{"s --lang forth", "", 2, "", "unknown language"},
		{"-w -l s", "", 2, "", "either"},
		{"-w - --lang tacit", "", 2, "", "standard input"},
		{"", "", 2, "", "name the files"},
	} {
		status, stdout, stderr := foil(t, strings.NewReader(c.input), strings.Fields("fmt "+c.args)...)
		if status != c.status || slashed(stdout) != c.stdout || !strings.Contains(stderr, c.stderr) || (stderr == "") != (c.stderr == "") {
			t.Errorf("foil fmt %s: status %d, output %q, errors %q", c.args, status, stdout, stderr)
		}
	}
	Equal(t, "a file that was only printed and listed", contents("s/a.tacit"), "1   2 +")
}

func TestFormatRewrites(t *testing.T) {
	const malformed = "(define  a 1) (car)"
	inFolder(t, map[string]string{"bad.trefoil": malformed, "crlf.tacit": "1   2\r\n+\r\n", "good.trt": "IN\n", "wide.tacit": "\xff\xfe1\x00 \x00 \x002\x00\n\x00"})
	WantError(t, os.Chmod("crlf.tacit", 0o751), nil, "", "")
	untouched := Must(os.Stat("good.trt"))
	status, stdout, stderr := foil(t, nil, "fmt", "-w", ".")
	if status != 1 || stdout != "" || !strings.HasPrefix(stderr, "bad.trefoil:1:16") {
		t.Errorf("status %d, output %q, errors %q", status, stdout, stderr)
	}
	Equal(t, "files", []string{contents("bad.trefoil"), contents("crlf.tacit"), contents("wide.tacit")},
		[]string{malformed, "1 2\r\n+\r\n", "\xff\xfe1\x00 \x002\x00\n\x00"})
	Equal(t, "entries", len(Must(os.ReadDir("."))), 4)
	Equal(t, "a formatted file is left in place", os.SameFile(untouched, Must(os.Stat("good.trt"))), true)
	if runtime.GOOS != "windows" {
		Equal(t, "permissions", Must(os.Stat("crlf.tacit")).Mode().Perm(), 0o751)
	}
}

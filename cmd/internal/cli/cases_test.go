package cli_test

import (
	"path"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/testmode"
	"example.com/foil/internal/tooling/lang"
)

// TestCases runs the scripts that need the command. Beside the files that foiltest
// knows, NAME.flags has an argument on each line, and NAME.warn has what standard
// error must contain after a run that succeeds.
func TestCases(t *testing.T) {
	for _, archive := range Must(filepath.Glob("testdata/*.txtar")) {
		if !testmode.Long() && strings.Contains(archive, "long-runs") {
			continue
		}
		files := map[string]string{}
		for _, f := range Must(txtar.ParseFile(archive)).Files {
			files[f.Name] = string(f.Data)
		}
		for script := range files {
			if _, ok := lang.OfFile(script); ok {
				t.Run(script, func(t *testing.T) { runCase(t, files, script) })
			}
		}
	}
}

func runCase(t *testing.T, files map[string]string, script string) {
	inFolder(t, map[string]string{script: files[script]})
	name := strings.TrimSuffix(script, path.Ext(script))
	lines := func(text string) []string { return strings.FieldsFunc(text, func(r rune) bool { return r == '\n' }) }
	status, stdout, stderr := foil(t, strings.NewReader(files[name+".in"]), append([]string{"run", script}, lines(files[name+".flags"])...)...)
	_, fails := files[name+".err"]
	_, warns := files[name+".warn"]
	Equal(t, "output", stdout, files[name+".out"])
	if status != map[bool]int{true: 1}[fails] || (stderr != "") != (fails || warns) {
		t.Errorf("status %d, with:\n%s", status, stderr)
	}
	for _, want := range lines(files[name+".err"] + files[name+".warn"]) {
		if !strings.Contains(strings.ToLower(stderr), strings.ToLower(want)) {
			t.Errorf("standard error lacks %q:\n%s", want, stderr)
		}
	}
}

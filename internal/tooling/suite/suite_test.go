package suite_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/lang"
	"example.com/foil/internal/tooling/suite"
)

func openArchive(t *testing.T, text string) *suite.Set {
	t.Helper()
	path := filepath.Join(t.TempDir(), "cases.txtar")
	WantError(t, os.WriteFile(path, []byte(text), 0o600), nil, "", "")
	return Must(suite.Open(path))
}

func TestMarkerWithTrailingSpace(t *testing.T) {
	Equal(t, "faults", fmt.Sprint(openArchive(t, "-- a note -- \r\n-- a.tacit -- \r\n1\r\n").Faults),
		"[line 2 does not start the file a.tacit, because white space follows its last --; remove that]")
}

func TestExpectedErrorsIgnoreTrailingSpace(t *testing.T) {
	set := openArchive(t, "-- a.tacit --\n+\n-- a.err --\nunderflow \t\n")
	Equal(t, "faults", suite.Runner{}.Run(t.Context(), set, set.Cases[0]), nil)
}

func TestOutputThatLooksLikeAMarkerIsNotSaved(t *testing.T) {
	const archive = "-- a.tacit --\n\"-- b.tacit --\" .\n"
	set := openArchive(t, archive)
	suite.Runner{Update: true}.Run(t.Context(), set, set.Cases[0])
	if _, err := set.Save(); err == nil || !strings.Contains(err.Error(), "a line of a.out") {
		t.Errorf("Save gave %v", err)
	}
	Equal(t, "archive", string(Must(os.ReadFile(set.Location))), archive)
}

func TestEndlessOutputIsStopped(t *testing.T) {
	set := openArchive(t, "-- a.tacit --\n(1) (line .) while\n-- a.err --\n")
	runner := suite.Runner{Definitions: []lang.Definition{{Name: "line", Value: strings.Repeat("x", 1<<20)}}}
	Equal(t, "faults", runner.Run(t.Context(), set, set.Cases[0]), []string{"the script was stopped after 64 MiB of output"})
}

func TestCasesOfRules(t *testing.T) {
	for _, c := range []struct{ files, cases, faults string }{
		{"r.trefoilr r.out", "r", ""},
		{"r.trefoilr r.a.json r.a.out r.v1.2.JSON r.v1.2.err other.a.json", "r.a r.v1.2", ""},
		{"r.trefoilr r.a.json r.err", "r r.a", ""},
		{"r.trefoilr r.json r.out", "r", ""},
		{"r.trefoilr r.s.trefoilr r.s.a.json", "r.s.a r", ""},
		{"s.tacit s.a.json", "s", ""},
		{"r.trefoilr r.a.json r.b.out", "r.a", "r.b.out has no script, and no input r.b.json"},
		{"r.trefoilr r.a.json r.a.tacit", "r.a", "r.a.tacit and r.a.json would share their expected results; rename one"},
	} {
		set := openArchive(t, "-- "+strings.ReplaceAll(c.files, " ", " --\n-- ")+" --\n")
		var names []string
		for _, found := range set.Cases {
			names = append(names, found.Name)
		}
		Equal(t, c.files, fmt.Sprint(names, set.Faults), "["+c.cases+"] ["+c.faults+"]")
	}
}

func TestUpdateKeepsCRLF(t *testing.T) {
	set := openArchive(t, "About.\r\n-- a.tacit --\r\n1 . 2\r\n")
	suite.Runner{Update: true}.Run(t.Context(), set, set.Cases[0])
	Must(set.Save())
	Equal(t, "archive", string(Must(os.ReadFile(set.Location))), "About.\r\n-- a.tacit --\r\n1 . 2\r\n-- a.out --\r\n1\r\n2\r\n")
	set = Must(suite.Open(set.Location))
	Equal(t, "faults", suite.Runner{}.Run(t.Context(), set, set.Cases[0]), nil)
}

func TestMalformedInputIsNotRecorded(t *testing.T) {
	set := openArchive(t, "-- r.trefoilr --\ninput.k\n-- r.a.json --\n{\"k\": 1,}\n-- r.a.out --\n1\n")
	faults := suite.Runner{Update: true}.Run(t.Context(), set, set.Cases[0])
	if len(faults) != 1 || !strings.HasPrefix(faults[0], "the case's input cannot be read:\nr.a.json") {
		t.Errorf("the faults are %q", faults)
	}
	Equal(t, "changed files", len(Must(set.Save())), 0)
}

func TestMissingOutputFileIsNamed(t *testing.T) {
	set := openArchive(t, "-- a.tacit --\n1\n")
	Equal(t, "faults", suite.Runner{}.Run(t.Context(), set, set.Cases[0]),
		[]string{"output (-want +got):\n+ 1\nthere is no file a.out to say what it should print"})
}

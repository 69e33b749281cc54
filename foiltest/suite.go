package foiltest

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"example.com/foil"
	"example.com/foil/internal/tooling/lang"
	"example.com/foil/internal/tooling/suite"
)

// Run runs the scripts at path with the default limits; see [Suite.Run]. If the
// environment has FOIL_UPDATE=1, it updates their expected results.
func Run(t *testing.T, path string) {
	t.Helper()
	Suite{Update: isUpdateAsked()}.Run(t, path)
}

func isUpdateAsked() bool { return os.Getenv("FOIL_UPDATE") == "1" }

// A Suite is the settings for running a set of scripts.
type Suite struct {
	Limits foil.Limits // for each script
	Update bool        // rewrite the .out and .err files that do not match, instead of failing

	// Cover makes Run log how much of each script ran, and the places that did not.
	// go test shows the log under -v, or after a failure.
	Cover bool
	// CoverProfile, unless it is empty, names a file to which Run writes the coverage
	// in the LCOV format. Each call of Run replaces the file.
	CoverProfile string

	defined *[]lang.Definition // behind a pointer, so that suites can be compared
}

// With returns a suite whose scripts also have name defined, as by the method Define
// of their language's interpreter. Trefoil v1, which has no names, ignores it.
//
// To give a script a value or a function as package rule would, wrap it in rule.View.
func (s Suite) With(name string, value any) Suite {
	s.defined = new(append(slices.Clip(s.definitions()), lang.Definition{Name: name, Value: value}))
	return s
}

func (s Suite) definitions() []lang.Definition {
	if s.defined == nil {
		return nil
	}
	return *s.defined
}

// Run runs each case at path as a subtest, as the command foil test does. The path is
// a txtar archive, one script, or a folder, whose archives and folders are run too.
// A script's language is given by its ending. For NAME.tacit, say:
//
//	NAME.in   is the input; without it there is none
//	NAME.out  is all that foil run would print; without it there must be no output
//	NAME.err  says that the script must fail, and that the report of its errors
//	          must contain each line of the file, in any letter case
//
// A rule, NAME.trefoilr, has a case for each file NAME.CASE.json. That file is the
// rule's input, and the results are in NAME.CASE.out and NAME.CASE.err. A wrong answer
// is shown with its reason.
//
// The numbers that Plot prints may be off by one part in 10¹², since processors
// differ in the last digits. A case that takes more than a minute fails.
//
// Run fails if it finds no script, or one of those files without a script.
func (s Suite) Run(t *testing.T, path string) {
	t.Helper()
	set, err := suite.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	runner := suite.Runner{Limits: s.Limits, Definitions: s.definitions(), Update: s.Update, Timeout: timeout}
	if s.Cover || s.CoverProfile != "" {
		runner.Coverage = new(suite.Coverage)
	}
	runSet(t, runner, set)
	if set.Empty() {
		t.Errorf("there are no scripts in %s", path)
	}
	if s.Cover {
		t.Log("coverage:\n" + runner.Coverage.Report())
	}
	if s.CoverProfile != "" {
		if err := runner.Coverage.WriteProfile(s.CoverProfile); err != nil {
			t.Error(err)
		}
	}
}

func runSet(t *testing.T, runner suite.Runner, set *suite.Set) {
	t.Helper()
	for _, fault := range set.Faults {
		t.Errorf("%s: %v", set.Location, fault)
	}
	for _, c := range set.Cases {
		t.Run(c.Name, func(t *testing.T) {
			t.Helper()
			for _, fault := range runner.Run(t.Context(), set, c) {
				t.Errorf("%s in %s: %s", c.Script, set.Location, fault)
			}
		})
	}
	if _, err := set.Save(); err != nil {
		t.Error(err)
	}
	for _, nested := range set.Nested {
		t.Run(filepath.Base(nested.Location), func(t *testing.T) {
			t.Helper()
			runSet(t, runner, nested)
		})
	}
}

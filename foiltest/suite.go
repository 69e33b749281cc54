package foiltest

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/foil"
	"example.com/foil/internal/lang"
)

// Run runs the scripts at path with the default limits; see [Suite.Run]. If the
// environment has FOIL_UPDATE=1, it updates their expected results.
func Run(t *testing.T, path string) {
	t.Helper()
	Suite{Update: os.Getenv("FOIL_UPDATE") == "1"}.Run(t, path)
}

// A Suite is the settings for running a set of scripts.
type Suite struct {
	Limits foil.Limits // for each script
	Update bool        // rewrite the .out and .err files that do not match, instead of failing

	defined *[]lang.Definition // behind a pointer, so that suites can be compared
}

// With returns a suite whose scripts also have name defined, as by the method Define
// of their language's interpreter. Trefoil v1, which has no names, ignores it.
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

// Run runs each script at path as a subtest, as the command foil run would.
// The path is a txtar archive, or a folder, whose archives and folders are run
// too. A script's language is given by its ending. For NAME.tacit, say:
//
//	NAME.in   is the input; without it there is none
//	NAME.out  is the whole output; without it there must be none
//	NAME.err  says that the script must fail, and that the report of its errors
//	          must contain each line of the file, in any letter case
//
// The numbers that Plot prints may be off by one part in 10¹², since processors
// differ in the last digits.
//
// Run fails if it finds no script, or one of those files without a script.
func (s Suite) Run(t *testing.T, path string) {
	t.Helper()
	if s.runAll(t, path) == 0 {
		t.Errorf("there are no scripts in %s", path)
	}
}

func (s Suite) runAll(t *testing.T, location string) (scripts int) {
	t.Helper()
	set, err := open(location)
	if err != nil {
		t.Fatal(err)
	}
	cases, err := findCases(set.files)
	if err != nil {
		t.Errorf("%s: %v", location, err)
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			t.Helper()
			for _, fault := range s.runCase(t.Context(), set, c) {
				t.Errorf("%s in %s: %s", c.script, location, fault)
			}
		})
	}
	if err := set.save(); err != nil {
		t.Error(err)
	}
	for _, name := range slices.Sorted(maps.Keys(set.nested)) {
		t.Run(name, func(t *testing.T) {
			t.Helper()
			scripts += s.runAll(t, set.nested[name])
		})
	}
	// Nested sets that -run filters out are not counted, but may have scripts.
	return scripts + len(cases) + set.archives
}

type scriptCase struct {
	name, script string
	language     Language
}

func findCases(files map[string][]byte) (cases []scriptCase, err error) {
	names, scripts := slices.Sorted(maps.Keys(files)), map[string]string{}
	for _, file := range names {
		l, ok := lang.OfFile(file)
		name := strings.TrimSuffix(file, path.Ext(file))
		if ok && scripts[name] != "" {
			err = errors.Join(err, fmt.Errorf("%s and %s would share their expected results; rename one", scripts[name], file))
		} else if ok {
			scripts[name], cases = file, append(cases, scriptCase{name, file, Language(l.Name)})
		}
	}
	for _, file := range names {
		if isCompanion(file) && scripts[strings.TrimSuffix(file, path.Ext(file))] == "" {
			err = errors.Join(err, fmt.Errorf("%s has no script", file))
		}
	}
	return cases, err
}

func isCompanion(file string) bool {
	return slices.Contains([]string{".in", ".out", ".err"}, path.Ext(file))
}

// runCase returns what is wrong, having first mended what Update allows.
func (s Suite) runCase(ctx context.Context, set *fileSet, c scriptCase) (faults []string) {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	got, err := s.execute(ctx, c.language, c.script, set.files[c.script], set.files[c.name+".in"])
	if ctx.Err() != nil {
		return []string{foil.Report(err)}
	}
	switch want := set.files[c.name+".out"]; {
	case sameOutput(c.language, want, got):
	case s.Update:
		set.put(c.name+".out", []byte(got))
	default:
		faults = append(faults, "output (-want +got):\n"+cmp.Diff(text(want), got))
	}
	wantErr, mustFail := set.files[c.name+".err"]
	switch fault := compareErrors(text(wantErr), mustFail, err); {
	case fault == "":
	case !s.Update:
		faults = append(faults, fault)
	case err == nil:
		set.remove(c.name + ".err")
	default:
		set.put(c.name+".err", []byte(err.Error()+"\n"))
	}
	return faults
}

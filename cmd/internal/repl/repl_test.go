package repl

import (
	"os"
	"strings"
	"testing"
	"time"

	"example.com/foil"
	"example.com/foil/cmd/internal/console"
	"example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/lang"
)

// transcript pipes the input to a prompt, and returns its output and errors together.
func transcript(t *testing.T, language string, o Options, input string) string {
	t.Helper()
	var out strings.Builder
	l, _ := lang.Named(language)
	scripttest.Must(Run(t.Context(), console.Console{In: strings.NewReader(input), Out: &out, Err: &out}, l, o))
	return out.String()
}

func TestSplitPaste(t *testing.T) {
	for _, c := range []struct {
		language string
		pieces   []string
	}{
		{"plot", []string{"def y = n^2", "3 + 4", "(1)", ""}},
		{"plot", []string{"def y = n\n\t2\n\n{* note *}\n- 1\n; 0", "", "{* next *}", "y"}},
		{"plot", []string{"  def y = n\n    + 1", "  3 + 4", "    :at 1 2", "      -y"}},
		{"trout", []string{"IN\n// each\n  {", "  [0]", "  -1", "}"}},
		{"tacit", []string{"1", "", "  2", "+"}},
	} {
		scripttest.Equal(t, "pieces", splitPaste(strings.Join(c.pieces, "\n"), c.language), c.pieces)
	}
}

func TestHelp(t *testing.T) {
	for input, want := range map[string]string{
		":help *":        "a * b\n  Multiplies two integers.\n  example: 13 * 12\n  gives:   156\n",
		":help load":     ":load FILE\n  run a file\n",
		":help brake":    "\"brake\" is not built into trout\n  :help lists what is\n",
		":help true":     "\"true\" is not built into trout\n  did you mean \"True\"?\n",
		"k = 1\n:help k": "\"k\" is not built into trout\n  it is a name that you have defined; :state shows those\n",
	} {
		scripttest.Equal(t, input, transcript(t, "trout", Options{}, input), want)
	}
}

func TestHelpKnowsEveryBuiltin(t *testing.T) {
	for _, l := range lang.All() {
		listed := transcript(t, l.Name, Options{}, ":help")
		for _, b := range l.Builtins() {
			if got := transcript(t, l.Name, Options{}, ":help "+b.Name); !strings.Contains(got, b.Doc) || !strings.Contains(listed, " "+b.Name) {
				t.Errorf("%s: %s is not listed, or its help is %q", l.Name, b.Name, got)
			}
		}
	}
}

func TestColumnsApplyToFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	scripttest.WantError(t, os.WriteFile("table", []byte("name,age\nAda,36\n"), 0o600), nil, "", "")
	got := transcript(t, "trout", Options{InputFormat: lang.InputFormat{SkipLines: 1, Columns: []int{2}}}, ":inputfile table\n:input 7\nIN")
	scripttest.Equal(t, "output", got, "36\n7\n")
}

func TestInputCanBeEmptied(t *testing.T) {
	scripttest.Equal(t, "output", transcript(t, "trout", Options{}, ":input 1 | 2\n:input\n:input 3\nIN"), "3\n")
}

func TestTimeoutStopsOneEntry(t *testing.T) {
	// The steps are far more than fit in the timeout. They end the test if that has no effect.
	o := Options{Timeout: time.Nanosecond, Limits: foil.Limits{Steps: 200_000_000}}
	got := transcript(t, "trout", o, "# {}\n:state")
	if !strings.Contains(got, "deadline exceeded") || !strings.HasSuffix(got, "(the input has 0 lines)\n") {
		t.Errorf("got %q", got)
	}
}

func TestRulesShowsTheLastValueAsJSON(t *testing.T) {
	got := transcript(t, "trefoil-rules", Options{}, "(define l (list (/ 7 2) null))\n1 (unique l)\n(print \"a\")\n:state")
	scripttest.Equal(t, "output", got, "[3.5,null]\n\"a\"\nnull\nl = [3.5,null]\n")
}

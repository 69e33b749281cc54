package scripttest

import (
	"flag"
	"os"
	"strings"
	"testing"

	"example.com/foil"
)

var updateReference = flag.Bool("update-reference", false, "rewrite the tables of built-ins in the manual")

// Reference checks that every built-in is fully described, that run gives the stated
// result for its example, and that the table in the manual's page is current.
func Reference(t *testing.T, page string, builtins []foil.Builtin, run func(example string) (string, error)) {
	t.Helper()
	table := "| usage | meaning | example | gives |\n| --- | --- | --- | --- |\n"
	for _, b := range builtins {
		if b.Name == "" || b.Usage == "" || b.Example == "" || b.Result == "" || !strings.HasSuffix(b.Doc, ".") {
			t.Errorf("the description is incomplete: %+v", b)
		}
		if got, err := run(b.Example); got != b.Result || err != nil {
			t.Errorf("the example of %s gives %q and the error %v, want %q", b.Name, got, err, b.Result)
		}
		cells := []string{code(b.Usage), b.Doc, code(b.Example), code(b.Result)}
		for i := range cells {
			cells[i] = strings.ReplaceAll(cells[i], "|", `\|`)
		}
		table += "| " + strings.Join(cells, " | ") + " |\n"
	}
	keepCurrent(t, page, table)
}

// code returns text as code in a cell of a table, which cannot hold a line break.
func code(text string) string { return "`" + strings.ReplaceAll(text, "\n", "`<br>`") + "`" }

func keepCurrent(t *testing.T, page, table string) {
	t.Helper()
	const start, end = "<!-- reference -->\n", "<!-- end of reference -->\n"
	data, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	before, rest, _ := strings.Cut(string(data), start)
	current, after, found := strings.Cut(rest, end)
	switch {
	case !found:
		t.Errorf("%s lacks the lines %q and %q", page, start, end)
	case current == table:
	case !*updateReference:
		t.Errorf("the reference in %s is out of date; run this test with -update-reference", page)
	default:
		if err := os.WriteFile(page, []byte(before+start+table+end+after), 0o644); err != nil {
			t.Error(err)
		}
	}
}

package assist_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
)

// ruleBeside returns the path of a rule in a folder that has the files.
func ruleBeside(t *testing.T, files map[string]string) string {
	folder := t.TempDir()
	for name, text := range files {
		WantError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600), nil, "", "")
	}
	return filepath.Join(folder, "rule.trefoilr")
}

func ruleWithCases(t *testing.T) string {
	return ruleBeside(t, map[string]string{
		"rule.a.json":  `{"country": "NL", "two words": 1, "items": [{"price": 5}, {"tax": {"rate": 0.21}}]}`,
		"rule.b.json":  "\ufeff" + `{"country": "BE", "owner": {"name": "x"}, "items": []}`,
		"other.a.json": `{"foreign": 1}`, "rule.c.trefoilr": "", "rule.c.d.json": `{"foreign": 1}`,
	})
}

func TestPathsAreCompleted(t *testing.T) {
	rule := ruleWithCases(t)
	for script, want := range map[string]string{
		"(= input.‸":                          "country items owner",
		"input?.owner?.na‸":                   "name",
		"input.items.‸":                       "0",
		"input.items.1.‸":                     "tax",
		"input.items.2.‸":                     "",
		"input.country.‸":                     "",
		"(all? (lambda (i) i.‸) input.items)": "price tax",
		"(define l input.items) (map (lambda (i) (let* ((t i.tax)) t.‸)) l)": "rate",
		"(let ((input input.owner)) input.‸":                                 "name",
		"(define (f input) input.‸)":                                         "",
		"(map (lambda (i) i.‸) (list 1))":                                    "",
	} {
		Equal(t, script, strings.Join(offered(edit(rule, script)), " "), want)
	}
	d, cursor := edit(rule, "input.cou‸")
	typed, _ := d.Complete(cursor)
	Equal(t, "the part that is replaced", d.Text()[typed.Start:typed.End], "cou")
	Equal(t, "input is offered", slices.Contains(offered(edit(rule, "(inp‸")), "input"), true)
}

func TestHoverShowsTheInput(t *testing.T) {
	rule := ruleWithCases(t)
	for script, want := range map[string]string{
		"input.cou‸ntry":     "In rule.a.json:\n\n```json\n\"NL\"\n```\n\nIn rule.b.json:\n\n```json\n\"BE\"\n```",
		"input.own‸er?.name": "In rule.b.json:\n\n```json\n{\"name\": \"x\"}\n```",
	} {
		d, cursor := edit(rule, script)
		_, got := d.Hover(cursor)
		Equal(t, script, got, want)
	}
}

func TestCasesDefineTheInput(t *testing.T) {
	d, _ := edit(ruleBeside(t, map[string]string{"rule.a.json": `{"k": 1,}`, "rule.b.json": `{"k": 1}`}))
	var faults []string
	for _, fault := range d.Update("(+ input.k inptu.k)") {
		start, _, _ := strings.Cut(fault.Msg, ":")
		faults = append(faults, fmt.Sprint(Place(fault.Pos), " ", start, "; ", fault.Hint))
	}
	Equal(t, "faults", faults, []string{
		"0:0 rule.a.json; JSON allows no trailing comma; remove it", `1:12 unbound variable "inptu"; did you mean "input"?`,
	})
}

func TestAChangedCaseIsSeen(t *testing.T) {
	rule := ruleBeside(t, nil)
	input := filepath.Join(filepath.Dir(rule), "rule.a.json")
	d, _ := edit(rule)
	for _, c := range []struct {
		json   string
		faults int
		shown  string
	}{{`{"k": 10}`, 0, "10"}, {`{"k": 20}`, 0, "20"}, {`{"k": 2,}`, 2, ""}, {`{"k": 2,}`, 2, ""}, {`{"k": 30}`, 0, "30"}} {
		WantError(t, os.WriteFile(input, []byte(c.json), 0o600), nil, "", "")
		Equal(t, "faults with "+c.json, len(d.Update("input.k")), c.faults)
		if _, hover := d.Hover(len("input.")); !strings.Contains(hover, c.shown) {
			t.Errorf("with %s the hover is %q", c.json, hover)
		}
	}
}

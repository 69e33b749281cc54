package foiltest_test

import (
	"encoding/json"
	"errors"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"example.com/foil"
	"example.com/foil/foiltest"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/rule"
)

// A status is a number in Go, and text in JSON.
type status int

const paid status = 1

func (s status) MarshalText() ([]byte, error) { return []byte([]string{"open", "paid"}[s]), nil }

func (s *status) UnmarshalText(text []byte) error {
	known, ok := map[string]status{"open": 0, "paid": paid}[string(text)]
	if !ok {
		return errors.New("unknown status")
	}
	*s = known
	return nil
}

type (
	invoice struct {
		Status status    `json:"status"`
		Total  int       `json:"total"`
		Sent   time.Time `json:"sent"`
	}
	verdict struct {
		Due  int `json:"due"`
		seen bool
	}
	files = map[string]string
)

const dueRule = `(dict "due" (if (= input.status "paid") 0 (/ 100 input.total)))`

// trial returns a test of the rule src on the cases in dir.
func trial[In, Out any](src string, options ...cmp.Option) func(t *testing.T, dir string) {
	return func(t *testing.T, dir string) {
		t.Helper()
		write(t, dir, files{"r.trefoilr": src})
		defined := map[string]any{"seen": func() verdict { return verdict{seen: true} }}
		r := Must(rule.Compile[In, Out](src, &rule.Options{Name: "r.trefoilr", Define: defined}))
		foiltest.Rule(t, r, filepath.Join(dir, "r.trefoilr"), options...)
	}
}

func oneCase(input, out string) files { return files{"r.a.json": input, "r.a.out": out} }

func inUTF16(text string) string {
	encoded := []byte{0xFF, 0xFE}
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = append(encoded, byte(unit), byte(unit>>8))
	}
	return string(encoded)
}

type ruleCase struct {
	test  func(t *testing.T, dir string)
	files files
	fault string // some words of the failure, or "" if it passes
}

func ruleCases() map[string]ruleCase {
	due, open := trial[invoice, verdict](dueRule), `{"status": "open", "total": 4}`
	prints := trial[int, int](`(print "one") (print 2) (/ 6 input)`)
	raw := trial[json.RawMessage, json.RawMessage]("input")
	return map[string]ruleCase{
		"right":          {due, oneCase(`{"status": "paid", "unused": 1}`, "{\n  \"due\": 0\n}\n"), ""},
		"sole":           {due, files{"r.json": open, "r.out": `{"due": 25}`}, ""},
		"encodings":      {due, oneCase(inUTF16(open+"\r\n"), "\ufeff{\"due\":\r\n25}\r\n"), ""},
		"wrong":          {due, oneCase(open, `{"due": 24}`), "input.total is 4"},
		"misspelt":       {due, oneCase(`{"status": "paid"}`, `{"dew": 0}`), "r.a.out cannot be read as a Go foiltest_test.verdict"},
		"null":           {trial[int, int]("input"), oneCase("0", "null"), "cannot be read as a Go int"},
		"blank":          {trial[int, any]("null"), oneCase("0", "\n"), "r.a.out has no answer"},
		"two-answers":    {trial[int, int]("input"), oneCase("1", "2\n1\n"), "bad JSON"},
		"no-cases":       {due, nil, "has no cases"},
		"no-results":     {due, files{"r.a.json": open}, "there is no file r.a.out"},
		"no-input":       {due, files{"r.a.json": open, "r.a.out": `{"due": 25}`, "r.b.out": ""}, "no input r.b.json"},
		"no-sole-input":  {due, files{"r.a.json": open, "r.a.out": `{"due": 25}`, "r.out": ""}, "no input r.json"},
		"error":          {due, files{"r.a.json": "{}", "r.a.err": inUTF16("R.TREFOILR:1:\r\nby zero\r\n")}, ""},
		"other-error":    {due, files{"r.a.json": "{}", "r.a.err": "overflow"}, `lack "overflow"`},
		"no-error":       {due, files{"r.a.json": open, "r.a.out": `{"due": 25}`, "r.a.err": ""}, "succeeded"},
		"failure":        {due, oneCase("{}", `{"due": 0}`), "the script failed"},
		"error-and-out":  {due, files{"r.a.json": "{}", "r.a.out": `{"due": 0}`, "r.a.err": ""}, "has an answer too"},
		"unfit-input":    {due, files{"r.a.json": `{"status": "lost"}`, "r.a.err": ""}, "unknown status"},
		"trailing-input": {due, oneCase(open+"{}", `{"due": 25}`), "input cannot be read"},

		"printed":        {prints, oneCase("2", "\"one\"\n2\n3\n"), ""},
		"printed-spread": {trial[int, []int]("(print 1) (list input)"), oneCase("2", "1\n[\n  2\n]\n"), ""},
		"printed-bad":    {trial[int, int]("(print 1) input"), oneCase("2", "1\n[\n 7,\n 2\n"), "bad JSON"},
		"printed-wrong":  {prints, oneCase("3", "\"one\"\n2\n3\n"), "-want +got"},
		"printed-error":  {prints, files{"r.a.json": "0", "r.a.out": "\"one\"\n2\n", "r.a.err": "zero"}, ""},

		"large":         {trial[any, any]("(list input (+ input 1) 0.1)"), oneCase("9007199254740993", "[9007199254740993, 9007199254740994, 0.10]"), ""},
		"large-wrong":   {trial[any, any]("input"), oneCase("9007199254740993", "9007199254740992"), "-want +got"},
		"huge":          {trial[int, any]("(pow 10 30)"), oneCase("0", "1000000000000000000000000000000"), ""},
		"huge-wrong":    {trial[int, any]("(pow 10 30)"), oneCase("0", "1000000000000000000000000000001"), "-want +got"},
		"big-zero":      {trial[int, *big.Int]("(- (pow 10 30) (pow 10 30))"), oneCase("0", "0"), ""},
		"passed-on":     {trial[map[string]any, any]("input"), oneCase(`{"n": [1, 2.5]}`, `{"n": [1, 2.5]}`), ""},
		"pointer":       {trial[*verdict, any]("input"), oneCase(`{"due": 1}`, `{"due": 1}`), ""},
		"other-kind":    {trial[int, any]("input"), oneCase("1", `"1"`), "-want +got"},
		"time":          {trial[invoice, time.Time]("input.sent"), oneCase(`{"sent": "2025-03-14T10:00:00+01:00"}`, `"2025-03-14T09:00:00Z"`), ""},
		"raw":           {raw, oneCase(`{"b": 1.50, "a": []}`, `{"a": [], "b": 1.5}`), ""},
		"raw-wrong":     {raw, oneCase("0.10000000000000000001", "0.1"), "-want +got"},
		"raw-part":      {raw, oneCase(`{"shipping": 4.95, "subtotal": 39.98}`, `{"shipping": 4.9, "subtotal": 39.98}`), `"4.95"`},
		"raw-kind":      {raw, oneCase(`{"a": [1]}`, `{"a": ["1"]}`), "-want +got"},
		"raw-refused":   {raw, files{"r.a.json": "{", "r.a.err": "bad JSON"}, ""},
		"raw-bad":       {raw, oneCase("{", "{}"), "input cannot be read"},
		"value":         {trial[int, trefoil.Value]("(struct pt x) (pt input)"), oneCase("1", `{"x": 1}`), ""},
		"value-wrong":   {trial[[]int, trefoil.Value]("input"), oneCase("[]", "null"), "-want +got"},
		"function":      {trial[int, trefoil.Value]("abs"), oneCase("1", "null"), "NoJSON"},
		"unexported":    {trial[int, verdict]("(seen)"), oneCase("0", "{}"), "seen:"},
		"ignored":       {trial[int, verdict]("(seen)", cmpopts.IgnoreUnexported(verdict{})), oneCase("0", "{}"), ""},
		"approximate":   {trial[int, float64]("(/ input 3)", cmpopts.EquateApprox(0, 0.01)), oneCase("1", "0.33"), ""},
		"faulty-option": {trial[int, int]("input", cmp.Ignore()), oneCase("1", "1"), "cannot check the answer"},

		"unrecordable": {func(t *testing.T, dir string) {
			t.Setenv("FOIL_UPDATE", "1")
			trial[int, verdict]("(seen)")(t, dir)
		}, files{"r.a.json": "0"}, "does not read back"},

		"nil-rule":  {func(t *testing.T, dir string) { foiltest.Rule[int, int](t, nil, dir) }, nil, "there is no rule"},
		"zero-rule": {func(t *testing.T, dir string) { foiltest.Rule(t, new(rule.Rule[int, int]), dir) }, nil, "there is no rule"},
		"folder": {func(t *testing.T, dir string) {
			foiltest.Rule(t, Must(rule.Compile[int, int]("1", nil)), dir)
		}, nil, "is not the script of a rule"},
	}
}

// TestRule runs itself again, to see real failures of a real *testing.T.
func TestRule(t *testing.T) {
	t.Setenv("FOIL_UPDATE", "")
	if os.Getenv("FOILTEST_RULES") != "" {
		for name, c := range ruleCases() {
			t.Run(name, func(t *testing.T) {
				dir := t.TempDir()
				write(t, dir, c.files)
				c.test(t, dir)
			})
		}
		return
	}
	out := rerun(t, "TestRule", "FOILTEST_RULES=1")
	logs := map[string]string{}
	for section := range strings.SplitSeq(out, "=== RUN   TestRule/") {
		name, _, _ := strings.Cut(strings.Fields(section)[0], "/")
		logs[name] += section
	}
	for name, c := range ruleCases() {
		want := "--- FAIL: TestRule/" + name + " "
		if c.fault == "" {
			want = "--- PASS: TestRule/" + name + " "
		}
		if !strings.Contains(out, want) || !strings.Contains(logs[name], c.fault) {
			t.Errorf("want %s with %q, got:\n%s", want, c.fault, logs[name])
		}
	}
}

func readAll(dir string) files {
	all := files{}
	for _, entry := range Must(os.ReadDir(dir)) {
		all[entry.Name()] = string(Must(os.ReadFile(filepath.Join(dir, entry.Name()))))
	}
	return all
}

func TestRuleUpdates(t *testing.T) {
	const src = `(dict "due" (/ 100 input.total))`
	for _, printed := range []string{"", "1\n"} {
		dir := t.TempDir()
		write(t, dir, files{
			"r.new.json":   `{"total": 1}`,
			"r.stale.json": `{"total": 2}`, "r.stale.out": printed + "{\n}\n",
			"r.bad.json": `{"total": 2}`, "r.bad.out": printed + "[\n 2,\n]\n",
			"r.mended.json": `{"total": 4}`, "r.mended.out": printed, "r.mended.err": "zero",
			"r.broken.json": `{"total": 0}`, "r.broken.out": printed + "{}\n",
			"r.kept.json": `{"total": 5}`, "r.kept.out": `{ "due": 20 }`,
		})
		test := trial[invoice, verdict](strings.Repeat("(print 1)\n", len(printed)/2) + src)
		t.Setenv("FOIL_UPDATE", "1")
		test(t, dir)
		t.Setenv("FOIL_UPDATE", "")
		test(t, dir)
		got := readAll(dir)
		for name, want := range (files{
			"r.new.out": `{"due":100}` + "\n", "r.stale.out": printed + `{"due":50}` + "\n", "r.mended.out": printed + `{"due":25}` + "\n",
			"r.bad.out": printed + `{"due":50}` + "\n", "r.broken.out": printed, "r.kept.out": `{ "due": 20 }`,
		}) {
			Equal(t, name, got[name], want)
		}
		Equal(t, "r.broken.err says why", strings.Contains(got["r.broken.err"], "zero"), true)
	}
}

func TestAnUpdateWritesATimeAsTheRuleGivesIt(t *testing.T) {
	type stamp struct{ At time.Time }
	const document = `{"At":"2025-01-01T01:00:00+01:00"}`
	dir := t.TempDir()
	write(t, dir, files{"r.trefoilr": "input", "r.a.json": document})
	t.Setenv("FOIL_UPDATE", "1")
	foiltest.Rule(t, Must(rule.Compile[stamp, stamp]("input", &rule.Options{ExactJSON: true})), filepath.Join(dir, "r.trefoilr"))
	Equal(t, "r.a.out", readAll(dir)["r.a.out"], document+"\n")
}

func TestRuleSharesItsCasesWithRun(t *testing.T) {
	dir := t.TempDir()
	const src = `(print input.status) ` + dueRule
	write(t, dir, files{"r.trefoilr": src, "r.a.json": `{"status": "open", "total": 4}`, "r.b.json": `{"status": "open", "total": 0}`})
	foiltest.Suite{Update: true}.Run(t, dir)
	t.Setenv("FOIL_UPDATE", "")
	trial[invoice, verdict](src)(t, dir)
}

func TestASuiteWithTheViewsOfARule(t *testing.T) {
	input := invoice{Status: paid, Sent: time.Date(2025, 3, 14, 0, 0, 0, 0, time.UTC)}
	const isPaid = `(= input.status "paid")`
	foiltest.Suite{}.With("input", trefoil.View(input)).Value(t, foiltest.TrefoilRules, isPaid, false)

	suite := foiltest.Suite{}.With("input", rule.View(input)).
		With("latest", rule.View(func() invoice { return input })).
		With("open?", rule.View(func(s status) bool { return s != paid }))
	suite.Value(t, foiltest.TrefoilRules, isPaid, true)
	suite.Value(t, foiltest.TrefoilRules, `(list (get (latest) "status") (open? input.status))`, []any{"paid", false})
	suite.Value(t, foiltest.TrefoilRules, `(latest)`, rule.View(input))
	suite.Output(t, foiltest.TrefoilRules, `(remove input "sent")`, "", `{"status":"paid","total":0}`+"\n")
	suite.Fails(t, foiltest.TrefoilRules, `input.Status`, foil.ErrIndex)
}

// TestTheReasonsOfASuiteShowTimes runs itself again, to see the log of a real *testing.T.
func TestTheReasonsOfASuiteShowTimes(t *testing.T) {
	if os.Getenv("FOILTEST_REASON") != "" {
		dir := t.TempDir()
		write(t, dir, files{"r.trefoilr": "(< (+ last.sent grace) (now))", "r.out": "false\n"})
		sent := time.Date(2025, 3, 14, 0, 0, 0, 0, time.UTC)
		foiltest.Suite{}.With("last", rule.View(invoice{Sent: sent})).With("grace", time.Hour).
			With("now", rule.View(func() time.Time { return sent.AddDate(0, 0, 1) })).Run(t, dir)
		return
	}
	out := rerun(t, "TestTheReasonsOfASuiteShowTimes", "FOILTEST_REASON=1")
	for _, want := range []string{"last.sent is 2025-03-14T00:00:00Z", "grace is 1h0m0s", "(now) is 2025-03-15T00:00:00Z"} {
		if !strings.Contains(out, want) {
			t.Errorf("the failure lacks %q:\n%s", want, out)
		}
	}
}

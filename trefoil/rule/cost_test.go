package rule_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"net/netip"
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"

	"example.com/foil"
	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/rule"
)

type (
	bulk struct {
		Rows   []bulkRow          `json:"rows"`
		Counts map[string]int     `json:"counts"`
		Hosts  map[netip.Addr]int `json:"hosts"`
		Notes  map[string]string  `json:"notes"`
		Text   string             `json:"text"`
		Raw    json.RawMessage    `json:"raw"`
		Bytes  []byte             `json:"bytes"`
	}
	bulkRow struct {
		Tags      []string     `json:"tags"`
		Addresses []netip.Addr `json:"addresses"`
	}
)

func bulkOf(size int) bulk {
	b := bulk{Counts: map[string]int{}, Hosts: map[netip.Addr]int{}, Text: strings.Repeat("größe", size), Bytes: make([]byte, 8*size)}
	for i := range size {
		address := netip.AddrFrom4([4]byte{10, 0, byte(i >> 8), byte(i)})
		b.Rows = append(b.Rows, bulkRow{[]string{"a", "b"}, []netip.Addr{address}})
		b.Counts[fmt.Sprint("key", i)], b.Hosts[address] = i, i
	}
	b.Raw, _ = json.Marshal(b.Counts)
	b.Notes = map[string]string{"long": b.Text}
	return b
}

// stepsOn returns what src takes on a view of input, and its value.
func stepsOn(t *testing.T, src string, input trefoil.Value) (int64, string) {
	t.Helper()
	var in trefoil.Interpreter
	p, err := trefoil.Rules.Parse(src)
	if err != nil {
		t.Fatal(err)
	}
	if err := in.Define("input", input); err != nil {
		t.Fatal(err)
	}
	result, err := in.Eval(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return result.Steps, result.Value.String()
}

func TestALoopCostsAboutAsMuchOnAValueAsOnItsJSON(t *testing.T) {
	if !testmode.Shortcuts || testmode.CensusAlways {
		t.Skip("the shortcuts are what keeps these linear")
	}
	const size = 2000
	b := bulkOf(size)
	document, _ := json.Marshal(b)
	var parsed trefoil.Value
	if err := parsed.UnmarshalJSON(document); err != nil {
		t.Fatal(err)
	}
	forEachKey := func(body string) string { return `(sum (map (lambda (k) ` + body + `) (keys input.counts)))` }
	forEachIndex := func(text string) string {
		return `(count (lambda (i) (= (slice ` + text + ` i (+ i 1)) "ö")) (range (length ` + text + `)))`
	}
	for _, src := range []string{
		`(length (fold (lambda (all r) (concat all r.tags)) (list) input.rows))`,
		`(last (fold (lambda (all r) (concat all r.addresses)) (list) input.rows))`,
		`(length (fold (lambda (all r) (concat r.tags all)) (list) input.rows))`,
		forEachKey(`(length (remove input.counts k))`),
		forEachKey(`(get (merge input.counts (dict k 1)) k)`),
		forEachKey(`(get (remove (put input.counts k 1) "none") k)`),
		forEachKey(`(get input.raw k)`),
		forEachKey(`(get input.hosts k 1)`),
		`(length (fold remove input.counts (keys input.counts)))`,
		forEachIndex("input.text"),
		forEachIndex("input.notes.long"),
		forEachIndex("input.bytes"),
	} {
		wantSteps, want := stepsOn(t, src, parsed)
		steps, got := stepsOn(t, src, rule.View(b))
		const toSort = 20 * size
		if got != want || steps > 2*wantSteps+2*toSort {
			t.Errorf("%s gives %s in %d steps, but on JSON %s in %d", src, got, steps, want, wantSteps)
		}
	}
}

func TestTheTextOfTheInputDoesNotCount(t *testing.T) {
	const src = `
		(define (churn k) (if (= k 0) true (begin (range 1000) (list k (text k) (concat "garbage " (text k))) (churn (- k 1)))))
		(let ((whole input.text) (part (slice input.notes.long 1 1200000)))
		  (and (churn 30000) (starts-with? whole "größe") (starts-with? part "röße")))`
	b := bulk{Text: strings.Repeat("größe", 300_000)}
	b.Notes = map[string]string{"long": b.Text}
	document, _ := json.Marshal(b)
	o := &rule.Options{Limits: foil.Limits{Memory: 1 << 20}}
	if !answerOf[bool](t, src, b, o) || !answerOf[bool](t, src, json.RawMessage(document), o) {
		t.Error("the text has changed")
	}
}

func TestTheTextOfAResultCounts(t *testing.T) {
	o := &rule.Options{Limits: foil.Limits{Memory: 1 << 20}, Define: map[string]any{
		"fetch": func(size int) bulk { return bulk{Text: strings.Repeat("x", size)} },
	}}
	for _, read := range []string{`(get (fetch input) "text")`, `(let ((r (fetch input))) r.text)`} {
		r := Must(rule.Compile[int, int](`(length (map (lambda (k) `+read+`) (range 10000)))`, o))
		for _, size := range []int{250, 100_000} {
			if _, err := r.Run(t.Context(), size); !errors.Is(err, foil.ErrLimit) {
				t.Errorf("%s on %d bytes gives %v, want an error of the limits", read, size, err)
			}
		}
	}
}

func TestAMapThatAHostFunctionChangesIsReadAgain(t *testing.T) {
	state := new(bulkOf(100))
	set := func(k int) int {
		state.Counts["key0"] = k
		copy(state.Raw, fmt.Sprintf(`{"key0":%d`, k))
		return k
	}
	o := &rule.Options{Define: map[string]any{"state": state, "set": set, "next": func(k int) map[string]int {
		set(k)
		return state.Counts
	}}}
	for _, read := range []string{
		`(get (remove (next k) "key1") "key0")`,
		`(begin (set k) (get (remove state.counts "key1") "key0"))`,
		`(begin (set k) state.raw.key0)`,
	} {
		if got := answerOf[json.RawMessage](t, `(map (lambda (k) `+read+`) input)`, []int{1, 2, 3}, o); string(got) != "[1,2,3]" {
			t.Errorf("%s gives %s", read, got)
		}
	}
}

func TestAppendingAViewPaysForNoItemThatIsNotRead(t *testing.T) {
	r := Must(rule.Compile[[]json.RawMessage, int](`(length (concat (range 20) input))`, &rule.Options{Limits: foil.Limits{Steps: 60, Memory: 2000}}))
	if got, err := r.Run(t.Context(), []json.RawMessage{bulkOf(2000).Raw}); got != 21 || err != nil {
		t.Errorf("got %d, %v", got, err)
	}
}

func TestAnItemThatDoesNotConvertFailsOnlyWhenRead(t *testing.T) {
	input := []float64{1, math.NaN()}
	if got := answerOf[int](t, `(length (concat (range 20) input))`, input, nil); got != 22 {
		t.Errorf("the length is %d", got)
	}
	r, _ := rule.Compile[[]float64, int](`(count number? (concat (range 20) input))`, nil)
	if _, err := r.Run(t.Context(), input); !errors.Is(err, foil.ErrType) {
		t.Errorf("got %v, want a type error", err)
	}
}

package rule_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/rule"
)

type parcel struct {
	N     int
	Ratio float64
	Tags  []string
	Inner struct{ N int }
}

type depot struct {
	Plain    []parcel
	Pointers []*parcel
	Mixed    []any
}

func newDepot(count int) *depot {
	d := new(depot)
	for i := range count {
		p := parcel{N: i, Ratio: float64(i) / 3, Tags: []string{fmt.Sprint("t", i)}}
		p.Inner.N = -i
		d.Plain, d.Pointers = append(d.Plain, p), append(d.Pointers, &p)
		d.Mixed = append(d.Mixed, []any{p, &p, map[string]any{"N": i, "Ratio": 1, "Tags": p.Tags, "Inner": p.Inner}}[i/2%3])
		if i%50 == 7 {
			d.Pointers = append(d.Pointers, nil)
		}
	}
	return d
}

// A loop moves one view along its items where it can. Whatever keeps an item must keep its own.
func TestALoopOverGoItemsGivesWhatItDoesOnTheirJSON(t *testing.T) {
	input := newDepot(300)
	document := json.RawMessage(Must(json.Marshal(input)))
	for _, form := range []string{
		"(map (lambda (p) p?.N) @)", "(map (lambda (p) p) @)", "(map (lambda (p) p?.Inner) @)", "(map (lambda (p) (list p?.Tags p?.Ratio)) @)",
		"(filter (lambda (p) (!= 0 (mod (default p?.N 0) 3))) @)", "(find (lambda (p) (= p?.N 290)) @)", "(count (lambda (p) (= p?.Inner.N -4)) @)",
		"(fold (lambda (best p) (if (= p?.N 9) p best)) null @)", "(map (lambda (p) (if (= p?.N 3) p p?.N)) @)", "(map (lambda (p) (let ((q p)) (cons q?.N q))) (cdr @))",
		"(map (lambda (p) (count (lambda (q) (= q?.N p?.N)) @)) (slice @ 3 20))", "(map (lambda (p) (find (lambda (q) (= q?.N p?.N)) @)) (cons null @))",
		"(define (same p) p) (map (lambda (p) (if (null? p?.N) 0 (same p))) @)", "(sum (map (lambda (p) (default p?.Ratio 0)) @))",
	} {
		for _, list := range []string{"input.Plain", "input.Pointers", "input.Mixed"} {
			src := strings.ReplaceAll(form, "@", list)
			want := Must(Must(rule.Compile[json.RawMessage, trefoil.Value](src, nil)).Run(t.Context(), document))
			got := Must(Must(rule.Compile[*depot, trefoil.Value](src, nil)).Run(t.Context(), input))
			Equal(t, src, got.String(), want.String())
		}
	}
}

func TestAnErrorNamesTheItemThatAViewHasMovedTo(t *testing.T) {
	input := newDepot(300)
	input.Plain[280].Ratio = math.NaN()
	r := Must(rule.Compile[*depot, bool](`(any? (lambda (p) (and (> p.N 270) (< p.Ratio 0))) (cdr input.Plain))`, nil))
	if _, err := r.Run(t.Context(), input); err == nil || !strings.Contains(err.Error(), "input.Plain[280].Ratio") {
		t.Errorf("got %v", err)
	}
}

func TestALoopOverGoItemsAllocatesNoViewForEach(t *testing.T) {
	if !testmode.Shortcuts || testmode.CensusAlways {
		t.Skip("this build does without the shortcut")
	}
	input := newDepot(5000)
	for _, src := range []string{
		"(count (lambda (p) (> p.N 5)) input.Plain)", "(length (filter (lambda (p) (> p.Inner.N -5)) input.Plain))",
		"(sum (map (lambda (p) (default p?.N 0)) input.Pointers))",
	} {
		r := Must(rule.Compile[*depot, int](src, nil))
		// Under the race detector a pool drops some machines, and each nil pointer may cost a view.
		if got := testing.AllocsPerRun(20, func() { Must(r.Run(t.Context(), input)) }); got > 20 {
			t.Errorf("%s allocates %v times", src, got)
		}
	}
}

// capitals is a string that is decoded by its method.
type capitals string

func (s *capitals) UnmarshalText(text []byte) error {
	*s = capitals(strings.ToUpper(string(text)))
	return nil
}

func shownAnswer[Out any](t *testing.T, src string) string {
	t.Helper()
	answer, err := Must(rule.Compile[any, Out]("(default input "+src+")", nil)).Run(t.Context(), nil)
	if err != nil {
		return Errors(err)[0].Msg
	}
	return fmt.Sprint(answer)
}

func TestListsOfScalarsDecodeAsTheirItemsDo(t *testing.T) {
	type count int
	Equal(t, "answers", []string{
		shownAnswer[[]int](t, "(list 1 -2 3)"), shownAnswer[[3]count](t, "(range 3)"), shownAnswer[[]int64](t, "(cons 9223372036854775807 nil)"),
		shownAnswer[[]float64](t, "(list 1 0.25 0.12345678901234567 2)"), shownAnswer[[]bool](t, "(list true false)"),
		shownAnswer[[]string](t, `(list "" "a" "a longer text")`), shownAnswer[[]capitals](t, `(list "a")`), shownAnswer[capitals](t, `"a"`), shownAnswer[count](t, "4"),
		shownAnswer[[]int](t, `(from-json "[1, 2, 2.5]")`), shownAnswer[[]int8](t, "(range 200)"), shownAnswer[[]int](t, "(concat (range 5000) (list null))"),
	}, []string{
		"[1 -2 3]", "[0 1 2]", "[9223372036854775807]",
		"[1 0.25 0.12345678901234566 2]", "[true false]",
		"[ a a longer text]", "[A]", "A", "4",
		"answer[2]: 2.5 does not fit in a Go int", "answer[128]: 128 does not fit in a Go int8", "answer[5000]: null does not fit in a Go int",
	})
}

// Decoding into an int32 has no shortcut.
func TestListsOfScalarsCostAStepForEachItem(t *testing.T) {
	for steps := int64(1); steps < 60; steps++ {
		options := &rule.Options{Limits: foil.Limits{Steps: steps}}
		_, quick := Must(rule.Compile[any, []int]("(range 20)", options)).Run(t.Context(), nil)
		_, plain := Must(rule.Compile[any, []int32]("(range 20)", options)).Run(t.Context(), nil)
		Equal(t, fmt.Sprint("with ", steps, " steps"), fmt.Sprint(quick), fmt.Sprint(plain))
	}
}

// A machine is not started again after a run that took only steps.
func TestARunIsNotAffectedByThoseBefore(t *testing.T) {
	const src = `(cond ((= input.N 0) 0)
		((= input.N 1) (length (range 50)))
		((= input.N 2) (/ 1 0))
		((= input.N 3) (length (range 100)))
		((= input.N 4) (count (lambda (_) true) input.Tags))
		(else (length (concat "a long text, " (text input.N)))))`
	options := &rule.Options{Limits: foil.Limits{Steps: 200, Memory: 1000}}
	canceled, cancel := context.WithCancel(t.Context())
	cancel()
	used := Must(rule.Compile[*parcel, int](src, options))
	Generate(t, 300, func(d Dice) bool {
		ctx, input := t.Context(), &parcel{N: d.IntN(6), Tags: make([]string, d.IntN(2)*100)}
		switch d.IntN(10) {
		case 0:
			ctx = canceled
		case 1:
			input = nil
		}
		got, err := used.Run(ctx, input)
		want, wantErr := Must(rule.Compile[*parcel, int](src, options)).Run(ctx, input)
		Equal(t, fmt.Sprint(input), fmt.Sprint(got, err), fmt.Sprint(want, wantErr))
		Equal(t, "canceled", errors.Is(err, context.Canceled), ctx == canceled)
		return true
	})
}

func TestAnAnswerDoesNotCountAgainstTheNextRun(t *testing.T) {
	r := Must(rule.Compile[map[string]any, string](`(if (has? input "v") input.v
		(text (count (lambda (k) (nil? (reverse (range 1000)))) (range 200))))`, &rule.Options{Limits: foil.Limits{Memory: 200_000}}))
	long := map[string]any{"v": Must(trefoil.ValueOf(strings.Repeat("x", 1<<20)))}
	for i, input := range []map[string]any{{}, long, {}} {
		if _, err := r.Run(t.Context(), input); err != nil {
			t.Errorf("run %d: %v", i, err)
		}
	}
}

// A sealed is a list in JSON, which has no way back.
type sealed struct{ Secret string }

func (sealed) MarshalJSON() ([]byte, error) { return []byte("[1,2,3]"), nil }

func TestAListThatConcatSharesStillArrivesWhole(t *testing.T) {
	r := Must(rule.Compile[[]sealed, sealed](`(get (list (cdr (concat (list 0) input.0)) "a" input.0) (- (length input.0) 3))`, nil))
	Equal(t, "the answer", Must(r.Run(t.Context(), []sealed{{"x"}})), sealed{"x"})
}

func TestAValueInsideAnAnswerOutlivesItsRun(t *testing.T) {
	r := Must(rule.Compile[parcel, map[string][]trefoil.Value](`(dict "parts" (list input.Inner input))`, nil))
	var input parcel
	input.Inner.N = 1
	first := Must(r.Run(t.Context(), input))
	before := fmt.Sprint(first)
	input.Inner.N = 2
	Must(r.Run(t.Context(), input))
	Equal(t, "the first answer", fmt.Sprint(first), before)
	Equal(t, "its part", first["parts"][0].String(), "(dict 'N 1)")
}

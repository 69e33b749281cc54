package rule_test

import (
	"database/sql"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"example.com/foil"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/rule"
)

type (
	journey struct {
		Start   time.Time                `json:"start"`
		End     *time.Time               `json:"end"`
		Missed  *time.Time               `json:"missed"`
		Never   time.Time                `json:"never"`
		Booked  sql.NullTime             `json:"booked"`
		Delay   time.Duration            `json:"delay"`
		Seats   int                      `json:"seats"`
		Nanos   int64                    `json:"nanos"`
		Stops   []halt                   `json:"stops"`
		Waits   map[string]time.Duration `json:"waits"`
		Details map[string]any           `json:"details"`
	}
	halt struct {
		At   time.Time     `json:"at"`
		Wait time.Duration `json:"w"`
	}
)

const nineText, tenText = "2025-03-14T09:00:00Z", "2025-03-14T10:00:00Z"

var (
	nineOClock = time.Date(2025, 3, 14, 9, 0, 0, 0, time.UTC)
	tenOClock  = nineOClock.Add(time.Hour)
)

func explainJourney(t *testing.T, src string, defined map[string]any) *rule.Reason {
	t.Helper()
	r, err := rule.Compile[journey, any](src, &rule.Options{Define: defined})
	if err != nil {
		t.Fatal(foil.Report(err))
	}
	why, err := r.Explain(t.Context(), journey{
		Start: nineOClock, End: &tenOClock, Booked: sql.NullTime{Time: nineOClock, Valid: true}, Delay: time.Minute,
		Seats: 2, Nanos: nineOClock.UnixNano(), Stops: []halt{{nineOClock, time.Second}, {tenOClock, 2 * time.Second}},
		Waits:   map[string]time.Duration{"a": time.Second},
		Details: map[string]any{"at": tenOClock, "n": 5, "log": []any{map[string]any{"at": nineOClock}}},
	})
	if err != nil {
		t.Fatal(foil.Report(err))
	}
	return why
}

func journeyDefinitions() map[string]any {
	return map[string]any{
		"grace": time.Hour, "limits": map[string]any{"wait": time.Second, "tries": 3}, "first": halt{At: nineOClock},
		"now": func() time.Time { return tenOClock }, "next-stop": func() (*halt, error) { return &halt{At: tenOClock}, nil },
		"unix": time.Time.Unix,
	}
}

func TestAReasonShowsTimesAndDurationsAsText(t *testing.T) {
	for src, want := range map[string]string{
		`input.start`:              nineText,
		`input.end`:                tenText,
		`input.booked`:             nineText,
		`input.never`:              "0001-01-01T00:00:00Z",
		`input.delay`:              "1m0s",
		`input.stops.1.at`:         tenText,
		`input?.waits.a`:           "1s",
		`input.details.at`:         tenText,
		`(get input "start")`:      nineText,
		`(get input.waits "a" 5)`:  "1s",
		`input.stops.0`:            `{"at":` + nineText + `,"w":1s}`,
		`(list 1 input.delay "x")`: `[1,1m0s,"x"]`,
		`(put input.waits "b" 7)`:  `{"a":1s,"b":7}`,
		`input.stops`:              `[{"at":` + nineText + `,"w":1s},{"at":2025-03-14T10:00:0…`,
		`grace`:                    "1h0m0s",
		`limits`:                   `{"tries":3,"wait":1s}`,
		`first.at`:                 nineText,
		`(now)`:                    tenText,
		`(get (next-stop) "at")`:   tenText,
		`(time "2025-03-14")`:      "2025-03-14T00:00:00Z",
		`(time input.nanos)`:       nineText,
		`(duration "1.5s")`:        "1.5s",
		`(+ grace input.start)`:    tenText,
		`(+ input.start (* input.seats 1800000000000))`: tenText,
		`(- input.end grace)`:                           nineText,
		`(- input.start input.end)`:                     "-1h0m0s",
		`(- input.start input.never)`:                   "17743761h0s",
		`(* input.seats grace 1.5)`:                     "3h0m0s",
		`(max input.start input.end)`:                   tenText,
		`(max 0 (- grace))`:                             "0s",

		`(add-date input.start 0 1 0)`:                                            "2025-04-14T09:00:00Z",
		`(group text (list grace))`:                                               `{"3600000000000":[1h0m0s]}`,
		`(default input.missed input.start)`:                                      nineText,
		`(- input.end (mod input.end (duration "24h")))`:                          "2025-03-14T00:00:00Z",
		`(if (> input.seats 1) input.start 0)`:                                    nineText,
		`(let* ((a input.start) (b (+ a grace))) b)`:                              tenText,
		`(match input.stops ((cons s _) s.w))`:                                    "1s",
		`(max (map (lambda (s) s.at) input.stops))`:                               tenText,
		`(min (map (lambda (e) e.at) input.details.log))`:                         nineText,
		`(sum (map (lambda (s) s.w) (reverse input.stops)))`:                      "3s",
		`(fold (lambda (all s) (+ all s.w)) 0 input.stops)`:                       "3s",
		`(find (lambda (d) (> d 0)) (values input.waits))`:                        "1s",
		`(let ((d grace)) (map (lambda (s) (+ s.w d)) input.stops))`:              "[1h0m1s,1h0m2s]",
		`(define (plus d) (lambda (s) (+ s.w d))) (map (plus grace) input.stops)`: "[1h0m1s,1h0m2s]",
		`(struct leg from n) (leg-from (leg input.start 1))`:                      nineText,
		`(define (f k d) (if (= k 0) d (f (- k 1) (+ d d)))) (f 3 grace)`:         "8h0m0s",

		// Compile has evaluated these definitions, so no run shows them.
		`(define (days n) (* n (duration "24h"))) (define week (days 7)) week`:     "168h0m0s",
		`(define dates (map time (list "2025-03-14"))) dates`:                      "[2025-03-14T00:00:00Z]",
		`(define by-tier (dict "gold" (duration "2h") "tries" 3)) by-tier`:         `{"gold":2h0m0s,"tries":3}`,
		`(define (f) (g)) (define (g) (now)) (define then (let ((t (f))) t)) then`: tenText,
	} {
		why := explainJourney(t, src, journeyDefinitions())
		if line, _, _ := strings.Cut(why.String(), "\n"); why.Text != want || !strings.Contains(line, " is "+want) {
			t.Errorf("%s: got the text %q, want %q, in\n%v", src, why.Text, want, why)
		}
	}
}

func TestAReasonShowsNoOrdinaryNumberAsATime(t *testing.T) {
	for _, src := range []string{
		`input.nanos`, `input.details.n`, `limits.tries`, `(unix input.start)`, `(length input.stops)`,
		`(- input.start input.nanos)`, `(+ input.nanos grace)`, `(+ input.start input.end)`, `(- input.start)`,
		`(/ input.delay grace)`, `(/ input.delay 1000000000)`, `(* input.delay 0.001)`, `(* input.delay (/ 1 1000))`,
		`(+ input.end (- input.start))`, `(+ (+ input.start input.end) input.start)`, `(+ input.start input.nanos)`,
		`(map (lambda (s) (+ s.at (- input.start))) input.stops)`, `(cons input.stops.0 5)`,
		`(* grace grace)`, `(min input.start input.seats)`, `(default input.missed 0)`, `(get input.waits "b" 5)`,
		`(if (> input.seats 5) input.start 7)`, `(get (date input.start) "year")`,
		`(car (sort (list input.delay input.seats)))`, `(get (put input.waits "a" 7) "a")`,
		`(fold (lambda (n s) (+ n 1)) 0 input.stops)`, `(fold (lambda (_ s) 1) input.start input.stops)`,
		`(let ((grace 5)) grace)`, `(define grace 5) grace`, `(define (time x) x) (time 5)`,
		`(define (f) (duration 5)) (define (duration x) x) (f)`, `(struct add date) (add-date (add 5))`,
		`(define n (* grace 0.000000001)) n`, `(define n (if false grace 5)) n`,
		`(define (f k) (if (= k 0) 5 (f (- k 1)))) (define n (f 3)) n`,
		`(define (f x k) (if (nil? k) (lambda () x) (k))) (f grace (f 5 null))`,
		`(define (f x k) (if (nil? k) (lambda (_) x) (map k (list 1)))) (f grace (f 5 null))`,
		`(define (f x inner?) (if inner? (lambda (_) x) (map (f 5 true) (list 1)))) (f grace false)`,
		`(define (f x k) (if (nil? k) (lambda () (map (lambda (_) x) (list 1))) (k))) (f grace (f 5 null))`,
	} {
		if why := explainJourney(t, src, journeyDefinitions()); why.Text != "" {
			t.Errorf("%s is shown as %s", src, why.Text)
		}
	}
	if why := explainJourney(t, `(duration 5)`, map[string]any{"duration": func(n int) int { return n }}); why.Text != "" {
		t.Errorf("the result of the host's own duration is shown as %s", why.Text)
	}
}

func TestAReasonKeepsTheNanosecondsAsItsValue(t *testing.T) {
	want := &rule.Reason{Code: "(any? (lambda (s) …) input.stops)", Value: trefoil.Bool(true), Note: "at item 0", Because: []*rule.Reason{
		{Code: "(> s.w 0)", Value: trefoil.Bool(true), Because: []*rule.Reason{
			{Code: "s.w", Value: trefoil.Int(int64(time.Second)), Text: "1s"},
		}},
	}}
	got := explainJourney(t, `(any? (lambda (s) (> s.w 0)) input.stops)`, nil)
	if diff := cmp.Diff(want, got, cmp.Comparer(func(_, _ foil.Pos) bool { return true })); diff != "" {
		t.Errorf("reason (-want +got):\n%s", diff)
	}
}

func TestAReasonKnowsAConstantAsItWasCompiled(t *testing.T) {
	limits := map[string]any{"wait": time.Second, "tries": 3}
	r, err := rule.Compile[time.Duration, any](`(list input limits)`, &rule.Options{Define: map[string]any{"limits": limits}})
	if err != nil {
		t.Fatal(err)
	}
	limits["wait"], limits["tries"] = 1, time.Hour
	const want = `[1m0s,{"tries":3,"wait":1s}]`
	if why, err := r.Explain(t.Context(), time.Minute); err != nil || why.Text != want {
		t.Errorf("got %v and %v, want %s", why, err, want)
	}
}

func TestAReasonKnowsOnlyTheTypeOfAConstantThatIsAPointer(t *testing.T) {
	settings := &struct {
		Wait  time.Duration
		Other any
	}{time.Second, time.Hour}
	r, err := rule.Compile[int, any](`(list settings.Wait settings.Other)`, &rule.Options{Define: map[string]any{"settings": settings}})
	if err != nil {
		t.Fatal(err)
	}
	settings.Other = 5
	if why, err := r.Explain(t.Context(), 0); err != nil || why.Text != "[1s,5]" {
		t.Errorf("got %v and %v, want [1s,5]", why, err)
	}
}

func TestATimeThatIsTextStaysSo(t *testing.T) {
	r, err := rule.Compile[halt, any](`(list input (time input.at))`, &rule.Options{ExactJSON: true})
	if err != nil {
		t.Fatal(err)
	}
	const want = `[{"at":"` + nineText + `","w":0s},` + nineText + `]`
	if why, err := r.Explain(t.Context(), halt{At: nineOClock}); err != nil || why.Text != want {
		t.Errorf("got %v and %v, want %s", why, err, want)
	}
}

type explosive struct{}

func (explosive) MarshalJSON() ([]byte, error) { panic("boom") }

func TestLookingForTimesCannotFailAReason(t *testing.T) {
	input := map[string]any{"at": nineOClock, "bad": explosive{}, "chan": make(chan int)}
	input["self"] = input
	r, err := rule.Compile[map[string]any, bool](`(dict? input)`, nil)
	if err != nil {
		t.Fatal(err)
	}
	if why, err := r.Explain(t.Context(), input); err != nil || !strings.Contains(why.String(), `input is {"at":`+nineText) {
		t.Errorf("got %v and %v", why, err)
	}
}

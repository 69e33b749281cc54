package rule_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/rule"
)

// These tests hold the warnings of a rule without ExactJSON against what it really gives with
// and without that option.

type (
	ticket struct {
		ID      int               `json:"id"`
		Seats   int               `json:"seats,omitempty"`
		Class   string            `json:"class,omitempty"`
		Void    bool              `json:"void,omitempty"`
		Level   level             `json:"level,omitempty"`
		Quoted  int               `json:"quoted,omitempty,string"`
		Gate    *int              `json:"gate,omitempty"`
		Tags    []string          `json:"tags,omitempty"`
		Labels  map[string]string `json:"labels,omitempty"`
		Fare    fare              `json:"fare,omitzero"`
		Leg     leg               `json:"leg"`
		Legs    []leg             `json:"legs"`
		Stop    stop              `json:"stop"`
		At      time.Time         `json:"at"`
		Until   *time.Time        `json:"until"`
		Times   []time.Time       `json:"times"`
		Stamp   stamp             `json:"stamp"`
		Stops   map[string]stop   `json:"stops"`
		Key     string            `json:"key"`
		Nothing struct{ L leg }   `json:"nothing"`
	}
	fare struct {
		Cents int `json:"cents"`
	}
	leg struct {
		From  string `json:"from"`
		Miles int    `json:"miles,omitempty"`
	}
	untaggedLeg struct {
		From  string
		Miles int64
	}
	stop struct {
		Name string    `json:"name"`
		At   time.Time `json:"at"`
	}
	stamp struct{ time.Time }
)

// lateFriday is on Saturday in UTC, and after earlySaturday, although its text sorts before.
var (
	lateFriday    = time.Date(2025, 2, 28, 22, 30, 0, 0, time.FixedZone("", -5*3600))
	earlySaturday = time.Date(2025, 3, 1, 1, 0, 0, 0, time.UTC)
)

// tickets returns one whose optional fields are zero, one where they are empty, and one where they are filled.
func tickets() []ticket {
	bare := ticket{
		Legs: []leg{{"AMS", 0}}, Stop: stop{"AMS", lateFriday}, At: lateFriday, Until: &earlySaturday, Key: "seats",
		Times: []time.Time{lateFriday, earlySaturday, lateFriday.UTC()}, Stamp: stamp{lateFriday}, Stops: map[string]stop{"a": {"AMS", lateFriday}},
	}
	empty, full := bare, bare
	empty.Tags, empty.Labels, empty.Key = []string{}, map[string]string{}, "at"
	full.Seats, full.Class, full.Void, full.Level, full.Quoted, full.Gate = 2, "first", true, 1, 1, new(7)
	full.Tags, full.Labels, full.Fare, full.Leg = []string{"a"}, map[string]string{"a": "b"}, fare{5}, leg{"AMS", 9}
	return []ticket{bare, empty, full}
}

var ticketConstants = map[string]any{
	"cutoff": lateFriday, "home": leg{From: "AMS"}, "far": leg{"AMS", 9}, "shared": &leg{From: "AMS"}, "depot": stop{"AMS", lateFriday},
	"config":  map[string]any{"opens": lateFriday, "legs": []leg{{"AMS", 1}, {"AMS", 0}}, "most": 3},
	"weekday": time.Time.Weekday, "now": func() time.Time { return lateFriday }, "next-leg": func() leg { return leg{} },
	"miles": func(l leg) int { return l.Miles }, "day-of": func(s *stop) int { return s.At.Day() },
	"first-day": func(l []time.Time) int { return l[0].Day() }, "all-miles": func(l []leg) int { return len(l) },
	"show": func(x any) string { return fmt.Sprint(x) }, "size": func(m map[string]any) int { return len(m) },
	"origin": func(l untaggedLeg) string { return fmt.Sprint(l) },
}

// bothWays returns the warnings for src without ExactJSON, and whether that option changes what
// it gives for any of the tickets. It reports false for ran if no run succeeds either way.
func bothWays[Out any](t *testing.T, src string) (warnings []*foil.Error, differs, ran bool) {
	t.Helper()
	var results [2][]string
	for i, exact := range []bool{false, true} {
		warn := func(w *foil.Error) {
			if !strings.Contains(w.Hint, "ExactJSON") {
				return
			}
			if exact {
				t.Errorf("%s\nhas ExactJSON, but gives %v", src, w)
			}
			warnings = append(warnings, w)
		}
		r, refusal := rule.Compile[ticket, Out](src, &rule.Options{Define: ticketConstants, Warn: warn, ExactJSON: exact})
		for _, input := range tickets() {
			result := "failure"
			if refusal == nil {
				if answer, err := r.Run(t.Context(), input); err == nil {
					result, ran = fmt.Sprintf("%#v", answer), true
				}
			}
			results[i] = append(results[i], result)
		}
	}
	return warnings, !cmp.Equal(results[0], results[1]), ran
}

func wantWarnings[Out any](t *testing.T, count int, sources ...string) {
	t.Helper()
	for _, src := range sources {
		warnings, differs, ran := bothWays[Out](t, src)
		if !ran || differs != (count > 0) || len(warnings) != count {
			t.Errorf("%s into %T\nran: %v, differs: %v, warnings: %v", src, *new(Out), ran, differs, warnings)
		}
	}
}

func TestWhatAnOmittedFieldChangesIsWarnedOf(t *testing.T) {
	wantWarnings[any](t, 1,
		`(has? input "seats")`, `(has? input "gate")`, `(has? input.legs.0 "miles")`, `(has? input input.key)`,
		`input?.seats`, `input?.fare.cents`, `input?.leg.miles`, `input?.tags`, `(null? input?.tags)`, `(= input?.class "")`, `(= input?.seats null)`,
		`(default input?.seats 1)`, `(default input?.void true)`, `(default input?.level "")`, `(default input?.quoted 0)`, `(default input?.tags (list "a"))`,
		`(get input "seats" 1)`, `(get input "gate" 0)`, `(get input "labels" (dict))`, `(get input.leg (if input.void "from" "miles") 1)`,
		`(keys input.leg)`, `(values input.leg)`, `(length input.leg)`, `(merge input.leg (dict))`, `(remove input.leg "from")`, `(put input.leg "a" 1)`,
		`(= input.leg (dict "from" ""))`, `(!= input.legs (list (dict "from" "AMS")))`, `(contains? input.legs (dict "from" "AMS"))`,
		`(index-of (list (dict "from" "")) input.leg)`, `(length (unique (list input.leg (dict "from" ""))))`,
		`(text input.nothing)`, `(format "{}" (dict "a" (list input.leg)))`, `(text (values input.nothing))`, `(text (cons input.leg 1))`,
		`input.leg`, `(list 1 input.legs)`, `(if input.void 1 input.nothing)`, `(show input.leg)`, `(size input.leg)`,
		`(map (lambda (l) (has? l "miles")) input.legs)`, `(map keys input.legs)`,
		`(define (f mode v) (if (= mode "keys") (keys v) 0)) (list (f "keys" input.leg) (f "keys" input.legs.0))`,
		`(define (f v other) (default v?.seats other)) (list (f input 1) (f input 0))`,
		`(let ((n input?.seats)) (list n (default n 0)))`,
		`(has? home "miles")`, `(keys shared)`, `(map length config.legs)`, `(default home?.miles 1)`, `(has? (next-leg) "miles")`,
	)
	wantWarnings[map[string]any](t, 1, `input.leg`)
	wantWarnings[struct{ Miles *int }](t, 1, `(remove input.leg "from")`)
}

func TestWhatATimeChangesIsWarnedOf(t *testing.T) {
	wantWarnings[any](t, 1,
		`input.at`, `input.until`, `input.stop`, `input.stops`, `(dict "when" input.at)`, `(weekday input.at)`, `(show input.times)`,
		`(day-of (dict "at" input.at))`, `(first-day (list input.at))`,
		`(= input.at input.stamp)`, `(= input.at "2025-02-28T22:30:00-05:00")`, `(= input.at input.times.2)`, `(contains? (list input.times.2) input.at)`,
		`(date input.at)`, `(time-text input.at)`, `(add-date input.at 0 1 0)`, `(text input.at)`, `(format "{}" input.stop)`, `(upper input.at)`,
		`(+ input.at 1)`, `(< input.at input.until)`, `(time (min input.times))`, `(number? input.at)`, `(text? (default input.until 0))`,
		`(map time (sort input.times))`, `(time (car (sort input.times (lambda (t) t))))`, `(length (unique input.times))`, `(join input.times ",")`,
		`(match input.at ("2025-02-28T22:30:00-05:00" 1) (_ 0))`, `(text (get input input.key))`, `(map text (values input.stop))`,
		`(map (lambda (s) (date s.at)) (values input.stops))`, `(date (fold (lambda (a t) a) input.at input.times))`,
		`(define (day t) (get (date t) "day")) (list (day input.at) (day input.until))`, `(struct box v) (date (box-v (box input.at)))`,
		`(date (if input.void (from-json "0") input.at))`, `(date cutoff)`, `(date config.opens)`, `(date (now))`,
	)
	wantWarnings[time.Time](t, 1, `input.at`)
	wantWarnings[any](t, 2, `(list (date input.at) (date input.at))`)
}

func TestAWarningDoesNotNeedTheTypeToBeKnown(t *testing.T) {
	wantWarnings[any](t, 1,
		`(date (cdr (cons 1 input.at)))`, `(map date (flatten (list input.at input.times)))`, `(date (get (merge input.stop (dict)) "at"))`,
		`(let ((x (if input.void input.leg input.stop))) (date x.at))`, `(map (lambda (x) (null? x?.miles)) (list input.leg input.stop))`,
		`(define (a? v) (has? v "seats")) (define (b? v) v.void) (any? (lambda (f) (f input)) (list a? b?))`,
		`(define (f l) (if (nil? l) input.at (let ((t (f (cdr l)))) (number? t)))) (= true (f (list 1)))`,
		`(define (f l) (if (nil? l) input.at (if (number? (f (cdr l))) 1 2))) (time (f (reverse input.tags)))`,
		`(fold concat input?.tags (list))`,
	)
}

func TestAWarningDoesNotNeedTheFunctionToBeFollowed(t *testing.T) {
	var chain strings.Builder // of more calls than are followed
	for i := range 150 {
		fmt.Fprintf(&chain, "(define (f%d) (f%d))\n", i+1, i)
	}
	wantWarnings[any](t, 1,
		`(define (a) input.at) (define (b) input.until) (map (lambda (f) (text (f))) (list a b))`,
		`(text ((get (dict "seats" (lambda () input.at) "at" (lambda () 1)) input.key)))`,
		`(keys ((if input.void (lambda () (dict)) (lambda () input.leg))))`,
		`(text ((if input.void list now)))`,
		`(define (f0) input.at) `+chain.String()+`(text (f150))`,
	)
	wantWarnings[any](t, 0,
		`(define (a) input.at) (define (b) input.until) (map (lambda (f) (time (f))) (list a b))`,
		`(define (a) input.at) (define (b) input.id) (define (c) input.key) (map (lambda (f) (text (f))) (list b c))`,
	)
}

func TestATimeInALargeConstantIsWarnedOf(t *testing.T) {
	days := map[int]time.Time{}
	for i := range 5000 {
		days[i] = lateFriday
	}
	var warnings []string
	Must(rule.Compile[int, any](`(date days.7)`, &rule.Options{
		Define: map[string]any{"days": days}, Warn: func(w *foil.Error) { warnings = append(warnings, w.Msg) },
	}))
	Equal(t, "warnings", warnings, []string{
		"date can differ on the JSON, since days.7 may be a time.Time, which is text there, but a number without a zone here",
	})
}

// madeOfATicket returns code that takes parts of a ticket, and passes them on in ways that lose their types.
func madeOfATicket(d Dice, depth int) string {
	if depth == 0 {
		return d.Pick("input", "input.at", "input.times", "input.leg", "input.legs", "input.stop", "input.stops", "input.nothing", "config", "1")
	}
	return d.Expand(func() string { return madeOfATicket(d, d.IntN(depth)) },
		"(list @ @)", "(cons @ @)", "(car @)", "(cdr @)", "(if input.void @ @)", `(dict "at" @ "b" @)`, "(get @ 0)", "(get @ input.key 0)",
		"(let ((x @)) x.at)", "(let ((x @)) x?.miles)", "(let ((x @)) x.0)", "(flatten @)", "(values @)", "(merge @ @)", `(put @ "at" @)`,
		"(find list? @)", "(fold (lambda (a x) (list a x)) @ @)", "(copy @)", "(nest 2 @)", "(wrap 1 @)", "((if input.void car list) @)",
		"(box-v (if input.void (bag 1) (box @)))", "(match @ ((box v) v) ((cons a b) b) (v v))")
}

func TestEveryGeneratedRuleThatDiffersIsWarnedOf(t *testing.T) {
	const prelude = `(struct box v) (struct bag w)
		(define (copy l) (if (cons? l) (cons (car l) (copy (cdr l))) l))
		(define (nest n v) (if (= n 0) v (nest (- n 1) (list v))))
		(define (wrap n v) (if (= n 0) v (list (wrap (- n 1) v))))
		`
	differing := 0
	Generate(t, 2000, func(d Dice) bool {
		src := d.Expand(func() string { return madeOfATicket(d, 3) }, "(text @)", "(date @)", "(date (car @))", "(keys @)", `(has? @ "miles")`, "(number? @)")
		warnings, differs, _ := bothWays[any](t, prelude+src)
		if differs {
			differing++
		}
		if differs && len(warnings) == 0 {
			t.Errorf("%s differs without a warning", src)
		}
		return true
	})
	if differing < 20 {
		t.Errorf("only %d rules differed", differing)
	}
}

func TestWhatExactJSONLeavesAloneGetsNoWarning(t *testing.T) {
	wantWarnings[any](t, 0,
		`(list input.seats input.fare.cents (get input "class") input.tags input?.id input?.leg.from)`,
		`(list (has? input "id") (get input "id" 0) (get input.leg (if input.void "from" "miles")))`,
		`(list input?.gate (default input?.gate 1) (get input "gate" null) input?.labels.a input?.tags.0)`,
		`(list (default input?.seats 0) (default input?.class "") (default input?.void false) (default input?.fare.cents 0) (get input "seats" 0))`,
		`(list (default input?.tags (list)) (default input?.labels (dict)))`,
		`(list (length input?.tags) (nil? input?.tags) (contains? input?.tags "a") (map upper input?.tags) (= input?.class "first"))`,
		`(list (keys input.nothing) (length input.legs) (length input.stop) (keys input.stops) (dict? input.leg) (= input.leg null) (= input.legs nil))`,
		`(list (time input.at) (date input.at "+09:00") (time-text input.at "UTC") (add-date input.at 0 1 0 "-05:00") (= input.until null) (nil? input.until))`,
		`(list (< (time input.at) (time cutoff)) (map time input.times) (time (car (reverse input.times))) (time (default input.until input.at)))`,
		`(map (lambda (s) s.name) (sort (values input.stops) (lambda (s) (time s.at))))`,
		`(miles input.leg)`, `(first-day input.times)`, `(all-miles (filter dict? input.legs))`, `(origin input.leg)`, `(miles shared)`,
		`(list (keys far) (has? far "miles") (has? home "from") shared.miles (default home?.miles 0) config.most (time config.opens))`,
		`(miles home)`, `home.miles`, `(day-of input.stop)`, `(day-of depot)`,
		`(match input.until (null 0) (t (time t)))`, `(length (values input.stop))`,
		`(list (has? input?.labels "a") (get input?.labels "a" "") (get input?.tags 0 ""))`,
		`(define (total l) (if (nil? l) 0 (+ (length (get (car l) "name")) (total (cdr l))))) (total (values input.stops))`,
	)
	wantWarnings[stop](t, 0, `input.stop`)
	wantWarnings[[]leg](t, 0, `input.legs`, `(list input.leg)`)
	wantWarnings[struct{ Stop stop }](t, 0, `(dict "Stop" input.stop)`)
}

func TestTheWarningsSayWhatDiffers(t *testing.T) {
	warnings, _, _ := bothWays[any](t, "(list (date input.at)\n(has? input \"class\")\ninput.leg?.miles\n(print input.nothing) (show input.stop))")
	const (
		aTime   = ` a time.Time, which is text there, but a number without a zone here | set Options.ExactJSON to see that text here too; (time t) gives the same number either way`
		omitted = `, which is left out there when it is empty | set Options.ExactJSON to leave it out here too; a plain path reads it either way`
	)
	var got []string
	for _, w := range warnings {
		got = append(got, report(w))
	}
	Equal(t, "warnings", got, []string{
		`rule:1:8: date can differ on the JSON, since input.at is` + aTime,
		`rule:2:2: has? can differ on the JSON, since input has the field "class"` + omitted,
		`rule:3:1: ?. can differ on the JSON, since input.leg has the field "miles"` + omitted,
		`rule:4:2: print can differ on the JSON, since input.nothing holds a struct with the field "miles"` + omitted,
		`rule:4:29: what show is given can differ on the JSON, since input.stop holds` + aTime,
	})
}

func TestAStructOrTheEmptyDictKeepsTheDriftOfItsFields(t *testing.T) {
	const orEmpty = `(define t (default (if input.void null input) (dict))) `
	wantWarnings[any](t, 0, orEmpty+`(= (get t "key" "") "x")`, orEmpty+`(= (get t "class" "") "x")`, orEmpty+`(text t?.id)`)
	wantWarnings[any](t, 1, orEmpty+`(text (get t "at" ""))`, orEmpty+`(has? t "class")`, orEmpty+`(get t "seats" 1)`)
	_, err := rule.Compile[ticket, any](orEmpty+`(list t.sets (upper t.id))`, nil)
	WantError(t, err, nil, "", "")
}

func TestAWarningOfOneOfSeveralStructsNamesTheKeyAskedFor(t *testing.T) {
	warnings, _, _ := bothWays[any](t, `(let ((x (if input.void input.leg input))) (has? x "class"))`)
	if len(warnings) != 1 || !strings.Contains(warnings[0].Msg, `x may have the field "class"`) {
		t.Errorf("got %v", warnings)
	}
}

// This goes through the table of functions, so a new one that looks into a time or a struct
// fails here until its row says so.
func TestEveryCallThatDiffersIsWarnedOf(t *testing.T) {
	operands := []string{
		"input.at", "input.until", "input.times", "input.leg", "input.legs", "input.stop", "input.stops", "input.nothing", "input.key", "input.stamp",
		"input?.seats", "input?.class", "input?.tags", "input?.labels", "input?.gate", "cutoff", "home",
		"0", "1", `""`, `"miles"`, `"at"`, `"{}"`, `"UTC"`, "null", "(list)", "(dict)", `(list (dict "from" "AMS"))`, "(list input.times.2)",
		"(lambda (v) v)", "(lambda (v) (list v))", "(lambda (a v) v)", "(lambda (v) true)",
	}
	g, differing := seeded(1), 0
	for _, b := range trefoil.Rules.Builtins() {
		most := strings.Count(b.Usage, " ") + strings.Count(b.Usage, "…")
		for range seeds() / 10 {
			words := []string{b.Name}
			for range max(1, most-g.IntN(2)) {
				words = append(words, pick(g, operands...))
			}
			src := "(" + strings.Join(words, " ") + ")"
			if _, err := trefoil.Rules.Parse(src); err != nil {
				continue
			}
			// The answer is text, since a function does not decode, and its address means nothing.
			warnings, differs, _ := bothWays[string](t, "(text "+src+")")
			if !differs {
				continue
			}
			differing++
			if len(warnings) == 0 {
				t.Errorf("%s differs without a warning", src)
			}
		}
	}
	if differing < 50 {
		t.Errorf("only %d calls differed", differing)
	}
}

func TestTheCheckerFollowsExactJSON(t *testing.T) {
	for src, want := range map[string]string{
		`(upper input.at)`:                       ``,
		`(upper cutoff)`:                         ``,
		`(+ shared.miles 1)`:                     ``,
		`(+ input.at 1)`:                         `rule:1:4: + needs a number, but input.at is text | (number s) reads a number from text, and (time s) a time`,
		`(> (now) 0)`:                            `with ExactJSON a time is text, and (time t) gives its number`,
		`(if (has? input "seats") 1 input.sets)`: `input has no field "sets"`,
		`(if (has? home "miles") home.mils 0)`:   `home has no key "mils"`,
		// The field may be absent, and then the rest of the path is not tried.
		`(define (f v) v?.seats.x) (f input)`: ``,
	} {
		_, err := rule.Compile[ticket, any](src, &rule.Options{Define: ticketConstants, ExactJSON: true})
		if got := report(err); !strings.Contains(got, want) || want == "" && err != nil {
			t.Errorf("%s\ngave: %s\nwant: %s", src, got, want)
		}
	}
}

func TestWarnFollowsARecordIntoAStructOnce(t *testing.T) {
	type (
		links[T any] struct{ A, B, C *T }
		source       struct {
			*links[source]
			N int `json:",omitempty"`
		}
		target struct{ A, B, C *target }
	)
	allocations := func(warn func(*foil.Error)) float64 {
		o := &rule.Options{Define: map[string]any{"take": func(...target) int { return 0 }}, Warn: warn}
		return testing.AllocsPerRun(1, func() {
			Must(rule.Compile[source, int]("(let ((x input)) (take"+strings.Repeat(" x", 500)+"))", o))
		})
	}
	if with, without := allocations(func(*foil.Error) {}), allocations(nil); with > without+500*50 {
		t.Errorf("Compile allocates %v times with Warn, and %v times without", with, without)
	}
}

func TestWarningsLeaveAnErrorItsHint(t *testing.T) {
	src := "(list " + strings.Repeat("(date input.at) ", 150) + "input.sets)"
	warnings := 0
	_, err := rule.Compile[ticket, any](src, &rule.Options{Warn: func(*foil.Error) { warnings++ }})
	refusal, _ := errors.AsType[*foil.Error](err)
	Equal(t, "warnings and the hint", []any{warnings, refusal.Hint}, []any{150, `did you mean "seats"?`})
}

func TestOrderingTimesAsTextIsWarnedOf(t *testing.T) {
	for src, want := range map[string]int{
		`(< input.at cutoff)`: 1, `(max input.times)`: 1, `(sort input.times)`: 1, `(sort (values input.stops) (lambda (s) s.at))`: 1,
		`(define (late? at) (> at "2025")) (late? input.at)`: 1,
		`(and input.void (< input.at input.until))`:          1, `(if input.void (max input.times) "")`: 1,
		`(sort (values input.stops) (lambda (s) (list s.at)))`: 1, `(group (lambda (s) s.at) (values input.stops))`: 0,
		`(< (time input.at) (time cutoff))`: 0, `(sort input.times time)`: 0, `(group text input.times)`: 0, `(< input.class "b")`: 0,
	} {
		count := 0
		_, err := rule.Compile[ticket, any](src, &rule.Options{Define: ticketConstants, ExactJSON: true, Warn: func(*foil.Error) { count++ }})
		if err != nil || count != want {
			t.Errorf("%s gives %v and %d warnings, want %d", src, err, count, want)
		}
	}
}

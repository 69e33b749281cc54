package rule_test

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	. "example.com/foil/internal/conformance/scripttest"

	"github.com/google/go-cmp/cmp"

	"example.com/foil"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/rule"
)

// Each of these types has more in it than its JSON shows.
type (
	member struct {
		Name   string `json:"name"`
		Credit *int   `json:"credit,omitempty"`
		banned bool
	}
	// A secret is always written as stars.
	secret struct{ text string }
	// A badge writes its own object.
	badge struct {
		level int
		notes []string
	}
	// A tariff is a number.
	tariff struct {
		cents    int64
		currency string
	}
	club struct {
		Owner   member            `json:"owner"`
		Guest   *member           `json:"guest"`
		Members []member          `json:"members"`
		ByName  map[string]member `json:"by-name"`
		Other   any               `json:"other"`
		Secrets []secret          `json:"secrets"`
		Badge   badge             `json:"badge"`
		Prices  []tariff          `json:"prices"`
	}
)

func (m *member) isBanned() bool { return m.banned }

func (secret) MarshalText() ([]byte, error) { return []byte("***"), nil }

func (badge) MarshalJSON() ([]byte, error) { return []byte(`{"kind":"badge"}`), nil }

func (p tariff) Rat() *big.Rat { return big.NewRat(p.cents, 100) }

var showAll = cmp.Exporter(func(reflect.Type) bool { return true })

func aClub() club {
	good, bad := member{Name: "good"}, member{Name: "bad", banned: true}
	return club{
		Owner: bad, Guest: &bad, Members: []member{good, bad}, ByName: map[string]member{"bad": bad}, Other: bad,
		Secrets: []secret{{"a"}, {"b"}}, Badge: badge{3, []string{"gold"}}, Prices: []tariff{{500, "EUR"}, {250, "USD"}, {700, "EUR"}, {700, "USD"}},
	}
}

func clubFunctions() map[string]any {
	return map[string]any{
		"banned?":       (*member).isBanned,
		"value-banned?": func(m member) bool { return m.banned },
		"deep-banned?":  func(m **member) bool { return (*m).banned },
		"null-banned?":  func(m sql.Null[member]) bool { return m.Valid && m.V.banned },
		"last-banned?":  func(ms []*member) bool { return ms[len(ms)-1].banned },
		"some-banned?":  func(ms ...*member) bool { return ms[0].banned },
		"key-banned?":   func(ms map[string]*member) bool { return ms["bad"].banned },
		"owner-banned?": func(c struct{ Owner *member }) bool { return c.Owner.banned },
		"reveal":        func(s secret) string { return s.text },
		"reveal-all":    func(ss []*secret) string { return ss[0].text + ss[1].text },
		"make-secret":   func(n int) secret { return secret{fmt.Sprint(n)} },
		"level":         func(b *badge) int { return b.level },
		"currency":      func(p tariff) string { return p.currency },
		"currencies": func(all []*tariff) (s string) {
			for _, p := range all {
				s += p.currency + " "
			}
			return s
		},
		"founder":  member{Name: "founder", banned: true},
		"board":    []*member{{banned: true}},
		"fee":      tariff{100, "EUR"},
		"password": secret{"c"},
		"same":     func(x any) string { return fmt.Sprintf("%T", x) },
	}
}

func TestWhatIsPassedOnArrivesWhole(t *testing.T) {
	for _, c := range [][2]string{
		{`(banned? input.owner)`, `true`},
		{`(list (banned? input.guest) (value-banned? input.guest) (banned? input.other) (banned? input.by-name.bad))`, `[true,true,true,true]`},
		{`(list (deep-banned? input.owner) (deep-banned? input.guest) (null-banned? input.owner))`, `[true,true,true]`},
		{`(map banned? input.members)`, `[false,true]`},
		{`(map last-banned? (list input.members (cdr input.members) (cons input.guest input.members) (sort input.members (lambda (m) 0))))`, `[true,true,true,true]`},
		{`(some-banned? input.owner input.guest)`, `true`},
		{`(map key-banned? (list input.by-name (put input.by-name "x" input.guest) (remove input.by-name "x")))`, `[true,true,true]`},
		{`(owner-banned? (dict "owner" input.owner))`, `true`},
		{`(banned? (dict "name" "bad"))`, `false`},
		{`(map reveal (reverse input.secrets))`, `["b","a"]`},
		{`(let ((a input.secrets.0) (b input.secrets.1)) (list (= a b) (reveal a) (reveal b)))`, `[true,"a","b"]`},
		{`(reveal-all input.secrets)`, `"ab"`},
		{`(list input.badge.kind (level input.badge))`, `["badge",3]`},
		{`(list (currency input.prices.2) (currency (if true input.prices.3 input.prices.0)))`, `["EUR","USD"]`},
		{`(list (currencies input.prices) (currencies (list input.prices.3 input.prices.2)))`, `["EUR USD EUR USD ","USD EUR "]`},
		{`(list input.prices.1 (same input.prices.1))`, `[2.5,"float64"]`},
		{`(let ((currency (lambda (p) (+ p 1)))) (currency input.prices.0))`, `6`},
		{`(define (first) (currency input.prices.0)) (define (currency p) 1) (first)`, `"EUR"`},
		{`(define kept (make-secret 7)) (list (reveal kept) (reveal (make-secret 8)) (reveal password))`, `["7","8","c"]`},
		{`(list (banned? founder) (last-banned? board))`, `[true,true]`},
		{`(list (same input.owner) (same 2.0) (same 2.5))`, `["map[string]interface {}","int64","float64"]`},
	} {
		for _, exact := range []bool{false, true} {
			r, err := rule.Compile[club, json.RawMessage](c[0], &rule.Options{Define: clubFunctions(), ExactJSON: exact})
			if err != nil {
				t.Fatalf("%s: %v", c[0], err)
			}
			for range 2 {
				if got, err := r.Run(t.Context(), aClub()); err != nil || string(got) != c[1] {
					t.Errorf("%s gives %s, %v; want %s", c[0], got, err, c[1])
				}
			}
		}
	}
}

type banner interface{ isBanned() bool }

func (s secret) isBanned() bool { return s.text == "b" }

func TestAnInterfaceGetsAValueWithItsMethods(t *testing.T) {
	in := struct{ All []banner }{[]banner{&member{banned: true}, secret{"a"}, secret{"b"}}}
	o := &rule.Options{Define: map[string]any{"banned?": banner.isBanned, "first": func(all []banner) banner { return all[0] }}}
	got := answerOf[[]bool](t, `(map banned? (cons (first (reverse input.All)) input.All))`, in, o)
	if diff := cmp.Diff([]bool{true, true, false, true}, got); diff != "" {
		t.Errorf("banned (-want +got):\n%s", diff)
	}
	if got := answerOf[banner](t, `input.All.0`, in, nil); got != in.All[0] {
		t.Errorf("the answer is %v", got)
	}
}

func TestNothingIsGuessedOfAValueThatWasNotPassedOn(t *testing.T) {
	for _, src := range []string{
		`(reveal (concat (slice input.secrets.0 0 1) "**"))`,
		`(begin (currency input.prices.0) (currency 5))`,
		`(currency (- 10 input.prices.0))`,
	} {
		r, err := rule.Compile[any, string](src, &rule.Options{Define: clubFunctions()})
		if err == nil {
			_, err = r.Run(t.Context(), aClub())
		}
		if !errors.Is(err, foil.ErrType) {
			t.Errorf("%s gives %v, want a type error", src, err)
		}
	}
}

func answerOf[Out, In any](t *testing.T, src string, input In, o *rule.Options) Out {
	t.Helper()
	r, err := rule.Compile[In, Out](src, o)
	if err != nil {
		t.Fatal(err)
	}
	answer, err := r.Run(t.Context(), input)
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

func TestAnAnswerArrivesWhole(t *testing.T) {
	in := aClub()
	type summary struct {
		First *member
		Badge badge
	}
	got := []any{
		answerOf[*member](t, `input.owner`, in, nil),
		answerOf[[]*member](t, `input.members`, in, nil),
		answerOf[summary](t, `(dict "First" input.owner "Badge" input.badge)`, in, nil),
		answerOf[[]secret](t, `(unique (reverse input.secrets))`, in, nil),
	}
	want := []any{&in.Owner, []*member{&in.Members[0], &in.Members[1]}, summary{&in.Owner, in.Badge}, []secret{{"b"}}}
	if diff := cmp.Diff(want, got, showAll); diff != "" {
		t.Errorf("answers (-want +got):\n%s", diff)
	}
	answerOf[[]*member](t, `input.members`, in, nil)[0].Name = "changed"
	if diff := cmp.Diff(aClub(), in, showAll); diff != "" {
		t.Errorf("the input (-want +got):\n%s", diff)
	}
}

func TestWhatIsPassedOnIsStillItsJSONToAnyoneElse(t *testing.T) {
	type bill struct {
		Total tariff
		Shown trefoil.Value
	}
	const src = `(dict "Total" input.prices.3)`
	r := Must(rule.Compile[club, struct{ Total tariff }](src, nil))
	if got := Must(r.Run(t.Context(), aClub())); got.Total != (tariff{700, "USD"}) {
		t.Errorf("the total is %v", got.Total)
	}
	why := Must(r.Explain(t.Context(), aClub()))
	total, _ := why.Value.Get("Total")
	seen := []trefoil.Value{
		total, why.Because[0].Value,
		answerOf[trefoil.Value](t, `input.prices.3`, aClub(), &rule.Options{Define: clubFunctions()}),
		answerOf[bill](t, `(dict "Shown" input.prices.3)`, aClub(), nil).Shown,
		answerOf[bill](t, `input`, struct{ Shown tariff }{tariff{700, "USD"}}, nil).Shown,
	}
	for i, v := range seen {
		if n, ok := v.Int(); n != 7 || !ok {
			t.Errorf("value %d is the %s %v", i, v.Kind(), v)
		}
	}
}

type amount struct{ n big.Int }

func (a *amount) Rat() *big.Rat { return new(big.Rat).SetInt(&a.n) }

func TestAnAnswerHasItsOwnDigits(t *testing.T) {
	type account struct {
		Balance big.Int
		Limit   *big.Int
		Rate    big.Rat
		Fee     amount
	}
	in := &account{Limit: big.NewInt(7)}
	in.Balance.SetInt64(5)
	in.Fee.n.SetInt64(9)
	in.Rate.SetFrac64(1, 3)
	got := answerOf[account](t, `input`, in, nil)
	got.Balance.SetInt64(6)
	got.Limit.SetInt64(8)
	got.Fee.n.SetInt64(10)
	got.Rate.SetFrac64(2, 5)
	answerOf[*big.Rat](t, `input.Rate`, in, nil).SetFrac64(2, 7)
	if text := fmt.Sprint(&in.Balance, in.Limit, &in.Rate, &in.Fee.n); text != "5 7 1/3 9" {
		t.Errorf("the input has become %s", text)
	}
}

func TestAConstantIsCopied(t *testing.T) {
	credit, top := 5, math.Inf(1)
	limits := map[string]any{"low": 1.0, "high": math.Inf(1), "more": []*float64{&top}}
	o := &rule.Options{Define: map[string]any{"limits": limits, "founder": member{Credit: &credit}}}
	low, _ := rule.Compile[int, int](`(+ (get limits "low") (* 0 input) (length limits))`, o)
	high, _ := rule.Compile[string, any](`(get limits input)`, o)
	founder, _ := rule.Compile[int, member](`founder`, o)
	limits["low"], limits["high"], limits["new"], top, credit = 2.0, 3.0, 4.0, 5, 6

	if got, err := low.Run(t.Context(), 0); got != 4 || err != nil {
		t.Errorf("got %v, %v; want 4", got, err)
	}
	for key, path := range map[string]string{"high": "limits.high", "more": "limits.more[0]"} {
		if _, err := high.Run(t.Context(), key); err == nil || !strings.Contains(err.Error(), path+": +Inf has no form in JSON") {
			t.Errorf("%s gives %v", key, err)
		}
	}
	for range 2 {
		got, err := founder.Run(t.Context(), 0)
		if err != nil || *got.Credit != 5 {
			t.Fatalf("got %+v, %v; want a credit of 5", got, err)
		}
		*got.Credit = 7
	}
}

type guarded struct {
	sync.Mutex
	Name string
}

func TestALockIsNotCopiedForAHostFunction(t *testing.T) {
	in, all := &struct{ Account guarded }{}, make([]guarded, 1)
	o := &rule.Options{Define: map[string]any{
		"same?":   func(g *guarded) bool { return g == &in.Account || g == &all[0] },
		"by-name": map[string]*guarded{"a": &in.Account},
		"all":     all,
	}}
	if !answerOf[bool](t, `(and (same? input.Account) (same? by-name.a) (same? all.0))`, in, o) {
		t.Error("the function got a copy")
	}
}

func TestAPointerToAPartIsOneToACopy(t *testing.T) {
	type tagged struct{ Tags []string }
	in := &struct{ Part tagged }{tagged{[]string{"b", "a"}}}
	o := &rule.Options{Define: map[string]any{"first": func(p *tagged) string {
		slices.Sort(p.Tags)
		return p.Tags[0]
	}}}
	if got := answerOf[string](t, `(concat (first input.Part) input.Part.Tags.0)`, in, o); got != "ab" {
		t.Errorf("got %s", got)
	}
}

func TestOriginsOutliveACensusAndNoMore(t *testing.T) {
	for _, garbage := range []string{"(make-secret k)", "input.secrets.0"} {
		checkOrigins(t, `
			(define (churn k kept) (if (= k 0) (begin (weigh) (map reveal kept)) (begin `+garbage+` (churn (- k 1) kept))))
			(begin (weigh) (churn 50000 (cons (make-secret (length input.secrets)) (sort (reverse input.secrets)))))`)
	}
}

func checkOrigins(t *testing.T, src string) {
	t.Helper()
	var heaps []int64
	o := &rule.Options{Define: clubFunctions(), Limits: foil.Limits{Memory: 64 << 10}}
	o.Define["weigh"] = func() {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		heaps = append(heaps, int64(stats.HeapAlloc))
	}
	if diff := cmp.Diff([]string{"2", "b", "a"}, answerOf[[]string](t, src, aClub(), o)); diff != "" {
		t.Errorf("the secrets (-want +got):\n%s", diff)
	}
	if growth := heaps[1] - heaps[0]; growth > 2<<20 {
		t.Errorf("the run holds %d bytes", growth)
	}
}

func TestExactJSON(t *testing.T) {
	type stamped struct{ time.Time }
	type spec struct {
		Deny     bool      `json:"deny,omitempty"`
		Replicas int       `json:"replicas,omitempty"`
		Since    time.Time `json:"since,omitzero"`
		At       time.Time `json:"at"`
		Stamp    stamped   `json:"stamp"`
	}
	friday := time.Date(2025, 3, 14, 22, 30, 0, 0, time.FixedZone("", -5*3600))
	define := map[string]any{"weekday": time.Time.Weekday, "base": spec{At: friday}}
	for _, c := range [][3]string{
		{`(has? input "deny")`, `true`, `false`},
		{`(list (default input?.replicas 1) (get input "replicas" 1) (get base "replicas" 1))`, `[0,0,0]`, `[1,1,1]`},
		{`(list input.replicas (get input "deny") base.replicas (get (put input "x" 1) "replicas"))`, `[0,false,0,0]`, `[0,false,0,0]`},
		{`(list (keys input) (length base))`, `[["at","deny","replicas","since","stamp"],5]`, `[["at","stamp"],2]`},
		{`(list (weekday input.at) (weekday base.at))`, `[6,6]`, `[5,5]`},
		{`(= input.at input.stamp)`, `false`, `true`},
		{`input.at`, `1742009400000000000`, `"2025-03-14T22:30:00-05:00"`},
	} {
		for i, exact := range []bool{false, true} {
			got := answerOf[json.RawMessage](t, c[0], spec{At: friday, Stamp: stamped{friday}}, &rule.Options{Define: define, ExactJSON: exact})
			if string(got) != c[1+i] {
				t.Errorf("%s with ExactJSON %v gives %s, want %s", c[0], exact, got, c[1+i])
			}
		}
	}
}

func TestViewSeesWhatARuleSees(t *testing.T) {
	var in trefoil.Interpreter
	for name, x := range map[string]any{"input": aClub(), "reveal": clubFunctions()["reveal"], "make-secret": clubFunctions()["make-secret"]} {
		if err := in.Define(name, rule.View(x)); err != nil {
			t.Fatal(err)
		}
	}
	p, _ := trefoil.Rules.Parse(`(text (list input.secrets.0 (reveal input.secrets.1) (make-secret 1) input.prices.1 (keys input.owner)))`)
	result, err := in.Eval(t.Context(), p)
	if got, _ := result.Value.Text(); err != nil || got != `["***","b","***",2.5,["credit","name"]]` {
		t.Errorf("got %s, %v", got, err)
	}
}

type priority int

func (l *priority) UnmarshalText(text []byte) error {
	*l = priority(len(text))
	return nil
}

type shouted string

func (s *shouted) UnmarshalText(text []byte) error {
	*s = shouted(strings.ToUpper(string(text)))
	return nil
}

func TestArgumentsGoThroughUnmarshalText(t *testing.T) {
	o := &rule.Options{Define: map[string]any{
		"rank": func(l priority) int { return int(l) },
		"echo": func(s shouted) string { return string(s) },
	}}
	if got := answerOf[string](t, `(format "{} {}" (rank input) (echo input))`, "high", o); got != "4 HIGH" {
		t.Errorf("got %q", got)
	}
}

func TestCompileHoldsDefinitionsToTheLimits(t *testing.T) {
	const src = `(define (down k) (if (= k 0) 0 (+ 1 (down (- k 1))))) (define n (down (length (range 10000)))) (+ n input)`
	for _, limits := range []foil.Limits{{Steps: 1000}, {Memory: 10_000}, {Depth: 100}} {
		if _, err := rule.Compile[int, int](src, &rule.Options{Limits: limits}); !errors.Is(err, foil.ErrLimit) {
			t.Errorf("%+v: got %v", limits, err)
		}
	}
	if got := answerOf[int](t, src, 1, nil); got != 10001 {
		t.Errorf("got %d without limits", got)
	}
}

type (
	// Headers hide what they hold.
	headers map[string]string
	// An unset is null.
	unset struct{ reason string }
	// A bulky is large, and its JSON is not.
	bulky [16 << 10]byte
)

func (headers) MarshalJSON() ([]byte, error) { return []byte(`{"token":"***"}`), nil }

func (unset) MarshalJSON() ([]byte, error) { return []byte("null"), nil }

func (bulky) MarshalText() ([]byte, error) { return []byte("bulky"), nil }

func TestOnlyItsOwnTypeGetsAValueWhole(t *testing.T) {
	type request struct {
		Headers headers
		Unset   unset
		Owner   member
		Prices  []tariff
	}
	in := request{headers{"token": "secret"}, unset{"why"}, member{banned: true}, slices.Repeat([]tariff{{500, "EUR"}}, 16)}
	o := &rule.Options{Define: map[string]any{
		"own":      func(h headers) string { return h["token"] },
		"plain":    func(h map[string]string) string { return h["token"] },
		"none?":    func(u *unset) bool { return u == nil },
		"reason":   func(u unset) string { return u.reason },
		"banned?":  banner.isBanned,
		"currency": func(p tariff) string { return p.currency },
	}}
	for src, want := range map[string]string{
		`(let ((h input.Headers)) (list (own h) (plain h) (plain input.Headers)))`:           `["secret","***","***"]`,
		`(list (none? input.Unset) (reason input.Unset) (banned? input.Owner))`:              `[true,"why",true]`,
		`(let* ((currency (currency input.Prices.0)) (own currency)) own)`:                   `"EUR"`,
		`(let ((l (concat input.Prices (slice input.Prices 0 1)))) (currency l.16))`:         `"EUR"`,
		`(match 1 (list (let ((f (lambda (currency) (currency input.Prices.0)))) (f abs))))`: `5`,
	} {
		if got := answerOf[json.RawMessage](t, src, in, o); string(got) != want {
			t.Errorf("%s gives %s, want %s", src, got, want)
		}
	}
}

func TestALargeResultThatARuleCanPassOnCounts(t *testing.T) {
	o := &rule.Options{Limits: foil.Limits{Memory: 1 << 20}, Define: map[string]any{
		"make": func(int) bulky { return bulky{} },
		"take": func(bulky) bool { return true },
	}}
	r := Must(rule.Compile[int, bool](`(all? take (map make (range input)))`, o))
	if _, err := r.Run(t.Context(), 1000); !errors.Is(err, foil.ErrLimit) {
		t.Errorf("got %v, want an error of the limits", err)
	}
}

func TestANumberThatCannotArriveWholeIsWarnedOf(t *testing.T) {
	for src, want := range map[string]int{
		`(map currency input.prices)`: 1, `(let ((p input.prices.0)) (currency p))`: 1, `(if true (currency (car input.prices)) "")`: 1,
		`(currency input.prices.0)`: 0, `(currency (if true input.prices.0 input.prices.1))`: 0, `(currencies input.prices)`: 0,
		`(currency fee)`: 1, `(currency (if (nil? input.guest) input.prices.0 null))`: 0, `(define currency (currency input.prices.0)) currency`: 0,
	} {
		count := 0
		_, err := rule.Compile[club, any](src, &rule.Options{Define: clubFunctions(), ExactJSON: true, Warn: func(*foil.Error) { count++ }})
		if err != nil || count != want {
			t.Errorf("%s gives %v and %d warnings, want %d", src, err, count, want)
		}
	}
}

func TestALargeOriginCountsOnce(t *testing.T) {
	o := &rule.Options{Limits: foil.Limits{Memory: 1 << 20}, Define: clubFunctions()}
	const src = `(let ((all (reverse input.a.All))) (+ (length (map (lambda (k) (length (reverse all))) (range 500))) (length (map reveal all))))`
	if got := answerOf[int](t, src, map[string]struct{ All [500]secret }{"a": {}}, o); got != 1000 {
		t.Errorf("got %d", got)
	}
}

func TestACoveredDefinitionKeepsItsOrigin(t *testing.T) {
	const src = `
		(define s (make-secret 1)) (define kept (if input (reveal s) "")) (define s 2)
		(define garbage (length (map (lambda (k) (length (reverse (range 1000)))) (range 300))))
		kept`
	if got := answerOf[string](t, src, true, &rule.Options{Limits: foil.Limits{Memory: 1 << 18}, Define: clubFunctions()}); got != "1" {
		t.Errorf("got %q", got)
	}
}

type roster struct{ Names []string }

func (r *roster) isBanned() bool { return len(r.Names) > 0 }

func TestAnAnswerInAnInterfaceHasItsOwnSlices(t *testing.T) {
	in := roster{[]string{"a"}}
	got, _ := answerOf[banner](t, `input`, in, nil).(*roster)
	got.Names[0] = "changed"
	if in.Names[0] != "a" {
		t.Error("the input has changed")
	}
	if !answerOf[sql.Null[banner]](t, `input`, in, nil).V.isBanned() {
		t.Error("the names are lost inside a Null")
	}
}

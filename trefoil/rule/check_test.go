package rule_test

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/rule"
)

type (
	cart struct {
		Total    float64           `json:"total"`
		Count    int               `json:"count"`
		Country  string            `json:"country"`
		Paid     bool              `json:"paid"`
		Placed   time.Time         `json:"placed"`
		Shopper  *shopper          `json:"shopper"`
		Coupon   *string           `json:"coupon"`
		Note     sql.NullString    `json:"note"`
		Lines    []line            `json:"lines"`
		Tags     []string          `json:"tags"`
		Labels   map[string]string `json:"labels"`
		Extra    any               `json:"extra"`
		Password string            `json:"-"`
	}
	shopper struct {
		Name     string   `json:"name"`
		UserID   int      `json:"user_id"`
		Referrer *shopper `json:"referrer"`
	}
	line struct {
		SKU   string  `json:"sku"`
		Price float64 `json:"price"`
	}
)

func sampleCart() cart {
	return cart{
		Total: 255, Count: 2, Country: "NL", Paid: true, Placed: time.Date(2025, 3, 14, 9, 0, 0, 0, time.UTC),
		Shopper: &shopper{Name: "a", UserID: 7}, Lines: []line{{"pen", 5}, {"desk", 250}},
		Tags: []string{"new"}, Labels: map[string]string{"env": "test"}, Extra: map[string]int{"k": 1},
	}
}

func cartOptions() *rule.Options {
	return &rule.Options{Define: map[string]any{
		"limit": 100, "rates": map[string]float64{"NL": 0.21}, "offers": []line{{"ink", 2}},
		"stock":   func(sku string) int { return len(sku) },
		"find-by": func(id int) *shopper { return &shopper{UserID: id} },
		"ship":    func(l line, days ...int) bool { return l.Price > 0 },
	}}
}

// report returns each error in err with its hint.
func report(err error) string {
	var lines []string
	for _, e := range diag.Errors(err) {
		lines = append(lines, strings.TrimSuffix(e.Error()+" | "+e.Hint, " | "))
	}
	return strings.Join(lines, "\n")
}

func TestCompileRefusesWhatCannotBeRight(t *testing.T) {
	for src, want := range map[string]string{
		`input.totl`:                        `rule:1:1: input has no field "totl" | did you mean "total"?`,
		`input.shopper.UserID`:              `input.shopper has no field "UserID" | did you mean "user_id"? That is the JSON key of the field UserID`,
		`input.Password`:                    `input has no field "Password"`,
		`input.shopper?.referrer.nme`:       `input.shopper.referrer has no field "nme" | did you mean "name"?`,
		`input.lines.0.weight`:              `input.lines.0 has no field "weight" | it has price, sku`,
		`input.lines.price`:                 `input.lines is a list, so it has no key "price"`,
		`input.placed.year`:                 `input.placed is a number, so it has no key "year" | (get (date t) "year")`,
		`(get input "totl")`:                `rule:1:12: input has no field "totl"`,
		`(get input.lines "sku")`:           `get needs an integer to index a list, but "sku" is text`,
		`(has? input.tags "new")`:           `(contains? list item)`,
		`(or true input.totl)`:              `no field "totl"`,
		`rates.BE`:                          `rates has no key "BE"`,
		`(upper (get rates input.country))`: `is a decimal`,
		`(get (date input.placed) "yearr")`: `did you mean "year"?`,
		`(> limt input.totl)`:               "rule:1:4: unbound variable \"limt\" | did you mean \"limit\"?\nrule:1:9: input has no field",
		`(> input.totl limt)`:               "did you mean \"total\"?\nrule:1:15: unbound",
		`input.count > 18`:                  `rule:1:13: the function > stands alone, so it is not called | the operator comes first: write (> input.count 18)`,

		`(+ 1 input.country)`:             `rule:1:6: + needs a number, but input.country is text`,
		`(upper input.count)`:             `upper needs text, but input.count is a number`,
		`(* input.coupon 2)`:              `input.coupon is text`,
		`(+ null 1)`:                      `null is null`,
		`(mod input.count 1.5)`:           `1.5 is a decimal`,
		`(< 1 input.total "9")`:           `< needs all numbers or all text, but 1 is a number and "9" is text`,
		`(> input.placed "2025-01-01")`:   `a time is a number, which (time "2025-03-14") reads from text`,
		`(concat input.tags "x")`:         `concat needs all lists or all text`,
		`(contains? input.labels "env")`:  `input.labels is a dict | (has? d key)`,
		`(contains? input.country 5)`:     `text to look for in text`,
		`(sum input.lines)`:               `sum needs numbers, but an item of input.lines is a dict`,
		`(join input.lines ",")`:          `an item of input.lines is a dict`,
		`(max input.lines)`:               `an item of input.lines is a dict`,
		`(sort input.lines)`:              `sort needs numbers or text`,
		`(map input.tags upper)`:          `the other way round`,
		`(input.total)`:                   `input.total is a number, so it cannot be called`,
		`(dict "a" 1 2 3)`:                `dict needs text for a key`,
		`(matches? input.country "(")`:    `rule:1:25: `,
		`(time "2025-02-30")`:             `2025-02-30`,
		`(upper (default input.count 0))`: `is a number`,

		`(= input.country 31)`:                 `rule:1:2: input.country is text and 31 is a number, so they are never equal`,
		`(!= input.paid "true")`:               `never equal`,
		`(= input.note 1)`:                     `never equal`,
		`(contains? (list 1 2) input.country)`: `an item of (list 1 2) is a number and input.country is text`,

		`(if input.count 1 2)`:                        `rule:1:5: input.count is a number, but a condition must be true or false`,
		`(and input.paid input.shopper)`:              `input.shopper is a dict, but a condition`,
		`(not (default input.count false))`:           `is a number, but a condition`,
		`(not input.coupon)`:                          `but a condition`,
		`(cond (input.paid 1) (input.tags 2))`:        `input.tags is a list, but a condition`,
		`(filter (lambda (l) l.price) input.lines)`:   `filter needs true or false from its function, but the result of (lambda (l) …) is a number`,
		`(all? (lambda (a b) true) input.lines)`:      `lambda takes 2 arguments, but got 1`,
		`(if (number? input.count) 1 input.totl)`:     `no field "totl"`,
		`(if (= input.coupon null) (+ 1 "a") "none")`: `+ needs a number`,

		`(let ((s input.shopper)) s.nme)`:                                          `s has no field "nme"`,
		`(let* ((a input.lines) (b (car a))) b.prise)`:                             `b has no field "prise"`,
		`(match input.lines ((cons l _) l.prise) (_ 0))`:                           `l has no field "prise"`,
		`(match input.lines ((list _ l) l.prise) (_ 0))`:                           `l has no field "prise"`,
		`(match input.lines ((list l) 1) (_ input.totl))`:                          `no field "totl"`,
		`(match input.count (limit 1) (_ 0))`:                                      `the pattern limit fits anything`,
		`(any? (lambda (l) (> l.prise 1)) (filter (lambda (l) true) input.lines))`: `l has no field "prise"`,
		`(map upper (map (lambda (l) l.price) input.lines))`:                       `upper needs text, but an item of (map`,
		`(fold (lambda (t l) (+ t l.sku)) 0 input.lines)`:                          `l.sku is text`,
		`(get (find (lambda (l) true) offers) "prise")`:                            `no key "prise"`,
		`(define (dear? l) (> l.prise 1)) (count dear? input.lines)`:               `rule:1:22: l has no field "prise"`,
		`(define (a c) (b c)) (define (b c) c.totl) (a input)`:                     `c has no field "totl"`,
		`(define (unused) input.totl) 1`:                                           `no field "totl"`,
		`(define (at key) (get input key)) (at "totl")`:                            `no field "totl"`,
		`(struct pt x y) (define p (pt 1 "a")) (+ p.x (pt-y p))`:                   `(pt-y p) is text`,
		`(struct pt x y) (match (pt 1 "a") ((pt a b) (+ a b)))`:                    `b is text`,
		`(define d (dict "low" 1)) d.lwo`:                                          `d has no key "lwo" | did you mean "low"?`,

		`(put null "a" 1)`:             `put needs a dict, a struct or a list, but null is null`,
		`(stock input.count)`:          `stock: input.count is a number, which does not fit in a Go string`,
		`(upper (stock "a"))`:          `(stock "a") is a number`,
		`(get (find-by 1) "nme")`:      `(find-by 1) has no field "nme"`,
		`(ship (dict "prise" 1))`:      `has the key "prise", for which the Go rule_test.line has no field | did you mean "price"?`,
		`(ship input.lines.0 1 "two")`: `does not fit in a Go int`,
	} {
		_, err := rule.Compile[cart, any](src, cartOptions())
		if got := report(err); !strings.Contains(got, want) {
			t.Errorf("%s\ngave: %s\nwant: %s", src, got, want)
		}
	}
}

func TestCompileAllowsWhatIsRight(t *testing.T) {
	for _, src := range []string{
		`(+ input.extra.k 1)`,
		`(default input.labels?.team "none")`,
		`(get rates "BE" 0)`,
		`(list rates?.BE input.shopper?.referrer?.name input.lines?.9.sku)`,
		`(list (= input.total null) (!= null input.lines) (= input.tags nil) (= input.tags (list)) (= input.count 1.5))`,
		`(upper (default input.coupon ""))`,
		`(if (!= input.note null) (upper input.note) "")`,
		`(if (text? input.count) (upper input.count) input.count)`,
		`(and (number? input.country) (> input.country 1))`,
		`(or (not (dict? input.count)) input.count.x)`,
		`(if (has? input "discount") input.discount 0)`,
		`(if (has? input "total") input.total input.sum)`,
		`(let ((v (if input.paid 1 "a"))) (if (number? v) (+ v 1) (upper v)))`,
		`(let ((found (has? input "vat"))) (and found (> input.vat 0)))`,
		`(+ (get (list 1 "a") 0) 1)`,
		`(get (get (list (dict "a" 1) (dict "b" 2)) 1) "b")`,
		`(get (if input.paid input.shopper input.lines.0) "name")`,
		`(get (if (not input.paid) input.lines.0 input.shopper) "name")`,
		`(if (or (text? input.count) (number? input.count)) (text input.count) input.count.name)`,
		`(fold (lambda (s l) (if (= l.sku "pen") l.sku (upper s))) 0 input.lines)`,
		`(if (or (text? input.count) (list? input.count)) (length input.count) input.count)`,
		`(upper (default (cdr (cons 1 null)) "a"))`,
		`(get (put (dict) "a" 1) "a")`,
		`(get (merge input.shopper (dict "vip" true)) "vip")`,
		`(+ 1 (cdr (cons "a" 2)))`,
		`(sum (map (lambda (x) x.y) (list)))`,
		`(sum (flatten (list (list 1) 2)))`,
		`(map upper (filter text? (list 1 2)))`,
		`(fold (lambda (top l) (if (or (= top null) (> l.price top.price)) l top)) null input.lines)`,
		`(fold (lambda (seen l) (if (has? seen l.sku) seen (put seen l.sku 1))) (dict) input.lines)`,
		`(fold (lambda (s l) (if (= s false) l.sku (concat s l.sku))) false input.lines)`,
		`(define (show v) (cond ((number? v) (fixed v 2)) ((text? v) (upper v)) (else v.name))) (list (show 1) (show "a") (show input.shopper))`,
		`(define (n? v) (if (number? v) true false)) (if (n? input.country) (+ input.country 1) 0)`,
		`(define (blank? v) (or (= v "") (= v 0))) (or (blank? input.count) (blank? input.country))`,
		`(define (f mode v) (if (= mode "n") (+ v 1) (upper v))) (list (f "n" input.count) (f "t" input.country))`,
		`(define (f mode v) (match mode ("n" (+ v 1)) (_ (upper v)))) (list (f "n" input.count) (f "t" input.country))`,
		`(define (name-of v) v?.name) (list (name-of input.shopper) (name-of input.lines.0))`,
		`(define (final l at) (if (nil? l) at.price (final (cdr l) (car l)))) (final input.lines 0)`,
		`(define (size v) (match v ((cons a b) (+ (size a) (size b))) (nil 0) (n (+ n 0)))) (size (list 1 (list 2)))`,
		`(define (even? k) (or (= k 0) (odd? (- k 1)))) (define (odd? k) (and (!= k 0) (even? (- k 1)))) (even? input.count)`,
		`(define (newest l) (last l)) (define (last l) "mine") (upper (newest input.lines))`,
		`(struct sq side) (struct disc r) (define (area s) (if (sq? s) (* s.side s.side) (* 3 s.r s.r))) (+ (area (sq 1)) (area (disc 1)))`,
		`(define (twice f) (lambda (x) (f (f x)))) (list ((twice upper) "a") ((twice abs) 1))`,
		`(let ((input (dict "totl" 1))) input.totl)`,
		`(match input.lines ((list a b) (+ a.price b.price)))`,
		`(match (list input.country input.count) ((list c n) (list (upper c) (+ n 1))))`,
		`(match input.count ((list) (upper input.count)) ((list a) (car input.count)) (_ 0))`,
		`(struct list item) (match (list "a") ((list s) (upper s)))`,
		`(let ((and +)) (and 1 2))`,
		`(and (ship input.lines.0) (ship (dict "PRICE" 1 "sku" null) 1 2))`,
	} {
		r, err := rule.Compile[cart, any](src, cartOptions())
		if err == nil {
			_, err = r.Run(t.Context(), sampleCart())
		}
		if err != nil {
			t.Errorf("%s\n%s", src, report(err))
		}
	}
}

// answers checks that Compile allows just those rules whose answers decode into an Out.
func answers[Out any](t *testing.T, fitting, others []string) {
	t.Helper()
	for _, src := range fitting {
		r, err := rule.Compile[cart, Out](src, nil)
		if err == nil {
			_, err = r.Run(t.Context(), sampleCart())
		}
		if err != nil {
			t.Errorf("%s into %T: %v", src, *new(Out), err)
		}
	}
	for _, src := range others {
		if _, err := rule.Compile[cart, Out](src, nil); !errors.Is(err, foil.ErrType) || !strings.Contains(err.Error(), "the answer") {
			t.Errorf("%s into %T: got %v, want a refusal of the answer", src, *new(Out), err)
		}
	}
}

func TestTheAnswerMustFitOut(t *testing.T) {
	answers[bool](t, []string{`input.paid`, `(if input.paid true null)`, `(if (text? input.paid) "x" true)`}, []string{`input.total`, `null`, `"true"`, `upper`, `(let ((a 1)) (cond (input.paid true) (else a)))`})
	answers[int](t, []string{`input.total`, `2.0`}, []string{`2.5`, `input.country`, `(list)`})
	answers[*string](t, []string{`null`, `input.coupon`}, []string{`input.count`})
	answers[sql.NullInt64](t, []string{`null`, `1`}, []string{`"a"`})
	answers[[]string](t, []string{`input.tags`, `null`, `(list)`}, []string{`input.lines`, `(list 1)`, `input.labels`})
	answers[[]byte](t, []string{`"AQ=="`, `(list 1)`}, []string{`1`})
	answers[map[string]int](t, []string{`(dict "a" 1)`, `(list)`}, []string{`(dict "a" "b")`, `1`})
	answers[shopper](t, []string{`input.shopper`, `(dict "UserID" 1 "name" null)`}, []string{`(dict "nme" "a")`, `(dict "referrer" (dict "name" 1))`})
	answers[time.Time](t, []string{`input.placed`, `"2025-01-01T00:00:00Z"`}, []string{`true`})
	answers[time.Duration](t, []string{`5`, `"1h"`}, []string{`true`})
	answers[json.RawMessage](t, []string{`5`, `input.lines`}, nil)
	answers[trefoil.Value](t, []string{`upper`, `null`}, nil)
}

func TestAskingAStructForAKeyThatItNeverHasIsAWarning(t *testing.T) {
	var got []string
	warn := func(w *foil.Error) { got = append(got, report(w)) }
	if _, err := rule.Compile[cart, any](`(list (has? input "totl") (get input "cont" 0) (has? input "total"))`, &rule.Options{Warn: warn}); err != nil {
		t.Fatal(err)
	}
	want := []string{`rule:1:19: input has no field "totl" | did you mean "total"?`, `rule:1:38: input has no field "cont" | did you mean "count"?`}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("warnings (-want +got):\n%s", diff)
	}
}

func TestAWrongCountHasItsHintWhereTheFunctionIsPassed(t *testing.T) {
	got, _ := findings(`(define (tidy round) (round input.total)) (tidy round)`)
	if want := "rule:1:23: round takes 2 arguments, but got 1 | write (round input.total 0)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// Each of these scripts would take a checker without bounds for ever, or overflow its stack.
func TestCheckingEndsWhateverTheScriptDoes(t *testing.T) {
	chain := func(first, format string, count int) string {
		lines := []string{first}
		for i := range count {
			lines = append(lines, fmt.Sprintf(format, i+1, i))
		}
		return strings.Join(lines, "\n") + fmt.Sprintf("\n(if false (f%d input) 0)", count)
	}
	for name, src := range map[string]string{
		"doubling calls":   chain(`(define (f0 x) x)`, `(define (f%d x) (f%d (f%[2]d (list x))))`, 200),
		"a long chain":     chain(`(define (f0 x) x)`, `(define (f%d x) (f%d x))`, 3000),
		"doubling types":   chain(`(define (f0 x) x)`, `(define (f%d x) (f%d (if input.paid (dict "a" x "b" x) (dict "a" x "b" (list x)))))`, 90),
		"self-application": `(if false ((lambda (f) (f f)) (lambda (f) ((lambda (g) (g g)) f))) 0)`,
		"nested folds":     strings.Repeat(`(fold (lambda (a l) (list a `, 60) + "1" + strings.Repeat(`)) 0 input.lines)`, 60),
	} {
		if _, err := rule.Compile[cart, any](src, nil); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		// The work that is spent on them does not keep a later slip from being found.
		if _, err := rule.Compile[cart, any](src+"\n(map (lambda (l) l.prise) input.lines)", nil); !errors.Is(err, foil.ErrName) {
			t.Errorf("%s, with a slip after it: got %v", name, err)
		}
	}
}

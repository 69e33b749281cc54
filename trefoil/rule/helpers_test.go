package rule_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil/rule"
)

// These tests are of the script's own functions, which may serve several kinds of value.

// findings returns what Compile says of src: its errors, and then its warnings.
func findings(src string) (refusal string, warnings []string) {
	o := cartOptions()
	o.Warn = func(w *foil.Error) { warnings = append(warnings, w.Msg) }
	_, err := rule.Compile[cart, any](src, o)
	return report(err), warnings
}

func TestHonestHelpersPassInSilence(t *testing.T) {
	for _, src := range []string{
		`(define (blank? v) (or (nil? v) (= v ""))) (blank? input.tags)`,
		`(define (blank? v) (or (= v "") (nil? v))) (list (blank? input.count) (blank? input.shopper))`,
		`(define (passes? row v) (if (= row.op "prefix") (starts-with? v row.text) (> v row.least)))
		 (define rows (list (dict "op" "prefix" "text" "N") (dict "op" "over" "least" 1)))
		 (and (passes? rows.0 input.country) (passes? rows.1 input.count))`,
		`(define (over? v) (> v 1))
		 (define (passes? numeric v) (if numeric (over? v) (starts-with? v "N")))
		 (passes? (not input.paid) input.country)`,
		`(define (label x) (if input.paid x.name x.sku)) (if input.paid (label input.shopper) (label input.lines.0))`,
		`(define (size v) (match input.count (2 (length v)) (_ (abs v)))) (size input.tags)`,
		`(define (total l) (sum l)) (total (filter (lambda (s) false) input.tags))`,
		`(define (size v) (length v)) (size input.shopper.referrer?.user_id)`,
		`(define (more l) (concat l (list 1))) (more input.shopper.referrer?.name)`,
		`(define (falsy? v) (or (= v "") (= v 0) (= v false))) (falsy? input.count)`,
		`(define (blank? v) (match v (null true) (_ (= v "")))) (blank? input.tags)`,
		`(define (blank? o k) (let ((v (get o k))) (or (nil? v) (= v "")))) (list (blank? input "tags") (blank? input "count"))`,
		`(define (blank? f) (or (nil? f.v) (= f.v ""))) (blank? (dict "v" input.tags))`,
		`(define (blank? v) (any? (lambda (l) (or (nil? v) (= v ""))) input.lines)) (blank? input.tags)`,
		`(define (ok? allowed v) (or (= allowed "*") (contains? allowed v))) (ok? input.tags input.country)`,
		`(define (open? allowed) (or (nil? allowed) (= allowed "*"))) (open? input.tags)`,
		`(define (nl? c) (if (number? c) (= c 31) (= c "NL"))) (nl? input.count)`,
		`(define (one? v) (= v 1)) (list (one? input.country) (one? input.count))`,
		`(define (with v f) (f v)) (with input.country (lambda (v) (if input.paid v (+ v 1))))`,
	} {
		refusal, warnings := findings(src)
		if refusal != "" || warnings != nil {
			t.Errorf("%s\ngave %s %q", src, refusal, warnings)
			continue
		}
		if _, err := Must(rule.Compile[cart, any](src, nil)).Run(t.Context(), sampleCart()); err != nil {
			t.Errorf("%s\n%v", src, err)
		}
	}
}

func TestHelpersAreRefusedWhereTheyMustFail(t *testing.T) {
	for src, want := range map[string]string{
		// Whatever is passed.
		`(define (f v) (if v (+ input.country 1) 0)) (f input.paid)`:                      `input.country is text`,
		`(define (f v) (and v (= input.country 31))) (f input.paid)`:                      `never equal`,
		`(define (f v) (and v input?.totl)) (f input.paid)`:                               `no field "totl"`,
		`(define (f v) (any? (lambda (l) (and v (> l.prise 1))) input.lines)) (f true)`:   `no field "prise"`,
		`(define (g l) l.prise) (define (f v) (if v (g input.lines.0) 0)) (f input.paid)`: `no field "prise"`,
		`(any? (lambda (l) (and input.paid (= l.sku 1))) input.lines)`:                    `never equal`,
		// By what this call passes.
		`(define (f s) s.nme) (if input.paid (f input.shopper) "")`:                            `no field "nme"`,
		`(define (f l) (and (> l.prise 1) input.paid)) (any? f input.lines)`:                   `no field "prise"`,
		`(define (g v) (upper v)) (define (f v) (list (g v))) (f input.count)`:                 `upper needs text`,
		`(define (f v) (cond ((text? v) v) ((number? v) (upper v)))) (f input.count)`:          `upper needs text`,
		`(define (f v) (cond ((not (number? v)) v) (else (upper v)))) (f input.count)`:         `upper needs text`,
		`(define (f v) (if (or (nil? v) (= v "")) 0 v.prise)) (f input.lines.0)`:               `no field "prise"`,
		`(define (f v) (and (dict? v) (!= v null) (> v.prise 1))) (f input.lines.0)`:           `no field "prise"`,
		`(define (f v) (match v (null 0) (l l.prise))) (f input.lines.0)`:                      `no field "prise"`,
		`(struct pt x y) (define (f p) (match p ((pt a b) (+ a b)))) (f (pt 1 input.country))`: `b is text`,
		`(define (f v) (stock v)) (f input.count)`:                                             `does not fit in a Go string`,
		`(define (f v) (+ v 1)) (list (f input.count) (f input.coupon))`:                       `v is text`,
		// A warning from an earlier call does not stand in for the error.
		`(define (g l) l.name) (define (f l) (and input.paid (g l))) (list (f input.lines.0) (g input.lines.0) (g input.shopper))`: `no field "name"`,
	} {
		refusal, warnings := findings(src)
		if !strings.Contains(refusal, want) || warnings != nil {
			t.Errorf("%s\ngave %s %q\nwant %s", src, refusal, warnings, want)
		}
	}
}

func TestALikelySlipThatNeedNotFailIsAWarning(t *testing.T) {
	for src, want := range map[string]string{
		`(define (f l) (and input.paid (> l.prise 1))) (any? f input.lines)`:                   `l has no field "prise"`,
		`(define (f ls) (map (lambda (l) l.prise) ls)) (f input.lines)`:                        `l has no field "prise"`,
		`(define (f s) s?.nme) (list (f input.shopper) (f input.lines.0))`:                     `s has no field "nme"`,
		`(define (t l) (if (nil? l) 0 (+ (get (car l) "prise") (t (cdr l))))) (t input.lines)`: `(car l) has no field "prise"`,
		`(define (vat c) (if (= c "NL") 0.21 0)) (vat input.count)`:                            `c is a number and "NL" is text, so they are never equal`,
		`(define (f o) (and (!= o null) (= o.country 31))) (f input)`:                          `o.country is text and 31 is a number, so they are never equal`,
		`(define (f l) (and (cons? l) (contains? l 5))) (f input.tags)`:                        `an item of l is text and 5 is a number, so they are never equal`,
		`(define (vat c) (if (and (!= c null) (= c "NL")) 0.21 0)) (vat input.count)`:          `c is a number and "NL" is text, so they are never equal`,
		`(define (vat c) (cond ((= c 31) 0) ((= c "32") 0.21) (else 0))) (vat input.count)`:    `c is a number and "32" is text, so they are never equal`,
		`(define (f c) (text? c)) (define (free? c) (= c 0)) (free? input.country)`:            `c is text and 0 is a number, so they are never equal`,
		`(define (nl? c) (= c "NL")) (nl? input.count)`:                                        `c is a number and "NL" is text, so they are never equal`,
	} {
		refusal, warnings := findings(src)
		Equal(t, src, append(warnings, refusal), []string{want, ""})
	}
}

func TestWarningsDoNotCrowdOutAnError(t *testing.T) {
	refusal, _ := findings(`(define (f l) (and input.paid (list ` + strings.Repeat("l.prise ", 150) + `))) (f input.lines.0) input.totl`)
	if !strings.Contains(refusal, `no field "totl" | did you mean "total"?`) {
		t.Errorf("got %.200s", refusal)
	}
}

// A medley has something of each kind, with and without null.
type medley struct {
	A, B   bool
	N      int
	S      string
	MaybeN *int
	MaybeS *string
	Ints   []int
	Texts  []string
	Lines  []line
	Line   line
	Who    *shopper
	Map    map[string]int
}

// medleys returns inputs that between them take each way that a type leaves open.
func medleys() (all []medley) {
	for flags := range 4 {
		bare := medley{A: flags&1 == 0, B: flags&2 == 0}
		empty, full := bare, bare
		empty.Ints, empty.Texts, empty.Lines, empty.Map = []int{}, []string{}, []line{}, map[string]int{}
		full.N, full.S, full.MaybeN, full.MaybeS, full.Who = 1, "a", new(1), new("a"), &shopper{}
		full.Ints, full.Texts, full.Lines, full.Map = []int{1}, []string{"a"}, []line{{"a", 1}}, map[string]int{"sku": 1}
		all = append(all, bare, empty, full)
	}
	return all
}

var medleyOptions = &rule.Options{Define: map[string]any{
	"of-text": func(string) int { return 0 }, "of-ints": func([]int) int { return 0 },
	"of-pointer": func(*int) int { return 0 }, "of-line": func(line) int { return 0 },
}}

// helperBody returns code that does something with v and w, or with one of them if tests say so.
func helperBody(d Dice, depth int, callees ...string) string {
	either := func() string { return d.Pick("v", "w") }
	if depth == 0 || d.IntN(4) == 0 {
		return d.Expand(either, append(callees,
			"@", "(+ @ 1)", "(upper @)", "(length @)", "(< @ @)", "(max @)", "(concat @ @)", "(sum @)", "(sort @)", "(keys @)", "(car @)",
			"@.sku", "@?.sku", "@.name", "@?.0", "@?.sku.x", "@.0.price", `(get @ "sku")`, `(get @ "sku" 0)`, "(get @ 0 0)", "(get @ @ 0)", "(has? @ @)",
			`(= @ "")`, "(= @ @)", "(contains? @ @)", "(not @)", "(map upper @)", "(map (lambda (x) x.sku) @)", "(fold + 0 @)", "(filter abs @)",
			"(of-text @)", "(of-ints @)", "(of-pointer @)", "(of-line @)", `(of-line (dict "sku" @))`)...)
	}
	test := d.Expand(either, "input.A", "input.B", "(text? @)", "(number? @)", "(dict? @)", "(list? @)", "(cons? @)", "(not (nil? @))", "(= @ null)",
		"(= @ 1)", "(!= @ @)", "(and (number? @) input.A)", "(or (text? @) (nil? @))", "(or input.B (dict? @))")
	form := d.Expand(func() string { return helperBody(d, depth-1, callees...) },
		"(if # @ @)", "(cond (# @) (input.B @) (else @))", "(or # (nil? @))", "(and # (nil? @))", "(list @ @)", "(let ((v (default w v))) @)",
		"(match v (null @) (1 @) (_ @))", "(match w ((list w) @) (v @))")
	return strings.Replace(form, "#", test, 1)
}

// helpersAndCalls returns two functions that are right in themselves, and the operands of calls of f.
func helpersAndCalls(d Dice) (helpers string, calls [][2]string) {
	for helpers == "" || compileMedley(helpers) != nil {
		helpers = fmt.Sprintf("(define (g v w) %s)\n(define (f v w) %s)\n", helperBody(d, 1), helperBody(d, 2, "(g @ @)", "(map (lambda (x) (g x @)) @)"))
	}
	operand := func() string {
		return d.Pick("input.A", "input.N", "input.S", "input.MaybeN", "input.MaybeS", "input.Ints", "input.Texts", "input.Lines", "input.Line",
			"input.Who", "input.Map", "1", `"a"`, "null", "(list)")
	}
	for range 4 {
		calls = append(calls, [2]string{operand(), operand()})
	}
	return helpers, calls
}

func compileMedley(helpers string, calls ...[2]string) error {
	for _, c := range calls {
		helpers += fmt.Sprintf("(f %s %s)\n", c[0], c[1])
	}
	_, err := rule.Compile[medley, any](helpers+"0", medleyOptions)
	return err
}

func TestDeletingACallNeverMakesAnotherRefused(t *testing.T) {
	allowed := 0
	Generate(t, 800, func(d Dice) bool {
		helpers, calls := helpersAndCalls(d)
		for len(calls) > 1 {
			i := d.IntN(len(calls))
			fewer := slices.Delete(slices.Clone(calls), i, i+1)
			if compileMedley(helpers, calls...) == nil {
				allowed++
				if err := compileMedley(helpers, fewer...); err != nil {
					t.Errorf("%sis allowed with the calls %q, but without %q: %v", helpers, calls, calls[i], err)
				}
			}
			calls = fewer
		}
		return true
	})
	if allowed < 20 {
		t.Errorf("only %d scripts were allowed", allowed)
	}
}

func TestARefusedCallOfAHelperFailsOnEveryInput(t *testing.T) {
	refused := 0
	Generate(t, 1500, func(d Dice) bool {
		helpers, calls := helpersAndCalls(d)
		for _, c := range calls {
			refusal := compileMedley(helpers, c)
			if refusal == nil {
				continue
			}
			refused++
			// An input of type any hides its own kinds, and those of a list that holds it.
			hidden := fmt.Sprintf("%s(let ((l (list %s %s input))) (f l.0 l.1))", helpers, c[0], c[1])
			r := Must(rule.Compile[any, any](hidden, medleyOptions))
			for _, input := range medleys() {
				if answer, err := r.Run(t.Context(), input); err == nil {
					t.Errorf("%sgives %v for %q on %+v, but is refused: %v", helpers, answer, c, input, refusal)
					break
				}
			}
		}
		return true
	})
	if refused < 20 {
		t.Errorf("only %d calls were refused", refused)
	}
}

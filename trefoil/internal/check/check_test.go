package check_test

import (
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil"
)

// The checks of typed rules are tested in package rule.

type (
	order struct {
		Total   int `json:"sum"`
		UserIDs []int
		Lines   []*line
		Extra   any
	}
	line struct{ UnitPrice int }
)

// checked returns the faults of src and then its warnings, one to a line.
func checked(t *testing.T, d trefoil.Dialect, src string, defined map[string]any) string {
	t.Helper()
	var faults, warnings []string
	in := trefoil.Interpreter{Warn: func(w *foil.Error) { warnings = append(warnings, diag.Warning(w).Error()) }}
	for name, v := range defined {
		WantError(t, in.Define(name, v), nil, "", "")
	}
	for _, err := range diag.Errors(in.Check(Must(d.ParseFile("s", []byte(src))))) {
		faults = append(faults, err.Error())
	}
	return strings.Join(append(faults, warnings...), "\n")
}

func TestCheckFindsTheFieldsThatAGoStructLacks(t *testing.T) {
	sample := order{Lines: []*line{{1}}}
	for _, d := range []trefoil.Dialect{trefoil.Extended, trefoil.Rules} {
		for _, given := range []any{sample, &sample, trefoil.View(sample), trefoil.View(&sample)} {
			defined := map[string]any{"order": given, "all": map[string]any{"orders": []any{given}}, "fetch": func() *order { return nil }}
			for src, want := range map[string]string{
				`order.totl`:                                         `s:1:1: order has no field "totl"`,
				`(get order "totl")`:                                 `s:1:12: order has no field "totl"`,
				`all.orders.0.totl`:                                  `s:1:1: all.orders.0 has no field "totl"`,
				`(let ((o (fetch))) o.totl)`:                         `s:1:20: o has no field "totl"`,
				`(map (lambda (l) l.price) order.lines)`:             `s:1:18: l has no field "price"`,
				`(define (f o) o.totl) (f order)`:                    `s:1:15: o has no field "totl"`,
				`(list order.total order.Total order.sum)`:           ``,
				`(list order.user-ids order.extra.x all.xyz)`:        ``,
				`(define order (dict "totl" 1)) order.totl`:          ``,
				`(struct cart totl) (if (cart? order) order.totl 0)`: ``,
			} {
				Equal(t, src, checked(t, d, src, defined), want)
			}
		}
	}
}

func TestCheckOfKindsIsForRulesAlone(t *testing.T) {
	defined := map[string]any{"order": order{}, "later": nil}
	for src, want := range map[string]string{
		`(+ 1 "a")`:                        `s:1:6: + needs a number, but "a" is text`,
		`(if order.total 1 2)`:             `s:1:5: order.total is a number, but a condition must be true or false`,
		`(= order.total "1")`:              `s:1:2: order.total is a number and "1" is text, so they are never equal`,
		`(get (dict "a" 1) "b")`:           `s:1:19: (dict "a" 1) has no key "b"`,
		`(and (has? order "x") order.x)`:   `s:1:18: warning: order has no field "x"`,
		`1 > 2`:                            `s:1:3: warning: the function > stands alone, so it is not called`,
		`(+ later.total (length later.l))`: ``,
	} {
		Equal(t, src+" in Rules", checked(t, trefoil.Rules, src, defined), want)
		Equal(t, src+" in Extended", checked(t, trefoil.Extended, src, defined), "")
	}
}

func TestExtendedWarnsOfHabitsThatRulesCures(t *testing.T) {
	const rules = "the Rules dialect (.trefoilr, or --lang trefoil-rules)"
	for src, want := range map[string]string{
		`(/ 7 2.0)`:                            `s:1:2: warning: / divides integers and drops the remainder, even with the operand 2.0; ` + rules + ` divides truly`,
		`(= 'NL' 'NL)`:                         `s:1:4: warning: the symbol 'NL' holds a further quote, so it is the text "NL'"; ` + rules + ` refuses this`,
		`(match 1 ('a, 1))`:                    `s:1:11: warning: the symbol 'a, holds a comma, so it is the text "a,"; ` + rules + ` refuses this`,
		`(/ 7 2) (div 7.0 2 1)`:                ``,
		`(let ((/ +)) (/ 7.0 2))`:              ``,
		`(define 7.0 7) (/ 7.0 2) "it's, 1.5"`: ``,
	} {
		Equal(t, src, checked(t, trefoil.Extended, src, nil), want)
	}
	Equal(t, "true division", checked(t, trefoil.Rules, `(/ 7 2.0)`, nil), "")
}

func TestCheckKeepsAHundredFaultsOfKinds(t *testing.T) {
	report := checked(t, trefoil.Rules, strings.Repeat("(+ 1 \"a\")\n", 150), nil)
	Equal(t, "faults", strings.Count(report, "+ needs a number"), 100)
}

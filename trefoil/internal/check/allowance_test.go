package check_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/internal/check"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/rule"
)

// lines returns so many lines of code, which differ in the number that stands for each #.
func lines(count int, code string) string {
	var all strings.Builder
	for i := range count {
		all.WriteString(strings.ReplaceAll(code, "#", fmt.Sprint(i)) + "\n")
	}
	return all.String()
}

// nestedDicts joins two types that differ only at the bottom, again and again.
func nestedDicts() string {
	return `(define (wrap v) (dict ` + lines(30, `"k#" v`) + `))
		(define a (wrap (wrap (wrap (wrap 1))))) (define b (wrap (wrap (wrap (wrap "b")))))
		(list ` + strings.Repeat("a b ", 5000) + `)`
}

func TestCostlyConstantsAreRefused(t *testing.T) {
	type tree struct{ A, B, C, D, E, F []tree }
	defined := map[string]any{"plant": func(...tree) int { return 0 }}
	for name, src := range map[string]string{
		"folded ranges":       lines(200, `(matches? "" "(?i)[a-\\x{ffff}]#")`),
		"the widest ranges":   lines(30, `(captures "" "(?i)`+strings.Repeat(`[B-\\x{1e900}]`, 4)+`#")`),
		"wrong patterns":      lines(30, `(matches? "" "(?i)`+strings.Repeat(`[B-\\x{1e900}]`, 4)+`#(")`),
		"nested dicts":        nestedDicts(),
		"arguments of a host": `(define (grow v) (let ((l (list v))) (dict "A" l "B" l "C" l "D" l "E" l "F" l))) (define a (grow (grow (grow (dict))))) (plant ` + strings.Repeat("a ", 8000) + `)`,
	} {
		t.Run(name, func(t *testing.T) {
			_, err := rule.Compile[int, any](src, &rule.Options{Define: defined})
			WantError(t, err, foil.ErrLimit, "", "checking the script needs more than the limit")
			WellFormed(t, err)
		})
	}
}

func TestCheckRefusesOnlyRulesForItsAllowance(t *testing.T) {
	src := nestedDicts() + " unbound"
	WantError(t, new(trefoil.Interpreter).Check(Must(trefoil.Rules.Parse(src))), foil.ErrLimit, "", "")
	WantError(t, new(trefoil.Interpreter).Check(Must(trefoil.Extended.Parse(src))), foil.ErrName, "", "unbound")
}

func TestOrdinaryScriptsAreWithinTheAllowance(t *testing.T) {
	long := strings.Repeat("x", 5000)
	for name, src := range map[string]string{
		"addresses":         lines(5000, `(matches? input "(?i)^[\\w.+-]+@host#\\.[a-z]{2,}$")`),
		"letters":           lines(900, `(matches? input "(?i)^\\pL{1,60}#$")`),
		"Cyrillic":          lines(5000, `(matches? input "(?i)^[а-я]+-[а-я]+#$")`),
		"a hyphen":          lines(900, `(matches? input "(?i)[a-z]+#-商品")`),
		"escaped brackets":  lines(900, `(matches? input "(?i)\\[sku#\\] a-商品")`),
		"many choices":      lines(500, `(matches? input "^(?:`+strings.Repeat(`a\\.b#|`, 35)+`c)$")`),
		"one costly, often": lines(900, `(matches? input "(?i)[a-\\x{ffff}]")`),
		"a table":           `(list ` + lines(5000, `(dict "id" # "name" "n#" "tags" (list "a" "b"))`) + `)`,
		"long names":        `(struct s ` + long + `) (get (dict "` + long + `" (s-` + long + ` (s 1))) "` + long + `")`,
	} {
		if _, err := rule.Compile[string, any](src, nil); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// Otherwise Warn could get a rule refused.
func TestWarningsTakeNothingOfTheAllowance(t *testing.T) {
	type (
		embedded struct{ A int }
		source   struct {
			*embedded
			N int `json:",omitempty"`
		}
		target struct{ A, N int }
	)
	var s code.Script
	if err := s.Parse(value.Rules, "s", "input"); err != nil {
		t.Fatal(err)
	}
	input, answer := reflect.TypeFor[source](), reflect.TypeFor[target]()
	Equal(t, "steps", check.Steps(&s, input, answer, true), check.Steps(&s, input, answer, false))
}

func TestOnlyTheFirstFindingsLookForAHint(t *testing.T) {
	for hint, src := range map[string]string{
		`did you mean "point"?`: `(struct point x)` + lines(30, `(match 1 ((piont x) x))`),
		`did you mean "total"?`: `(define d (dict "total" 1))` + lines(30, `d.totl`),
		`(> 1 2)`:               lines(30, `1 > 2`),
	} {
		var found []*foil.Error
		in := trefoil.Interpreter{Warn: func(w *foil.Error) { found = append(found, w) }}
		faults := diag.Errors(in.Check(Must(trefoil.Rules.Parse(src))))
		found = append(found, faults...)
		hinted := 0
		for _, f := range found {
			hinted += strings.Count(f.Hint, hint)
		}
		Equal(t, "findings and hints for "+hint, []int{len(found), hinted}, []int{30, diag.MaxHints})
	}
}

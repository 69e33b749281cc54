package resolve_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/internal/budget"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/resolve"
	"example.com/foil/trefoil/syntax"
)

var rules = resolve.Dialect{HasData: true, IsRules: true}

func parse(src string) *syntax.File { return Must(syntax.ParseRules(&foil.Source{Text: src})) }

func resolved(t *testing.T, f *syntax.File) *resolve.Names {
	t.Helper()
	names, err := resolve.File(f, rules, budget.Standalone(0))
	if err != nil {
		t.Fatal(err)
	}
	return names
}

func isHosts(name string) bool { return name == "host" || name == "a.host" }

// describe gives the column of the definition that m is about, or else its origin.
func describe(m resolve.Meaning) string {
	text := map[resolve.Origin]string{resolve.Outside: "outside", resolve.Literal: "literal", resolve.Later: "later ", resolve.Unbound: "unbound"}[m.Origin]
	if m.Definition != nil {
		text += fmt.Sprint(m.Definition.Name.At.Col)
	}
	if m.IsPath {
		text += " by " + m.Text
	}
	return text
}

func TestMeanings(t *testing.T) {
	for src, want := range map[string]string{
		"(define a 1) (define a a) a":                      "9, 22",
		"(define (f f) (f g)) (define (g) (g))":            "12, later 31, 31",
		"(g) (lambda () g) (define (g) 1) (define (g) 2)":  "unbound, later 28",
		"(define (f) (host v)) (define (host) 1)":          "outside, unbound",
		"(define (f) (pt g.x)) (struct pt) (define (g) 1)": "unbound, unbound by g",
		"(let ((a 1) (b a)) (+ a b)) a":                    "unbound, 8, 14, unbound",
		"(let* ((a 1) (a a)) a)":                           "9, 15",
		"(lambda (a) (+ a?.b a.host host.x 1.5))":          "10 by a, outside, outside by host, literal",
		"(lambda (a a.b 1.5) (+ a.b a.b.c 1.5))":           "12, 10 by a, 16",
		"(struct pt x) (+ pt pt? pt-x x)":                  "9, 9, 12, unbound",
		"(match 1 ((cons a _) (+ a _)) (_ a))":             "17, unbound, unbound",
		"(struct pt x) (match 1 ((pt pt) pt))":             "9, 29",
		"(define list 1) (match 1 ((list a) a))":           "33",
		"(struct list x) (match 1 ((list a) a))":           "9, 33",
	} {
		names := resolved(t, parse(src))
		var got []string
		for use := range names.Uses() {
			got = append(got, describe(names.Meaning(use, isHosts)))
		}
		Equal(t, src, strings.Join(got, ", "), want)
	}
}

func TestInScope(t *testing.T) {
	names := resolved(t, parse("(define a 1) (define (f b) (let ((c 1)) (let ((d here)) d))) (define e 1)"))
	Equal(t, "names", slices.Collect(names.InScope(slices.Collect(names.Uses())[0])), []string{"c", "b", "f", "a"})
}

func TestALocalKnowsTheTopLevelDefinitionThatItCovers(t *testing.T) {
	names := resolved(t, parse("(define a 1) (define a 2) (let* ((a 3) (a 4) (b 5) (b 6)) (lambda (a) a)) (define b 7)"))
	var got []string
	for _, d := range names.Definitions {
		if d.IsLocal() {
			got = append(got, d.Text+describe(resolve.Meaning{Definition: d.TopLevel}))
		}
	}
	Equal(t, "columns", got, []string{"a22", "a22", "b", "b", "a22"})
}

// The compiler resolves one binding at a time, and everything else a whole script.
func TestABindingHasTheLocalsOfItsScript(t *testing.T) {
	Generate(t, 500, func(d Dice) bool {
		name := func() string { return d.Pick("a", "b", "c") }
		var expr func(depth int) string
		expr = func(depth int) string {
			if depth == 0 {
				return name() + d.Pick("", ".k")
			}
			form := d.Pick("(let ((%s %s)) %s)", "(let* ((%s %s) (b a)) %s)", "((lambda (%s) %s) %s)", "(match 1 ((cons %s _) %s) (_ %s))")
			return fmt.Sprintf(form, name(), expr(d.IntN(depth)), expr(d.IntN(depth)))
		}
		src := d.Several(1, 3, " ", func() string { return "(define " + d.Pick(name(), "(a b)") + " " + expr(3) + ")" })
		f := parse(src)
		whole := resolved(t, f)
		for _, b := range f.Bindings {
			alone, _ := resolve.Binding(b, rules, budget.Standalone(0))
			foil.Walk(b, func(n foil.Node) bool {
				if use, ok := n.(*syntax.Name); ok {
					got, want := alone.Meaning(use, resolve.NothingOutside), whole.Meaning(use, resolve.NothingOutside)
					if got.Definition != nil || want.Definition.IsLocal() {
						Equal(t, src, describe(got), describe(want))
					}
				}
				return true
			})
		}
		return !t.Failed()
	})
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var b budget.Budget
	b.Start(ctx, foil.Limits{})
	_, err := resolve.File(parse("(list"+strings.Repeat(" a", 10_000)+")"), rules, &b)
	if err == nil || !errors.Is(err, context.Canceled) || !err.Pos.IsValid() {
		t.Errorf("got %v", err)
	}
}

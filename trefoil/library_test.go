package trefoil_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
)

// These tests go through the table of the library, so that no function can be forgotten.

var samples = map[value.Kind][]string{
	value.KindNil:                     {"nil", "(list)"},
	value.KindBool:                    {"true", "false"},
	value.KindInt:                     {"0", "1", "2", "3", "-1", "-7", "20", "1024", "1761438600000000001", "-9223372036854775808", "-62135596800000000000", "300000000000000000000000000000000000000000"},
	value.KindNumber &^ value.KindInt: {"0.5", "-0.5", "2.345", "-19.99", "0.000000000000000000003", "92233720368547758.07"},
	value.KindText: {
		`""`, `"a"`, `"b"`, `" "`, `"é"`, `" a b é "`, `"-12.50"`, `"{} and {}"`, `"{}"`, `"(a)|(é)"`, `"{\"a\": [1.50, null, {}]}"`, `"1h30m"`, `"2024-02-29"`, `"2025-10-26T02:30:00.25+02:00"`,
		`"` + strings.Repeat("añ 日本 b", 30) + `"`,
	},
	value.KindPair: {
		"(list 1)", "(list 3 1.5 2 3)", "(cons 2 (cons 1 nil))", "(cons 0 (range 70))", `(list "b" "a" "é" "a")`, "(cons 1 2)", "(list (list 1 2) nil (cons 1 (list 2)) (list) 1)",
		`(list (dict "a" 1) (dict "a" 1.0) (dict "a" 2) "a text of some length" (concat "a text of " "some length"))`, "(list (pt 1 2) (pt 2 1) (pt 1 2))",
		"(list 18446744073709551616 (* 4294967296 4294967296) 0.00000000000000000000000000000000001)",
	},
	value.KindDict:     {"(dict)", `(dict "b" 2 "a" nil)`, `(fold (lambda (d k) (put d (text k) k)) (dict "a" (list)) (range 9))`, `(fold (lambda (d k) (put d (text k) k)) (dict "é" 0) (range 20))`},
	value.KindStruct:   {"(pt 1 (list 2))"},
	value.KindFunction: {"number?", "text?", "(lambda (k) k)", "(lambda (k) (= k 3))", "(lambda (a b) (list a b))", "text"},
}

// samplesByName serves the operands that few values of their kind would suit.
var samplesByName = map[string][]string{
	"zone": {`"UTC"`, `"+09:00"`, `"-03:30"`, `"+9"`}, "key value": {`"a"`, `"b"`, `"é"`, "1"},
	"from": {"0", "1", "2", "-1"}, "to": {"1", "2", "3", "65"}, "places": {"0", "1", "2", "20", "-1"},
	"years": {"0", "1", "-4", "9000"}, "months": {"0", "1", "-13", "1.5"}, "days": {"0", "1", "-400", "100000000000000000000"},
}

func sampleFor(d Dice, o *library.Operand) string {
	choices, anyKind := samplesByName[o.Name], d.IntN(12) == 0
	for kind := value.Kind(1); kind <= value.KindFunction && (anyKind || samplesByName[o.Name] == nil); kind *= 2 {
		if anyKind || kind&o.Kinds != 0 {
			choices = slices.Concat(choices, samples[kind])
		}
	}
	return d.Pick(choices...)
}

// viewed returns a view of the Go value that encoding/json makes of a list or dict.
func viewed(v trefoil.Value) trefoil.Value {
	data, err := v.MarshalJSON()
	var x any
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	if err != nil || strings.Contains(v.String(), "(pt") || decoder.Decode(&x) != nil {
		return v
	}
	return trefoil.View(x)
}

func TestEveryFunctionAgreesWithTheReference(t *testing.T) {
	for _, dialect := range dialects[1:] {
		known := (&reference{extended: true, rules: dialect == trefoil.Rules}).predefined()
		for i, f := range library.Of(value.Dialect(dialect)).Functions {
			if _, ok := known.lookup(f.Name); !ok {
				t.Fatalf("the reference evaluator does not know the function %s; add it to reference_rules_test.go", f.Name)
			}
			_, givesAtom := f.Result.(library.Kinds)
			if dialect == trefoil.Rules && slices.Contains(library.Of(value.Extended).Functions, f) && f.Operands[0].Kinds != value.KindFunction && givesAtom {
				continue // nothing about it differs
			}
			d, succeeded := Dice{Rand: rand.New(rand.NewPCG(uint64(i), 1))}, 0
			for try := 0; try < 25 || succeeded < 5 && try < 500; try++ {
				if checkCall(t, d, dialect, f) {
					succeeded++
				}
			}
			if succeeded < 5 || t.Failed() {
				t.Fatalf("%s: %d calls agreed and succeeded", f.Name, succeeded)
			}
		}
	}
}

// checkCall calls f with random operands, as they are and as views. It reports whether the call succeeded.
func checkCall(t *testing.T, d Dice, dialect trefoil.Dialect, f *library.Function) bool {
	t.Helper()
	least, most := f.Arity()
	setup, call, names := "(struct pt a b)", "(print ("+f.Name, []string{}
	for i := range least + d.IntN(min(most-least, 4)+1) {
		names = append(names, fmt.Sprint("x", i))
		setup, call = setup+fmt.Sprintf(" (define x%d %s)", i, sampleFor(d, f.Operand(i))), call+" "+names[i]
	}
	call += "))"
	if !agree(t, setup+"\n"+call, dialect) {
		return false
	}
	in, p := new(trefoil.Interpreter), Must(dialect.Parse(call))
	Must(in.Eval(t.Context(), Must(dialect.Parse(setup))))
	want, wantErr := in.Eval(t.Context(), p)
	for _, name := range names {
		v, _ := in.Lookup(name)
		define(t, in, name, viewed(v))
	}
	got, err := in.Eval(t.Context(), p)
	if got.Output != want.Output || !slices.Equal(Summary(Errors(err)...), Summary(Errors(wantErr)...)) {
		t.Errorf("%s %s gives %q and %v on views, but otherwise %q and %v", setup, call, got.Output, err, want.Output, wantErr)
	}
	return wantErr == nil
}

// The functions whose work does not grow with their operands.
const constantWork = "not nil? null? cons? number? text? dict? default cons car cdr list dict remove time duration time-text add-date"

// Calls on large operands, by the limits that they must run into.
var (
	takeSteps = []string{
		"(= l pairs)", "(= s same)", "(!= d twin)", "(< s same)", "(> s same)", "(<= s same)", "(>= s same)", "(list? pairs)", "(min l)", "(max s same)", "(max pairs)", "(sum l)", "(sum pairs)",
		"(fold + 0 l)", "(any? text? l)", "(all? number? l)", "(find text? l)", "(count number? l)", "(length pairs)", "(length s)", "(last pairs)", "(contains? l -1)", `(contains? s "x")`,
		"(trim blank)", "(starts-with? s same)", "(ends-with? s same)", `(matches? s "x$")`, `(captures s "x$")`, "(get pairs 9999)", "(has? pairs 9999)", "(slice s 1 99999)", "(except (list 1) l)",
		"(index-of l -1)", `(index-of s "x")`, `(replace-matches s "^x|x$" s)`, "(sort (list l pairs))",
	}
	takeBoth = []string{
		"(+ n n)", "(- n 1)", "(* n 3)", "(/ n 7)", "(quotient n 7)", "(mod n 7)", "(div n 7 2)", "(round fraction 2)", "(fixed n 2)", "(floor fraction)", "(ceil fraction)", "(abs n)", "(pow 3 400000)", "(date n)",
		"(range 100000)", "(map abs l)", "(filter number? l)", "(sort l)", "(sort l abs)", "(reverse l)", "(reverse pairs)", "(concat l l)", "(concat s s)", "(slice pairs 1 9999)", "(flatten (list l l))", "(unique l)",
		"(unique pairs)", "(except l nil)", "(upper s)", "(lower s)", `(split s "")`, `(split s " ")`, `(join l "")`, "(join (list s s) s)", "(text l)", "(number digits)", `(replace s "é" "e")`, `(format "{}" l)`,
		"(from-json json)", "(keys d)", "(values d)", "(merge d twin)", "(put l 0 0)", "(put pairs 9999 0)", "(group text l)", `(group (lambda (k) "a") pairs)`, `(replace-matches s "é" "e")`,
	}
)

func withLargeValues(t *testing.T) *trefoil.Interpreter {
	t.Helper()
	in, d := new(trefoil.Interpreter), map[string]int{}
	for i := range 5000 {
		d[fmt.Sprint(i)] = i
	}
	for name, v := range map[string]any{
		"s": strings.Repeat("é A", 50_000), "same": strings.Repeat("é A", 50_000), "blank": strings.Repeat(" ", 50_000), "d": d, "twin": d,
		"digits": strings.Repeat("7", 50_000), "json": "[" + strings.Repeat("1,", 20_000) + "1]", "n": new(big.Int).Lsh(big.NewInt(-1), 200_000),
	} {
		define(t, in, name, v)
	}
	Must(in.Eval(t.Context(), Must(trefoil.Rules.Parse("(define l (range 10000)) (define pairs (fold (lambda (l k) (cons k l)) nil (reverse l))) (define fraction (+ n 0.5))"))))
	return in
}

func TestEveryFunctionIsChargedBySize(t *testing.T) {
	for _, f := range library.Of(value.Rules).Functions {
		isCall := func(call string) bool { return strings.HasPrefix(call, "("+f.Name+" ") }
		if !slices.ContainsFunc(slices.Concat(takeSteps, takeBoth), isCall) && !slices.Contains(strings.Fields(constantWork), f.Name) {
			t.Errorf("%s is in no list of this file: add a large call to takeBoth if it allocates or else to takeSteps, or its name to constantWork", f.Name)
		}
	}
	in := withLargeValues(t)
	for limits, calls := range map[foil.Limits][]string{{Steps: 500}: slices.Concat(takeSteps, takeBoth), {Memory: 16 << 10}: takeBoth} {
		in.Limits = limits
		for _, call := range calls {
			if _, err := in.Eval(t.Context(), Must(trefoil.Rules.Parse(call))); !errors.Is(err, foil.ErrLimit) {
				t.Errorf("%s under %+v: got %v, want a limit; charge the budget for what grows with the operands", call, limits, err)
			}
		}
	}
}

func TestWhatAValueHoldsIsCounted(t *testing.T) {
	for _, holder := range []string{
		"(cons v kept)", "(list v kept)", `(dict "v" v "kept" kept)`, "(put (default kept (dict)) (text k) v)", "(pt v kept)", "(lambda () (list v kept))", "(cons (slice v 1 999) kept)",
		`(put (default kept (dict)) (join v "") 0)`,
	} {
		in := &trefoil.Interpreter{Limits: foil.Limits{Memory: 256 << 10}}
		_, err := in.Eval(t.Context(), Must(trefoil.Rules.Parse("(struct pt a b) (fold (lambda (kept k) (let ((v (range (+ 1000 k)))) "+holder+")) null (range 200))")))
		if !errors.Is(err, foil.ErrLimit) {
			t.Errorf("%s: got %v, want a limit", holder, err)
		}
	}
}

package check_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/internal/check"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
)

// These tests go through the table of the library, and hold what each row tells the checker
// against what its function does.

// A sample is some operands that have one type. The checker knows all of that type.
type sample struct {
	kind value.Kind
	code []string
}

// aStruct is known field by field, but not as what it has under any key.
const aStruct = "(pt 1)"

var samples = []sample{
	{value.KindBool, []string{"true", "false"}},
	{value.KindInt, []string{"1", "0"}},
	{value.KindDecimal, []string{"1.5"}},
	{value.KindText, []string{`"a"`, `"12"`, `"{}"`, `"1h"`, `"2025-03-01"`, `"+09:00"`}},
	{value.KindPair, []string{"(list 2 1)"}},
	{value.KindPair, []string{`(list "b" "a")`}},
	{value.KindPair, []string{"(list false true)"}},
	{value.KindPair, []string{"(list (list 2) (list 1))"}},
	{value.KindPair, []string{`(list (dict "a" 1) (dict "a" 2))`}},
	{value.KindDict, []string{`(dict "a" true)`}},
	{value.KindStruct, []string{aStruct}},
	{value.KindFunction, []string{"(lambda (k) k)"}},
	{value.KindFunction, []string{"(lambda (k) (text k))"}},
	{value.KindFunction, []string{"(lambda (k) true)", "(lambda (k) false)"}},
	{value.KindFunction, []string{"(lambda (a b) b)"}},
}

// vague has the functions whose results the checker may know less of than their operands tell.
var vague = map[string]string{
	"cons": "a pair need not be a list", "from-json": "text can spell anything", "merge": "entries are not followed",
	"get": "a key that seems to be missing may be there in other data",
}

// unrefused has the functions that some types always fail, although the checker allows them.
var unrefused = map[string]string{
	"=": "functions cannot be compared", "!=": "as for =", "contains?": "as for =", "index-of": "as for =",
	"min": "a list is allowed beside other operands", "max": "as for min",
	"div": "places must be whole", "round": "as for div", "fixed": "as for div",
	"format": "the holes of the template are not counted",
}

// product returns each way to choose one item from each of the lists.
func product[T any](lists [][]T) [][]T {
	all := [][]T{nil}
	for _, list := range lists {
		var longer [][]T
		for _, chosen := range all {
			for _, item := range list {
				longer = append(longer, append(slices.Clone(chosen), item))
			}
		}
		all = longer
	}
	return all
}

// callsOf returns calls of f on operands of the kinds in its row, in groups of the same types.
func callsOf(f *library.Function) (groups [][]string) {
	least, most := f.Arity()
	if most == math.MaxInt {
		most = max(least, len(f.Operands), 2)
	}
	for count := least; count <= most; count++ {
		suiting := make([][][]string, count)
		for i := range count {
			for _, s := range samples {
				if s.kind&f.Operand(i).Kinds != 0 {
					suiting[i] = append(suiting[i], s.code)
				}
			}
		}
		for _, types := range product(suiting) {
			var calls []string
			for _, operands := range product(types) {
				calls = append(calls, "("+f.Name+" "+strings.Join(operands, " ")+")")
			}
			groups = append(groups, calls)
		}
	}
	return groups
}

func eachRow(t *testing.T, test func(*testing.T, trefoil.Dialect, *library.Function)) {
	t.Helper()
	rules := library.Of(value.Rules).Functions
	for _, f := range rules {
		t.Run(f.Name, func(t *testing.T) { test(t, trefoil.Rules, f) })
	}
	for _, f := range library.Of(value.Extended).Functions {
		if !slices.Contains(rules, f) {
			t.Run(f.Name+" in Extended", func(t *testing.T) { test(t, trefoil.Extended, f) })
		}
	}
}

func infer(t *testing.T, d trefoil.Dialect, src string) check.Inferred {
	t.Helper()
	var s code.Script
	if err := s.Parse(value.Dialect(d), "s", src); err != nil {
		t.Fatal(err)
	}
	return check.Infer(&s)
}

func TestEveryRowStatesItsTypes(t *testing.T) {
	eachRow(t, func(t *testing.T, _ trefoil.Dialect, f *library.Function) {
		if f.Result == nil {
			t.Error("it has no Result")
		}
		isTestOfAnything := len(f.Operands) == 1 && f.Operands[0].Kinds == value.KindAny && f.Result == library.Kinds(value.KindBool)
		if isTestOfAnything {
			t.Error("it does not say which kinds it tests for")
		}
		for i, o := range f.Operands {
			Equal(t, o.Name+" has a Callback", o.Callback != nil, o.Kinds == value.KindFunction)
			Equal(t, o.Name+" is used as a pattern", o.Use == library.AsPattern, f.Search != nil && i == 1)
			if o.Use == library.AsSource && len(f.Operands) > 1 {
				t.Errorf("%s cannot be tried without the other operands", o.Name)
			}
		}
	})
}

func TestEveryRowAgreesWithItsFunction(t *testing.T) {
	eachRow(t, func(t *testing.T, d trefoil.Dialect, f *library.Function) {
		var succeeds bool
		var vagueCall, unrefusedCall string
		for _, calls := range callsOf(f) {
			allowed, suits := "", false
			for _, call := range calls {
				src := "(struct pt a) " + call
				inferred := infer(t, d, src)
				result, err := d.Eval(t.Context(), src)
				suits = suits || !errors.Is(err, foil.ErrType)
				if inferred.Refusal() == "" {
					allowed = call
				}
				if err != nil {
					continue
				}
				succeeds = true
				wantAgreement(t, d, call, inferred, value.Value(result.Value))
				if inferred.IsVague() && !strings.Contains(call, aStruct) {
					vagueCall = call
				}
			}
			if !suits && allowed != "" {
				unrefusedCall = allowed
			}
		}
		if !succeeds {
			t.Error("it fails on all the samples")
		}
		if vagueCall != "" && vague[f.Name] == "" {
			t.Errorf("the row does not say what %s gives", vagueCall)
		}
		if unrefusedCall != "" && unrefused[f.Name] == "" {
			t.Errorf("the row allows %s, although operands of those types always fail", unrefusedCall)
		}
	})
}

// wantAgreement compares what was inferred for a call with the result that it gave.
func wantAgreement(t *testing.T, d trefoil.Dialect, call string, inferred check.Inferred, result value.Value) {
	t.Helper()
	switch {
	case inferred.Refusal() != "" && d == trefoil.Rules:
		t.Errorf("%s gives %v, but is refused: %s", call, result, inferred.Refusal())
	case !inferred.Admits(result):
		t.Errorf("%s gives %v, which does not have the type in its row", call, result)
	case result.Kind() == value.KindBool && inferred.Doubts(result == value.Bool(true)):
		t.Errorf("%s gives %v, which its row does not expect", call, result)
	}
}

func TestCheckKnowsEachKeyOfADate(t *testing.T) {
	keys := Must(trefoil.Rules.Eval(t.Context(), `(join (keys (date 0)) " ")`)).Value
	for key := range strings.FieldsSeq(value.Value(keys).AsText()) {
		Equal(t, key, checked(t, trefoil.Rules, "(define d (date 0)) (range d."+key+")", nil), "")
		Equal(t, key+" as text", checked(t, trefoil.Rules, "(define d (date 0)) (upper d."+key+")", nil), "s:1:28: upper needs text, but d."+key+" is a number")
	}
	Equal(t, "another key", checked(t, trefoil.Rules, "(define d (date 0)) d.week", nil), `s:1:21: d has no key "week"`)
}

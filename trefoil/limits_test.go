package trefoil_test

import (
	"encoding/json"
	"errors"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
)

// operandSources has numbers, texts, lists, dicts, structs (r) and functions, on top of withLargeValues.
var operandSources = Operands[string]{
	'n': {"2", "0.5"}, 'N': {"n", "fraction", "9000"},
	't': {`"a"`, `"{}"`}, 'T': {"s", "same", "blank", "digits"},
	'l': {"(list 1 2)"}, 'L': {"l", "pairs", "viewed-list"},
	'd': {`(dict "a" 1)`}, 'D': {"d", "twin", "viewed-dict"},
	'r': {"(pt 1 2)"}, 'R': {"(pt l s)", "(pt pairs same)"},
	'f': {"number?", "text?", "list", "text"},
}

// freeMixes has the mixes on which some functions do little, however large the operands are.
var freeMixes = FreeMixes{
	"cons car cdr list not nil? null? cons? number? text? dict? default": "*",

	"= !=":                    "[ntldr]? N[^N] T[^T] L[^L] D[^Df] R[^R]",
	"< > <= >=":               "Nn nN Tt tT Nnn nnN TtT Ttt tTt ttT",
	"min max":                 "nN tT",
	"round":                   "nN",
	"time duration number":    "N",
	"add-date":                "nnN",
	"list?":                   "[^L]",
	"length":                  "[DR]",
	"concat":                  "L T lL",
	"contains? index-of":      "l? tT",
	"fold":                    "f?l",
	"starts-with? ends-with?": "Tt tT",
	"split":                   "tT",
	"replace":                 "tT?",
	"text":                    "T",
	"dict":                    "[tT]?",
	"get has?":                "Ln Ln? lN lN? ln? Rt [dDrR]t?",
	"has?":                    "Dt",
	"put":                     "[dDrR]t? ln?",
	"keys values merge":       "R",
	"merge":                   "R[drR] [dr]R",
	"remove":                  "Rt",
}

func TestEveryMixOfOperandsIsPaidFor(t *testing.T) {
	in, operands := withLargeValues(t), Operands[trefoil.Value]{}
	evaluate := func(d trefoil.Dialect, src string) trefoil.Value {
		return Must(in.Clone().Eval(t.Context(), Must(d.Parse(src)))).Value
	}
	in.Output = io.Discard
	define(t, in, "pt", evaluate(trefoil.Rules, "(struct pt a b) pt"))
	define(t, in, "viewed-list", viewed(evaluate(trefoil.Rules, "l")))
	define(t, in, "viewed-dict", viewed(evaluate(trefoil.Rules, "d")))
	for class, sources := range operandSources {
		for _, src := range sources {
			operands[class] = append(operands[class], evaluate(trefoil.Rules, src))
		}
	}
	in.Limits.Steps = 100
	for _, d := range dialects[1:] {
		for _, f := range library.Of(value.Dialect(d)).Functions {
			if d == trefoil.Rules && slices.Contains(library.Of(value.Extended).Functions, f) {
				continue
			}
			least, most := f.Arity()
			for arity := least; arity <= min(most, max(len(f.Operands), 2)); arity++ {
				parameters := strings.Join([]string{"v", "w", "x", "y", "z"}[:arity], " ")
				call := evaluate(d, "(lambda ("+parameters+") ("+f.Name+" "+parameters+"))")
				operands.WantCharged(t, f.Name, min(arity, 3), freeMixes, func(args []trefoil.Value) error {
					for len(args) < arity { // past three, the second of a mix stands for several
						args = slices.Concat(args[:2], args[1:])
					}
					if arity >= 3 && !fitsRow(f, args) { // these are too many to try, and all refused
						return foil.ErrType
					}
					_, err := in.Call(t.Context(), call, args...)
					return err
				})
			}
		}
	}
}

func fitsRow(f *library.Function, args []trefoil.Value) bool {
	for i, arg := range args {
		if value.Value(arg).Kind()&f.Operand(i).Kinds == 0 {
			return false
		}
	}
	return true
}

// Each call does far more work than its result, or the part of it that is written, suggests.
func TestHiddenWorkIsPaidFor(t *testing.T) {
	long := strings.Repeat("a", 50_000)
	in, longKeys, manyKeys := withLargeValues(t), map[string]int{}, map[string]int{}
	for i := range 20 {
		longKeys[long+strconv.Itoa(i)] = i
	}
	for i := range 2000 {
		manyKeys[long[:56]+strconv.Itoa(i)] = i
	}
	for name, v := range map[string]any{
		"long": long, "long-keys": longKeys, "viewed-long-keys": trefoil.View(longKeys), "many-keys": manyKeys, "viewed-many-keys": trefoil.View(manyKeys),
		"huge": new(big.Int).Lsh(big.NewInt(1), 600_000), "take": func(any) {}, "take-number": func(json.Number) {},
	} {
		define(t, in, name, v)
	}
	Must(in.Eval(t.Context(), Must(trefoil.Rules.Parse("(struct named "+long[1:]+"b "+long[1:]+"c "+long+")"))))
	for call, steps := range map[string]int64{
		"(text huge)":                           50_000,
		"(take huge)":                           200,
		"(take-number fraction)":                8000,
		"(take-number many-keys)":               1000,
		"(take (named 1 2 3))":                  1000,
		"(take long-keys)":                      5000,
		"(keys viewed-long-keys)":               5000,
		"(values viewed-long-keys)":             5000,
		`(values (put viewed-many-keys "a" 1))`: 10_000,
		"(get (named 1 2 3) long)":              100,
		"(get many-keys (slice long 0 60))":     10_000,
	} {
		in.Limits.Steps = steps
		if _, err := in.Eval(t.Context(), Must(trefoil.Rules.Parse(call))); !errors.Is(err, foil.ErrLimit) {
			t.Errorf("%s under %d steps: got %v, want a limit", call, steps, err)
		}
	}
}

// A part that does not convert ends the text, so nothing but the looks along the tails can cost steps.
func TestLookingAlongSharedTailsIsPaidFor(t *testing.T) {
	in := withLargeValues(t)
	define(t, in, "faulty", trefoil.View([]chan int{nil}))
	in.Limits.Steps = 20_000
	_, err := in.Eval(t.Context(), Must(trefoil.Rules.Parse("(text (fold (lambda (v _) (cons v pairs)) faulty (range 200)))")))
	WantError(t, err, foil.ErrLimit, "", "steps")
}

func TestAMessageOnlyCountsTheFieldsOfABroadStruct(t *testing.T) {
	var fields string
	for i := range 300 {
		fields += " f" + strconv.Itoa(i)
	}
	_, err := trefoil.Rules.Eval(t.Context(), "(struct broad"+fields+") (car (broad"+strings.Repeat(" 0", 300)+"))")
	WantError(t, err, foil.ErrType, "", "but got <a struct of 300 fields>")
}

func TestAMessageLooksAtLittleOfAValue(t *testing.T) {
	long, longKeys := strings.Repeat("a", 100_000), map[string]int{}
	for i := range 8 {
		longKeys[long+strconv.Itoa(i)] = i
	}
	for want, v := range map[string]any{"but got 'aaa": long + " ", "but got …": trefoil.View(longKeys)} {
		in := new(trefoil.Interpreter)
		define(t, in, "v", v)
		_, err := in.Eval(t.Context(), Must(trefoil.Extended.Parse("(car v)")))
		WantError(t, err, foil.ErrType, "", want)
	}
}

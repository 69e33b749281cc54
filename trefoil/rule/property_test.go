package rule_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/internal/budget"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/internal/check"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/compile"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/rule"
)

func seeds() uint64 {
	if !testmode.Long() {
		return 200
	}
	return 800
}

func seeded(seed uint64) *generator {
	return &generator{Rand: rand.New(rand.NewPCG(seed, 0)), slip: -1}
}

// checkFor checks src as Compile would, for a type that is made while the test runs.
func checkFor(t *testing.T, in reflect.Type, src string, warn func(*foil.Error)) error {
	t.Helper()
	var script code.Script
	if err := script.Parse(value.Rules, "rule", src); err != nil {
		t.Fatal(err)
	}
	names, _ := compile.Resolve(&script, budget.Standalone(0))
	return check.Rule(t.Context(), &script, names, code.Env{}, check.Signature{Input: "input", In: in, Out: reflect.TypeFor[any](), Style: gotype.JSON}, warn)
}

// answerOn returns the answer of src as JSON, and checks that Explain agrees.
func answerOn[In any](t *testing.T, src string, input In) string {
	t.Helper()
	r, err := rule.Compile[In, trefoil.Value](src, nil)
	if err != nil {
		t.Fatalf("%s\n%v", src, err)
	}
	answer, err := r.Run(t.Context(), input)
	if err != nil {
		t.Fatalf("%s\non %T: %v", src, input, err)
	}
	why, err := r.Explain(t.Context(), input)
	if err != nil || !why.Value.Equal(answer) {
		t.Fatalf("%s\nRun gives %v, but Explain gives %v and\n%v", src, answer, err, why)
	}
	return string(Must(json.Marshal(answer)))
}

func TestARuleSeesAValueAsItsJSON(t *testing.T) {
	for seed := range seeds() {
		g := seeded(seed)
		x := reflect.New(g.structType(4))
		g.fill(x.Elem(), 4)
		document := json.RawMessage(Must(json.Marshal(x.Interface())))
		var decoded any
		decoder := json.NewDecoder(bytes.NewReader(document))
		if seed%2 == 0 {
			decoder.UseNumber()
		}
		WantError(t, decoder.Decode(&decoded), nil, "", "")
		for _, src := range []string{"input", g.rule(x.Type())} {
			if err := checkFor(t, x.Type(), src, nil); err != nil {
				t.Fatalf("seed %d: %s\nis right for %v, but is refused: %v", seed, src, x.Type(), err)
			}
			want := answerOn(t, src, document)
			for _, input := range []any{x.Interface(), x.Elem().Interface(), decoded} {
				if got := answerOn(t, src, input); got != want {
					t.Fatalf("seed %d: %s\ngives %s on %s\nbut %s on %T", seed, src, want, document, got, input)
				}
			}
		}
	}
}

func TestEveryMisspeltFieldIsFound(t *testing.T) {
	for seed := range seeds() {
		g := seeded(seed)
		in := g.structType(4)
		g.slip = g.IntN(3)
		src := g.rule(in)
		// The slip follows a ?., so no call of a function such as with is sure to fail by it.
		var warning error
		err := checkFor(t, in, src, func(w *foil.Error) { warning = w })
		if err == nil && strings.Contains(src[len(prelude):], "(with ") {
			err = warning
		}
		if g.slip < 0 && !errors.Is(err, foil.ErrName) {
			t.Fatalf("seed %d: %s\nhas a slip for %v, but gives %v", seed, src, in, err)
		}
	}
}

// The checker has the kinds of operands from the table of functions, and more from its own code.
func TestARefusedCallFailsWhenItIsRun(t *testing.T) {
	type sample struct {
		N, D  float64
		I     int
		S     string
		B     bool
		Texts []string
		Ints  []int
		Lines []line
		Line  line
		Map   map[string]int
	}
	input := sample{2, 0.5, 1, "a", true, []string{"a", "b"}, []int{1, 0}, []line{{"a", 1}, {"b", 2}}, line{"a", 1}, map[string]int{"a": 1}}
	operands := []string{"(lambda (v) v)"}
	for field := range reflect.TypeFor[sample]().Fields() {
		operands = append(operands, "input."+field.Name)
	}
	g, refused := seeded(1), 0
	for _, b := range trefoil.Rules.Builtins() {
		for range seeds() / 10 {
			words := []string{b.Name}
			for range 1 + g.IntN(3) {
				words = append(words, pick(g, operands...))
			}
			src := "(" + strings.Join(words, " ") + ")"
			_, refusal := rule.Compile[sample, any](src, nil)
			untyped, err := rule.Compile[any, any](src, nil)
			stopsEarly := b.Name == "and" || b.Name == "or"
			if refusal == nil || err != nil || stopsEarly || strings.Contains(refusal.Error(), "never equal") {
				continue
			}
			refused++
			if answer, err := untyped.Run(t.Context(), input); err == nil {
				t.Errorf("%s gives %v, but is refused: %v", src, answer, refusal)
			}
		}
	}
	if refused < 100 {
		t.Errorf("only %d calls were refused", refused)
	}
}

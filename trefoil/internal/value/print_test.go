package value_test

import (
	"math/rand/v2"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

// anyData returns an expression for a value that JSON can hold, nested so deep at most.
func anyData(r *rand.Rand, depth int) string {
	scalars := []string{
		"null", "(list)", "(dict)", "true", "-7", "0.050", "(pow 2 70)", "(pow 0.3 50)", `""`, `"é\n\"<"`,
		"(none)", "viewed", "copied",
	}
	if depth == 0 {
		return scalars[r.IntN(len(scalars))]
	}
	a, b := anyData(r, r.IntN(depth)), anyData(r, r.IntN(depth))
	forms := []string{
		"(list " + a + " " + b + ")",
		"(cons " + a + " (list " + b + "))",
		`(dict "z" ` + a + ` "\t" ` + b + ")",
		"(two " + a + " " + b + ")",
	}
	return forms[r.IntN(len(forms))]
}

func TestRulesPrintsWhatMarshalJSONWrites(t *testing.T) {
	type record struct {
		Tags   []string `json:"labels"`
		Secret int      `json:"-"`
		Counts map[string]float64
	}
	data := record{[]string{"a", "b"}, 1, map[string]float64{"y": 0.5, "x": 2}}
	var in trefoil.Interpreter
	WantError(t, in.Define("viewed", trefoil.View(&data)), nil, "", "")
	WantError(t, in.Define("copied", data), nil, "", "")
	r := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		src := "(struct none) (struct two y x) (define v " + anyData(r, 5) + ") (print v) v"
		result, err := in.Eval(t.Context(), Must(trefoil.Rules.Parse(src)))
		WantError(t, err, nil, "", "")
		Equal(t, src, result.Output, string(Must(result.Value.MarshalJSON()))+"\n")
	}
}

package rule_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/foil"
	"example.com/foil/trefoil/rule"
)

type shelfTags struct{ Tags []string }

type shelf struct {
	shelfTags
	Rows   [1][]int
	Stock  map[string][]int
	Extra  any
	None   []int
	Handle *int
}

func newShelf(handle *int) shelf {
	return shelf{shelfTags{[]string{"a"}}, [1][]int{{1}}, map[string][]int{"k": {2}}, []any{map[string]int{"n": 3}}, nil, handle}
}

func TestChangingAnAnswerChangesNothingElse(t *testing.T) {
	handle := new(int)
	options := &rule.Options{Define: map[string]any{"load": func() shelf { return newShelf(handle) }}}
	for _, src := range []string{"(list input)", "(define loaded (load)) (list loaded)", "(define all (list (load))) all"} {
		r, err := rule.Compile[shelf, []shelf](src, options)
		if err != nil {
			t.Fatal(err)
		}
		input := newShelf(handle)
		for range 2 {
			answer, err := r.Run(t.Context(), input)
			if err != nil {
				t.Fatalf("%s: %v", src, err)
			}
			if diff := cmp.Diff([]shelf{newShelf(handle)}, answer, cmp.AllowUnexported(shelf{})); diff != "" {
				t.Fatalf("%s (-want +got):\n%s", src, diff)
			}
			if answer[0].Handle != handle {
				t.Fatalf("%s gave a copy of the pointer", src)
			}
			s := answer[0]
			s.Tags[0], s.Rows[0][0], s.Stock["k"][0], s.Stock["new"] = "changed", 9, 9, nil
			clear(s.Extra.([]any)[0].(map[string]int))
		}
	}
}

func TestAnAnswerThatContainsItselfIsAnError(t *testing.T) {
	r, err := rule.Compile[map[string]any, map[string]any]("input", nil)
	if err != nil {
		t.Fatal(err)
	}
	input := map[string]any{}
	input["self"] = input
	if _, err := r.Run(t.Context(), input); !errors.Is(err, foil.ErrLimit) {
		t.Errorf("got %v, want a limit", err)
	}
}

func TestTheReasonForALiteral(t *testing.T) {
	r, err := rule.Compile[int, int]("1", nil)
	if err != nil {
		t.Fatal(err)
	}
	if why, err := r.Explain(t.Context(), 0); err != nil || why.String() != "rule:1:1: 1 is a constant" {
		t.Errorf("got %v, %v", why, err)
	}
}

func TestANilMapGetsAHint(t *testing.T) {
	r, err := rule.Compile[shelf, []string]("(keys input.Stock)", nil)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := r.Run(t.Context(), shelf{}); !strings.Contains(foil.Report(err), "(default d (dict))") {
		t.Errorf("got %s", foil.Report(err))
	}
}

package trefoil_test

import (
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/lang"
	"example.com/foil/trefoil"
)

func TestReference(t *testing.T) {
	for d, page := range map[trefoil.Dialect]string{trefoil.V2: "trefoil.md", trefoil.Extended: "trefoil-extended.md", trefoil.Rules: "trefoil-rules.md"} {
		Reference(t, "../docs/"+page, d.Builtins(), func(example string) (string, error) {
			result, err := d.Eval(t.Context(), example)
			if d == trefoil.Rules {
				return lang.RulesText(result.Value), err
			}
			return result.Value.String(), err
		})
	}
}

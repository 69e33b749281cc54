package trefoilv1_test

import (
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/lang"
	trefoilv1 "example.com/foil/trefoil/v1"
)

func TestReference(t *testing.T) {
	Reference(t, "../../docs/trefoil-v1.md", trefoilv1.Builtins(), func(example string) (string, error) {
		out, err := Execute(t, "trefoil1", lang.Job{Source: []byte(example)})
		return strings.TrimSuffix(out, "\n"), err
	})
}

package tacit_test

import (
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/lang"
	"example.com/foil/tacit"
)

func TestReference(t *testing.T) {
	Reference(t, "../docs/tacit.md", tacit.Builtins(), func(example string) (string, error) {
		out, err := Execute(t, "tacit", lang.Job{Source: []byte(example)})
		return strings.TrimSuffix(out, "\n"), err
	})
}

package trout_test

import (
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/lang"
	"example.com/foil/trout"
)

func TestReference(t *testing.T) {
	Reference(t, "../docs/trout.md", trout.Builtins(), func(example string) (string, error) {
		_, input, _ := strings.Cut(example, "// input: ")
		out, err := Execute(t, "trout", lang.Job{Source: []byte(example), Input: strings.NewReader(input + strings.Repeat("\n", 10))})
		return strings.TrimSuffix(out, "\n"), err
	})
}

func TestPredefined(t *testing.T) {
	Equal(t, "reserved words", trout.Predefined(), []string{"False", "IN", "True", "break", "if"})
}

package tacit_test

import (
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/lang"
	"example.com/foil/tacit"
)

func TestReference(t *testing.T) {
	Reference(t, "../docs/tacit.md", tacit.Builtins(), func(example string) (string, error) {
		out, err := Execute(t, "tacit", lang.Job{Source: []byte(example)})
		return strings.TrimSuffix(out, "\n"), err
	})
}

// arity returns how many operands the manual gives a word.
func arity(b foil.Builtin) int { return len(strings.Fields(b.Usage)) - 1 }

// Each word is compared with the reference, on operands that the compiler knows and on
// ones that it does not, since those get other instructions.
func TestEveryWordAgainstTheReference(t *testing.T) {
	for _, b := range tacit.Builtins() {
		t.Run(b.Name, func(t *testing.T) {
			agree(t, b.Example)
			Generate(t, 60, func(d Dice) bool {
				choices := operands
				if d.IntN(2) == 0 {
					choices = numbers
				}
				src := d.Several(arity(b), arity(b), " ", func() string { return d.Pick(choices...) + d.Pick("", " wrap 0 at") })
				return agree(t, src+" "+b.Name+d.Pick("", "", " 7 8 if", " not"))
			})
		})
	}
}

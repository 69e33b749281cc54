package trefoil_test

import (
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/format"
	"example.com/foil/trefoil"
)

func formatter(d trefoil.Dialect) Formatter {
	return Formatter{
		Format:   func(name string, src []byte) ([]byte, error) { return format.Trefoil(d, name, src) },
		Parse:    Trees(d.Parse),
		Comments: []string{"; a  (note \n", ";;\"\n"},
	}
}

func TestFormatGeneratedPrograms(t *testing.T) {
	Generate(t, 300, func(d Dice) bool {
		extended := d.IntN(4) > 0
		forms := []string{"@ @", "(define c @)\n(test @)"}
		if extended {
			forms = append(forms, "(struct pt x y) (define (f a b) @)")
		}
		src := d.Expand(func() string { return randomExpr(d, 3, extended) }, forms...)
		return formatter(dialect(extended)).CheckScattered(t, d, src)
	})
}

func TestFormatGeneratedProgramsOnData(t *testing.T) {
	Generate(t, 200, func(d Dice) bool {
		src := d.Expand(func() string { return randomData(d, 3, "ntldb"[d.IntN(5)]) }, `(let* ((a @) (b "(;  \"")) @)`)
		return formatter(trefoil.Extended).CheckScattered(t, d, src)
	})
}

func FuzzFormat(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, src string, extended bool) { formatter(dialect(extended)).Check(t, src) })
}

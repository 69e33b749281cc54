package trefoil_test

import (
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/format"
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
		dialect := randomDialect(d)
		forms := []string{"@ @", "(define c @)\n(test @)"}
		if dialect != trefoil.V2 {
			forms = append(forms, "(struct pt x y) (define (f a b) @)")
		}
		src := d.Expand(func() string { return randomExpr(d, 3, dialect) }, forms...)
		return formatter(dialect).CheckScattered(t, d, spelt(src, dialect))
	})
}

func TestFormatGeneratedProgramsOnData(t *testing.T) {
	Generate(t, 200, func(d Dice) bool {
		dialect := dialects[1+d.IntN(2)]
		src := d.Expand(func() string { return randomData(d, 3, "ntldb"[d.IntN(5)], dialect) }, `(let* ((a @) (b "(;  \"")) @)`)
		return formatter(dialect).CheckScattered(t, d, spelt(src, dialect))
	})
}

func FuzzFormat(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, src string, d uint8) { formatter(dialectOf(d)).Check(t, src) })
}

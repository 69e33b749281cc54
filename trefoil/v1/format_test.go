package trefoilv1_test

import (
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/format"
	trefoilv1 "example.com/foil/trefoil/v1"
)

var formatter = Formatter{Format: format.Trefoil1, Parse: Trees(trefoilv1.Parse), Comments: []string{" ;note ", " ;\n"}}

func TestFormatGeneratedPrograms(t *testing.T) {
	Generate(t, 300, func(d Dice) bool {
		src := d.Several(1, 20, " ", func() string { return d.Pick("0", "-1", "3037000500", "+", "-", "*", ".") })
		return formatter.CheckScattered(t, d, src)
	})
}

func FuzzFormat(f *testing.F) {
	AddSeeds(f, "../..", "trefoil1")
	f.Fuzz(func(t *testing.T, src string) { formatter.Check(t, src) })
}

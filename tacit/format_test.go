package tacit_test

import (
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/format"
	"example.com/foil/tacit"
)

var formatter = Formatter{Format: format.Tacit, Parse: Trees(tacit.Parse), Comments: []string{"// a  (note \n", "//\n"}}

func TestFormatGeneratedPrograms(t *testing.T) {
	Generate(t, 200, func(d Dice) bool {
		src := d.Expand(func() string { return randomCode(d, 2) }, ": f @ ; @ \"two\n  lines\" : g @ ; @")
		return formatter.CheckScattered(t, d, src)
	})
}

func FuzzFormat(f *testing.F) {
	AddSeeds(f, "..", "tacit")
	f.Fuzz(func(t *testing.T, src string) { formatter.Check(t, src) })
}

package plot_test

import (
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/format"
	"example.com/foil/plot"
)

var formatter = Formatter{Format: format.Plot, Parse: Trees(plot.Parse), Comments: []string{"{* a  (note *}", "{**}", "{* two\n  lines *}"}}

func TestFormatGeneratedPrograms(t *testing.T) {
	Generate(t, 100, func(d Dice) bool {
		return formatter.CheckScattered(t, d, randomProgram(d)+"#lib def cos(v) def z = 2n 2e-3 c (t) !1.2.3")
	})
}

func FuzzFormat(f *testing.F) {
	AddSeeds(f, "..", "plot")
	f.Fuzz(func(t *testing.T, src string) { formatter.Check(t, src) })
}

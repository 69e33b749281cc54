package trout_test

import (
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/format"
	"example.com/foil/trout"
)

var formatter = Formatter{Format: format.Trout, Parse: Trees(trout.Parse), Comments: []string{"// a  {note \n", "/* note */", "/* two\n  lines */"}}

func TestFormatGeneratedPrograms(t *testing.T) {
	Generate(t, 300, func(d Dice) bool {
		src := d.Several(1, 3, "\n", func() string { return generator{Dice: d}.statement(2) })
		return formatter.CheckScattered(t, d, src)
	})
}

func FuzzFormat(f *testing.F) {
	AddSeeds(f, "..", "trout")
	f.Fuzz(func(t *testing.T, src string) { formatter.Check(t, src) })
}

package plot_test

import (
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/plotcsv"
	"example.com/foil/plot"
)

func TestReference(t *testing.T) {
	Reference(t, "../docs/plot.md", plot.Builtins(), func(example string) (string, error) {
		g, err := plot.Eval(t.Context(), example)
		if err != nil {
			return "", err
		}
		return plotcsv.Number(g.Curves[0].Y[0]), nil
	})
}

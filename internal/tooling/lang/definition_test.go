package lang_test

import (
	"strings"
	"testing"

	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/tooling/lang"
	"example.com/foil/plot"
	"example.com/foil/tacit"
	"example.com/foil/trefoil"
	"example.com/foil/trout"
)

func TestBadJSONIsPlacedUnderItsName(t *testing.T) {
	err := lang.Define(new(trefoil.Interpreter).Define, []lang.Definition{{Name: "input", Value: gotype.Document(`{"country":tru}`)}})
	if err == nil || !strings.HasSuffix(err.Error(), "(in input.country)") {
		t.Errorf("got %v", err)
	}
}

func TestAGoValueIsPlacedUnderItsName(t *testing.T) {
	err := lang.Define(new(trefoil.Interpreter).Define, []lang.Definition{{Name: "queues", Value: []any{1, make(chan int)}}})
	if err == nil || !strings.HasPrefix(err.Error(), "queues[1]: ") {
		t.Errorf("got %v", err)
	}
}

func TestALanguageTakesItsOwnValues(t *testing.T) {
	for _, c := range []struct {
		define func(string, any) error
		value  any
	}{
		{new(trefoil.Interpreter).Define, trefoil.List(trefoil.Int(1))},
		{new(trefoil.Interpreter).Define, trefoil.View(strings.ToUpper)},
		{new(trefoil.Interpreter).Define, strings.ToUpper},
		{new(tacit.Interpreter).Define, tacit.Vector()},
		{new(trout.Interpreter).Define, trout.Value{}},
		{new(plot.Interpreter).Define, plot.Range{Stop: 1, Step: 1}},
	} {
		if err := lang.Define(c.define, []lang.Definition{{Name: "n", Value: c.value}}); err != nil {
			t.Errorf("%T: %v", c.value, err)
		}
	}
}

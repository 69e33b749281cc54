package lang_test

import (
	"strings"
	"testing"

	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/tooling/lang"
	"example.com/foil/trefoil"
)

func TestBadJSONIsPlacedUnderItsName(t *testing.T) {
	err := lang.Define(new(trefoil.Interpreter).Define, []lang.Definition{{Name: "input", Value: gotype.Document(`{"country":tru}`)}})
	if err == nil || !strings.HasSuffix(err.Error(), "(in input.country)") {
		t.Errorf("got %v", err)
	}
}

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

// defineIn gives n the value, and checks a small script in the language.
func defineIn(language string, value any) error {
	l, _ := lang.Named(language)
	script := "1"
	if language == "plot" {
		script = "def y = 1"
	}
	return l.Check(lang.Job{Source: []byte(script), Definitions: []lang.Definition{{Name: "n", Value: value}}})
}

func TestALanguageTakesItsOwnValues(t *testing.T) {
	for language, values := range map[string][]any{
		"trefoil": {trefoil.List(trefoil.Int(1)), trefoil.View(strings.ToUpper), strings.ToUpper},
		"tacit":   {tacit.Vector(), strings.ToUpper},
		"trout":   {trout.Value{}},
		"plot":    {plot.Range{Stop: 1, Step: 1}},
	} {
		for _, value := range values {
			if err := defineIn(language, value); err != nil {
				t.Errorf("%T in %s: %v", value, language, err)
			}
		}
	}
}

func TestAValueOfAnotherLanguageIsRefusedUnderItsName(t *testing.T) {
	for language, value := range map[string]any{"trout": strings.ToUpper, "tacit": plot.Range{}, "trefoil": trout.Value{}} {
		if err := defineIn(language, value); err == nil || !strings.HasPrefix(err.Error(), "n: ") {
			t.Errorf("%T in %s: got %v", value, language, err)
		}
	}
}

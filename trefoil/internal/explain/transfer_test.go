package explain

import (
	"slices"
	"testing"

	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
)

func TestEachTransferIsForAPredefinedName(t *testing.T) {
	names := slices.Collect(library.Of(value.Rules).Names())
	for name := range transfers {
		if !slices.Contains(names, name) {
			t.Errorf("Rules has nothing called %s", name)
		}
	}
}

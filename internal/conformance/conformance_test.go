package conformance

import (
	"testing"

	"example.com/foil/foiltest"
)

func TestConformance(t *testing.T) { foiltest.Run(t, "testdata") }

func TestExampleScripts(t *testing.T) { foiltest.Run(t, "../../examples/scripts") }

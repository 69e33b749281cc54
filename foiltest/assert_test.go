package foiltest_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/foiltest"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

// A recording keeps the failures that are reported to it.
type recording struct {
	testing.TB
	failures strings.Builder
}

func (r *recording) Errorf(format string, args ...any) { fmt.Fprintf(&r.failures, format, args...) }

func TestValuesThatPrintAlike(t *testing.T) {
	const one, two = "(define (f) 1) f", "(define (f) 2) f"
	want := Must(trefoil.Extended.Eval(t.Context(), one)).Value
	r := &recording{TB: t}
	foiltest.Value(r, foiltest.TrefoilExtended, one, want)
	foiltest.Value(r, foiltest.TrefoilExtended, two, want)
	Equal(t, "failures", r.failures.String(), "value (-want +got):\n- <function f>\n+ <function f> (a different one)")
}

func TestPointIsExact(t *testing.T) {
	r := &recording{TB: t}
	foiltest.Point(r, "def y = -n", 0, 0, 0, 0)
	foiltest.Point(r, "def y = 0.1 + 0.2", 1, 0, math.NaN(), 0.3)
	Equal(t, "failures", r.failures.String(), "point (-want +got):\n- x = undefined, y = 0.3\n+ x = 1, y = 0.30000000000000004")
}

func TestRules(t *testing.T) {
	suite := foiltest.Suite{}.With("input", map[string]int{"k": 7})
	suite.Value(t, foiltest.TrefoilRules, "(quotient input.k 2)", 3)
	suite.Output(t, foiltest.TrefoilRules, "(list input.k)", "", "[7]\n")
	suite.Fails(t, foiltest.TrefoilRules, "(if input.k 1 2)", foil.ErrType)
}

// Package foiltest tests scripts from Go's testing package.
//
// Each assertion runs one script on a new interpreter, and reports a difference
// at the line that called it:
//
//	foiltest.Value(t, foiltest.Trefoil, "(+ 1 2)", 3)
//	foiltest.Stack(t, foiltest.Tacit, `1 2 + "x"`, 3, "x")
//	foiltest.Fails(t, foiltest.Trout, "1 / 0", foil.ErrDivide)
//
// [Run] turns a folder or a txtar archive of scripts into subtests. The command
// foil test runs the same cases without Go. [Rule] runs those of a rule that is
// compiled for the host's own types.
//
// A [Suite] has the same assertions, for scripts that need limits, data or host
// functions:
//
//	suite := foiltest.Suite{}.With("order", order)
//	suite.Value(t, foiltest.TrefoilExtended, "(length order.items)", 2)
//
// All values and graphs also work in cmp.Diff without options.
package foiltest

import (
	"testing"

	"example.com/foil/trout"
)

// A Language is a language under its name on the command line.
type Language string

// The languages.
const (
	TrefoilV1       Language = "trefoil1"
	Trefoil         Language = "trefoil"
	TrefoilExtended Language = "trefoil-extended"
	TrefoilRules    Language = "trefoil-rules"
	Tacit           Language = "tacit"
	Trout           Language = "trout"
	Plot            Language = "plot"
)

// Value checks the value of the last expression of a script in Trefoil,
// TrefoilExtended or TrefoilRules. It converts want as trefoil.ValueOf does.
func Value(t testing.TB, l Language, src string, want any) {
	t.Helper()
	Suite{}.Value(t, l, src, want)
}

// Stack checks the final stack, bottom first, of a script in TrefoilV1 or
// Tacit. It converts each of want as tacit.ValueOf does, or to an int64.
func Stack(t testing.TB, l Language, src string, want ...any) {
	t.Helper()
	Suite{}.Stack(t, l, src, want...)
}

// Frames checks the frames that a Trout script prints for the given input.
func Frames(t testing.TB, src string, input, want []trout.Frame) {
	t.Helper()
	Suite{}.Frames(t, src, input, want)
}

// Point checks x and y of a Plot script at one n and t, exactly. NaN stands for
// undefined.
func Point(tb testing.TB, src string, n, t, wantX, wantY float64) {
	tb.Helper()
	Suite{}.Point(tb, src, n, t, wantX, wantY)
}

// Output checks all that the command foil run would print for a script. Only
// Trout reads input.
func Output(t testing.TB, l Language, src, input, want string) {
	t.Helper()
	Suite{}.Output(t, l, src, input, want)
}

// Fails checks that a script fails with an error of the given kind, such as
// [foil.ErrDivide]. A Trout script gets 100 lines of input, each of them 1.
func Fails(t testing.TB, l Language, src string, kind error) {
	t.Helper()
	Suite{}.Fails(t, l, src, kind)
}

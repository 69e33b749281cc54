package foiltest_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/foiltest"
	"example.com/foil/trout"
)

// A printing stands in for the *testing.T of a real test, and prints failures.
type printing struct{ testing.TB }

func (printing) Helper()                  {}
func (printing) Context() context.Context { return context.Background() }
func (printing) Errorf(format string, args ...any) {
	// cmp varies its spaces, to keep its layout from being relied on.
	fmt.Println(strings.Join(strings.Fields(fmt.Sprintf(format, args...)), " "))
}

var t printing

func ExampleValue() {
	foiltest.Value(t, foiltest.Trefoil, "(cons 1 (cons 2 nil))", []int{1, 2})
	foiltest.Value(t, foiltest.Trefoil, "(+ 1 2)", 4)
	// Output: value (-want +got): string( - "4", + "3", )
}

func ExampleStack() {
	foiltest.Stack(t, foiltest.Tacit, `1 2 + "x" [1]`, 3, "x", []int{1})
	foiltest.Stack(t, foiltest.TrefoilV1, "1 2 3 +", 1, 6)
	// Output: stack (-want +got): []int64{ 1, - 6, + 5, }
}

func ExampleFrames() {
	input := []trout.Frame{{1, 2}, {3, 4}}
	foiltest.Frames(t, "IN { [1], [0] }", input, []trout.Frame{{2, 1}, {4, 3}})
	foiltest.Frames(t, "0 & IN", input, []trout.Frame{{0}})
	// Output: frames (-want +got): []string{ "0", + "1 2", }
}

func ExampleFails() {
	foiltest.Fails(t, foiltest.Tacit, "1 0 /", foil.ErrDivide)
	foiltest.Fails(t, foiltest.Plot, "def y = 1/0", foil.ErrDivide)
	// Output: the script succeeded, want an error of the kind "division by zero"
}

func ExampleRun() {
	// In a test file, this would be func TestScripts(t *testing.T).
	_ = func(t *testing.T) {
		foiltest.Run(t, "testdata")
		foiltest.Suite{Limits: foil.Limits{Steps: 10_000}}.Run(t, "testdata/untrusted.txtar")
	}
}

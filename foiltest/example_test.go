package foiltest_test

import (
	"testing"

	"example.com/foil"
	"example.com/foil/foiltest"
	"example.com/foil/trout"
)

// The first assertion holds. The second does not, and the output is its failure.
func ExampleValue() {
	foiltest.Value(t, foiltest.Trefoil, "(cons 1 (cons 2 nil))", []int{1, 2})
	foiltest.Value(t, foiltest.Trefoil, "(+ 1 2)", 4)
	// Output:
	// value (-want +got):
	// - 4
	// + 3
}

// The first assertion holds. The second does not, and the output is its failure.
func ExampleStack() {
	foiltest.Stack(t, foiltest.Tacit, `1 2 + "x" [1]`, 3, "x", []int{1})
	foiltest.Stack(t, foiltest.TrefoilV1, "1 2 3 +", 1, 6)
	// Output:
	// stack (-want +got):
	// - [1 6]
	// + [1 5]
}

// The first assertion holds. The second does not, and the output is its failure.
func ExampleFrames() {
	input := []trout.Frame{{1, 2}, {3, 4}}
	foiltest.Frames(t, "IN { [1], [0] }", input, []trout.Frame{{2, 1}, {4, 3}})
	foiltest.Frames(t, "0 & IN", input, []trout.Frame{{0}})
	// Output:
	// frames (-want +got):
	//   0
	// + 1 2
}

// In Plot a division by zero is undefined and no error, so the second assertion fails.
func ExampleFails() {
	foiltest.Fails(t, foiltest.Tacit, "1 0 /", foil.ErrDivide)
	foiltest.Fails(t, foiltest.Plot, "def y = 1/0", foil.ErrDivide)
	// Output: the script succeeded, want an error of the kind "division by zero"
}

// The folder testdata/scripts holds sum.trt, with its input in sum.in and the expected
// output in sum.out. The archive holds an endless script, and a .err file that expects
// it to be stopped.
func ExampleRun() {
	// In a test file, this function would be func TestScripts(t *testing.T).
	goTest(func(t *testing.T) {
		foiltest.Run(t, "testdata/scripts")

		limited := foiltest.Suite{Limits: foil.Limits{Steps: 10_000}}
		limited.Run(t, "testdata/untrusted.txtar")
	})
	// Output: PASS
}

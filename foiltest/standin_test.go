package foiltest_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

// An example has no *testing.T, so this file supplies what stands in for one.

// A printing prints its failures.
type printing struct{ testing.TB }

func (printing) Helper()                           {}
func (printing) Context() context.Context          { return context.Background() }
func (printing) Errorf(format string, args ...any) { fmt.Printf(format+"\n", args...) }

var t printing

// goTest runs test with a real *testing.T, and prints only its verdict.
func goTest(test func(*testing.T)) {
	null, err := os.OpenFile(os.DevNull, os.O_WRONLY, 0)
	if err != nil {
		panic(err)
	}
	stdout, ran := os.Stdout, false
	os.Stdout = null
	// The flags -run and -skip are meant for the example, and not for the test inside it.
	skipped := flag.Lookup("test.skip").Value.String()
	matches := func(pattern, _ string) (bool, error) { return !strings.Contains(skipped, pattern), nil }
	passed := testing.RunTests(matches, []testing.InternalTest{{Name: "TestScripts", F: func(t *testing.T) {
		ran = true
		test(t)
	}}})
	os.Stdout = stdout
	if err := null.Close(); err != nil || !ran || !passed {
		fmt.Println("FAIL")
		return
	}
	fmt.Println("PASS")
}

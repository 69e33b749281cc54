package suite_test

import (
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/suite"
)

func TestDiff(t *testing.T) {
	long := strings.Repeat("é", 500)
	for _, c := range []struct{ name, want, got, diff string }{
		{"nothing was wanted", "", "1\n", "+ 1"},
		{"far down", "1\n2\n3\n4\n5\n6\n7\n8\n", "1\n2\n3\n4\nx\n6\n7\n8\n", "from line 3:\n  3\n  4\n- 5\n+ x\n  6\n  7"},
		{"no final newline", "1", "1\n", "- 1 (no newline at the end)\n+ 1"},
		{"invisible", "1 \n\n", "\x1b1\u00a02\n", `- "1 "` + "\n" + `- ""` + "\n" + `+ "\x1b1\u00a02"`},
		{"late in a long line", long + "a\n", long + "b\n", "- …" + long[:50] + "a\n+ …" + long[:50] + "b"},
		{"early in a long line", "a" + long + "\n", "", "- a" + long[:198] + "…"},
		{"many lines", "", strings.Repeat("1\n", 1000), strings.Repeat("+ 1\n", 40) + "(more differences are not shown)"},
	} {
		Equal(t, c.name, suite.Diff("it", c.want, c.got), "it (-want +got):\n"+c.diff)
	}
}

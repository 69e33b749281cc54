package suite

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/aymanbagabas/go-udiff"
)

const (
	contextLines = 2
	shownLines   = 40
	shownWidth   = 200     // bytes of one line
	comparedSize = 1 << 20 // bytes of each text, from the first difference on
)

// Diff shows how got differs from want, under a heading that names what they are. A
// line of want starts with -, one of got with +, and one of both with a space. The
// result is short and safe to show on a terminal, and has no final newline.
func Diff(what, want, got string) string {
	same := commonPrefix(want, got)
	lineStart := strings.LastIndexByte(want[:same], '\n') + 1
	start := lineStart
	for range contextLines {
		start = strings.LastIndexByte(want[:max(0, start-1)], '\n') + 1
	}
	skipped := strings.Count(want[:start], "\n")
	shared := want[lineStart:same]
	want, got = want[start:min(len(want), same+comparedSize)], got[start:min(len(got), same+comparedSize)]
	diff, _ := udiff.ToUnifiedDiff("", "", want, udiff.Lines(want, got), contextLines) // its own edits are sound

	lines := []string{what + " (-want +got):"}
	marks := map[udiff.OpKind]string{udiff.Delete: "- ", udiff.Insert: "+ ", udiff.Equal: "  "}
	for _, hunk := range diff.Hunks {
		if first := skipped + hunk.FromLine; first > 1 {
			lines = append(lines, fmt.Sprintf("from line %d:", first))
		}
		for _, line := range hunk.Lines {
			if len(lines) > shownLines {
				return strings.Join(append(lines, "(more differences are not shown)"), "\n")
			}
			lines = append(lines, marks[line.Kind]+showLine(line.Content, shared))
		}
	}
	return strings.Join(lines, "\n")
}

func commonPrefix(a, b string) int {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// showLine shortens a long line, and quotes one in which a difference could be invisible.
// If the line starts with a long shared part, it is that part that is left out.
func showLine(line, shared string) string {
	line, ended := strings.CutSuffix(line, "\n")
	if len(shared) > shownWidth/2 && strings.HasPrefix(line, shared) {
		line = "…" + line[runeStart(line, len(shared)-shownWidth/4):]
	}
	if len(line) > shownWidth {
		line = line[:runeStart(line, shownWidth)] + "…"
	}
	invisible := strings.ContainsFunc(line, func(r rune) bool { return !strconv.IsPrint(r) || r == utf8.RuneError })
	if invisible || line == "" || strings.HasSuffix(line, " ") {
		line = strconv.Quote(line)
	}
	if !ended {
		line += " (no newline at the end)"
	}
	return line
}

// runeStart moves offset back to the start of a character.
func runeStart(text string, offset int) int {
	for offset > 0 && !utf8.RuneStart(text[offset]) {
		offset--
	}
	return offset
}

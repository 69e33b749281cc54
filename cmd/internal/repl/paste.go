package repl

import (
	"strings"
	"unicode"
)

// splitPaste cuts text into the pieces that are taken in turn. A piece is a line, with any
// later lines that go on with it although it may be complete without them.
func splitPaste(text, language string) (pieces []string) {
	lines := strings.Split(text, "\n")
	for len(lines) > 0 {
		size := 1
		canContinue := !isCommand(lines[0]) && !isBlank(lines[0], language)
		for next := 1; next < len(lines) && canContinue; next++ {
			if isBlank(lines[next], language) {
				continue
			}
			if !continues(lines[next], lines[0], language) {
				break
			}
			size = next + 1
		}
		pieces, lines = append(pieces, strings.Join(lines[:size], "\n")), lines[size:]
	}
	return pieces
}

func isCommand(line string) bool { return strings.HasPrefix(strings.TrimSpace(line), ":") }

// isBlank reports whether line has no code, so that an entry may go on after it.
func isBlank(line, language string) bool {
	line = strings.TrimSpace(line)
	switch language {
	case "plot":
		_, after, closed := strings.Cut(line, "*}")
		return line == "" || strings.HasPrefix(line, "{*") && closed && after == ""
	case "trout":
		return line == "" || strings.HasPrefix(line, "//")
	}
	return false
}

// continues reports whether line belongs to the entry that starts with first.
func continues(line, first, language string) bool {
	start := strings.TrimSpace(line)
	switch {
	case start == "" || isCommand(line):
		return false
	case language == "plot":
		return indent(line) > indent(first) || strings.ContainsAny(start[:1], "+-*/^=!<>&|;,")
	case language == "trout":
		return start[0] == '{' // no statement starts so
	}
	return false
}

func indent(line string) int { return len(line) - len(strings.TrimLeftFunc(line, unicode.IsSpace)) }

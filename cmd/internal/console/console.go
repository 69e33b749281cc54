// Package console is what the commands and the prompt share: the standard
// streams, reporting errors on them, and reading and writing the user's files.
package console

import (
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A Console is the three standard streams.
type Console struct {
	In       io.Reader
	Out, Err io.Writer
}

// Terminal returns the descriptor of stream, if it is a terminal.
func Terminal[S any](stream S) (fd int, ok bool) {
	f, ok := any(stream).(*os.File)
	if !ok {
		return 0, false
	}
	fd = int(f.Fd())
	return fd, term.IsTerminal(fd)
}

// Size returns the columns and rows of c.Out, or 80 by 24 if it has none.
func (c Console) Size() (columns, rows int) {
	if fd, ok := Terminal(c.Out); ok {
		if columns, rows, err := term.GetSize(fd); err == nil && columns > 0 && rows > 0 {
			return columns, rows
		}
	}
	return 80, 24
}

// Notef writes a line to c.Err. If that fails there is nobody left to tell.
func (c Console) Notef(format string, args ...any) { _, _ = fmt.Fprintf(c.Err, format+"\n", args...) }

// Report writes the long form of err to c.Err. It uses colour on a terminal,
// unless NO_COLOR is set.
func (c Console) Report(err error) {
	report := foil.Report(err)
	if _, ok := Terminal(c.Err); ok && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" {
		report = colour(report)
	}
	c.Notef("%s", report)
}

// Warner returns a function that reports warnings, the first few in full.
func (c Console) Warner() func(*foil.Error) {
	const shown = 20
	count := 0
	return func(warning *foil.Error) {
		count++
		switch {
		case count <= shown:
			c.Report(diag.Warning(warning))
		case count == shown+1:
			c.Notef("(more warnings are not shown)")
		}
	}
}

// colour marks the messages and the carets in a report.
func colour(report string) string {
	const red, plain = "\x1b[1;31m", "\x1b[0m"
	lines := strings.Split(report, "\n")
	for i, line := range lines {
		if !strings.HasPrefix(line, " ") {
			lines[i] = red + line + plain
		} else if strings.HasPrefix(strings.TrimLeft(line, " "), "|") {
			lines[i] = strings.Replace(line, "^", red+"^", 1) + plain
		}
	}
	return strings.Join(lines, "\n")
}

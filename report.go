package foil

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	maxMessage  = 400 // characters of a message, hint or file name
	maxName     = 40  // characters of a name in a backtrace
	snippetLead = 60  // characters of a long line shown before the caret
	snippetLen  = 110 // characters of a long line shown in all
)

// Report renders err for a person: the message, the source line with a caret,
// the hint and the backtrace, for each script error in err. The text of any other
// error is kept around them. The result is short, is safe to show on a terminal and
// has no final newline. Report(nil) is empty.
func Report(err error) string {
	var wrapped []error
	switch e := err.(type) { //nolint:errorlint // The outermost script error counts, not one among its causes.
	case nil:
		return ""
	case *Error:
		return e.report()
	case ErrorList:
		return e.join((*Error).report)
	case interface{ Unwrap() error }:
		wrapped = []error{e.Unwrap()}
	case interface{ Unwrap() []error }:
		wrapped = e.Unwrap()
	}
	// The long form of each wrapped error takes the place of its text. One whose text
	// is not there follows the rest, if it is a script's.
	const shown = 20
	var b, unplaced strings.Builder
	rest := err.Error()
	for _, inner := range wrapped[:min(len(wrapped), shown)] {
		if inner == nil {
			continue
		}
		_, scripted := errors.AsType[*Error](inner)
		if before, after, found := strings.Cut(rest, inner.Error()); found {
			b.WriteString(printableLines(before) + Report(inner))
			rest = after
		} else if scripted {
			unplaced.WriteString("\n" + Report(inner))
		}
	}
	return b.String() + printableLines(rest) + unplaced.String()
}

// printableLines is printable for the text around wrapped errors. It keeps a line
// break at either end, which is how errors.Join parts them.
func printableLines(text string) string {
	inside := strings.Trim(text, "\n")
	if inside == "" {
		return text[:min(len(text), 1)]
	}
	before, after, _ := strings.Cut(text, inside)
	return before[:min(len(before), 1)] + printable(inside, maxMessage) + after[:min(len(after), 1)]
}

func (e *Error) report() string {
	var b strings.Builder
	b.WriteString(e.Error())
	if line, ok := sourceLine(e.Pos); ok {
		text, caret := snippet(line, e.Pos.Col, e.Len)
		number := strconv.Itoa(e.Pos.Line)
		fmt.Fprintf(&b, "\n  %s | %s\n  %*s | %s", number, text, len(number), "", caret)
	}
	if e.Hint != "" {
		b.WriteString("\n  " + printable(e.Hint, maxMessage))
	}
	for calls := e.Backtrace; len(calls) > 0; {
		call, times := calls[0], 1
		for times < len(calls) && calls[times] == call {
			times++
		}
		calls = calls[times:]
		b.WriteString("\n  in " + printable(call.Name, maxName))
		if call.Pos.IsValid() {
			b.WriteString(", called at " + call.Pos.String())
		}
		if times > 1 {
			fmt.Fprintf(&b, " (%d times)", times)
		}
	}
	if e.Omitted > 0 {
		fmt.Fprintf(&b, "\n  and %d more further out", e.Omitted)
	}
	return b.String()
}

func sourceLine(p Pos) (string, bool) {
	if !p.IsValid() || p.Source == nil || p.Source.Text == "" {
		return "", false
	}
	rest := p.Source.Text
	for range p.Line - 1 {
		var ok bool
		_, rest, ok = strings.Cut(rest, "\n")
		if !ok {
			return "", false
		}
	}
	line, _, _ := strings.Cut(rest, "\n")
	return line, true
}

// snippet returns the part of line around col, and the carets to print under
// it. A tab is repeated in the caret line, so any tab width lines up.
func snippet(line string, col, length int) (text, caret string) {
	first := 1
	if len(line) > snippetLen && utf8.RuneCountInString(line) > snippetLen {
		first = max(1, col-snippetLead)
	}
	var top, under strings.Builder
	if first > 1 {
		top.WriteString("…")
		under.WriteString(" ")
	}
	carets := 0
	for at := 1; line != ""; at++ {
		_, size := utf8.DecodeRuneInString(line)
		char := line[:size]
		line = line[size:]
		if at < first {
			continue
		}
		if at >= first+snippetLen {
			top.WriteString("…")
			break
		}
		if char != "\t" {
			char = escape(char)
		}
		top.WriteString(char)
		switch {
		case at < col && char == "\t":
			under.WriteString(char)
		case at < col:
			under.WriteString(strings.Repeat(" ", columns(char)))
		case at < col+max(length, 1):
			carets += columns(char)
		}
	}
	return top.String(), under.String() + strings.Repeat("^", max(carets, 1))
}

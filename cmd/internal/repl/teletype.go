package repl

import (
	"io"
	"os"
	"os/signal"
)

// A teletype reads from a terminal that knows no escape sequences. It shows a prompt,
// and leaves the editing of a line to the system.
type teletype struct {
	history *history
	lines   pipe
	out     io.Writer
	pending chan typed // the read that is under way, or nil
}

type typed struct {
	line string
	err  error
}

func (t *teletype) remember(entry string) { t.history.remember(entry) }

func (t *teletype) readLine(prompt string) (string, error) {
	interrupt := make(chan os.Signal, 1)
	signal.Notify(interrupt, os.Interrupt)
	defer signal.Stop(interrupt)
	if _, err := io.WriteString(t.out, prompt); err != nil {
		return "", err
	}
	// A read cannot be called off, so one that Ctrl-C interrupts serves the next prompt.
	if t.pending == nil {
		t.pending = make(chan typed, 1)
		go func(result chan<- typed) {
			line, err := t.lines.readLine("")
			result <- typed{line, err}
		}(t.pending)
	}
	var got typed
	select {
	case got = <-t.pending:
		t.pending = nil
	case <-interrupt:
		got.err = errAbandoned
	}
	if got.err != nil {
		_, _ = io.WriteString(t.out, "\n") // the next write reports a broken terminal
	}
	return got.line, got.err
}

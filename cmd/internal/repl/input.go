package repl

import (
	"bytes"
	"errors"
	"io"
	"os"

	"example.com/foil/cmd/internal/console"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/source"
)

// A lineReader supplies the lines that the user enters.
type lineReader interface {
	// readLine may return several lines, if they were pasted or recalled together.
	readLine(prompt string) (string, error)
	// remember is given each whole entry.
	remember(entry string)
}

// errAbandoned is the error for Ctrl-C at the prompt.
var errAbandoned = errors.New("entry abandoned")

type completer func(before string) (word string, matches []string)

func newLineReader(c console.Console, language string, complete completer) (_ lineReader, interactive bool) {
	_, isInput := console.Terminal(c.In)
	_, isOutput := console.Terminal(c.Out)
	switch isOwn := c.In == os.Stdin && c.Out == os.Stdout; {
	case !isInput || !isOutput || !isOwn: // the line editor and signals know only the process's own streams
		return &pipe{stream: source.NewStream(c.In)}, false
	case !hasEditor || os.Getenv("TERM") == "dumb":
		return &teletype{history: openHistory(historyPath(language)), lines: pipe{stream: source.NewStream(c.In)}, out: c.Out}, true
	}
	return newEditor(language, complete), true
}

// A pipe reads lines without prompts.
type pipe struct {
	stream *source.Stream
	rest   []byte
}

func (*pipe) remember(string) {}

func (p *pipe) readLine(string) (string, error) {
	var line []byte
	for len(line) <= source.MaxSize {
		part, rest, complete := bytes.Cut(p.rest, []byte{'\n'})
		line, p.rest = append(line, part...), rest
		if complete {
			return string(line), nil
		}
		var err error
		p.rest, err = p.stream.Next()
		if errors.Is(err, io.EOF) && len(line) > 0 {
			return string(line), nil
		}
		if err != nil {
			return "", err
		}
	}
	return "", errors.New("a line is longer than the limit of " + budget.Size(source.MaxSize))
}

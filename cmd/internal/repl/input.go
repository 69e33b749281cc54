package repl

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/term"

	"example.com/foil/cmd/internal/console"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/source"
)

// A lineReader supplies the lines that the user enters.
type lineReader interface {
	readLine(prompt string) (string, error)
}

// errAbandoned is the error for Ctrl-C at the prompt.
var errAbandoned = errors.New("entry abandoned")

type completer func(before string) (word string, matches []string)

func newLineReader(c console.Console, complete completer) (_ lineReader, interactive bool) {
	fd, isInput := console.Terminal(c.In)
	if _, isOutput := console.Terminal(c.Out); !isInput || !isOutput {
		return &pipe{stream: source.NewStream(c.In)}, false
	}
	return newEditor(c, fd, complete), true
}

// A pipe reads lines without prompts.
type pipe struct {
	stream *source.Stream
	rest   []byte
}

func (p *pipe) readLine(string) (string, error) {
	var line []byte
	for len(line) <= source.MaxSize {
		part, rest, complete := bytes.Cut(p.rest, []byte{'\n'})
		if line, p.rest = append(line, part...), rest; complete {
			return string(line), nil
		}
		var err error
		if p.rest, err = p.stream.Next(); errors.Is(err, io.EOF) && len(line) > 0 {
			return string(line), nil
		} else if err != nil {
			return "", err
		}
	}
	return "", errors.New("a line is longer than the limit of " + budget.Size(source.MaxSize))
}

// An editor reads lines from a terminal, with editing, history and completion.
type editor struct {
	console.Console
	fd       int
	terminal *term.Terminal
	complete completer
	queued   string // keys to deliver before reading more
	abandon  bool   // Ctrl-C ended the current line
}

func newEditor(c console.Console, fd int, complete completer) *editor {
	e := &editor{Console: c, fd: fd, complete: complete}
	e.terminal = term.NewTerminal(e, "")
	e.terminal.AutoCompleteCallback = e.onKey
	e.terminal.History = history{e.terminal.History}
	return e
}

// A history leaves out blank lines and repeats.
type history struct{ term.History }

func (h history) Add(line string) {
	if strings.TrimSpace(line) != "" && (h.Len() == 0 || h.At(0) != line) {
		h.History.Add(line)
	}
}

// readLine makes the terminal raw only while it reads, so that Ctrl-C during a
// run is a signal.
func (e *editor) readLine(prompt string) (line string, err error) {
	cooked, err := term.MakeRaw(e.fd)
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, term.Restore(e.fd, cooked)) }()
	if err := e.terminal.SetSize(e.Size()); err != nil {
		return "", err
	}
	e.terminal.SetPrompt(prompt)
	e.abandon = false
	if line, err = e.terminal.ReadLine(); errors.Is(err, io.EOF) {
		_, _ = io.WriteString(e.Out, "\r\n") // only tidies the screen for the shell
	} else if e.abandon {
		return "", errAbandoned
	}
	return line, err
}

// Read passes on one key at a time. The term package takes Ctrl-C for the end
// of the input, so that key becomes "erase the line and enter it".
func (e *editor) Read(p []byte) (int, error) {
	const ctrlC, endEraseEnter = 3, "\x05\x15\r"
	if e.queued == "" {
		if n, err := e.In.Read(p[:1]); n == 0 || p[0] != ctrlC {
			return n, err
		}
		e.queued, e.abandon = endEraseEnter, true
	}
	p[0], e.queued = e.queued[0], e.queued[1:]
	return 1, nil
}

func (e *editor) Write(p []byte) (int, error) { return e.Out.Write(p) }

// onKey makes Tab extend a name as far as it is certain, and else list the choices.
func (e *editor) onKey(line string, pos int, key rune) (newLine string, newPos int, ok bool) {
	const listed = 60
	if key != '\t' {
		return "", 0, false
	}
	word, matches := e.complete(line[:pos])
	addition := ""
	switch {
	case word == "":
		addition = "  "
	case len(matches) > 0:
		common := matches[0]
		for !strings.HasPrefix(matches[len(matches)-1], common) || !utf8.ValidString(common) {
			common = common[:len(common)-1]
		}
		addition = common[min(len(word), len(common)):]
	}
	if addition == "" && len(matches) > 1 {
		if len(matches) > listed {
			matches = append(matches[:listed], "…")
		}
		_, _ = io.WriteString(e.terminal, strings.Join(matches, "  ")+"\n") // the next read reports a broken terminal
	}
	return line[:pos] + addition + line[pos:], pos + len(addition), true
}

//go:build linux || darwin || dragonfly || freebsd || netbsd || openbsd || solaris || windows

package repl

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/reeflective/readline"
	"github.com/reeflective/readline/inputrc"
	"github.com/rivo/uniseg"

	"example.com/foil/cmd/internal/console"
)

const hasEditor = true

// An editor reads from the terminal, with editing, history and completion. The terminal
// is raw only while it reads, so that Ctrl-C during a run is a signal.
type editor struct {
	*history
	shell     *readline.Shell
	complete  completer
	prompt    string
	columns   int    // of the terminal, when the line was last shown
	suspended *draft // the line that Ctrl-Z interrupted, until it is shown again
}

// A draft is a line that is being edited.
type draft struct {
	text   []rune
	cursor int
}

func newEditor(language string, complete completer) lineReader {
	chooseInputrc()
	e := &editor{history: openHistory(historyPath(language)), shell: readline.NewShell(), complete: complete}
	e.shell.Prompt.Primary(func() string {
		e.followResize()
		return e.prompt
	})
	e.shell.History.Add("earlier entries", e.history)
	e.shell.Completer = e.choices
	// Not knowing where the cursor is, the library would erase a line at the bottom of the
	// screen. So each time that it shows the line, go down two rows, scrolling, and back up.
	e.shell.SyntaxHighlighter = func(line []rune) string { return string(line) + "\x1bD\x1bD\x1b[2A" }
	maps.Copy(e.shell.Config.Vars, map[string]any{
		"enable-bracketed-paste": true,
		"convert-meta":           false, // which would take é for Alt-i
		"output-meta":            true,
		// Asking where the cursor is loses keys that arrive with the answer, and hangs
		// on a terminal that gives none.
		"cursor-position-probe": false,
	})
	insert := e.shell.Keymap.Commands()["self-insert"]
	e.shell.Keymap.Register(map[string]func(){
		"foil-tab":     e.tab,
		"foil-abandon": e.abandon,
		"foil-suspend": e.suspend,
		"self-insert": func() { // the library's own drops combining marks
			keys := e.shell.Keys.Caller()
			insert()
			if len(keys) > 1 && !unicode.IsControl(keys[0]) {
				e.shell.Cursor().InsertAt(keys[1:]...)
			}
		},
	})
	for _, binds := range e.shell.Config.Binds {
		// The library would take Esc and then Ctrl-C for the character 0x83, and so on.
		maps.DeleteFunc(binds, func(keys string, bind inputrc.Bind) bool {
			return bind.Action == "self-insert" && keys[0] >= utf8.RuneSelf
		})
		binds["\x03"] = inputrc.Bind{Action: "foil-abandon"}
		if console.CanSuspend {
			binds[string(ctrlZ)] = inputrc.Bind{Action: "foil-suspend"}
		}
	}
	for action, keys := range map[string][]string{
		"foil-tab":          {"\t"},
		"foil-abandon":      {"\x1b\x03", "\x1b\x1b\x03", "\x1b[\x03", "\x1bO\x03", "\x18\x03"}, // Ctrl-C inside a sequence
		"beginning-of-line": {"\x1b[1~", "\x1b[7~"},
		"end-of-line":       {"\x1b[4~", "\x1b[8~"},
	} {
		for _, sequence := range keys {
			e.shell.Config.Binds["emacs"][sequence] = inputrc.Bind{Action: action}
		}
	}
	e.adjustSearch()
	return e
}

// chooseInputrc names the file of key bindings in $INPUTRC. Left to itself, the library
// would look in the home folder that the account has, whatever $HOME says.
func chooseInputrc() {
	paths := []string{os.Getenv("INPUTRC")}
	if home, err := os.UserHomeDir(); err == nil {
		paths = append(paths, filepath.Join(home, ".inputrc"), filepath.Join(home, "_inputrc"))
	}
	for _, path := range append(paths, "/etc/inputrc", os.DevNull) {
		if _, err := os.Stat(path); err == nil {
			_ = os.Setenv("INPUTRC", path) // it fails only for a path that Stat refuses
			return
		}
	}
}

func (e *editor) readLine(prompt string) (string, error) {
	e.prompt, e.columns = prompt, 0
	line, err := e.shell.Readline()
	for errors.Is(err, errSuspended) {
		console.Suspend()
		e.columns = 0
		e.shell.Keys.Feed(true, ctrlZ) // which brings the line back
		line, err = e.shell.Readline()
	}
	if errors.Is(err, readline.ErrInterrupt) {
		return "", errAbandoned
	}
	return line, err
}

// followResize keeps the start of the line where the library expects it, given that a
// terminal wraps what it shows anew when its width changes.
func (e *editor) followResize() {
	before := e.columns
	e.columns, _ = console.Console{Out: os.Stdout}.Size()
	if before == 0 || before == e.columns {
		return
	}
	const tab = "     " // as the library shows one
	gained := 0
	for line := range strings.SplitSeq(string((*e.shell.Line())[:e.shell.Cursor().Pos()]), "\n") {
		width := len(e.prompt) + uniseg.StringWidth(strings.ReplaceAll(line, "\t", tab))
		gained += width/e.columns - width/before
	}
	moves := strings.Repeat("\x1b[A", max(gained, 0)) + strings.Repeat("\x1bD", max(-gained, 0))
	_, _ = os.Stdout.WriteString(moves) // the next read reports a broken terminal
}

func (e *editor) abandon() {
	e.leaveSearch()
	e.endReading(readline.ErrInterrupt)
}

const ctrlZ = '\x1a'

var errSuspended = errors.New("suspended")

// suspend ends the reading, so that the library gives the terminal back as it found it.
// When it is called again, it restores the line.
func (e *editor) suspend() {
	if d := e.suspended; d != nil {
		e.suspended = nil
		e.shell.Line().Set(d.text...)
		e.shell.Cursor().Set(d.cursor)
		return
	}
	e.leaveSearch()
	e.suspended = &draft{slices.Clone(*e.shell.Line()), e.shell.Cursor().Pos()}
	e.endReading(errSuspended)
}

// endReading makes Readline return err.
func (e *editor) endReading(err error) {
	e.shell.Display.AcceptLine()
	e.shell.History.Accept(false, false, err)
}

// tab extends a name as far as it is certain, and else lists the choices. Where there is
// nothing to choose it is a tab, so that one in a paste still parts two words on a terminal
// that does not mark pastes.
func (e *editor) tab() {
	word, matches := e.complete(string((*e.shell.Line())[:e.shell.Cursor().Pos()]))
	addition := strings.TrimPrefix(commonPrefix(matches), word)
	switch {
	case word != "" && addition != "":
		e.shell.Cursor().InsertAt([]rune(addition)...)
	case word != "" && len(matches) > 1 && e.shell.Keys.Empty():
		e.shell.Keymap.Commands()["possible-completions"]()
	default:
		e.shell.Cursor().InsertAt('\t')
	}
}

func (e *editor) choices(line []rune, cursor int) readline.Completions {
	word, matches := e.complete(string(line[:cursor]))
	choices := readline.CompleteValues(matches...)
	choices.PREFIX = word
	return choices
}

// commonPrefix returns that of some sorted names.
func commonPrefix(names []string) string {
	if len(names) == 0 {
		return ""
	}
	common := names[0]
	for !strings.HasPrefix(names[len(names)-1], common) || !utf8.ValidString(common) {
		common = common[:len(common)-1]
	}
	return common
}

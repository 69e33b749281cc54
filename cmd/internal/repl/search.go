//go:build linux || darwin || dragonfly || freebsd || netbsd || openbsd || solaris || windows

package repl

import (
	"maps"
	"regexp"
	"strings"

	"github.com/reeflective/readline/inputrc"
)

// searchKeymap is the library's name for the keys that apply after Ctrl-R.
const searchKeymap = "isearch"

// adjustSearch makes Ctrl-R behave as in a shell. The library's search is a menu, in which
// the arrows choose, a second Ctrl-R cancels, and the text is a regular expression.
func (e *editor) adjustSearch() {
	binds := maps.Clone(e.shell.Config.Binds[searchKeymap]) // which the menu of completions shares
	e.shell.Config.Binds[searchKeymap] = binds
	for action, sequences := range editingKeys() {
		name := "foil-leave-search-" + action
		e.shell.Keymap.Register(map[string]func(){name: func() { e.editMatch(action) }})
		for _, keys := range sequences {
			binds[keys] = inputrc.Bind{Action: name}
		}
	}
	binds["\x12"] = inputrc.Bind{Action: "menu-complete"} // Ctrl-R, for an older match

	commands := e.shell.Keymap.Commands()
	insert, erase := commands["self-insert"], commands["backward-delete-char"]
	e.shell.Keymap.Register(map[string]func(){
		"self-insert": func() {
			if typed := string(e.shell.Keys.Caller()); e.isSearching() && regexp.QuoteMeta(typed) != typed {
				e.shell.Cursor().InsertAt('\\')
			}
			insert()
		},
		"backward-delete-char": func() {
			erase()
			text := string(*e.shell.Line())
			if backslashes := len(text) - len(strings.TrimRight(text, `\`)); e.isSearching() && backslashes%2 == 1 {
				erase()
			}
		},
	})
}

// editingKeys returns what terminals send for the keys that leave a search, by what each
// then does to the match. Up and Down do nothing, since they would replace it.
func editingKeys() map[string][]string {
	return map[string][]string{
		"beginning-of-line": {"\x01", "\x1b[H", "\x1bOH", "\x1b[1~", "\x1b[7~"},
		"end-of-line":       {"\x05", "\x1b[F", "\x1bOF", "\x1b[4~", "\x1b[8~"},
		"backward-char":     {"\x02", "\x1b[D", "\x1bOD"},
		"forward-char":      {"\x06", "\x1b[C", "\x1bOC"},
		"backward-word":     {"\x1b[1;5D", "\x1b[1;3D", "\x1bb"},
		"forward-word":      {"\x1b[1;5C", "\x1b[1;3C", "\x1bf"},
		"delete-char":       {"\x1b[3~"},
		"":                  {"\x1b[A", "\x1bOA", "\x1b[B", "\x1bOB", "\x1b[2~", "\x1b[5~", "\x1b[6~"},
	}
}

func (e *editor) isSearching() bool { return e.shell.Keymap.Local() == searchKeymap }

// leaveSearch ends a search or a menu, if there is one, and keeps what it has put in the line.
func (e *editor) leaveSearch() {
	if e.shell.Keymap.Local() != "" {
		mode := e.shell.Keymap.Main()
		e.shell.Keymap.Commands()["emacs-editing-mode"]()
		e.shell.Keymap.SetMain(string(mode))
	}
}

// editMatch leaves the search, and does one of the library's actions to the match.
func (e *editor) editMatch(action string) {
	e.leaveSearch()
	if command := e.shell.Keymap.Commands()[action]; command != nil {
		command()
	}
}

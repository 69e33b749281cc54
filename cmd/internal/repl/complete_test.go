package repl

import (
	"io"
	"strings"
	"testing"

	"example.com/foil/cmd/internal/console"
	"example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/lang"
	"example.com/foil/plot"
	"example.com/foil/tacit"
)

func TestEditor(t *testing.T) {
	for _, c := range []struct{ language, defined, keys, want string }{
		{"tacit", ": square dup * ;", "(squ\t)\r", "(square)"},
		{"tacit", "", ":lo\t\r", ":load"},
		{"trefoil", "(define total-a 1) (define total-b 2)", "(+ to\t\r", "(+ total-"},
		{"trout", "average = 1", "1+av\t\r", "1+average"},
		{"plot", "con radius = 1", "2rad\t\r", "2radius"},
		{"plot", "", "dropped\x03\x1b[Akept\r", "kept"},
	} {
		l, _ := lang.Named(c.language)
		r := &repl{screen: screen{Console: console.Console{In: strings.NewReader(c.keys), Out: io.Discard}}, language: l}
		r.session = newSession(l.Name, &r.screen)
		scripttest.WantError(t, r.session.eval(t.Context(), entryName, []byte(c.defined)), nil, "", "")
		e := newEditor(r.Console, 0, r.complete)
		line := scripttest.Must(e.terminal.ReadLine())
		if e.abandon {
			line += scripttest.Must(e.terminal.ReadLine())
		}
		scripttest.Equal(t, c.keys, line, c.want)
	}
}

func TestOfferedNamesExist(t *testing.T) {
	scripttest.WantError(t, new(tacit.Interpreter).Check(scripttest.Must(tacit.Parse(tacitWords))), nil, "", "")
	for _, name := range strings.Fields(plotWords)[2:] {
		if _, err := new(plot.Interpreter).Value(t.Context(), name, 0, 0); err != nil && !strings.Contains(err.Error(), " takes ") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

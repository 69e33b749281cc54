//go:build linux || darwin

package cli_test

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/hinshun/vt10x"

	. "example.com/foil/internal/conformance/scripttest"
)

// A terminal is a prompt on a pseudo-terminal, and an emulated screen.
type terminal struct {
	t      *testing.T
	cmd    *exec.Cmd
	keys   *os.File
	screen vt10x.Terminal

	sawEscape atomic.Bool
}

func openTerminal(t *testing.T, state, language string, env ...string) *terminal {
	term := startTerminal(t, command(t, "repl", "--lang", language), append(env, "XDG_STATE_HOME="+state)...)
	term.press("", language+">")
	return term
}

func startTerminal(t *testing.T, cmd *exec.Cmd, env ...string) *terminal {
	cmd.Env = slices.Concat(cmd.Env, []string{"INPUTRC=/dev/null", "TERM=xterm"}, env)
	term := &terminal{t: t, cmd: cmd, keys: Must(pty.StartWithSize(cmd, &pty.Winsize{Cols: 60, Rows: 12})), screen: vt10x.New(vt10x.WithSize(60, 12))}
	go func() {
		for output := bufio.NewReader(io.TeeReader(term.keys, term)); term.screen.Parse(output) == nil; {
			continue
		}
	}()
	t.Cleanup(func() { _, _ = term.keys.Close(), cmd.Wait() })
	return term
}

// Write looks at what the program sends to the terminal.
func (term *terminal) Write(output []byte) (int, error) {
	if slices.Contains(output, '\x1b') {
		term.sawEscape.Store(true)
	}
	return len(output), nil
}

// press sends keys, and waits until the text on the screen ends with the given lines.
func (term *terminal) press(keys string, lines ...string) {
	term.t.Helper()
	Must(term.keys.WriteString(keys))
	var shown string
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(5 * time.Millisecond) {
		shown = regexp.MustCompile(` +\n`).ReplaceAllString(term.screen.String(), "\n")
		if strings.HasSuffix(strings.TrimSpace(shown), strings.Join(lines, "\n")) {
			return
		}
	}
	term.t.Fatalf("after %.80q the screen does not end with %q:\n%s", keys, lines, shown)
}

func pasted(text string) string { return "\x1b[200~" + text + "\x1b[201~" }

const up, enter = "\x1b[A", "\r"

func TestTerminalTakesPastes(t *testing.T) {
	term := openTerminal(t, t.TempDir(), "tacit")
	term.press(pasted("6\t7 *")+enter, "42", "tacit>")
	term.press("2\t3 * +"+enter, "48", "tacit>")
	term.press(pasted(strings.Repeat(" 1 +", 3000))+enter, "3048", "tacit>")
	term.press(pasted("drop 1\r2\r\n3")+enter, "1", "1 2", "1 2 3", "tacit>")
	term.press("\"e\u0301é\" length"+enter, "1 2 3 3", "tacit>")
}

func TestTerminalEditing(t *testing.T) {
	term := openTerminal(t, t.TempDir(), "trefoil")
	for _, keys := range [][2]string{{"\x1b[1~", "\x1b[4~"}, {"\x1b[H", "\x1b[F"}, {"\x1bOH", "\x1bOF"}} {
		term.press("+ 1"+keys[0]+"("+keys[1]+" 2)", "trefoil> (+ 1 2)")
		term.press(enter, "trefoil> (+ 1 2)", "3", "trefoil>")
	}
	term.press("(def\t total-a 1) (define total-b 2)"+enter, "total-b = 2", "trefoil>")
	term.press("(+ to\t", "trefoil> (+ total-")
	term.press("\t", "trefoil> (+ total-", "total-a  total-b")
	term.press("b 5)"+enter, "7", "trefoil>")
	term.press("dropped\x1b", "trefoil> dropped")
	term.press("\x03", "trefoil> dropped", "trefoil>")
	term.press("(* 2", "trefoil> (* 2")
	term.screen.Resize(30, 12)
	WantError(t, pty.Setsize(term.keys, &pty.Winsize{Cols: 30, Rows: 12}), nil, "", "")
	term.press(" 1000000000 "+"\x1b[D\x1b[D\x1b[C\x1b[C"+")\x7f\x7f0000000000)", "trefoil> (* 2 1000000000000000", "0000)")
	term.press(enter, "0000)", "20000000000000000000", "trefoil>")
}

func TestTerminalHistory(t *testing.T) {
	state := t.TempDir()
	term := openTerminal(t, state, "trefoil")
	term.press("(* 6"+enter, "........")
	term.press(":state"+enter, "(nothing is defined)", "........")
	term.press("7)"+enter, "42", "trefoil>")
	term.press(up+enter, "7)", "42", "trefoil>")
	term.press("(+ 100 1)"+enter, "101", "trefoil>")
	term.press("(unfinished"+enter, "........")
	Must(term.keys.WriteString(":quit" + enter))
	WantError(t, term.cmd.Wait(), nil, "", "")
	Equal(t, "permissions", Must(os.Stat(state+"/foil/trefoil.history")).Mode(), 0o600)

	term = openTerminal(t, state, "trefoil")
	term.press(up+up+enter, "trefoil> (+ 100 1)", "101", "trefoil>")
	term.press("\x12"+"6"+enter, "7)", "42", "trefoil>")

	term = openTerminal(t, "/dev/null/state", "tacit")
	term.press("1"+enter, "1", "tacit>")
	term.press(up+enter, "1 1", "tacit>")
	term.press("6 7 * . (1) () while"+enter, "42")
	term.press("\x03", "tacit>")
	Must(term.keys.WriteString("\x04"))
	WantError(t, term.cmd.Wait(), nil, "", "")
}

func TestTerminalTakesAPasteAsIfTyped(t *testing.T) {
	term := openTerminal(t, t.TempDir(), "plot")
	term.press(pasted("def y = n^2\n3 + 4")+enter, "      3 + 4", "7", "plot>")
	term.press(pasted("con a = 2\n  pi/pi\n\n+ 5\ncon b = (a\n)")+enter, "a = 7", "b = 7", "plot>")
	term.press(up+enter, "      )", "b = 7", "plot>")

	term = openTerminal(t, t.TempDir(), "trout")
	term.press(pasted(":input 1 | 2\nIN\n{\n[0] * 10\n}\n(")+enter, "(the input has 2 lines)", "10", "20", "......")

	term = openTerminal(t, t.TempDir(), "tacit")
	term.press(pasted("6 7 * . (1) () while\n99")+enter, "42")
	term.press("\x03", "^^^^^", "tacit>")
	term.press(pasted(":clear\n5\n:quit\n6")+enter, "      6", "5")
	WantError(t, term.cmd.Wait(), nil, "", "")
}

func TestTerminalSearch(t *testing.T) {
	const search = "\x12"
	for keys, want := range map[string]string{
		"\x1b[4~": "(+ 1 2)x", "\x1bOF": "(+ 1 2)x", "\x1b[1~": "x(+ 1 2)", "\x1b[H": "x(+ 1 2)",
		"\x1b[D": "(+ 1 2x)", "\x1bOC": "(+ 1 2)x", up: "(+ 1 2)x", "\x1b[B": "(+ 1 2)x", search + "\x05": "(+ 1 1)x",
	} {
		term := openTerminal(t, t.TempDir(), "trefoil")
		term.press(pasted("(+ 1 1)\n(+ 1 2)\n(* 1 4)")+enter, "4", "trefoil>")
		term.press(search+"(*\x7f+ 1"+keys+"x", "4", "trefoil> "+want)
	}
}

func TestTerminalReadsInputrcInHome(t *testing.T) {
	home := t.TempDir()
	WantError(t, os.WriteFile(home+"/.inputrc", []byte(`"\C-o": "6 7 *"`+"\n"), 0o600), nil, "", "")
	openTerminal(t, home, "tacit", "INPUTRC=", "HOME="+home).press("\x0f", "tacit> 6 7 *")
}

func TestDumbTerminal(t *testing.T) {
	term := openTerminal(t, t.TempDir(), "trefoil", "TERM=dumb")
	term.press("(+ 1"+enter, "........")
	term.press("\x03", "trefoil>")
	term.press("(car 1)"+enter, "^^^", "trefoil>")
	term.press("(* 6 7)"+enter, "42", "trefoil>")
	Must(term.keys.WriteString("\x04"))
	WantError(t, term.cmd.Wait(), nil, "", "")
	Equal(t, "escape sequences", term.sawEscape.Load(), false)
}

func TestTerminalSuspends(t *testing.T) {
	// With -m the shell has job control. It goes on once the prompt has stopped.
	shell := command(t)
	shell.Path, shell.Args = "/bin/sh", []string{"sh", "-mc", `"$0" repl --lang tacit; printf 'shell: '; read answer; fg`, shell.Path}
	term := startTerminal(t, shell, "XDG_STATE_HOME="+t.TempDir())
	term.press("", "tacit>")
	term.press("6 *\x1b[D\x1a", "shell:")
	term.press("echoed", "shell: echoed")
	term.press(enter, "tacit> 6 *")
	term.press("7 "+enter, "tacit> 6 7 *", "42", "tacit>")
}

//go:build unix

package cli_test

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
)

// TestNeovim runs a real client, configured with the lines in the manual.
func TestNeovim(t *testing.T) {
	needProgram(t, "nvim", "FOIL_NEED_NVIM")
	inFolder(t, map[string]string{
		"init.lua":    regexp.MustCompile("(?s)```lua\n(.*?)```").FindStringSubmatch(contents("../../../docs/editors.md"))[1],
		"session.lua": contents("testdata/neovim.lua"),
		"a.tacit":     "\"😀\"   : square dup * ;\n\"é😀\" 3 squ .\n",
		"b.plot":      "def y = m\n",
	})
	folder := Must(os.Getwd())
	WantError(t, os.Symlink(Must(os.Executable()), "foil"), nil, "", "")
	cmd := exec.CommandContext(t.Context(), "nvim", "--headless", "--clean", "-n", "-u", "init.lua", "-c", "luafile session.lua", "-c", "qall!")
	cmd.Env = append(os.Environ(), "FOIL_AS_COMMAND=1", "PATH="+folder+":"+os.Getenv("PATH"))
	for _, kind := range []string{"CACHE", "DATA", "STATE"} {
		cmd.Env = append(cmd.Env, "XDG_"+kind+"_HOME="+folder)
	}
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	WantError(t, err, nil, "", "")
	Equal(t, "the session, with "+stderr.String(), string(out), `diagnostic: squ
completed: "é😀" 3 square .
hover: : square dup * ;
definition: 1 11
symbol: [Function] square
servers: 1
`)
	Equal(t, "the saved file", contents("a.tacit"), "\"😀\" : square dup * ;\n\"é😀\" 3 square .\n")
}

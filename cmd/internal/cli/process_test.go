//go:build unix

package cli_test

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"

	"example.com/foil/cmd/internal/cli"
	. "example.com/foil/internal/conformance/scripttest"
)

// TestMain lets the test binary stand in for the command.
func TestMain(m *testing.M) {
	if os.Getenv("FOIL_AS_COMMAND") != "" {
		os.Exit(cli.Main(os.Args[1:]))
	}
	m.Run()
}

// start runs a script, and returns once it has printed a line.
func start(t *testing.T, language, src string) (cmd *exec.Cmd, stdout io.Closer, stderr *strings.Builder) {
	t.Helper()
	cmd, stderr = exec.CommandContext(t.Context(), Must(os.Executable()), "run", "--lang", language, "-e", src), new(strings.Builder)
	cmd.Env, cmd.Stderr = append(os.Environ(), "FOIL_AS_COMMAND=1"), stderr
	stdin, output := Must(cmd.StdinPipe()), Must(cmd.StdoutPipe())
	WantError(t, cmd.Start(), nil, "", "")
	Must(io.WriteString(stdin, "1\n"))
	Equal(t, "first line", Must(bufio.NewReader(output).ReadString('\n')), "1\n")
	return cmd, output, stderr
}

func TestInterrupt(t *testing.T) {
	for name, script := range map[string][2]string{
		"computing": {"tacit", "1 . (1) () while"}, "reading": {"trout", "IN"}, "writing to a full pipe": {"tacit", "(1) (1 .) while"},
	} {
		cmd, _, stderr := start(t, script[0], script[1])
		WantError(t, cmd.Process.Signal(os.Interrupt), nil, "", "")
		if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 130 || !strings.Contains(stderr.String(), "interrupted") {
			t.Errorf("while %s: %v, %q", name, err, stderr)
		}
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	cmd, stdout, stderr := start(t, "tacit", "(1) (1 .) while")
	WantError(t, stdout.Close(), nil, "", "")
	_ = cmd.Wait() // it dies of SIGPIPE, as other filters do
	Equal(t, "errors", stderr.String(), "")
}

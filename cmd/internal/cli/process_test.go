//go:build unix

package cli_test

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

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

func command(t *testing.T, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), Must(os.Executable()), args...)
	cmd.Env = append(os.Environ(), "FOIL_AS_COMMAND=1")
	return cmd
}

// start runs a script, and returns once it has printed a line.
func start(t *testing.T, language, src string) (cmd *exec.Cmd, stdout io.Closer, stderr *strings.Builder) {
	t.Helper()
	cmd, stderr = command(t, "run", "--lang", language, "-e", src), new(strings.Builder)
	cmd.Stderr = stderr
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
	for language, src := range map[string]string{"tacit": "(1) (1 .) while", "trout": "IN"} {
		cmd, stderr := command(t, "run", "--lang", language, "-e", src), new(strings.Builder)
		cmd.Stdin, cmd.Stderr = strings.NewReader(strings.Repeat("1\n", 1<<20)), stderr
		stdout := Must(cmd.StdoutPipe())
		WantError(t, errors.Join(cmd.Start(), stdout.Close()), nil, "", "")
		Equal(t, language, fmt.Sprint(cmd.Wait(), ";", stderr), "signal: broken pipe;")
	}
}

func TestTerminationLeavesNoFile(t *testing.T) {
	for sent, want := range map[syscall.Signal]string{syscall.SIGTERM: "signal: terminated", syscall.SIGINT: "exit status 130"} {
		dir := t.TempDir()
		cmd := command(t, "plot", "-o", dir+"/big.csv", "-e", "con nstep = 0.001 con tstep = 0.02 def y = sin(n t)")
		WantError(t, cmd.Start(), nil, "", "")
		for deadline := time.Now().Add(time.Minute); len(Must(os.ReadDir(dir))) == 0 && time.Now().Before(deadline); {
			time.Sleep(time.Millisecond)
		}
		WantError(t, cmd.Process.Signal(sent), nil, "", "")
		Equal(t, "the end", fmt.Sprint(cmd.Wait()), want)
		Equal(t, "files", len(Must(os.ReadDir(dir))), 0)
	}
}

func TestLinkToStandardOutput(t *testing.T) {
	const src, want = "con nstop = -10 con tstop = 0 def y = 1", "t,n,x,y\n0,-10,-10,1\n"
	inFolder(t, map[string]string{"log": "earlier\n"})
	WantError(t, os.Symlink("/dev/stdout", "out.csv"), nil, "", "")
	Equal(t, "through a pipe", string(Must(command(t, "plot", "-o", "out.csv", "-e", src).Output())), want)
	cmd, log := command(t, "plot", "-o", "out.csv", "-e", src), Must(os.OpenFile("log", os.O_WRONLY|os.O_APPEND, 0))
	cmd.Stdout = log
	WantError(t, errors.Join(cmd.Run(), log.Close()), nil, "", "")
	Equal(t, "to a file", string(Must(os.ReadFile("log"))), "earlier\n"+want)
}

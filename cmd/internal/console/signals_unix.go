//go:build unix

package console

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

func endingSignals() []os.Signal { return []os.Signal{syscall.SIGTERM, syscall.SIGHUP} }

// CanSuspend says whether the system has job control.
const CanSuspend = true

// Suspend stops the process's job as Ctrl-Z would, and returns when it is continued.
func Suspend() {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, syscall.SIGCONT)
	defer signal.Stop(continued)
	if syscall.Kill(0, syscall.SIGTSTP) != nil {
		return
	}
	// This thread may run on for a moment. And with no shell to continue the job, the
	// system ignores the signal.
	select {
	case <-continued:
	case <-time.After(500 * time.Millisecond):
	}
}

// dieOf ends the process as the signal would have, had it not been caught.
func dieOf(received os.Signal) {
	number, _ := received.(syscall.Signal)
	signal.Reset(received)
	_ = syscall.Kill(os.Getpid(), number) // if that does not end it, Exit does
	time.Sleep(time.Second)
	os.Exit(128 + int(number))
}

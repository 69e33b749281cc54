//go:build unix

package console

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

func endingSignals() []os.Signal { return []os.Signal{syscall.SIGTERM, syscall.SIGHUP} }

// dieOf ends the process as the signal would have, had it not been caught.
func dieOf(received os.Signal) {
	number, _ := received.(syscall.Signal)
	signal.Reset(received)
	_ = syscall.Kill(os.Getpid(), number) // if that does not end it, Exit does
	time.Sleep(time.Second)
	os.Exit(128 + int(number))
}

//go:build !unix

package console

import (
	"os"
	"syscall"
)

func endingSignals() []os.Signal { return []os.Signal{syscall.SIGTERM} }

// CanSuspend says whether the system has job control.
const CanSuspend = false

// Suspend does nothing on this system.
func Suspend() {}

func dieOf(os.Signal) { os.Exit(1) }

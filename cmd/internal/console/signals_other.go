//go:build !unix

package console

import (
	"os"
	"syscall"
)

func endingSignals() []os.Signal { return []os.Signal{syscall.SIGTERM} }

func dieOf(os.Signal) { os.Exit(1) }

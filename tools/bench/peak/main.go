//go:build linux

// Peak runs a command, then prints its peak resident memory in KiB as the last
// line of standard error. Linux starts a child's peak at that of its parent, so
// the parent has to be a program as small as this one.
package main

import (
	"fmt"
	"os"
	"os/exec"
	"syscall"
)

func main() {
	cmd := exec.Command(os.Args[1], os.Args[2:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
	usage, _ := cmd.ProcessState.SysUsage().(*syscall.Rusage)
	fmt.Fprintln(os.Stderr, usage.Maxrss)
	os.Exit(cmd.ProcessState.ExitCode())
}

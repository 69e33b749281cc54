//go:build !(linux || darwin || dragonfly || freebsd || netbsd || openbsd || solaris || windows)

package repl

// The line editor does not run on this system.
const hasEditor = false

func newEditor(string, completer) lineReader { return nil }

//go:build !(linux || darwin || dragonfly || freebsd || netbsd || openbsd || solaris || windows)

package repl

// newEditor returns nil, since the line editor does not run on this system.
func newEditor(string, completer) lineReader { return nil }

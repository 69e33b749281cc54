package diag

import (
	"fmt"

	"example.com/foil"
)

// Protect runs code of the host, and returns its error or what it panicked with.
func Protect(code func() error) (cause error, panicked bool) {
	defer func() {
		if r := recover(); r != nil {
			var ok bool
			cause, ok = r.(error)
			if !ok {
				cause = fmt.Errorf("%v", r)
			}
			panicked = true
		}
	}()
	return code(), false
}

// Because adds cause, which the host has given, to err and to its message.
func Because(err *foil.Error, cause error) *foil.Error {
	cause = Cause(cause)
	err.Msg, err.Cause = fmt.Sprintf("%s: %.300v", err.Msg, cause), cause
	return err
}

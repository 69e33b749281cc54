package foil

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// The kinds of error. Test for one with [errors.Is].
var (
	ErrSyntax    = errors.New("syntax error")        // the source is malformed
	ErrName      = errors.New("name error")          // a name has no meaning, or no value yet
	ErrType      = errors.New("type error")          // a value, or the number of arguments, does not fit
	ErrUnderflow = errors.New("stack underflow")     // the stack holds too few values
	ErrDivide    = errors.New("division by zero")    // also a remainder by zero
	ErrIndex     = errors.New("index out of range")  // of a vector, string or frame
	ErrOverflow  = errors.New("overflow")            // a number is too large for its type
	ErrTest      = errors.New("test failed")         // a Trefoil test binding
	ErrMatch     = errors.New("no clause matched")   // a Trefoil cond or match
	ErrRange     = errors.New("bad range")           // the range of n or t in Plot
	ErrInput     = errors.New("bad input")           // a line of Trout input is malformed or ambiguous
	ErrLimit     = errors.New("limit exceeded")      // one of Limits, or a fixed limit
	ErrCanceled  = errors.New("run canceled")        // the cause is the context's error
	ErrHost      = errors.New("host function error") // a host function or Trace failed or panicked
	ErrIO        = errors.New("I/O error")           // the cause is the reader's or writer's error

	// ErrIncomplete marks source that only ends too early, so that more text
	// could mend it. Such an error is also an ErrSyntax.
	ErrIncomplete = fmt.Errorf("%w: unexpected end of source", ErrSyntax)
)

// An Error is a fault in a script or in a run of it.
type Error struct {
	Kind  error  // one of this package's Err values
	Pos   Pos    // zero if no place in a script is at fault
	Len   int    // how many characters at Pos are at fault
	Msg   string // what was wrong, without the position
	Hint  string // what to do about it, or empty
	Cause error  // the error of the host, context, reader or writer, or nil

	// Backtrace lists the calls in progress, innermost first. Of a long chain
	// only the innermost are kept, and Omitted counts the others.
	Backtrace []Call
	Omitted   int
}

// A Call is one entry of a backtrace.
type Call struct {
	Name string // the function, word or block that was called
	Pos  Pos    // where it was called; zero for a call from Go
}

// Error returns "file:line:col: message" on one line, cut if it is long and
// with control characters escaped. [Report] gives the long form.
func (e *Error) Error() string {
	msg := printable(e.Msg, maxMessage)
	if !e.Pos.IsValid() {
		return msg
	}
	return e.Pos.String() + ": " + msg
}

// Is reports whether e is of the kind target. If target is an *Error, it reports whether e has
// its kind, message and cause, and its position if it has one. That is true of the copy which
// a run makes of the error of a call back.
func (e *Error) Is(target error) bool {
	if other, ok := target.(*Error); ok && other != nil && e.repeats(other) {
		return true
	}
	return errors.Is(e.Kind, target)
}

func (e *Error) repeats(other *Error) bool {
	samePlace := e.Pos == other.Pos || !other.Pos.IsValid()
	return samePlace && e.Msg == other.Msg && errors.Is(e.Kind, other.Kind) && sameCause(e.Cause, other.Cause)
}

// sameCause is errors.Is, but for a cause such as a slice, which that does not find in itself.
// Such a cause is compared by its contents, or by its type alone if they hold a function.
func sameCause(a, b error) bool {
	if b != nil && !reflect.ValueOf(b).Comparable() {
		equalsItself := reflect.DeepEqual(b, b) //nolint:gocritic // It is false if b holds a function.
		return reflect.DeepEqual(a, b) || !equalsItself && reflect.TypeOf(a) == reflect.TypeOf(b)
	}
	return errors.Is(a, b)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// An ErrorList holds two or more errors, in the order they arose. A lone
// error is always returned as an *Error; [errors.As] finds one in both cases.
type ErrorList []*Error

// Error returns the first few errors, one to a line.
func (l ErrorList) Error() string { return l.join((*Error).Error) }

// Is reports whether target is a list of the very same errors.
func (l ErrorList) Is(target error) bool {
	other, ok := target.(ErrorList)
	return ok && slices.Equal(l, other)
}

// Unwrap returns the errors.
func (l ErrorList) Unwrap() []error {
	errs := make([]error, len(l))
	for i, e := range l {
		errs[i] = e
	}
	return errs
}

// join renders the first errors and the last, which says why a run stopped.
func (l ErrorList) join(render func(*Error) string) string {
	const shown = 10
	var lines []string
	for i, e := range l {
		switch {
		case i < shown || i == len(l)-1:
			lines = append(lines, render(e))
		case i == shown:
			lines = append(lines, fmt.Sprintf("(%d more not shown)", len(l)-shown-1))
		}
	}
	return strings.Join(lines, "\n")
}

// Package diag builds the errors that the languages report, so that all five
// word, place and shorten them alike.
package diag

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/foil"
)

// New returns an error of the given kind that has no position yet.
func New(kind error, format string, args ...any) *foil.Error {
	return &foil.Error{Kind: kind, Msg: fmt.Sprintf(format, args...)}
}

// A Span is a token that an error can point at.
type Span struct {
	Pos  foil.Pos
	Text string
}

// At returns the span of the token text at pos.
func At(pos foil.Pos, text string) Span { return Span{pos, text} }

// Errorf returns an error that points at s.
func (s Span) Errorf(kind error, format string, args ...any) *foil.Error {
	return s.Place(New(kind, format, args...))
}

// Place points err at s, unless it has a position already, and returns it.
func (s Span) Place(err *foil.Error) *foil.Error {
	if !err.Pos.IsValid() {
		err.Pos, err.Len = s.Pos, utf8.RuneCountInString(s.Text)
	}
	return err
}

// Hint sets the hint of err and returns it.
func Hint(err *foil.Error, hint string) *foil.Error {
	err.Hint = hint
	return err
}

// Err converts e to an error that is nil if e is.
func Err(e *foil.Error) error {
	if e == nil {
		return nil
	}
	return e
}

// Cause returns what a script error should hold for err, which the host's code gave. That is err,
// unless it is a nil pointer whose Error method panics. One whose method works may be a sentinel.
func Cause(err error) error {
	const panicked = "<nil>" // what package fmt documents for such a method
	if v := reflect.ValueOf(err); v.Kind() == reflect.Pointer && v.IsNil() && fmt.Sprint(err) == panicked {
		return fmt.Errorf("the error is a nil %T; return a plain nil for success", err)
	}
	return err
}

// Catch stores in *err the *foil.Error that the function deferring it panicked
// with. Parsers and evaluators unwind that way, which keeps error checks out
// of their inner loops. Any other panic goes on.
func Catch(err **foil.Error) {
	if r := recover(); r != nil {
		*err = Caught(r)
	}
}

// Caught returns the error that a recovered panic carried, or panics again.
func Caught(recovered any) *foil.Error {
	err, ok := recovered.(*foil.Error)
	if !ok {
		panic(recovered)
	}
	return err
}

// Try calls f and returns the error it panicked with, if any.
func Try(f func()) (err *foil.Error) {
	defer Catch(&err)
	f()
	return nil
}

// NoProgram is the error for running a nil program.
func NoProgram() *foil.Error {
	return New(foil.ErrSyntax, "there is no program to run; check the error from Parse")
}

// NoContext is the error for a nil context.
func NoContext() *foil.Error {
	return New(foil.ErrHost, "the context is nil; pass context.Background() if there is no other")
}

// Busy is the error for starting a run from inside another.
func Busy() *foil.Error {
	return New(foil.ErrHost, "the interpreter is already running a program")
}

// MaxQuoted is how many characters of a name or value a message shows.
const MaxQuoted = 60

// Clip shortens s for use in a message.
func Clip(s string) string {
	count := 0
	for i := range s {
		count++
		if count > MaxQuoted {
			return s[:i] + "…"
		}
	}
	return s
}

// Quote shortens s and puts it in double quotes.
func Quote(s string) string { return strconv.Quote(Clip(s)) }

// Printable makes one line of text safe to show on a terminal, as a message is.
func Printable(text string) string { return (&foil.Error{Msg: text}).Error() }

// FirstLine shortens code to its first line, and then as Clip does.
func FirstLine(code string) string {
	line, _, cut := strings.Cut(code, "\n")
	if cut {
		line += " …"
	}
	return Clip(line)
}

// Count returns "1 value" or "2 values".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// Underflow is the error for a word that finds too few values on the stack.
func Underflow(word string, need, have int) *foil.Error {
	return New(foil.ErrUnderflow, "stack underflow: %s needs %s, but the stack has %d", Clip(word), Count(need, "value"), have)
}

// Arity is the error for a call with the wrong number of arguments.
func Arity(name string, want, got int) *foil.Error {
	return New(foil.ErrType, "%s takes %s, but got %d", Clip(name), Count(want, "argument"), got)
}

// AddCall extends the backtrace of err outward by one of total calls. It reports
// false once the backtrace is full, so that an error costs the same at any depth.
func AddCall(err *foil.Error, name string, pos foil.Pos, total int) bool {
	const kept = 16
	err.Backtrace = append(err.Backtrace, foil.Call{Name: name, Pos: pos})
	if len(err.Backtrace) < kept {
		return true
	}
	err.Omitted = max(0, total-kept)
	return false
}

// Warning returns a copy of w that says it is one.
func Warning(w *foil.Error) *foil.Error {
	marked := *w
	marked.Msg = "warning: " + w.Msg
	return &marked
}

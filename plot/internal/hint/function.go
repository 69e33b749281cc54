package hint

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// A Function is what the hints need to know of one.
type Function struct {
	Name       string
	At         foil.Pos
	InScript   bool // the script declares it, if only by #lib or as a function argument
	InPrelude  bool
	HasBody    bool // it is written in Plot
	TakesNone  bool // it can be called with no arguments
	TakesOne   bool // or with one value
	ReadsInput bool // it depends on n or t
}

// Call returns the hint for a call of fn, by the given name, that has the wrong number of arguments.
func Call[Expr fmt.Stringer](name diag.Span, fn Function, funcs int, args []Expr, quota *Quota) string {
	is := func(names ...string) bool { return fn.InPrelude && slices.Contains(names, fn.Name) }
	switch {
	case len(args)+funcs == 0:
		hint := "a call needs its parenthesis right after the name, as in " + diag.Clip(name.Text) + "(…)"
		if fn.TakesOne && quota.Take() {
			hint += bracketed(name.Pos)
		}
		return hint
	case len(args) == 1 && fn.TakesNone:
		return Multiply(name.Text)
	case len(args) == 1 && is("log") && quota.Take():
		arg := diag.Clip(args[0].String())
		return "write ln(" + arg + ") for the natural logarithm, or log(10, " + arg + ") for base 10"
	case len(args) == 2 && is("atan"):
		return "atan2(y, x) gives the angle of a point"
	case len(args) > 2 && is("min", "max"):
		return "nest the calls, as in " + name.Text + "(a, " + name.Text + "(b, c))"
	}
	return ""
}

// bracketed continues a hint with the line in which the function at pos gets its brackets.
func bracketed(pos foil.Pos) string {
	line, before := lineAt(pos)
	if call, ok := withBrackets(strings.TrimPrefix(line, before)); ok {
		return "; write " + strings.TrimSpace(before+call)
	}
	return ""
}

// Multiply returns the hint for a value that is called.
func Multiply(name string) string {
	return "to multiply, write " + diag.Clip(name) + "*(…), or leave a space before the parenthesis"
}

// MissingGraph returns the hint for a script whose top-level functions have neither x nor y.
func MissingGraph(funcs []Function, hasCoordinateConstant bool) string {
	const hint = "add a function such as def y = n^2"
	if hasCoordinateConstant {
		return hint + "; x and y are declared with def, not con"
	}
	var last *Function
	for _, fn := range funcs {
		if fn.Name == "X" || fn.Name == "Y" {
			return hint + "; " + strconv.Quote(strings.ToLower(fn.Name)) + " must be in lower case"
		}
		varies := fn.TakesOne || fn.TakesNone && fn.ReadsInput
		if fn.HasBody && varies && (last == nil || source.Before(last.At, fn.At)) {
			last = &fn
		}
	}
	if last == nil {
		return hint
	}
	call := diag.Clip(last.Name)
	if last.TakesOne {
		call += "(n)"
	}
	return hint + "; to draw " + diag.Clip(last.Name) + ", add def y = " + call
}

// Arguments returns the hint for an x or y that is declared with arguments.
func Arguments(coordinate diag.Span) string {
	const hint = "write it in terms of n and t, as in def y = n^2"
	line, _ := lineAt(coordinate.Pos)
	mended, ok := asDeclaration(strings.TrimSpace(line), "")
	if !ok || !strings.HasPrefix(mended, "def "+coordinate.Text+" =") {
		return hint
	}
	return hint + "; here that is " + mended
}

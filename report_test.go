package foil_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
)

func errorAt(line string, col, length int) *foil.Error {
	return &foil.Error{Kind: foil.ErrName, Msg: "m", Len: length, Pos: foil.Pos{Source: &foil.Source{Name: "f", Text: "first\n" + line}, Line: 2, Col: col}}
}

func TestCaret(t *testing.T) {
	for _, c := range []struct {
		name, line  string
		col, length int
		text, caret string
	}{
		{"a word", "ab cd e", 4, 2, "ab cd e", "   ^^"},
		{"the end of the line", "ab", 3, 0, "ab", "  ^"},
		{"tabs", "\ta\tb", 4, 1, "\ta\tb", "\t \t^"},
		{"wide characters", "世界🙂 界x", 5, 2, "世界🙂 界x", "       ^^^"},
		{"combining marks", "e\u0301 x", 4, 1, "e\u0301 x", "  ^"},
		{"controls and stray bytes", "\x1b\xff\u202e x", 5, 1, `\x1b\xff\u202e x`, "               ^"},
		{"a long line", strings.Repeat("a", 500) + "X" + strings.Repeat("b", 500), 501, 1,
			"…" + strings.Repeat("a", 60) + "X" + strings.Repeat("b", 49) + "…", strings.Repeat(" ", 61) + "^"},
	} {
		Equal(t, c.name, foil.Report(errorAt(c.line, c.col, c.length)), fmt.Sprintf("f:2:%d: m\n  2 | %s\n    | %s", c.col, c.text, c.caret))
	}
}

func TestMessagesAreShortAndSafe(t *testing.T) {
	e := &foil.Error{Kind: foil.ErrHost, Msg: "\x1b[2J\n" + strings.Repeat("x", 1e6)}
	Equal(t, "message", e.Error(), `\x1b[2J\n`+strings.Repeat("x", 395)+"…")
	list := make(foil.ErrorList, 50)
	for i := range list {
		list[i] = &foil.Error{Kind: foil.ErrType, Msg: fmt.Sprint(i)}
	}
	Equal(t, "list", list.Error(), "0\n1\n2\n3\n4\n5\n6\n7\n8\n9\n(39 more not shown)\n49")
}

func TestReportOfOtherErrors(t *testing.T) {
	inner := errorAt("x", 1, 1)
	outer := &foil.Error{Kind: foil.ErrHost, Msg: "outer", Cause: foil.ErrorList{inner, inner}}
	Equal(t, "nil", foil.Report(nil), "")
	Equal(t, "plain", foil.Report(errors.New("plain")), "plain")
	Equal(t, "wrapped", foil.Report(fmt.Errorf("loading: %w", inner)), "loading: "+foil.Report(inner))
	joined := fmt.Errorf("tenant 7: %w", errors.Join(inner, errors.New("plain"), inner))
	Equal(t, "joined", foil.Report(joined), "tenant 7: "+foil.Report(inner)+"\nplain\n"+foil.Report(inner))
	Equal(t, "a list is itself", errors.Is(outer.Cause, outer.Cause), true)
	Equal(t, "with a cause", foil.Report(outer), "outer")
	Equal(t, "kinds", []bool{errors.Is(outer, foil.ErrHost), errors.Is(outer, foil.ErrName), errors.Is(outer, foil.ErrType)}, []bool{true, true, false})
}

func TestAnErrorIsAnotherOnlyWithItsCause(t *testing.T) {
	cause := errors.New("failed")
	with := func(cause error) error { return &foil.Error{Kind: foil.ErrHost, Msg: "f: failed", Cause: cause} }
	if !errors.Is(with(cause), with(cause)) || errors.Is(with(cause), with(errors.New("failed"))) || errors.Is(with(cause), with(nil)) {
		t.Error("errors with one message must match if their causes do, and not otherwise")
	}
	if !errors.Is(with(reasons{"a"}), with(reasons{"a"})) || errors.Is(with(reasons{"a"}), with(reasons{"b"})) {
		t.Error("causes that == cannot compare must match by their contents")
	}
	for _, odd := range []error{lazy(cause.Error), wrapper{lazy(cause.Error)}} {
		if !errors.Is(with(odd), with(odd)) || errors.Is(with(cause), with(odd)) || errors.Is(with(odd), with(cause)) {
			t.Errorf("a %T, which == cannot compare, must match itself and no other type", odd)
		}
	}
}

type reasons []string

func (reasons) Error() string { return "failed" }

type lazy func() string

func (l lazy) Error() string { return l() }

type wrapper struct{ error }

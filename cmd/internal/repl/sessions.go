package repl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/tooling/lang"
	"example.com/foil/tacit"
	"example.com/foil/trefoil"
	trefoilv1 "example.com/foil/trefoil/v1"
)

func newSession(language string, s *screen) session {
	switch language {
	case "trefoil1":
		return &trefoil1Session{s, trefoilv1.Interpreter{Output: s.Out, Limits: s.Limits}, nil}
	case "trefoil":
		return newTrefoilSession(s, trefoil.V2)
	case "trefoil-extended":
		return newTrefoilSession(s, trefoil.Extended)
	case "trefoil-rules":
		return newTrefoilSession(s, trefoil.Rules)
	case "tacit":
		return &tacitSession{screen: s, in: tacit.Interpreter{Output: s.Out, Limits: s.Limits}}
	case "trout":
		return newTroutSession(s)
	case "plot":
		return newPlotSession(s)
	}
	panic("the prompt has no session for " + language) // a test starts one for each language
}

// brief cuts a value that would flood the screen.
func brief(text string) string {
	const longest = 2000
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest], "") + "…"
}

// showStack prints the top of a stack, bottom first. Piped output has no line
// for an empty stack, like that of foil run.
func showStack[V any](s *screen, stack []V, format func(V) string, always bool) {
	const shown = 40
	var parts []string
	if hidden := len(stack) - shown; hidden > 0 {
		parts, stack = append(parts, "("+strconv.Itoa(hidden)+" more)"), stack[hidden:]
	}
	for _, v := range stack {
		parts = append(parts, brief(format(v)))
	}
	if len(parts) > 0 {
		s.printf("%s", strings.Join(parts, " "))
	} else if always {
		s.printf("(the stack is empty)")
	}
}

type trefoil1Session struct {
	*screen
	in    trefoilv1.Interpreter
	stack []int64
}

func (s *trefoil1Session) eval(ctx context.Context, name string, src []byte) error {
	p, err := trefoilv1.ParseFile(name, src)
	if err != nil {
		return err
	}
	result, err := s.in.Eval(ctx, p)
	s.stack = result.Stack
	if err == nil {
		s.show(s.interactive)
	}
	return err
}

func (s *trefoil1Session) show(always bool) {
	showStack(s.screen, s.stack, func(n int64) string { return strconv.FormatInt(n, 10) }, always)
}

func (s *trefoil1Session) state()                   { s.show(true) }
func (s *trefoil1Session) names() []string          { return nil }
func (s *trefoil1Session) define(string, any) error { return errors.ErrUnsupported }
func (s *trefoil1Session) commands() []command      { return nil }

type trefoilSession struct {
	*screen
	in      trefoil.Interpreter
	dialect trefoil.Dialect
	env     trefoil.Env
}

func newTrefoilSession(s *screen, d trefoil.Dialect) *trefoilSession {
	return &trefoilSession{screen: s, in: trefoil.Interpreter{Output: s.Out, Limits: s.Limits, Warn: s.warner()}, dialect: d}
}

func (s *trefoilSession) eval(ctx context.Context, name string, src []byte) error {
	p, err := s.dialect.ParseFile(name, src)
	if p == nil || name == entryName && errors.Is(err, foil.ErrIncomplete) {
		return err
	}
	result, err := s.in.Eval(ctx, p)
	s.env = result.Env
	if err == nil && s.dialect == trefoil.Rules && lang.HasAnswer(p) {
		s.printf("%s", s.show(result.Value)) // the other dialects print each value themselves
	}
	return err
}

func (s *trefoilSession) show(v trefoil.Value) string {
	if s.dialect == trefoil.Rules {
		return brief(lang.RulesText(v))
	}
	return brief(v.String())
}

func (s *trefoilSession) state() {
	if s.env.Len() == 0 {
		s.printf("(nothing is defined)")
	}
	for name, v := range s.env.All() {
		s.printf("%s = %s", name, s.show(v))
	}
}

func (s *trefoilSession) names() []string { return s.in.Names() }

func (s *trefoilSession) define(name string, value any) error {
	err := s.in.Define(name, value)
	return cmp.Or(err, s.eval(context.Background(), entryName, nil)) // which brings s.env up to date
}

func (s *trefoilSession) commands() []command { return nil }

type tacitSession struct {
	*screen
	in    tacit.Interpreter
	stack []tacit.Value
}

func (s *tacitSession) eval(ctx context.Context, name string, src []byte) error {
	p, err := tacit.ParseFile(name, src)
	if err != nil {
		return err
	}
	result, err := s.in.Eval(ctx, p)
	s.stack = result.Stack
	if err == nil {
		showStack(s.screen, s.stack, tacit.Value.String, s.interactive)
	}
	return err
}

func (s *tacitSession) state() {
	for _, name := range s.in.Names() {
		word, _ := s.in.Lookup(name)
		block := word.String()
		text := block[1 : len(block)-1]
		for _, d := range s.Definitions {
			if d.Name == name && block == "("+name+")" { // which is how a host's word prints
				text = fmt.Sprint(d.Value)
			}
		}
		s.printf(": %s %s ;", name, brief(text))
	}
	showStack(s.screen, s.stack, tacit.Value.String, true)
}

func (s *tacitSession) names() []string                     { return s.in.Names() }
func (s *tacitSession) define(name string, value any) error { return s.in.Define(name, value) }

func (s *tacitSession) commands() []command {
	return []command{{":clear", "", "empty the stack, and keep the words", func(context.Context, string) error {
		for ok := true; ok; {
			_, ok = s.in.Pop()
		}
		s.stack = nil
		return nil
	}}}
}

package repl

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"example.com/foil"
	"example.com/foil/cmd/internal/console"
	"example.com/foil/internal/plotcsv"
	"example.com/foil/plot"
	"example.com/foil/plot/render"
	"example.com/foil/plot/syntax"
)

type plotSession struct {
	*screen
	in        plot.Interpreter
	n, t      float64                 // where expressions are evaluated
	timeGiven bool                    // :at has set t
	functions map[string]*syntax.Func // the latest of each name
}

func newPlotSession(s *screen) *plotSession {
	return &plotSession{screen: s, in: plot.Interpreter{Limits: s.Limits, Warn: s.warner()}, functions: map[string]*syntax.Func{}}
}

func (s *plotSession) eval(ctx context.Context, name string, src []byte) error {
	p, err := plot.ParseFile(name, src)
	if err != nil {
		if failure, _ := errors.AsType[*foil.Error](err); name == entryName && isExpression(failure) {
			return s.show(ctx, string(src))
		}
		return err
	}
	if err := s.in.Load(ctx, p); err != nil {
		return err
	}
	for _, d := range p.Syntax().Decls {
		switch d := d.(type) {
		case *syntax.Func:
			s.functions[d.Name.Text] = d
		case *syntax.Const:
			s.showConstant(d.Name.Text)
		}
	}
	return nil
}

// isExpression reports whether no declaration came before the syntax error.
func isExpression(err *foil.Error) bool {
	lines := strings.SplitAfterN(err.Pos.Source.Text, "\n", err.Pos.Line+1)
	last := []rune(lines[err.Pos.Line-1])
	before, parseErr := plot.Parse(strings.Join(lines[:err.Pos.Line-1], "") + string(last[:min(err.Pos.Col-1, len(last))]))
	return parseErr == nil && len(before.Syntax().Decls) == 0
}

func (s *plotSession) show(ctx context.Context, expr string) error {
	value, err := s.in.Value(ctx, expr, s.n, s.t)
	if err != nil {
		return err
	}
	text := plotcsv.Number(value)
	if s.interactive {
		// With n and t undefined, only an expression that ignores them keeps its value.
		if other, err := s.in.Value(ctx, expr, math.NaN(), math.NaN()); err != nil || plotcsv.Number(other) != text {
			text += fmt.Sprintf("   (at n = %v, t = %v; :at changes them)", s.n, s.t)
		}
	}
	s.printf("%s", text)
	return nil
}

func (s *plotSession) showConstant(name string) {
	if value, ok := s.in.Lookup(name); ok {
		s.printf("%s = %s", name, plotcsv.Number(value))
	}
}

func (s *plotSession) state() {
	for _, name := range s.in.Names() {
		s.showConstant(name)
		if s.functions[name] != nil {
			s.printf("%s", brief(s.functions[name].String()))
		}
	}
	n, t := s.in.Ranges()
	s.printf("(n runs from %v to %v by %v, and t from %v to %v by %v)", n.Start, n.Stop, n.Step, t.Start, t.Stop, t.Step)
}

func (s *plotSession) names() []string                     { return s.in.Names() }
func (s *plotSession) define(name string, value any) error { return s.in.Define(name, value) }

func (s *plotSession) commands() []command {
	return []command{
		{":plot", "[OUT]", "draw x and y here, or in a .svg, .png, .gif, .html or .csv file", s.draw},
		{":at", "N T", "evaluate expressions at this n and t, and draw this t here", s.moveTo},
	}
}

func (s *plotSession) moveTo(_ context.Context, argument string) error {
	var n, t float64
	if _, err := fmt.Sscan(strings.ReplaceAll(argument, ",", " "), &n, &t); err != nil {
		return errors.New("give two numbers, as in :at 2 0.5")
	}
	s.n, s.t, s.timeGiven = n, t, true
	return nil
}

func (s *plotSession) draw(ctx context.Context, path string) error {
	format, err := console.FormatOf(path, false)
	if err != nil {
		return err
	}
	nothing, err := plot.ParseFile(entryName, nil)
	if err != nil {
		return err
	}
	g, err := s.in.Eval(ctx, nothing)
	if err != nil {
		return err
	}
	options := render.Options{Refine: !console.ChoseStep(&s.in)}
	if s.timeGiven && path == "" {
		options.T = []float64{s.t}
	}
	return s.Draw(ctx, path, format, &s.in, g, options)
}

package repl

import (
	"context"
	"errors"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/cmd/internal/console"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/tooling/lang"
	"example.com/foil/trout"
)

// A troutSession runs each entry on the same input, from its start.
type troutSession struct {
	*screen
	in    trout.Interpreter
	input []trout.Frame
}

// freePrints is how many lines an entry may print while there is no input,
// which would otherwise permit none.
const freePrints = 20

func newTroutSession(s *screen) *troutSession {
	return &troutSession{screen: s, in: trout.Interpreter{Output: s.Out, Limits: s.Limits, Warn: s.warner()}}
}

func (s *troutSession) eval(ctx context.Context, name string, src []byte) error {
	p, err := trout.ParseFile(name, src)
	if err != nil {
		return err
	}
	input := s.input
	if input == nil {
		input = make([]trout.Frame, freePrints)
		if s.interactive && readsInput(p) {
			defer s.printf("(IN is empty; :input gives it lines)")
		}
	}
	_, err = s.in.Eval(ctx, p, input)
	return err
}

func readsInput(p *trout.Program) (found bool) {
	foil.Walk(p.Syntax(), func(n foil.Node) bool {
		found = found || len(n.Children()) == 0 && n.String() == "IN"
		return !found
	})
	return found
}

func (s *troutSession) state() {
	for _, name := range s.in.Names() {
		v, _ := s.in.Lookup(name)
		s.printf("%s = %s", name, brief(v.String()))
	}
	s.showInput()
}

func (s *troutSession) showInput() {
	s.printf("(the input has %s)", diag.Count(len(s.input), "line"))
}

func (s *troutSession) names() []string                     { return s.in.Names() }
func (s *troutSession) define(name string, value any) error { return s.in.Define(name, value) }

func (s *troutSession) commands() []command {
	return []command{
		{":input", "LINES", "add lines to the input, as in :input 1 2 | 3 4; alone, empty it", s.typeInput},
		{":inputfile", "FILE", "add the lines of a file to the input, which each entry reads from the start", s.loadInput},
	}
}

func (s *troutSession) typeInput(ctx context.Context, lines string) error {
	if lines == "" {
		s.input = nil
	}
	return s.addInput(ctx, strings.NewReplacer("|", "\n", "&", "\n").Replace(lines), lang.InputFormat{Separator: s.InputFormat.Separator})
}

func (s *troutSession) loadInput(ctx context.Context, path string) error {
	lines, err := console.ReadScript(path)
	if err != nil {
		return err
	}
	return s.addInput(ctx, string(lines), s.InputFormat)
}

// addInput reads lines as a run would, by running a script that stores them.
func (s *troutSession) addInput(ctx context.Context, lines string, format lang.InputFormat) error {
	reader := format.Interpreter()
	reader.Limits = s.Limits
	reader.Warn = func(w *foil.Error) {
		w.Pos = foil.Pos{}
		s.Report(diag.Warning(w))
	}
	p, err := trout.Parse("lines = IN\nlines {}")
	if err == nil {
		err = reader.Run(ctx, p, strings.NewReader(lines), nil)
	}
	if failure, ok := errors.AsType[*foil.Error](err); ok {
		failure.Pos = foil.Pos{} // that script is not the user's
		return failure
	}
	stored, _ := reader.Lookup("lines")
	s.input = slices.AppendSeq(s.input, stored.All())
	if s.interactive {
		s.showInput()
	}
	return nil
}

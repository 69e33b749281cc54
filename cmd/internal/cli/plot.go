package cli

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/cmd/internal/console"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
	"example.com/foil/internal/tooling/lang"
	"example.com/foil/plot"
	"example.com/foil/plot/render"
	"example.com/foil/plot/syntax"
)

func setupPlot(inv *invocation) func(context.Context, []string) error {
	d, from, bounds := inv.drawingFlags(), inv.scriptFlag(), inv.boundFlags()
	return func(ctx context.Context, args []string) error {
		if len(d.ys) > 0 && len(args) == 0 && from.inline == nil {
			from.inline = new(string)
		}
		if err := from.choose(args); err != nil {
			return err
		}
		format, err := console.FormatOf(d.out, (d.everyT || d.times != nil) && !d.Animate)
		if err != nil {
			return usageError{err}
		}
		if !d.titled && from.path != "" && from.path != "-" {
			d.Title = strings.TrimSuffix(filepath.Base(from.path), filepath.Ext(from.path))
		}
		d.Limits = bounds.limits
		return inv.supervise(ctx, bounds.timeout, func(ctx context.Context) error {
			name, src, err := from.read(inv.input(ctx))
			if err != nil {
				return err
			}
			return d.draw(ctx, inv.Console, format, name, src)
		})
	}
}

func (d *drawing) draw(ctx context.Context, c console.Console, format render.Format, name string, src []byte) error {
	p, err := plot.ParseFile(name, src)
	if err != nil {
		return err
	}
	warn := c.Warner()
	in := &plot.Interpreter{Limits: d.Limits, Warn: d.sparingUsedNames(p, warn)}
	if err := lang.Define(in.Define, d.definitions); err != nil {
		return err
	}
	d.warnOfUnused(lang.Job{Name: name, Source: src, Definitions: d.definitions, Warn: warn})
	stepIsOurs, err := d.applyView(ctx, in, p)
	if err != nil {
		return err
	}
	g, err := d.evaluate(ctx, in, p)
	if err != nil {
		return err
	}
	d.Refine = stepIsOurs || !console.ChoseStep(in)
	if d.refine != nil {
		d.Refine = *d.refine
	}
	return c.Draw(ctx, d.out, format, in, g, d.Options)
}

// expressions returns those that the flags evaluate in the script's scope.
func (d *drawing) expressions() []string { return slices.Concat(d.ys, d.view, d.times) }

// sparingUsedNames wraps warn, to drop the warning that a declaration of p is never used if a
// flag uses it. The script is loaded apart from those. That warning stands at the declared name,
// where the only other one is for an x or y that is covered.
func (d *drawing) sparingUsedNames(p *plot.Program, warn func(*foil.Error)) func(*foil.Error) {
	used := map[string]bool{}
	for token := range scan.Tokens(&foil.Source{Text: strings.Join(d.expressions(), " ")}, scan.Plot) {
		used[token.Text] = true
	}
	spared := map[foil.Pos]bool{}
	foil.Walk(p.Syntax(), func(n foil.Node) bool {
		if name, ok := n.(*syntax.Name); ok && used[name.Text] && name.Text != "x" && name.Text != "y" {
			spared[name.At] = true
		}
		_, isExpr := n.(syntax.Expr)
		return !isExpr
	})
	return func(w *foil.Error) {
		if !spared[w.Pos] {
			warn(w)
		}
	}
}

// warnOfUnused counts what the flags use as used by the script.
func (d *drawing) warnOfUnused(job lang.Job) {
	if src, err := source.Decode(job.Name, string(job.Source)); err == nil && len(d.expressions()) > 0 {
		job.Source = []byte(src.Text + "\ndef y = " + strings.Join(d.expressions(), " + "))
	}
	l, _ := lang.Named("plot")
	l.WarnOfUnused(job)
}

// evaluate returns the script's graph, or with --y it returns nil and sets d.Series.
func (d *drawing) evaluate(ctx context.Context, in *plot.Interpreter, p *plot.Program) (*plot.Graph, error) {
	if len(d.ys) == 0 {
		g, err := in.Eval(ctx, p)
		d.takeEveryT(g)
		return g, err
	}
	if d.Limits.Steps > 0 {
		ctx = budget.WithAllowance(ctx, d.Limits.Steps)
	}
	if err := in.Load(ctx, p); err != nil {
		return nil, err
	}
	for _, expr := range d.ys {
		own := in.Clone()
		g, err := own.EvalY(ctx, expr)
		if err != nil {
			return nil, err
		}
		d.Series = append(d.Series, render.Series{Label: expr, Graph: g, Curve: own.Curve})
	}
	d.takeEveryT(d.Series[0].Graph)
	return nil, nil
}

func (d *drawing) takeEveryT(g *plot.Graph) {
	for i := 0; d.everyT && i < len(g.Curves); i++ {
		d.T = append(d.T, g.Curves[i].T)
	}
}

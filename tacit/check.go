package tacit

import (
	"maps"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/tacit/syntax"
)

// Check returns the unknown words of p, and its numbers that are too large. It
// runs nothing.
func (in *Interpreter) Check(p *Program) error {
	if p == nil || p.file == nil {
		return diag.NoProgram()
	}
	var errs diag.List
	c := binder{script: p.file.Items, known: in.m.words}
	c.faults(p.file.Items, func(at place, err *foil.Error) {
		if at.wordNear(0) != "" && errs.Len() < diag.MaxHints {
			err.Hint = c.hint(at)
		}
		errs.Add(err)
	})
	return errs.Err()
}

// Needs returns, sorted, the words that p uses and that neither it nor the
// language defines.
func (p *Program) Needs() []string {
	needs := map[string]bool{}
	new(binder).faults(p.Syntax().Items, func(at place, _ *foil.Error) {
		if word := at.wordNear(0); word != "" {
			needs[word] = true
		}
	})
	return slices.Sorted(maps.Keys(needs))
}

// faults reports each item that binding would fail on. It builds no blocks.
func (c *binder) faults(items []syntax.Item, report func(place, *foil.Error)) {
	for i, item := range items {
		switch n := item.(type) {
		case *syntax.Number:
			if _, err := parseNumber(n); err != nil && c.lookup(n.Text) == nil {
				report(place{items, i}, err)
			}
		case *syntax.Word:
			if _, ok := builtinIndex[n.Text]; !ok && c.lookup(n.Text) == nil {
				report(place{items, i}, unknownWord(n))
			}
		case *syntax.Block:
			c.faults(n.Items, report)
		case *syntax.Group:
			c.faults(n.Items, report)
		case *syntax.Vector:
			c.faults(n.Items, report)
		case *syntax.Definition:
			c.define(n.Name.Text, new(object))
			c.faults(n.Items, report)
		}
	}
}

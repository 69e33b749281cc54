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
	faults(p.file.Items, in.m.words, func(_ syntax.Item, err *foil.Error) {
		if errs.Len() < diag.MaxHints {
			err.Hint = forName(err, p.file.Items, in.m.words)
		}
		errs.Add(err)
	})
	return errs.Err()
}

// Needs returns, sorted, the words that p uses and that neither it nor the
// language defines.
func (p *Program) Needs() []string {
	needs := map[string]bool{}
	faults(p.Syntax().Items, words{}, func(item syntax.Item, _ *foil.Error) {
		if word, ok := item.(*syntax.Word); ok {
			needs[word.Text] = true
		}
	})
	return slices.Sorted(maps.Keys(needs))
}

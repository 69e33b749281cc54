package tacit

import (
	"maps"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/compile"
	"example.com/foil/tacit/internal/hint"
	"example.com/foil/tacit/syntax"
)

// Check returns the unknown words of p, and its numbers that are too large. It
// runs nothing.
func (in *Interpreter) Check(p *Program) error {
	if p == nil || p.file == nil {
		return diag.NoProgram()
	}
	var errs diag.List
	compile.Faults(p.file, in.m.Words, func(_ syntax.Item, err *foil.Error) {
		if errs.Len() < diag.MaxHints {
			hint.UnknownWord(err, p.file.Items, in.m.Words)
		}
		errs.Add(err)
	})
	return errs.Err()
}

// Needs returns, sorted, the words that p uses and that neither it nor the
// language defines.
func (p *Program) Needs() []string {
	needs := map[string]bool{}
	compile.Faults(p.Syntax(), code.Dictionary{}, func(item syntax.Item, _ *foil.Error) {
		if word, ok := item.(*syntax.Word); ok {
			needs[word.Text] = true
		}
	})
	return slices.Sorted(maps.Keys(needs))
}

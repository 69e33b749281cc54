package hint

import (
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/sexpr"
	"example.com/foil/trefoil/internal/mistake"
	"example.com/foil/trefoil/internal/value"
)

// Improve adds to the hints of the first errors in err, where the code around them is in
// the notation of another language, and returns err.
func Improve(err error, reasons mistake.Reasons, d value.Dialect) error {
	if err == nil {
		return nil
	}
	errs := diag.Errors(err)
	for _, e := range errs[:min(len(errs), diag.MaxHints)] {
		reason, isNoted := reasons.Of(e)
		if !isNoted && e.Is(foil.ErrSyntax) {
			continue // it got its hint when the script was parsed
		}
		w := &writer{dialect: d}
		better := w.forError(e, reason)
		isParsersGuess := e.Hint == mistake.TryExtended
		if !isParsersGuess && strings.Contains(e.Hint, needs(w.needed)) {
			better = strings.TrimSuffix(better, w.proviso()) // so as not to say it twice
		}
		switch {
		case strings.Contains(e.Hint, better):
		case isParsersGuess:
			e.Hint = better
		default:
			e.Hint = joined(e.Hint, better)
		}
	}
	return err
}

// A spot is a tree among its neighbours.
type spot struct {
	items []*sexpr.Node
	index int
	outer *spot // of the list that has the items, or nil if they are the trees of a line
}

func (s *spot) node() *sexpr.Node { return s.items[s.index] }

func (s *spot) isHead() bool { return s.outer != nil && s.index == 0 }

// spotAt reads the trees that start on the line of pos, and finds the one at pos.
func spotAt(pos foil.Pos) *spot {
	const mostBytes = 2 << 10
	if pos.Source == nil {
		return nil
	}
	_, text := source.CutAtLine(pos)
	r := sexpr.NewSourceReader(&foil.Source{Text: text[:min(len(text), mostBytes)]})
	r.Quotes = true
	var trees []*sexpr.Node
	for tree, _ := r.Next(); tree != nil && tree.At.Line == 1; tree, _ = r.Next() {
		trees = append(trees, tree)
	}
	return find(trees, pos.Col, nil)
}

func find(items []*sexpr.Node, col int, outer *spot) *spot {
	for i, item := range slices.Backward(items) {
		if item.At.Line != 1 || item.At.Col > col {
			continue
		}
		here := &spot{items, i, outer}
		if item.At.Col == col || !item.IsList() { // an error may point into a path
			return here
		}
		return find(item.List, col, here)
	}
	return nil
}

const (
	operatorFirst = "the operator comes first"
	nameInside    = "the name of a function goes inside the brackets"
)

func (w *writer) forError(err *foil.Error, reason mistake.Reason) string {
	if !err.Is(foil.ErrSyntax) && !err.Is(foil.ErrName) && !err.Is(foil.ErrType) || err.Is(foil.ErrIncomplete) {
		return ""
	}
	s := spotAt(err.Pos)
	if s == nil {
		return ""
	}
	isNoFunction := reason.Kind == mistake.NoFunction
	isMiscounted := reason.Kind == mistake.WrongCount && s.isHead()
	switch {
	case isNoFunction && s.node().IsList() && !err.Is(foil.ErrSyntax):
		if len(s.node().List) == 0 {
			return ""
		}
		return w.forCall(&spot{s.node().List, 0, s})
	case isNoFunction && s.isHead():
		return w.forCall(s)
	case reason.Kind == mistake.UnknownOperator && s.isHead():
		return w.forHead(s)
	case isMiscounted && reason.Function == s.node().Symbol:
		return w.forOperands(s.items)
	case isMiscounted && s.node().Symbol == "sort" && reason.Count == 1:
		return "sort takes a function that gives the key of one item, and not one that compares two; (reverse (sort l)) is in falling order"
	case reason.Kind == mistake.BadName, s.node().Symbol == "'":
		return w.forName(s, err.Hint != "")
	case err.Is(foil.ErrType) && !s.isHead():
		return w.forPath(s)
	case reason.Kind == mistake.BadClause:
		return w.forClause(s)
	}
	return ""
}

// ForLine returns the formula or assignment on the line of pos as Trefoil, in a hint, or
// nothing if the line is neither.
func ForLine(pos foil.Pos, d value.Dialect) string {
	if s := spotAt(pos); s != nil && s.outer == nil {
		return (&writer{dialect: d}).forLine(s.items)
	}
	return ""
}

package host

import (
	"slices"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// A Trail follows a walk through a value: how deep it is, and after an error where that was.
type Trail struct {
	Depth  int
	Path   []string // to the part that failed, innermost first
	Inside []string // likewise within a document, for a message that has a line and a column
}

// Enter guards one level of a conversion. The caller decrements t.Depth.
func (t *Trail) Enter(b *budget.Budget) *foil.Error {
	isFull := t.IsFull()
	t.Depth++
	if isFull {
		return TooDeep()
	}
	return b.Spend(1)
}

// IsFull reports whether one more level would be too many.
func (t *Trail) IsFull() bool { return t.Depth > source.MaxNesting }

// TooDeep is the error for a value with too many levels.
func TooDeep() *foil.Error {
	return diag.New(foil.ErrLimit, "the value contains itself, or is nested deeper than the limit of %d levels", source.MaxNesting)
}

// InItem notes that what has failed is in item i.
func (t *Trail) InItem(i int) { t.Path = append(t.Path, "["+strconv.Itoa(i)+"]") }

// InKey notes that what has failed is under key.
func (t *Trail) InKey(key string) { t.Path = append(t.Path, "."+diag.Clip(key)) }

// Locate puts the path of the part that failed in front of the message.
func (t *Trail) Locate(root string, err *foil.Error) *foil.Error {
	if err == nil {
		return nil
	}
	err.Msg = spellPath(root, t.Path) + ": " + err.Msg
	if len(t.Inside) > 0 {
		err.Msg += " (in " + spellPath(root, slices.Concat(t.Inside, t.Path)) + ")"
	}
	t.Path, t.Inside = nil, nil
	return err
}

// spellPath joins steps, of which the innermost is first.
func spellPath(root string, steps []string) string {
	const shown = 12
	steps = slices.Clone(steps)
	slices.Reverse(steps)
	if len(steps) > shown {
		steps = append(steps[:shown], "…")
	}
	return root + strings.Join(steps, "")
}

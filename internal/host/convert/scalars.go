package convert

import (
	"reflect"

	"example.com/foil"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/testmode"
)

// This file lets a language convert the plain items of a list in one go, at the same step for each.
// Item by item, decoding 100 integers took most of the time of a rule that doubles them.

// A ScalarViewer is a Viewer that can store booleans, numbers and texts by itself.
type ScalarViewer[V any] interface {
	// StoreScalars stores the first items in the slice or array out, from an index on, for as long
	// as they are easy. It returns how many it has stored.
	StoreScalars(items []V, out reflect.Value, from int) int
}

// A ScalarBuilder is a Builder that can read booleans and numbers by itself.
type ScalarBuilder[V any] interface {
	// BuildScalars fills the first items from list, from an index on, for as long as they are easy
	// and take no memory. It returns how many it has filled.
	BuildScalars(items []V, list *gotype.Ref, from int) int
}

// storeScalars returns how many of the first items it has stored in out.
func (c *Converter[V]) storeScalars(items []V, out reflect.Value) (int, *foil.Error) {
	viewer, ok := c.Viewer.(ScalarViewer[V])
	if !ok || !gotype.IsScalar(out.Type().Elem()) {
		return 0, nil
	}
	return c.inPieces(len(items), func(from, to int) int { return viewer.StoreScalars(items[from:to], out, from) })
}

// encodeScalars returns how many of the first items it has filled from list.
func (c *Converter[V]) encodeScalars(items []V, list *gotype.Ref) (int, *foil.Error) {
	builder, ok := c.Builder.(ScalarBuilder[V])
	if !ok {
		return 0, nil
	}
	return c.inPieces(len(items), func(from, to int) int { return builder.BuildScalars(items[from:to], list, from) })
}

// inPieces converts up to count items by convert, until that falls short. It leaves to the plain
// path the item that passes a limit on steps or nesting, so that the error names it.
func (c *Converter[V]) inPieces(count int, convert func(from, to int) int) (done int, _ *foil.Error) {
	const piece = 1 << 12
	if !testmode.Shortcuts || c.trail.IsFull() {
		return 0, nil
	}
	count = int(min(int64(count), c.Budget.StepsLeft()))
	for end := 0; done == end && done < count; {
		end = min(done+piece, count)
		converted := convert(done, end)
		done += converted
		if err := c.Budget.Spend(int64(converted)); err != nil {
			return done, err
		}
	}
	return done, nil
}

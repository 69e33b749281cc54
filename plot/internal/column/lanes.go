package column

import (
	"math"
	"slices"

	"example.com/foil/plot/internal/kernel"
)

// This file holds the values of a caller, and the sets of lanes that they belong to.

// A value is a column, or one number for all lanes. It is small enough for the compiler
// to keep in registers, which halves the time of a recursion.
type value struct {
	k      float64
	column int32 // its index in caller.columns, or 0 if the value is k
	set    uint8 // the index of its laneSet
	owned  bool  // whoever has it may overwrite the column, and must release it
}

// unset is in the slot of a constant that has not been evaluated.
const unset = -1

// A laneSet is the points that some code is evaluated for, packed. Each is part of the
// one before it, and smaller.
type laneSet struct {
	count    int
	inParent [lanes]uint8 // where each is in the set before
	inFirst  [lanes]uint8 // and in the first set
}

// load returns a copy of a column of the first set, or one value.
func (c *caller) load(values []float64) value {
	if len(values) == 1 {
		return value{k: values[0]}
	}
	v := c.newColumn()
	copy(c.lanes(v), values)
	return v
}

// lanes returns the column of v, which is of the current set.
func (c *caller) lanes(v value) []float64 { return c.columns[v.column][:c.count] }

// newColumn returns one for the current lanes, with any contents.
func (c *caller) newColumn() value {
	if len(c.free) == 0 {
		c.free, c.columns = append(c.free, int32(len(c.columns))), append(c.columns, make([]float64, c.width))
		c.checkRoom()
	}
	last := len(c.free) - 1
	v := value{column: c.free[last], set: uint8(len(c.sets) - 1), owned: true}
	c.free = c.free[:last]
	return v
}

func (c *caller) release(v value) {
	if v.owned {
		c.free = append(c.free, v.column)
	}
}

// apply uses up a and b.
func (c *caller) apply(op kernel.Op, a, b value) value {
	if a.column == 0 && b.column == 0 {
		return value{k: op.Apply(a.k, b.k)}
	}
	var out value
	switch {
	case a.owned:
		out = a
		c.release(b)
	case b.owned:
		out = b
	default:
		out = c.newColumn()
	}
	op.Run(c.operand(out, 0), c.operand(a, 0), c.operand(b, 1))
	c.poll(c.count)
	return out
}

// padded rounds a number of lanes up to whole vectors, which are quicker than the rest.
func padded(count int) int { return (count + kernel.Group - 1) &^ (kernel.Group - 1) }

func (c *caller) operand(v value, spare int) []float64 {
	if v.column != 0 {
		return c.columns[v.column][:padded(c.count)]
	}
	c.scalars[spare] = v.k
	return c.scalars[spare : spare+1]
}

// read returns the current lanes of a variable, which keeps its column.
func (c *caller) read(v value) value {
	current := len(c.sets) - 1
	if v.column == 0 || int(v.set) == current {
		v.owned = false
		return v
	}
	set := &c.sets[current]
	where := set.inParent[:set.count]
	if int(v.set) < current-1 {
		where = c.positions(set, int(v.set))
	}
	from := c.columns[v.column]
	if set.count == 1 {
		return value{k: from[where[0]]}
	}
	packed := c.newColumn()
	to := c.lanes(packed)[:len(where)]
	for i, lane := range where {
		to[i] = from[lane]
	}
	return packed
}

// positions returns where the lanes of set are in an earlier one.
func (c *caller) positions(set *laneSet, earlier int) []uint8 {
	if earlier == 0 {
		return set.inFirst[:set.count]
	}
	j := uint8(0)
	for i, lane := range set.inFirst[:set.count] {
		for c.sets[earlier].inFirst[j] != lane {
			j++
		}
		c.where[i] = j
	}
	return c.where[:set.count]
}

// narrow starts a set with the lanes in which test is undefined or, failing undefined,
// with those in which it is fit to divide by.
func (c *caller) narrow(test []float64, undefined bool) {
	c.sets = slices.Grow(c.sets, 1)[:len(c.sets)+1]
	parent, set := &c.sets[len(c.sets)-2], &c.sets[len(c.sets)-1]
	count := 0
	for i, v := range test {
		// Storing always, and counting only some, spares a branch that is hard to predict.
		set.inParent[uint8(count)], set.inFirst[uint8(count)] = uint8(i), parent.inFirst[uint8(i)]
		if isSelected(v, undefined) {
			count++
		}
	}
	set.count, c.count = count, count
}

// isSelected is math.IsNaN or, failing undefined, kernel.IsDivisor, with no branch on v.
func isSelected(v float64, undefined bool) bool {
	// These are the bits of +Inf. Leaving the sign aside, only those of a NaN are greater.
	const infinity = 0x7FF << 52
	size := math.Float64bits(v) << 1
	selected := size-1 < infinity<<1 // 0 wraps around
	if undefined {
		selected = size > infinity<<1
	}
	return selected
}

// widen ends the current set, and returns into with that set's lanes taken from part.
// If into has no column, the other lanes are arbitrary. It uses up both.
func (c *caller) widen(part, into value) value {
	set := &c.sets[len(c.sets)-1]
	c.sets = c.sets[:len(c.sets)-1]
	c.count = c.sets[len(c.sets)-1].count
	if part.column == 0 && into.column == 0 {
		return part
	}
	if !into.owned {
		own := c.newColumn()
		copy(c.lanes(own), c.columns[into.column])
		into = own
	}
	from, to := c.columns[part.column], c.lanes(into)
	for i, lane := range set.inParent[:set.count] {
		if from == nil {
			to[lane] = part.k
		} else {
			to[lane] = from[i]
		}
	}
	c.release(part)
	return into
}

// tally returns in how many lanes v is undefined, and in how many it is 0.
func (c *caller) tally(v value) (undefined, zeros int) {
	switch {
	case v.column != 0:
		return kernel.Count(c.lanes(v))
	case math.IsNaN(v.k):
		return c.count, 0
	case v.k == 0:
		return 0, c.count
	}
	return 0, 0
}

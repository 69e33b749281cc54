package value

import "sync/atomic"

// A Cell holds the value of a top-level name. Other goroutines may read it at any time. The run
// that made it may replace the value by an equal one, in a compaction, and nothing else may.
type Cell struct {
	current atomic.Pointer[Value]
	fixed   Value  // what current points to, if the cell has no maker
	maker   *owner // stands for the run
	isFree  bool   // it holds a constant of the code, which a census does not count
}

// FixedCell returns a cell that will always hold v.
func FixedCell(v Value) *Cell {
	v, _ = v.settled(nil)
	c := &Cell{fixed: v}
	c.current.Store(&c.fixed)
	return c
}

// NewCell returns a cell for a definition that the run makes.
func (h *Heap) NewCell(v Value) *Cell {
	if !v.mayMove() {
		return FixedCell(v)
	}
	if h.maker == nil {
		h.maker = new(owner)
	}
	c := &Cell{maker: h.maker}
	v, _ = v.settled(&h.Budget) // if that is interrupted, the cell only keeps more alive
	c.current.Store(new(v))
	return c
}

// ConstantCell returns a cell for v, which the compiler has made of the values of other cells.
func (h *Heap) ConstantCell(v Value) *Cell {
	c := h.NewCell(v)
	c.isFree = true
	return c
}

// replaceIn puts v, which equals the value of c, in its place, if this run made c.
func (h *Heap) replaceIn(c *Cell, v Value) {
	isOwn := !c.IsFixed() && c.maker == h.maker
	if isOwn && v != c.Value() {
		c.current.Store(new(v))
	}
}

// Value returns what c holds.
func (c *Cell) Value() Value { return *c.current.Load() }

// IsFixed reports whether code may keep the value of c, rather than load it each time.
func (c *Cell) IsFixed() bool { return c.maker == nil }

// mayMove reports whether a compaction could ever replace v.
func (v Value) mayMove() bool {
	if fn := v.Function(); fn != nil {
		return len(fn.Captured) > 0 || fn.Outer != nil
	}
	return v.IsSlice() || v.HasParts()
}

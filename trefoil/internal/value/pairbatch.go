package value

import (
	"unsafe"

	"example.com/foil/internal/testmode"
)

// A chain allocates the pairs of a growing list several at a time. One by one, a
// program that builds lists spends most of its time in Go's allocator and collector.
//
// Go keeps an array for as long as any part of it is in use, and a census sees only
// that part. So pairs share an array only while each is consed onto the one before,
// with a car that holds no memory. A pair in use then reaches all that its array
// does, and the dead pairs after it are at most a quarter of the live ones before.
type chain struct {
	last   uintptr // the address of the latest pair
	length int     // the number of pairs in a row that were consed onto the one before
	array  []Pair  // its length is the number handed out
}

// maxBatch pairs make the largest object that 64-bit Go allocates without a header.
const maxBatch = 16

// Spare returns the next pair of the array, if there is one and it may hold car and cdr.
func (c *chain) Spare(car, cdr Value) *Pair {
	n := len(c.array)
	if n == cap(c.array) || !c.continues(car, cdr) {
		return nil
	}
	c.array = c.array[:n+1]
	p := &c.array[n]
	c.last = uintptr(unsafe.Pointer(p))
	return p
}

func (c *chain) continues(car, cdr Value) bool { return uintptr(cdr.p) == c.last && car.weightless() }

// Fresh returns a pair for car and cdr, for which spare had none.
func (c *chain) Fresh(car, cdr Value) (p *Pair) {
	if c.continues(car, cdr) {
		c.length += max(1, len(c.array))
	} else {
		c.length = 0
	}
	if size := min(1+c.length/4, maxBatch); testmode.Shortcuts && size > 1 {
		c.array = make([]Pair, 1, size)
		p = &c.array[0]
	} else {
		c.array, p = nil, new(Pair)
	}
	c.last = uintptr(unsafe.Pointer(p))
	return p
}

// Cons returns the pair of car and cdr, which the caller has paid for.
func (c *chain) Cons(car, cdr Value) Value {
	p := c.Spare(car, cdr)
	if p == nil {
		p = c.Fresh(car, cdr)
	}
	p.Car, p.Cdr = car, cdr
	return PairValue(p)
}

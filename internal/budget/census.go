package budget

import (
	"unsafe"

	"example.com/foil"
)

// A Holder is a run whose values can be counted.
type Holder interface {
	// CountGiven goes through the values that the run started with, which are
	// not its to pay for. It must keep them alive until the run ends.
	CountGiven(*Census)
	// CountHeld goes through all that the run can still reach.
	CountHeld(*Census)
}

// A Census adds up the values that a run holds, each of them once.
//
// It knows a value by its address, which Go does not change for an object on the
// heap, and keeps a bit for every 8 bytes of the pages that have any. Addresses
// only tell values apart, so the sum is the same on every run.
type Census struct {
	budget *Budget
	bytes  int64
	visits int64
	round  int // counts the censuses of the run; 0 is that of what it was given
	err    *foil.Error

	pages  map[uintptr]*page
	recent [256]*page
}

const (
	pageBits    = 16
	granuleBits = 3
)

type page struct {
	number      uintptr
	round       int // that seen is for
	given, seen [1 << (pageBits - granuleBits) / 64]uint64
}

// NewCensus returns one that has seen nothing, and that stops with b.
func (b *Budget) NewCensus() *Census { return &Census{budget: b, pages: map[uintptr]*page{}} }

func (b *Budget) takeCensus() (int64, *foil.Error) {
	c := b.census
	if c == nil {
		c = b.NewCensus()
		b.Holder.CountGiven(c)
		if c.err != nil {
			return 0, c.err
		}
		for _, p := range c.pages {
			p.given = p.seen
		}
		b.census = c
	}
	b.Holder.CountHeld(b.Retrace())
	return c.bytes, c.err
}

// Retrace returns the run's census, which has seen nothing again but what the run was given.
// The run must have taken one.
func (b *Budget) Retrace() *Census {
	c := b.census
	clear(c.recent[:])
	c.round++
	c.bytes, c.err = 0, nil
	return c
}

// Visit counts the object at address, which takes at least 8 bytes, as size
// bytes. It reports whether that is new, so that its parts are to be visited too.
func (c *Census) Visit(address unsafe.Pointer, size int64) bool {
	number := uintptr(address) >> pageBits
	p := c.recent[uint8(number)]
	if p == nil || p.number != number {
		p = c.page(number)
	}
	granule := uintptr(address) % (1 << pageBits) >> granuleBits
	word, bit := &p.seen[granule/64], uint64(1)<<(granule%64)
	if *word&bit != 0 {
		return false
	}
	*word |= bit
	c.bytes += size
	return true
}

func (c *Census) page(number uintptr) *page {
	p := c.pages[number]
	if p == nil {
		p = &page{number: number}
		c.pages[number] = p
	}
	if p.round != c.round {
		p.seen, p.round = p.given, c.round
	}
	c.recent[uint8(number)] = p
	return p
}

// Budget returns the one that stops c.
func (c *Census) Budget() *Budget { return c.budget }

// Stop ends c with the error that its budget has given the Holder.
func (c *Census) Stop(err *foil.Error) { c.err = err }

// Bytes returns what has been counted.
func (c *Census) Bytes() int64 { return c.bytes }

// Add counts bytes that nothing shares.
func (c *Census) Add(bytes int64) { c.bytes += bytes }

// More reports whether to go on, which is until the run is stopped. A Holder
// asks before each value.
func (c *Census) More() bool {
	c.visits++
	return c.err == nil && (c.visits%interval != 0 || c.look())
}

// A run has made as many bytes as its limit before its first census, and that work pays for
// going through as many values as would fit in them. What the host gave it beyond those has no
// bound, and is gone through again in each run, so it is charged like a copy.
const bytesPerFreeVisit = 8

func (c *Census) look() bool {
	c.err = c.budget.Interrupted()
	if c.err == nil && c.round == 0 && c.visits > c.budget.maxMemory/bytesPerFreeVisit {
		c.err = c.budget.Spend(interval / ItemsPerStep)
	}
	return c.err == nil
}

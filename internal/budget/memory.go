package budget

import (
	"fmt"
	"math"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
)

// Memory is charged in two ways. What a run gives back itself, or keeps to its
// end, is charged by Alloc. A script's values, whose end nobody sees, are charged
// by Make, and stay on the count until it reaches the limit. Then a [Census] finds
// those that the run still holds, and the count goes on from there.

// Make charges n bytes of values that are about to be made. Until the Holder can
// reach them, nothing else may be charged.
func (b *Budget) Make(n int64) *foil.Error {
	if err := b.Fit(n); err != nil {
		return err
	}
	b.Room -= n
	b.withholdRoom()
	return nil
}

// Hasten brings the next census nearer by up to n bytes, but charges nothing.
func (b *Budget) Hasten(n int64) {
	n = min(n, max(0, b.Room))
	b.Room, b.ceiling = b.Room-n, b.ceiling-n
}

// withholdRoom leaves no Room in the test mode of censuses, so that the inner loops which
// subtract from it come to Make for every allocation.
func (b *Budget) withholdRoom() {
	if testmode.CensusAlways && b.Holder != nil {
		b.ceiling, b.Room = b.used(), 0
	}
}

// Alloc charges n bytes until Free or Abandon. If they do not fit, nothing is charged.
func (b *Budget) Alloc(n int64) *foil.Error {
	err := b.Make(n)
	if err == nil {
		b.allocated += n
	}
	return err
}

// MakeItems is Make for one array of n items.
func (b *Budget) MakeItems(n, itemSize int64) *foil.Error {
	if err := b.checkArray(n, itemSize); err != nil {
		return err
	}
	return b.Make(n * itemSize)
}

// AllocItems is Alloc for one array of n items.
func (b *Budget) AllocItems(n, itemSize int64) *foil.Error {
	if err := b.checkArray(n, itemSize); err != nil {
		return err
	}
	return b.Alloc(n * itemSize)
}

// MaxArray is the size of the largest array, even with no Memory limit. Go's
// allocator would panic on one much larger, or die of it.
const MaxArray = min(16<<30, math.MaxInt/2)

func (b *Budget) checkArray(n, itemSize int64) *foil.Error {
	switch {
	case n < 1<<15 && itemSize < 1<<14, itemSize == 0: // spares the divisions
	case n > b.maxMemory/itemSize && b.maxMemory < Unlimited:
		return b.outOfMemory()
	case n > MaxArray/itemSize:
		return diag.New(foil.ErrLimit, "one value would need more than the fixed limit of %s of memory", Size(MaxArray))
	}
	return nil
}

// Free takes back n bytes that Alloc charged.
func (b *Budget) Free(n int64) {
	b.Room, b.allocated = b.Room+n, b.allocated-n
	b.withholdRoom()
}

// Allocated returns the bytes that Alloc has charged and that are still due.
func (b *Budget) Allocated() int64 { return b.allocated }

// Abandon leaves n bytes that Alloc charged to the next census, as if Make had.
func (b *Budget) Abandon(n int64) { b.allocated -= n }

// MemoryLeft returns the number of bytes that are sure to fit.
func (b *Budget) MemoryLeft() int64 { return max(0, b.maxMemory-b.used()) }

// MaxMemory returns the limit.
func (b *Budget) MaxMemory() int64 { return b.maxMemory }

func (b *Budget) used() int64 { return b.ceiling - b.Room }

// Fit fails unless n more bytes could be charged.
func (b *Budget) Fit(n int64) *foil.Error {
	b.withholdRoom()
	if n <= b.Room {
		return nil
	}
	return b.recount(n)
}

func (b *Budget) recount(n int64) *foil.Error {
	if b.Holder == nil || n > b.maxMemory-b.allocated {
		return b.outOfMemory()
	}
	held, err := b.takeCensus()
	if err != nil {
		return err
	}
	// Values that the run did not make, such as literals, are found but were never charged.
	live := min(b.used(), b.allocated+held)
	garbage := b.used() - live
	if n > b.maxMemory-live {
		b.ceiling, b.Room = b.maxMemory, b.maxMemory-live
		return b.outOfMemory()
	}
	// A census costs as much as the run holds, so a run that is near its limit
	// and makes garbage gets room to pay for the next. One that only grows gets none.
	grace := min(live/4, 8*min(garbage, live))
	b.ceiling = max(b.maxMemory, live+n+grace)
	b.Room = b.ceiling - live
	return nil
}

func (b *Budget) outOfMemory() *foil.Error {
	err := diag.New(foil.ErrLimit, "the run needs more than the memory limit of %s", Size(b.maxMemory))
	return diag.Hint(err, b.advice().Memory)
}

// Size writes a number of bytes in the largest unit that divides it.
func Size(n int64) string {
	for i, unit := range []string{"GiB", "MiB", "KiB"} {
		if size := int64(1) << (30 - 10*i); n >= size && n%size == 0 {
			return fmt.Sprintf("%d %s", n/size, unit)
		}
	}
	return fmt.Sprintf("%d bytes", n)
}

package value

import (
	"example.com/foil/internal/cacheline"
	"example.com/foil/internal/testmode"
)

// A viewPool hands out the views of a run from an array, which the next run uses again if
// none of them has got out. So a rule that only reads allocates nothing.
type viewPool struct {
	array  []view
	used   int
	latest uintptr // the address of the view that last became a value; see viewloop.go
}

// maxPooled bounds the dead views that live ones can keep, and what an idle machine holds.
const maxPooled = 256

// next returns a view that is zero.
func (p *viewPool) next() *view {
	if p.used == len(p.array) {
		return p.grow()
	}
	p.used++
	return &p.array[p.used-1]
}

func (p *viewPool) grow() *view {
	if len(p.array) == maxPooled {
		return new(view)
	}
	p.array, p.used = cacheline.Make[view](max(4, 2*len(p.array))), 1
	return &p.array[0]
}

// putBack takes back v, which next has just returned.
func (p *viewPool) putBack(v *view) {
	if v == &p.array[p.used-1] {
		*v = view{}
		p.used--
	}
}

// end readies p for another run, unless the views of this one may still be in use.
func (p *viewPool) end(inUse bool) {
	if inUse || !testmode.Shortcuts {
		p.array = nil
	} else {
		clear(p.array[:p.used])
	}
	p.used = 0
}

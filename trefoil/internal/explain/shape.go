package explain

import (
	"maps"
	"reflect"

	"example.com/foil/internal/host/gotype"
)

// A shape says which numbers in a value are times or durations, which the value itself does
// not know. It never changes. The nil shape says nothing, and so suits every value.
type shape struct {
	parts map[string]*shape // under a key, or an index in decimal
	rest  *shape            // of each other part, unless there is a plan

	plan    *gotype.Plan  // of the Go value that it came from
	goValue reflect.Value // that value, if it is at hand: only it can say what an interface holds

	name string   // of a predefined function
	call transfer // of any function, if something is known of its result

	size int // the shapes that it holds, however deep
}

// maxShape bounds the size of a shape, and so the time of anything that goes through one.
const maxShape = 512

// The shapes that have no parts. They are told apart by their addresses.
var (
	aTime     = new(shape)
	aDuration = new(shape)
	aZero     = new(shape) // the literal 0, which may stand for a duration
	aFactor   = new(shape) // a number that may turn nanoseconds into another unit
	nothing   = new(shape) // of null, an empty list, and a part that is not there
)

// container returns the shape of a list or a dict, or nil if that would be too large.
func container(parts map[string]*shape, rest *shape) *shape {
	s := &shape{parts: parts, rest: rest, size: rest.weight()}
	for _, part := range parts {
		s.size += part.weight()
	}
	if s.size > maxShape {
		return nil
	}
	return s
}

func listOf(item *shape) *shape { return container(nil, item) }

// weight returns what s adds to the size of a shape that holds it.
func (s *shape) weight() int {
	if s == nil {
		return 1
	}
	return 1 + s.size
}

// part returns the shape of what a value of shape s has under key.
func (s *shape) part(key string) *shape {
	if s == nil || s == nothing {
		return s
	}
	if part, ok := s.parts[key]; ok {
		return part
	}
	if s.plan != nil {
		return s.goPart(key)
	}
	return s.rest
}

// others returns a shape that suits each part that is not in s.parts.
func (s *shape) others() *shape {
	if s.plan != nil {
		return s.goItem()
	}
	return s.rest
}

// anyPart returns a shape that suits each part of a value of shape s.
func (s *shape) anyPart() *shape {
	if s == nil || s == nothing {
		return s
	}
	if s.hasUntypedItems() {
		s = s.frozen()
	}
	all := s.others()
	for _, part := range s.parts {
		all = join(all, part)
	}
	return all
}

// with returns s with another part under key.
func (s *shape) with(key string, part *shape) *shape {
	changed := shape{}
	if s != nil {
		changed = *s
	}
	parts := map[string]*shape{}
	maps.Copy(parts, changed.parts)
	parts[key] = part
	next := container(parts, changed.rest)
	if next != nil {
		next.plan, next.goValue = changed.plan, changed.goValue
	}
	return next
}

// join returns a shape that suits the values of both a and b.
func join(a, b *shape) *shape {
	switch {
	case a == b, b == nothing, a == aDuration && b == aZero:
		return a
	case a == nothing, a == aZero && b == aDuration:
		return b
	case a == aFactor, b == aFactor:
		return aFactor
	case !a.hasParts(), !b.hasParts(), a.plan != nil && b.plan != nil && a.plan != b.plan:
		return nil
	}
	parts := map[string]*shape{}
	for _, side := range []*shape{a, b} {
		for key := range side.parts {
			if _, done := parts[key]; !done {
				parts[key] = join(a.part(key), b.part(key))
			}
		}
	}
	if a.plan == nil || b.plan == nil {
		return container(parts, join(a.others(), b.others()))
	}
	both := container(parts, nil)
	if both != nil {
		both.plan = a.plan
	}
	return both
}

func (s *shape) hasParts() bool {
	return s != nil && (s.plan != nil || s.rest != nil || len(s.parts) > 0)
}

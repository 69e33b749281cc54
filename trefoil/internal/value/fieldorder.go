package value

import (
	"slices"
	"unique"

	"example.com/foil/internal/host/gotype"
)

// Two structs of a script are compared by the positions of their fields, and one from Go by
// their names. So a hash cannot go by either. It gives each field a rank instead, which is
// the same for any two fields that a comparison pairs.

// fieldOrders has the ranks for the structs that one Hasher has met.
type fieldOrders struct {
	families map[family][]fieldOrder
	// conflict says that no ranks suit all the structs, so that they must not count. That takes
	// a struct from Go, and two declarations of its name whose fields are in different orders.
	conflict bool
}

// A family is the structs that may be equal to each other.
type family struct {
	name unique.Handle[string]
	size int
}

type fieldOrder struct {
	layout *gotype.Layout
	ranks  []int
}

// maxFamily bounds the work for one struct. A family of more layouts counts as a conflict.
const maxFamily = 32

// of returns the rank of each field of a struct that has so many.
func (o *fieldOrders) of(layout *gotype.Layout, size int) []int {
	key := family{layout.Name, size}
	relatives := o.families[key]
	for _, other := range relatives {
		if other.layout == layout {
			return other.ranks
		}
	}
	if len(relatives) == maxFamily {
		o.conflict = true
		return relatives[0].ranks
	}
	var ranks []int
	for _, other := range relatives {
		switch paired := other.ranksFor(layout); {
		case ranks == nil:
			ranks = paired
		case paired != nil && !slices.Equal(ranks, paired):
			o.conflict = true
		}
	}
	if ranks == nil {
		ranks = make([]int, size)
		for i := range ranks {
			ranks[i] = i
		}
	}
	if o.families == nil {
		o.families = map[family][]fieldOrder{}
	}
	o.families[key] = append(relatives, fieldOrder{layout, ranks})
	return ranks
}

// ranksFor returns the ranks that the fields of layout need to suit o, or nil if the two
// cannot be paired.
func (o fieldOrder) ranksFor(layout *gotype.Layout) []int {
	if !layout.FromGo() && !o.layout.FromGo() {
		return o.ranks
	}
	ranks := make([]int, len(o.ranks))
	for i := range ranks {
		// A Go field may have a second spelling, which only its own layout knows.
		j := o.layout.Index(layout.Fields[i])
		if j < 0 {
			j = slices.IndexFunc(o.layout.Fields, func(name string) bool { return layout.Index(name) == i })
		}
		if j < 0 || j >= len(ranks) {
			return nil
		}
		ranks[i] = o.ranks[j]
	}
	return ranks
}

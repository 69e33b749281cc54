package value

import "example.com/foil"

// Captures returns the list of the first match of p in the text v and of its groups, or
// the empty list. A group that took no part in the match gives the empty text.
func (h *Heap) Captures(p *Pattern, v Value) (Value, *foil.Error) {
	size, err := h.roomForGroups(p)
	if err != nil {
		return Value{}, err
	}
	reader, err := h.search(&Pattern{size: size}, v.AsText())
	var offsets []int
	if reader != nil {
		offsets = p.regexp.FindReaderSubmatchIndex(reader)
		err = reader.err
	} else if err == nil {
		offsets = p.regexp.FindStringSubmatchIndex(v.AsText())
	}
	if err != nil {
		return Value{}, err
	}
	parts, err := h.NewItems(len(offsets) / 2)
	for i := range parts {
		parts[i] = v.Cut(max(offsets[2*i], 0), max(offsets[2*i+1], 0))
	}
	return h.Finish(parts, err)
}

// roomForGroups fails unless there is memory for a search that notes the groups of p. It
// returns the size that p counts for in such a search.
func (h *Heap) roomForGroups(p *Pattern) (size int64, err *foil.Error) {
	// Each way through the expression that is still open has its own copy of the offsets.
	const groupsPerStep, bytesPerGroup = 16, 32
	groups := int64(p.Groups())
	if scratch := p.size * groups * bytesPerGroup; scratch > freeWeight {
		err = h.Budget.Fit(scratch)
	}
	return p.size * (1 + groups/groupsPerStep), err
}

package check

import (
	"cmp"

	"example.com/foil/internal/host/gotype"
	"example.com/foil/trefoil/internal/value"
)

// A drift is how a value that a rule sees without ExactJSON may differ from its JSON. It
// goes along with the type, and outlasts it where that becomes unknown. exactjson.go warns
// where it can change a result.
type drift struct {
	isTime    bool   // the value may be a time.Time
	holdsTime bool   // a part of it may be, at any depth
	omits     string // a key of its own that JSON may leave out, or ""
	partOmits string // such a key of a part, at any depth
}

// or returns the drift of a value that has either d or other.
func (d drift) or(other drift) drift {
	return drift{
		isTime: d.isTime || other.isTime, holdsTime: d.holdsTime || other.holdsTime,
		omits: cmp.Or(d.omits, other.omits), partOmits: cmp.Or(d.partOmits, other.partOmits),
	}
}

// held returns the drift of a list, dict or struct that has a part with the drift d.
func (d drift) held() drift {
	return drift{holdsTime: d.isTime || d.holdsTime, partOmits: cmp.Or(d.omits, d.partOmits)}
}

// ofParts returns what d says of the parts alone.
func (d drift) ofParts() drift { return drift{holdsTime: d.holdsTime, partOmits: d.partOmits} }

// ofAnyPart returns the drift of a part, at any depth, of a value that has the drift d.
func (d drift) ofAnyPart() drift {
	return drift{isTime: d.holdsTime, holdsTime: d.holdsTime, omits: d.partOmits, partOmits: d.partOmits}
}

// ofKeys returns what d says of the value's own keys alone.
func (d drift) ofKeys() drift { return drift{omits: d.omits} }

// ofTime returns what d says of the value as a time alone.
func (d drift) ofTime() drift { return drift{isTime: d.isTime} }

// heldDrift returns the drift of a list, dict or struct that has these parts.
func heldDrift(parts []operand) (d drift) {
	for _, part := range parts {
		d = d.or(part.drift.held())
	}
	return d
}

// planDrift returns the drift of the Go values that p converts.
func planDrift(p *gotype.Plan) drift {
	if p.Style != gotype.JSON {
		return drift{}
	}
	d, pending := ownDrift(p, nil)
	seen := map[*gotype.Plan]bool{} // since a type may hold itself
	for i := 0; i < len(pending) && (!d.holdsTime || d.partOmits == ""); i++ {
		if part := pending[i]; !seen[part] {
			seen[part] = true
			var own drift
			own, pending = ownDrift(part, pending)
			d = d.or(own.held())
		}
	}
	return d
}

// ownDrift returns the drift of p without that of its parts, whose plans it appends to parts.
func ownDrift(p *gotype.Plan, parts []*gotype.Plan) (drift, []*gotype.Plan) {
	var d drift
	switch p = p.Pointee(); p.Form() {
	case gotype.FormTime:
		d.isTime = true
	case gotype.FormList, gotype.FormMap:
		parts = append(parts, p.Elem())
	case gotype.FormStruct:
		for i, key := range p.Layout().Fields {
			f := p.Layout().GoField(i)
			if f.MayBeOmitted() {
				d.omits = cmp.Or(d.omits, key)
			}
			parts = append(parts, f.Plan)
		}
	}
	return d, parts
}

// omission returns the drift of a t, as far as it shows in whether the key is there.
func (t *typ) omission(key string) drift {
	r := t.recordUnlessEmpty()
	if r.mayOmit(key) || r == nil && t.drift.omits != "" { // it may be one of several structs
		return drift{omits: key}
	}
	return drift{}
}

// mayOmit reports whether JSON may leave the key out of a value that has the record r.
func (r *record) mayOmit(key string) bool {
	switch {
	case r == nil:
		return false
	case r.layout == nil:
		return r.omitted[key]
	}
	i := r.layout.Find(key)
	return i >= 0 && r.layout.GoField(i).MayBeOmitted()
}

// A constant of the host is a value that need not remember its Go types. So a survey goes
// through it beside its twin, which is the same Go value with ExactJSON the other way, and
// sees where the two differ.

// twinOf returns the twin of the host's constant name, or null if there is none.
func (in *inference) twinOf(name string) value.Value {
	x, ok := in.constants[name]
	switch {
	case !ok:
		return value.Nil()
	case in.style == gotype.ExactJSON:
		return value.ViewOf(x, gotype.JSON, name)
	}
	return value.ViewOf(x, gotype.ExactJSON, name)
}

// partOfTwin returns what twin has under a key or index, and reports false if it leaves that out.
func partOfTwin(h *value.Heap, twin, key value.Value) (part value.Value, found bool) {
	if twin.IsNull() {
		return twin, true
	}
	part, found, err := h.Lookup("", twin, key)
	if err != nil {
		return value.Nil(), true
	}
	if !found {
		part, _ = h.Insist(twin, key) // or null
	}
	return part, found
}

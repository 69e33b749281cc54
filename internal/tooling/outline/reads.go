package outline

import (
	"cmp"
	"iter"
	"slices"
)

// Reads reports whether the script can read a value that the host gives name. If it
// cannot because it defines the name itself, hider is the first such definition.
func (o *Outline) Reads(name string) (reads bool, hider *Definition) {
	if slices.Contains(o.implicit, name) {
		return true, nil
	}
	var hiders []*Definition
	var overridden bool
	for _, d := range o.Definitions {
		switch {
		case d.Name != name:
		case d.yields:
			overridden = true
		default:
			hiders = append(hiders, d)
		}
	}
	if overridden && o.valuesFirst {
		hiders = slices.DeleteFunc(hiders, func(d *Definition) bool { return d.Kind == Function })
	}
	slices.SortStableFunc(hiders, func(a, b *Definition) int { return cmp.Compare(a.Scope.Start, b.Scope.Start) })

	// One pass over the uses and the scopes together, since there may be many of both.
	pending, hiddenUntil := hiders, -1
	for _, u := range o.uses {
		if u.called || u.assigned {
			continue
		}
		if word := o.Source(u.Span); word != name && o.root(word) != name {
			continue
		}
		for len(pending) > 0 && pending[0].Scope.Start <= u.Start {
			hiddenUntil = max(hiddenUntil, pending[0].Scope.End)
			pending = pending[1:]
		}
		if u.Start > hiddenUntil {
			return true, nil
		}
	}
	if len(hiders) == 0 {
		return false, nil
	}
	return false, hiders[0]
}

// Mentioned yields the names that the script uses, once for each use, and those that
// the language reads. Of a path it yields the first part.
func (o *Outline) Mentioned() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, name := range o.implicit {
			if !yield(name) {
				return
			}
		}
		for _, u := range o.uses {
			if !yield(o.root(o.Source(u.Span))) {
				return
			}
		}
	}
}

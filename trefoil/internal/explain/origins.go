package explain

import (
	"example.com/foil/trefoil/internal/machine"
	"example.com/foil/trefoil/syntax"
)

// This file keeps track of what gave each variable its value.

// An origin is the fact that gave a variable its value.
type origin struct {
	binder *syntax.Name
	fact   *Fact
	bound  bool
}

// bind gives a variable its origin for as long as the top frame lasts.
func (r *Recorder) bind(binder *syntax.Name, fact *Fact) {
	before, bound := r.origins[binder]
	r.top().covered = append(r.top().covered, origin{binder, before, bound})
	r.origins[binder] = fact
}

// bindPattern binds the names in the pattern that has fitted, for the match that is the top frame.
func (r *Recorder) bindPattern(p syntax.Pattern, at machine.Step) {
	if len(r.frames) == 0 || r.top().opaque || len(r.top().parts) == 0 {
		return
	}
	r.destructure(p, r.top().parts[0].shape, func(name *syntax.Name, s *shape) {
		if v, ok := at.Local(name.Text); ok {
			r.bind(name, &Fact{Expr: name, Value: v, shape: refine(s, v), size: 1})
		}
	})
}

// unlisted returns facts with the same values, which no reason shows.
func unlisted(facts []*Fact) (copies []*Fact) {
	for _, f := range facts {
		copies = append(copies, &Fact{Expr: f.Expr, Value: f.Value, shape: f.shape, shed: f.shed, size: 1, obvious: true})
	}
	return copies
}

// resolve returns the shape of a name or a path that is about to be read, and the origin of the
// name if that is known.
func (r *Recorder) resolve(e *syntax.Name, at machine.Step) (*shape, *Fact) {
	binder := r.binders[e]
	origin := r.origins[binder]
	if origin != nil && origin.shed {
		origin = nil
	}
	isLocal := binder != nil && r.definitions[binder] == nil
	switch {
	case !isLocal && origin == nil:
		return r.follow(e, r.newInference().global(e)), nil
	case !isLocal:
		return r.follow(e, origin.shape), origin
	}
	v, ok := at.Local(binder.Text)
	switch {
	case !ok:
		return nil, nil
	case origin == nil || origin.Value != v: // a function has captured it in a call that is over
		return r.follow(e, refine(nil, v)), nil
	}
	return r.follow(e, origin.shape), origin
}

func isName(e syntax.Expr) bool {
	_, ok := e.(*syntax.Name)
	return ok
}

package explain

import (
	"slices"

	"example.com/foil/internal/resolve"
	"example.com/foil/trefoil/internal/machine"
	"example.com/foil/trefoil/internal/value"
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
			r.bind(name, ownOrigin(name, v, s))
		}
	})
}

// ownOrigin returns the origin of a variable whose value is all that a reason says of it.
func ownOrigin(binder *syntax.Name, v value.Value, s *shape) *Fact {
	return &Fact{Expr: binder, Value: v, shape: refine(s, v), size: 1}
}

// withoutHistory returns origins for the parameters that have only the values of the arguments.
func withoutHistory(params []*syntax.Name, args []*Fact) []*Fact {
	origins := make([]*Fact, len(args))
	for i, arg := range args {
		if !arg.shed {
			origins[i] = ownOrigin(params[i], arg.Value, arg.shape)
		}
	}
	return origins
}

// read returns the shape of a name or a path that is about to be read, and the origin of the
// name if that is known.
func (r *Recorder) read(e *syntax.Name, at machine.Step) (*shape, *Fact) {
	m := r.meaning(e)
	if !m.Definition.IsLocal() {
		return r.follow(e, r.newInference().global(m)), r.originOf(m.Definition)
	}
	if origin := r.localOrigin(m.Definition.Name, at); origin != nil {
		return r.follow(e, origin.shape), origin
	}
	return nil, nil
}

// originOf returns the origin of d, which may be nil, or nil if it has none.
func (r *Recorder) originOf(d *resolve.Definition) *Fact {
	if d == nil {
		return nil
	}
	return r.origins[d.Name]
}

// localOrigin returns the origin of a local variable, or nil if that is not in reach at the step.
func (r *Recorder) localOrigin(binder *syntax.Name, at machine.Step) *Fact {
	v, ok := at.Local(binder.Text)
	if !ok {
		return nil
	}
	// If the value differs, a function has captured the variable in another call.
	if origin := r.origins[binder]; origin != nil && !origin.shed && origin.Value == v {
		return origin
	}
	return ownOrigin(binder, v, nil)
}

// capture returns the shapes that the variables around e have now. By the time that it is called,
// they may be bound anew.
func (r *Recorder) capture(e *syntax.Lambda, at machine.Step) (vars *variable) {
	const mostUses = 1 << 8
	uses := r.usedIn[e][:min(len(r.usedIn[e]), mostUses)]
	for i, binder := range uses {
		if slices.Contains(uses[:i], binder) {
			continue
		}
		if origin := r.localOrigin(binder, at); origin != nil {
			vars = vars.with(binder, origin.shape)
		}
	}
	return vars
}

func isName(e syntax.Expr) bool {
	_, ok := e.(*syntax.Name)
	return ok
}

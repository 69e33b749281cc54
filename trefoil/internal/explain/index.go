package explain

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/resolve"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// An index says where the expressions of a script stand, and what its names mean.
type index struct {
	names    *resolve.Names
	given    Given
	params   map[syntax.Expr][]*syntax.Name // of the function that each body belongs to
	patterns map[syntax.Expr]syntax.Pattern // that leads to each result of a match
	defines  map[syntax.Expr]*syntax.Name   // that each top-level definition gives its value
	answer   syntax.Expr                    // the last top-level expression

	// These are filled on first need.
	paths  map[*syntax.Name]*value.Path
	usedIn map[*syntax.Lambda][]*syntax.Name
}

func newIndex(file *syntax.File, names *resolve.Names, given Given) *index {
	x := &index{
		names: names, given: given,
		params: map[syntax.Expr][]*syntax.Name{}, patterns: map[syntax.Expr]syntax.Pattern{}, defines: map[syntax.Expr]*syntax.Name{},
		paths: map[*syntax.Name]*value.Path{}, usedIn: map[*syntax.Lambda][]*syntax.Name{},
	}
	for _, b := range file.Bindings {
		if e, ok := b.(syntax.Expr); ok {
			x.answer = e
		}
	}
	foil.Walk(file, func(n foil.Node) bool {
		switch n := n.(type) {
		case *syntax.Define:
			x.defines[n.Value] = n.Name
		case *syntax.Function:
			x.params[n.Body] = n.Params
		case *syntax.Lambda:
			x.params[n.Body] = n.Params
		case *syntax.Match:
			for i, p := range n.Patterns {
				x.patterns[n.Results[i]] = p
			}
		}
		return true
	})
	return x
}

// meaning returns what e refers to. A predefined name is Unbound in it, unless the script has a
// later function of that name, which in Rules wins.
func (x *index) meaning(e *syntax.Name) resolve.Meaning {
	return x.names.Meaning(e, func(text string) bool {
		_, isHosts := x.given.shapes[text]
		return isHosts
	})
}

// isPath reports whether e is a path.
func (x *index) isPath(e syntax.Expr) bool {
	name, ok := e.(*syntax.Name)
	return ok && x.meaning(name).IsPath
}

// follow returns the shape of e, given that of the name that it starts with.
func (x *index) follow(e *syntax.Name, s *shape) *shape {
	if !x.isPath(e) {
		return s
	}
	if x.paths[e] == nil {
		x.paths[e] = value.NewPath(e.Text, value.Rules)
	}
	for i := range x.paths[e].Keys {
		s = s.part(x.paths[e].Keys[i].Name)
	}
	return s
}

// localsUsedIn returns the names that define the first few locals which e reads from around it.
func (x *index) localsUsedIn(e *syntax.Lambda) []*syntax.Name {
	const most = 1 << 8
	binders, isKnown := x.usedIn[e]
	if isKnown {
		return binders
	}
	foil.Walk(e.Body, func(n foil.Node) bool {
		if name, ok := n.(*syntax.Name); ok && len(binders) < most {
			d := x.meaning(name).Definition
			if d.IsLocal() && source.Before(d.Name.At, e.At) && !slices.Contains(binders, d.Name) {
				binders = append(binders, d.Name)
			}
		}
		return true
	})
	x.usedIn[e] = binders
	return binders
}

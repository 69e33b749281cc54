package resolve

import (
	"iter"
	"slices"
	"sort"

	"example.com/foil"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/syntax"
)

// A Dialect says which spellings have a meaning where no definition covers them.
type Dialect struct {
	HasData bool // text, decimals and paths
	IsRules bool // also ?. in a path, and the pattern (list …)
}

// A Kind is what a definition defines.
type Kind uint8

// The kinds of definition.
const (
	Local    Kind = iota // a parameter, or a name in a let or a pattern
	Variable             // (define name value)
	Function             // (define (name …) body)

	// The functions of (struct pt x): pt, pt? and pt-x.
	Constructor
	Predicate
	Accessor
)

// A Definition is a place where a script gives a name a meaning.
type Definition struct {
	Text  string
	Kind  Kind
	Name  *syntax.Name // where it is written; for a function of a struct, the struct's or the field's
	Form  foil.Node    // the binding, lambda, let or match that it is part of
	Index int          // in Names.Definitions
	Uses  int          // how many names refer to it, or may as the start of a path

	// It is in scope from the start of First to the end of Last. Without a First that is from
	// the end of Form, and without a Last to the end of the script.
	First, Last syntax.Expr

	// TopLevel is the top-level definition that it covers, perhaps through other locals, or nil.
	TopLevel *Definition

	covers   *Definition // the one with the same text that was in scope before it, or nil
	previous *Definition // the latest of any text that was
}

// IsLocal reports whether d, which may be nil, is of the kind Local.
func (d *Definition) IsLocal() bool { return d != nil && d.Kind == Local }

// Names is what the resolver has found.
type Names struct {
	// Definitions has them in the order of the source.
	Definitions []*Definition

	dialect     Dialect
	occurrences []occurrence             // in the order of the source; see resolver.use for those left out
	functions   map[string][]*Definition // of the kind Function
}

// An occurrence is a place where a name is written.
type occurrence struct {
	name       *syntax.Name
	definition *Definition // that it makes or refers to, or nil
	scope      *Definition // the latest that a use can see, or nil
	isPath     bool        // the definition is only that of the first part
	inFunction bool
}

func (n *Names) find(name *syntax.Name) occurrence {
	i := sort.Search(len(n.occurrences), func(i int) bool { return !source.Before(n.occurrences[i].name.At, name.At) })
	if i == len(n.occurrences) || n.occurrences[i].name != name {
		return occurrence{}
	}
	return n.occurrences[i]
}

// Definition returns the one that name makes, or that all of it refers to. Otherwise it returns nil.
func (n *Names) Definition(name *syntax.Name) *Definition {
	if o := n.find(name); !o.isPath {
		return o.definition
	}
	return nil
}

// StructFunctions returns the definitions of s.
func (n *Names) StructFunctions(s *syntax.Struct) []*Definition {
	rest := n.Definitions[n.Definition(s.Name).Index:]
	if end := slices.IndexFunc(rest, func(d *Definition) bool { return d.Form != s }); end >= 0 {
		return rest[:end]
	}
	return rest
}

// Uses yields the names that are read, in the order of the source. The head of a pattern is one.
func (n *Names) Uses() iter.Seq[*syntax.Name] {
	return func(yield func(*syntax.Name) bool) {
		for _, o := range n.occurrences {
			defines := o.definition != nil && o.definition.Name == o.name
			if !defines && !yield(o.name) {
				return
			}
		}
	}
}

// InScope yields the names that the script has defined where use stands. It may repeat one.
func (n *Names) InScope(use *syntax.Name) iter.Seq[string] {
	return func(yield func(string) bool) {
		d := n.find(use).scope
		for d != nil && yield(d.Text) {
			d = d.previous
		}
	}
}

// An Origin is where a name gets its meaning from.
type Origin uint8

// The origins, in the order in which they are tried.
const (
	InScript Origin = iota // a definition that is in scope
	Outside                // the host, an earlier script or the language
	Literal                // it spells a text or a decimal
	Later                  // it stands in a function, and a function further down has the name
	Unbound
)

// A Meaning is what a name refers to.
type Meaning struct {
	Origin     Origin
	Definition *Definition // for InScript and Later
	// IsPath says that the name is one such as a.b, and that all else here is about its first part.
	IsPath bool
	Text   string // the name, or that part
}

// IsBound reports whether the name has a value by the time that it is reached.
func (m Meaning) IsBound() bool { return m.Origin == InScript || m.Origin == Outside }

// Meaning returns that of a name in an expression. The function isOutside reports whether a name
// is bound outside what was resolved. A whole name wins over a path, wherever each is bound.
func (n *Names) Meaning(name *syntax.Name, isOutside func(string) bool) Meaning {
	o, text := n.find(name), name.Text
	switch {
	case o.definition != nil && !o.isPath:
		return Meaning{Origin: InScript, Definition: o.definition, Text: text}
	case isOutside(text):
		return Meaning{Origin: Outside, Text: text}
	case n.dialect.HasData && source.IsTextOrDecimal(text):
		return Meaning{Origin: Literal, Text: text}
	}
	root, isPath := n.dialect.pathRoot(text)
	switch {
	case o.definition != nil:
		return Meaning{Origin: InScript, Definition: o.definition, IsPath: true, Text: root}
	case isPath && isOutside(root):
		return Meaning{Origin: Outside, IsPath: true, Text: root}
	}
	if d := n.nextFunction(name); d != nil && o.inFunction {
		return Meaning{Origin: Later, Definition: d, Text: text}
	}
	return Meaning{Origin: Unbound, IsPath: isPath, Text: root}
}

// NothingOutside is for [Names.Meaning], where only the script's own definitions matter.
func NothingOutside(string) bool { return false }

func (n *Names) nextFunction(use *syntax.Name) *Definition {
	all := n.functions[use.Text]
	i := sort.Search(len(all), func(i int) bool { return source.Before(use.At, all[i].Name.At) })
	if i == len(all) {
		return nil
	}
	return all[i]
}

// pathRoot returns the first part of text if that is a path, and otherwise all of it.
func (d Dialect) pathRoot(text string) (_ string, isPath bool) {
	if root, ok := source.PathRoot(text, d.IsRules); ok && d.HasData {
		return root, true
	}
	return text, false
}

package lang

import (
	"example.com/foil"
)

// A Measure says what coverage counts in a language. Its units are the nodes that a run
// reports to Job.Visit, and no two of them start at the same place.
type Measure struct {
	// Unit is the word for one unit, such as "statement".
	Unit string
	// Flat says that units stand side by side, so that neighbours on a line read as one piece of code.
	Flat bool
	// Tree returns the tree of a script, which is empty if the script cannot run at all.
	Tree func(name string, src []byte) foil.Node
	// Units returns the children of a node that are units, in source order.
	Units func(parent foil.Node) []foil.Node
}

// treeOf adapts a language's ParseFile.
func treeOf[P interface{ Syntax() N }, N foil.Node](parse func(string, []byte) (P, error)) func(string, []byte) foil.Node {
	return func(name string, src []byte) foil.Node {
		p, _ := parse(name, src) // a nil program has an empty tree, and the run reports the error
		return p.Syntax()
	}
}

// childrenOfType returns the children of parent that are a T.
func childrenOfType[T foil.Node](parent foil.Node) (units []foil.Node) {
	for _, child := range parent.Children() {
		if _, ok := child.(T); ok {
			units = append(units, child)
		}
	}
	return units
}

package check

import (
	"example.com/foil"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/compile"
	"example.com/foil/tacit/internal/library"
	"example.com/foil/tacit/syntax"
)

// Faults reports each item of script that binding would fail on, given the known words.
func Faults(script []syntax.Item, known code.Dictionary, report func(syntax.Item, *foil.Error)) {
	c := checker{known: known, defined: map[string]bool{}, report: report}
	c.items(script)
}

type checker struct {
	known   code.Dictionary // the interpreter's
	defined map[string]bool // the script's, up to here
	report  func(syntax.Item, *foil.Error)
}

func (c *checker) items(items []syntax.Item) {
	for _, item := range items {
		switch n := item.(type) {
		case *syntax.Number:
			if _, err := compile.ParseNumber(n); err != nil && !c.isDefined(n.Text) {
				c.report(n, err)
			}
		case *syntax.Word:
			if _, isBuiltin := library.Index(n.Text); !isBuiltin && !c.isDefined(n.Text) {
				c.report(n, compile.UnknownWord(n))
			}
		case *syntax.Definition:
			c.defined[n.Name.Text] = true
		}
		c.items(Contents(item))
	}
}

func (c *checker) isDefined(name string) bool {
	if c.defined[name] {
		return true
	}
	_, known := c.known.Get(name)
	return known
}

// Contents returns the items inside a bracket or a definition, or nil for any other item.
func Contents(item syntax.Item) []syntax.Item {
	switch n := item.(type) {
	case *syntax.Block:
		return n.Items
	case *syntax.Group:
		return n.Items
	case *syntax.Vector:
		return n.Items
	case *syntax.Definition:
		return n.Items
	}
	return nil
}

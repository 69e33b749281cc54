// Package syntax defines the syntax trees of Tacit. Get one from the Syntax
// method of a tacit.Program.
//
// Every node is a [foil.Node], and its At field is where it starts.
package syntax

import "example.com/foil"

// A File is a whole script.
type File struct {
	At       foil.Pos
	Items    []Item
	Comments []foil.Comment
}

// An Item is any node but a File. A *Definition stands only directly in a File.
type Item interface {
	foil.Node
	print(p *printer)
}

type (
	// A Number is a token spelled like a number. A definition may still give
	// that spelling another meaning.
	Number struct {
		At   foil.Pos
		Text string
	}

	// A String is a string literal.
	String struct {
		At    foil.Pos
		Value string // with its escapes resolved
	}

	// A Word is a use of a word, or the name in a definition.
	Word struct {
		At   foil.Pos
		Text string
	}

	// A Block is ( items… ), which pushes code to run later.
	Block struct {
		At    foil.Pos
		Items []Item
	}

	// A Group is { items… }, which counts the values it pushed.
	Group struct {
		At    foil.Pos
		Items []Item
	}

	// A Vector is [ items… ], which gathers the values it pushed.
	Vector struct {
		At    foil.Pos
		Items []Item
	}

	// A Definition is : name items… ;
	Definition struct {
		At    foil.Pos
		Name  *Word
		Items []Item
	}
)

package syntax

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
)

// Parse parses a Tacit script. It stops at the first error.
func Parse(src *foil.Source) (*File, error) {
	// The tree of a short script is one allocation.
	start := new(struct {
		file    File
		items   [2 * batch]Item
		numbers [batch]Number
		words   [batch]Word
	})
	p := parser{scanner: scanner{Cursor: source.NewCursor(src)}, pending: start.items[:0], numbers: start.numbers[:], words: start.words[:]}
	f := &start.file
	f.At = p.Pos
	if err := diag.Try(func() { f.Items = p.items(diag.Span{}) }); err != nil {
		return nil, err
	}
	f.Comments = p.comments
	return f, nil
}

// batch is how many numbers, or words, are allocated together.
const batch = 4

// A parser panics with a *foil.Error.
type parser struct {
	scanner
	source.Nesting
	pending  []Item // the items of all open sequences
	defining bool
	numbers  source.Spare[Number]
	words    source.Spare[Word]
}

// enclosure returns what the token open begins, and the token that ends it.
func enclosure(open string) (name, closing string) {
	switch open {
	case "(":
		return "code block", ")"
	case "{":
		return "group", "}"
	case "[":
		return "vector", "]"
	case ":":
		return "definition", ";"
	}
	return "", ""
}

// items parses up to the token that closes open, or to the end of the script.
func (p *parser) items(open diag.Span) []Item {
	name, closing := enclosure(open.Text)
	first := len(p.pending)
	for {
		token, kind := p.next()
		switch token.Text {
		case closing:
			isShortScript := name == "" && len(p.pending) > 0 && cap(p.pending) == 2*batch
			if isShortScript {
				return slices.Clip(p.pending) // which still lies in the tree's first allocation
			}
			items := append([]Item(nil), p.pending[first:]...)
			p.pending = p.pending[:first]
			return items
		case "":
			panic(open.Errorf(foil.ErrIncomplete, "unclosed %s: this %s has no matching %s", name, open.Text, closing))
		case ")", "}", "]", ";":
			panic(p.mismatch(open, token))
		case ":":
			if p.defining {
				panic(token.Errorf(foil.ErrSyntax, "nested definition: end the outer one with ; first"))
			} else if name != "" {
				panic(token.Errorf(foil.ErrSyntax, "a word cannot be defined inside a %s", name))
			}
		}
		item := p.item(token, kind)
		if len(p.pending) == cap(p.pending) {
			p.pending = slices.Grow(p.pending, len(p.pending)) // less garbage than append leaves
		}
		p.pending = append(p.pending, item)
	}
}

func (p *parser) mismatch(open, token diag.Span) *foil.Error {
	name, closing := enclosure(open.Text)
	switch {
	case name == "" && token.Text == ";":
		err := token.Errorf(foil.ErrSyntax, "unexpected ;: there is nothing for it to close")
		return diag.Hint(err, "only a definition ends with a semicolon, and a comment starts with //")
	case name == "", open.Text == ":":
		return token.Errorf(foil.ErrSyntax, "unexpected %s: there is nothing for it to close", token.Text)
	case token.Text == ";" && p.defining:
		return open.Errorf(foil.ErrSyntax, "unclosed %s: the definition ends before the matching %s", name, closing)
	}
	return token.Errorf(foil.ErrSyntax, "unexpected %s: the %s opened at %d:%d is unclosed and needs %s",
		token.Text, name, open.Pos.Line, open.Pos.Col, closing)
}

func (p *parser) item(token diag.Span, kind scan.Kind) Item {
	switch text := token.Text; {
	case text == ":":
		return p.definition(token)
	case text == "(":
		return &Block{At: token.Pos, Items: p.nested(token)}
	case text == "{":
		return &Group{At: token.Pos, Items: p.nested(token)}
	case text == "[":
		return &Vector{At: token.Pos, Items: p.nested(token)}
	case kind == scan.Quoted:
		return &String{At: token.Pos, Value: unquote(text)}
	case kind == scan.Number:
		return p.numbers.New(batch, Number{At: token.Pos, Text: text})
	default:
		return p.words.New(batch, Word{At: token.Pos, Text: text})
	}
}

func (p *parser) nested(open diag.Span) []Item {
	p.Enter(open)
	items := p.items(open)
	p.Depth--
	return items
}

func (p *parser) definition(colon diag.Span) Item {
	name, kind := p.next()
	switch {
	case name.Text == "":
		panic(colon.Errorf(foil.ErrIncomplete, "unclosed definition: a name must follow the :"))
	case name.Text == ":":
		panic(name.Errorf(foil.ErrSyntax, "nested definition: a name must follow the first :"))
	case kind == scan.Quoted, kind == scan.Punctuation:
		panic(name.Errorf(foil.ErrSyntax, "invalid definition: expected a name after :, but found %s", diag.Clip(name.Text)))
	}
	p.defining = true
	items := p.items(colon)
	p.defining = false
	return &Definition{At: colon.Pos, Name: &Word{At: name.Pos, Text: name.Text}, Items: items}
}

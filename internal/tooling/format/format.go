package format

import (
	"bytes"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
	"example.com/foil/plot"
	"example.com/foil/tacit"
	"example.com/foil/trefoil"
	trefoilv1 "example.com/foil/trefoil/v1"
	"example.com/foil/trout"
)

// Trefoil formats a script in dialect d. The name appears in errors.
func Trefoil(d trefoil.Dialect, name string, src []byte) ([]byte, error) {
	scanner := scan.Extended
	if d == trefoil.V2 {
		scanner = scan.Trefoil
	}
	return language{treeOf(d.ParseFile), scanner, layOutTrefoil}.format(name, src)
}

// Trefoil1 formats a Trefoil v1 script. The name appears in errors.
func Trefoil1(name string, src []byte) ([]byte, error) {
	return language{treeOf(trefoilv1.ParseFile), scan.Trefoil1, layOutTrefoil1}.format(name, src)
}

// Tacit formats a Tacit script. The name appears in errors.
func Tacit(name string, src []byte) ([]byte, error) {
	return language{treeOf(tacit.ParseFile), scan.Tacit, layOutTacit}.format(name, src)
}

// Trout formats a Trout script. The name appears in errors.
func Trout(name string, src []byte) ([]byte, error) {
	return language{treeOf(trout.ParseFile), scanTrout, layOutTrout}.format(name, src)
}

// Plot formats a Plot script. The name appears in errors.
func Plot(name string, src []byte) ([]byte, error) {
	return language{treeOf(plot.ParseFile), scan.Plot, layOutPlot}.format(name, src)
}

// A language holds the steps that differ between languages. The parser only judges
// the script and the result. The layout works on tokens, since a tree lacks the places
// of closing brackets and the spelling of literals, and it sees only scripts that parse.
type language struct {
	parse  parser
	scan   scan.Scanner
	layOut func(*page)
}

type parser func(name string, src []byte) (foil.Node, error)

func treeOf[P interface{ Syntax() N }, N foil.Node](parseFile func(string, []byte) (P, error)) parser {
	return func(name string, src []byte) (foil.Node, error) {
		program, err := parseFile(name, src)
		if err != nil {
			return nil, err
		}
		return program.Syntax(), nil
	}
}

func (l language) format(name string, raw []byte) ([]byte, error) {
	return l.formatWithin(source.MaxSize, name, raw)
}

func (l language) formatWithin(maxSize int, name string, raw []byte) ([]byte, error) {
	tree, err := l.parse(name, raw)
	if err != nil {
		return nil, err
	}
	src, failure := source.Decode(name, string(raw))
	if failure != nil {
		return nil, failure
	}
	tokens := tokensOf(src, l.scan)
	l.layOut(&page{tokens: tokens})

	start := diag.At(source.NewCursor(src).Pos, "")
	for limit := maxColumn; limit > 0; limit /= 4 {
		text, fits := render(tokens, limit, maxSize)
		if !fits {
			continue
		}
		saved, sameCharacters := saveLike(raw, text)
		if len(saved) > maxSize {
			continue
		}
		readsTheSame := sameCharacters && (bytes.Equal(saved, raw) || l.parsesTo(tree, saved))
		if !readsTheSame {
			return nil, start.Errorf(foil.ErrSyntax, "the script cannot be formatted, because it would be read differently with other white space")
		}
		return saved, nil
	}
	return nil, start.Errorf(foil.ErrLimit, "the formatted script would be larger than the limit of %d MiB", maxSize>>20)
}

func (l language) parsesTo(want foil.Node, raw []byte) bool {
	got, err := l.parse(source.Unnamed, raw)
	return err == nil && sameTree(got, want)
}

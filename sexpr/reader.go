package sexpr

import (
	"errors"
	"io"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/stack"
)

// Parse returns the trees in src. If some are malformed, it returns the others
// beside the errors.
func Parse(src string) ([]*Node, error) { return parse(source.Unnamed, src) }

// ParseFile is like [Parse], with name appearing in positions. It reads no file.
func ParseFile(name string, src []byte) ([]*Node, error) { return parse(name, string(src)) }

func parse(name, raw string) ([]*Node, error) {
	src, err := source.Decode(name, raw)
	if err != nil {
		return nil, err
	}
	var trees []*Node
	var errs diag.List
	for r := NewSourceReader(src); ; {
		switch tree, err := r.next(); {
		case err != nil:
			errs.Add(err)
		case tree != nil:
			trees = append(trees, tree)
		default:
			return trees, errs.Err()
		}
	}
}

// A Reader yields trees one at a time. It is not safe for concurrent use.
type Reader struct {
	cursor   source.Cursor
	stream   *source.Stream // nil when no more text can come
	failure  *foil.Error    // why the stream ended early
	size     int            // bytes read from the stream for the current tree
	comments []foil.Comment
	open     stack.Stack[openList]
	items    stack.Stack[*Node] // the items of all open lists

	// Allocated together, to be handed out a little at a time.
	spare      []Node
	spareItems []*Node
}

type openList struct {
	node  *Node
	first int // the height of Reader.items at the parenthesis
}

// NewReader returns a Reader of r, with name appearing in positions. It waits
// for no text beyond the end of a list, so it can serve a pipe, and it keeps
// none, so its errors show no source line. One tree may take up to 64 MiB.
func NewReader(name string, r io.Reader) *Reader {
	return &Reader{cursor: source.NewCursor(&foil.Source{Name: name}), stream: source.NewStream(r)}
}

// NewSourceReader returns a Reader of text that is already in memory.
func NewSourceReader(src *foil.Source) *Reader {
	return &Reader{cursor: source.NewCursor(src)}
}

// Next returns the next tree, or io.EOF after the last. Any other error is a
// [*foil.Error]. After a syntax error the Reader goes on with the following
// tree; after a limit or a failed read, it is at its end.
func (r *Reader) Next() (*Node, error) {
	tree, err := r.next()
	if tree == nil && err == nil {
		return nil, io.EOF
	}
	return tree, diag.Err(err)
}

// Comments returns the comments that the latest call of Next passed.
func (r *Reader) Comments() []foil.Comment { return r.comments }

func (r *Reader) next() (*Node, *foil.Error) {
	r.comments, r.size = nil, 0
	var malformed *foil.Error
	for r.skip() {
		var tree *Node
		switch r.cursor.Rest[0] {
		case '(':
			paren := r.cursor.Token(1)
			if r.open.Len() == source.MaxNesting {
				r.failure = source.TooDeep(paren)
				return nil, r.end()
			}
			if r.open.Len() == 0 {
				r.open.Grow(4)
				r.items.Grow(8)
			}
			r.open.Push(openList{r.node(paren.Pos, ""), r.items.Len()})
			continue
		case ')':
			paren := r.cursor.Token(1)
			list, ok := r.open.Pop()
			if !ok {
				return nil, paren.Errorf(foil.ErrSyntax, "unexpected ): there is no ( to close")
			}
			tree = list.node
			tree.List = r.list(r.items.Len() - list.first)
		default:
			symbol := r.symbol()
			if malformed == nil {
				malformed = source.CheckEncoding(symbol)
			}
			tree = r.node(symbol.Pos, symbol.Text)
		}
		switch {
		case r.failure != nil:
		case r.open.Len() > 0:
			if n := r.items.Len(); n&(n-1) == 0 {
				r.items.Grow(n) // doubling leaves less garbage than pushing alone
			}
			r.items.Push(tree)
		case malformed != nil:
			return nil, malformed
		default:
			return tree, nil
		}
	}
	return nil, r.end()
}

// end stops the reader, and returns the error if it stopped too early.
func (r *Reader) end() *foil.Error {
	err := r.failure
	if list, ok := r.open.Peek(); ok && err == nil {
		err = diag.At(list.node.At, "(").Errorf(foil.ErrIncomplete, "unclosed parenthesis: this ( has no matching )")
	}
	*r = Reader{comments: r.comments}
	return err
}

func (r *Reader) node(pos foil.Pos, symbol string) *Node {
	if len(r.spare) == 0 {
		r.spare = make([]Node, r.batch())
	}
	n := &r.spare[0]
	n.At, n.Symbol, r.spare = pos, symbol, r.spare[1:]
	return n
}

// batch guesses how many nodes, up to a handful, the text at hand has left.
func (r *Reader) batch() int { return min(len(r.cursor.Rest)/2+2, 16) }

// list pops count items.
func (r *Reader) list(count int) []*Node {
	if count == 0 {
		return nil
	}
	if count > len(r.spareItems) {
		r.spareItems = make([]*Node, max(count, 12))
	}
	items := r.spareItems[:count:count]
	r.spareItems = r.spareItems[count:]
	copy(items, r.items.Top(count))
	r.items.Drop(count)
	return items
}

// skip passes whitespace and comments, and reports whether a token follows.
func (r *Reader) skip() bool {
	for {
		r.cursor.SkipSpace()
		switch {
		case r.cursor.Rest == "":
			if !r.fill() {
				return false
			}
		case r.cursor.Rest[0] == ';':
			line := r.token(func() diag.Span {
				text, _, _ := strings.Cut(r.cursor.Rest, "\n")
				return r.cursor.Token(len(text))
			})
			r.comments = append(r.comments, foil.Comment{At: line.Pos, Text: strings.TrimRightFunc(line.Text, source.IsSpace)})
		default:
			return true
		}
	}
}

func (r *Reader) symbol() diag.Span {
	return r.token(func() diag.Span { return r.cursor.Word("();") })
}

// token joins what scan takes from successive pieces of the stream.
func (r *Reader) token(scan func() diag.Span) diag.Span {
	token := scan()
	if r.cursor.Rest != "" || r.stream == nil {
		return token
	}
	text := []byte(token.Text)
	for r.cursor.Rest == "" && r.fill() {
		text = append(text, scan().Text...)
	}
	return diag.At(token.Pos, string(text))
}

// fill reads more text, and reports false if none can come.
func (r *Reader) fill() bool {
	if r.stream == nil {
		return false
	}
	text, err := r.stream.Next()
	here := diag.At(r.cursor.Pos, "")
	switch r.size += len(text); {
	case r.size > source.MaxSize:
		r.failure = here.Errorf(foil.ErrLimit, "the tree is larger than the limit of %s", budget.Size(source.MaxSize))
	case err == nil:
		r.cursor.Rest = string(text)
		return true
	case errors.Is(err, source.ErrUTF32):
		r.failure = here.Errorf(foil.ErrSyntax, "%v", err)
	case !errors.Is(err, io.EOF):
		r.failure = here.Place(budget.IOError("cannot read the source", err))
	}
	r.stream = nil
	return false
}

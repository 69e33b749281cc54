package sexpr

import (
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/scan"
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
	// Quotes makes text in double quotes one symbol, quotes included, whatever it holds.
	// The text has the escapes of JSON, ends on its line, and is not followed by more of
	// a symbol. Any other quote is a character like the rest.
	Quotes bool

	cursor   source.Cursor
	stream   *source.Stream // nil when no more text can come
	failure  *foil.Error    // why the stream ended early
	size     int            // bytes read from the stream for the current tree
	comments []foil.Comment
	open     stack.Stack[*Node] // for each open list: its node, nil, and its items so far
	depth    int                // the number of open lists

	// Allocated together, to be handed out a little at a time.
	spare      source.Spare[Node]
	spareItems []*Node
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
	for r.skipSpace() {
		at := r.cursor.Pos
		var kind scan.Kind
		var text string
		if r.stream == nil {
			kind, text = scan.TrefoilDialect(&r.cursor, r.Quotes)
		} else {
			kind, text = r.streamedToken()
		}
		var tree *Node
		switch {
		case kind == scan.Comment:
			r.comments = append(r.comments, source.Comment(at, text))
			continue
		case text == "(":
			if r.depth == source.MaxNesting {
				r.failure = source.TooDeep(diag.At(at, text))
				return nil, r.end()
			}
			r.depth++
			if r.depth == 1 {
				r.open.Grow(12)
			}
			r.open.Push(r.node(at, text))
			r.open.Push(nil)
			continue
		case text == ")":
			if r.depth == 0 {
				return nil, diag.At(at, text).Errorf(foil.ErrSyntax, "unexpected ): there is no ( to close")
			}
			tree = r.closeList()
		default:
			tree = r.node(at, text)
			tree.Symbol = text
			if malformed == nil && kind != scan.Number && !utf8.ValidString(text) {
				malformed = source.CheckEncoding(diag.At(at, text))
			}
		}
		switch {
		case r.failure != nil:
		case r.depth > 0:
			if n := r.open.Len(); n >= 256 && isPowerOfTwo(n) {
				r.open.Grow(n) // doubling leaves less garbage than pushing alone
			}
			r.open.Push(tree)
		case malformed != nil:
			return nil, malformed
		default:
			return tree, nil
		}
	}
	return nil, r.end()
}

func isPowerOfTwo(n int) bool { return n&(n-1) == 0 }

// end stops the reader, and returns the error if it stopped too early.
func (r *Reader) end() *foil.Error {
	err := r.failure
	if r.depth > 0 && err == nil {
		err = diag.At(r.closeList().At, "(").Errorf(foil.ErrIncomplete, "unclosed parenthesis: this ( has no matching )")
	}
	*r = Reader{comments: r.comments}
	return err
}

// node returns a new node for the token that has just been passed.
func (r *Reader) node(at foil.Pos, token string) *Node {
	// A guess at how many nodes, up to a handful, the text at hand has left.
	batch := min((len(token)+len(r.cursor.Rest)+1)/2, 16)
	n := &r.spare.Take(batch)[0]
	n.At = at
	return n
}

// closeList pops the innermost open list, and returns it with its items.
func (r *Reader) closeList() *Node {
	open, count := r.open.Top(r.open.Len()), 0
	for open[len(open)-1-count] != nil {
		count++
	}
	list := open[len(open)-2-count]
	if count > len(r.spareItems) {
		r.spareItems = make([]*Node, max(count, 12))
	}
	if count > 0 {
		list.List, r.spareItems = r.spareItems[:count:count], r.spareItems[count:]
		copy(list.List, r.open.Top(count))
	}
	r.open.Drop(count + 2)
	r.depth--
	return list
}

// skipSpace passes white space, and reports whether a token follows.
func (r *Reader) skipSpace() bool {
	for r.cursor.SkipSpace(); r.cursor.Rest == ""; r.cursor.SkipSpace() {
		if !r.fill() {
			return false
		}
	}
	return true
}

// streamedToken passes a token that may span pieces of the stream.
func (r *Reader) streamedToken() (scan.Kind, string) {
	for r.Quotes && scan.IsUndecidedQuote(r.cursor.Rest) {
		held := r.cursor.Rest
		if !r.fill() {
			break
		}
		r.cursor.Rest = held + r.cursor.Rest
	}
	kind, start := scan.TrefoilDialect(&r.cursor, r.Quotes)
	if r.cursor.Rest != "" || kind == scan.Punctuation {
		return kind, start
	}
	if kind == scan.Number {
		kind = scan.Word // since the next piece may add anything to it
	}
	var text strings.Builder
	text.WriteString(start)
	for r.cursor.Rest == "" && r.fill() {
		text.WriteString(scan.ResumeTrefoil(&r.cursor, kind))
	}
	return kind, text.String()
}

// fill reads more text, and reports false if none can come.
func (r *Reader) fill() bool {
	if r.stream == nil {
		return false
	}
	text, err := r.stream.Next()
	here := diag.At(r.cursor.Pos, "")
	r.size += len(text)
	switch {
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

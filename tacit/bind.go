package tacit

import (
	"slices"
	"strconv"
	"sync/atomic"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/ordered"
	"example.com/foil/internal/source"
	"example.com/foil/internal/testmode"
	"example.com/foil/tacit/syntax"
)

// A block is some code whose words are bound: a script, a word, a block literal or
// the inside of a bracket. Once it is bound it is immutable.
type block struct {
	name     string // of the word, if it is one
	body     *syntax.Block
	tokens   []token // one for each item of body
	effect   effect
	host     *gofunc.Func
	constant *object // what it makes, if it is the inside of a vector and all literals
	binding  bool    // it is not bound yet

	// Each form of its code is compiled when it is first run.
	code [2]atomic.Pointer[instr]
}

// A token is an item of a block, and what it means.
type token struct {
	value   Value // what it pushes; or the block that it calls, defines or encloses
	kind    tokenKind
	word    uint8 // the index in builtins
	literal bool  // the blocks or branches that the word takes are the tokens before it
	inline  bool  // the word that it calls is compiled in its place
}

type tokenKind uint8

const (
	pushToken tokenKind = iota
	builtinToken
	callToken
	hostToken
	defineToken
	groupToken
	vectorToken
)

func (t *token) block() *block { return t.value.obj.block() }

// words are the defined words, each as a block.
type words = ordered.Map[*object]

// A binder gives the words of one program their meanings. It panics with a *foil.Error.
type binder struct {
	script  []syntax.Item
	known   words              // the interpreter's
	defined map[string]*object // the program's, up to here
	budget  *budget.Budget
	visits  int // tokens so far
	inlined int // the tokens that inlining has added to those
}

func bind(file *syntax.File, known words, b *budget.Budget) (script *block, err *foil.Error) {
	defer diag.Catch(&err)
	c := binder{script: file.Items, known: known, budget: b}
	both := &struct {
		block
		syntax syntax.Block
	}{syntax: syntax.Block{Items: file.Items}}
	both.body = &both.syntax
	c.fill(&both.block)
	return &both.block, nil
}

// newBlock returns a block whose tokens are still to be filled in.
func newBlock(name string, body *syntax.Block) *object {
	o := withRoom[block]()
	o.form = codeBlock
	o.block().name, o.block().body = name, body
	return o
}

func (c *binder) fill(b *block) {
	items := b.body.Items
	b.tokens, b.binding = make([]token, len(items)), true
	for i, item := range items {
		c.visits++
		if c.visits%4096 == 0 {
			if err := c.budget.Interrupted(); err != nil {
				panic(span(item).Place(err))
			}
		}
		t := c.token(place{items, i})
		switch t.kind {
		case builtinToken:
			t.literal = hasLiterals(&builtins[t.word], b.tokens[:i], items)
		case callToken:
			t.inline = c.mayInline(t.block())
		}
		b.tokens[i] = t
	}
	b.effect, b.binding = effectOf(b.tokens), false
}

// mayInline reports whether a call of word is to be inlined. Beyond a fixed allowance,
// inlining adds no more tokens than the script has, so that its code stays in proportion.
func (c *binder) mayInline(word *block) bool {
	const allowance = 1 << 14
	if word.binding || !word.effect.inlinable() || c.inlined+word.effect.size > allowance+c.visits {
		return false
	}
	c.inlined += word.effect.size
	return true
}

// constantOf returns the vector that tokens make if they are all literals, or else nil.
// It is made once, however often the code around it is inlined.
func constantOf(tokens []token) *object {
	if slices.ContainsFunc(tokens, func(t token) bool { return t.kind != pushToken }) {
		return nil
	}
	items := make([]Value, len(tokens))
	for i := range items {
		items[i] = tokens[i].value
	}
	return vector(items).obj
}

// hasLiterals reports whether the code that word runs is written just before it.
func hasLiterals(word *builtin, before []token, items []syntax.Item) bool {
	count := word.control.blocks()
	if count == 0 || count > len(before) {
		return false
	}
	for i := len(before) - count; i < len(before); i++ {
		_, isBlock := items[i].(*syntax.Block)
		isValue := word.control == ifControl && before[i].kind == pushToken && before[i].block() == nil
		if !isBlock && !isValue {
			return false
		}
	}
	return true
}

func (c *binder) token(p place) token {
	item := p.items[p.at]
	switch n := item.(type) {
	case *syntax.Number:
		if word := c.lookup(n.Text); word != nil {
			return use(word)
		}
		f, err := parseNumber(n)
		if err != nil {
			panic(err)
		}
		return token{value: Number(f)}
	case *syntax.String:
		return token{value: String(n.Value)}
	case *syntax.Word:
		if word := c.lookup(n.Text); word != nil {
			return use(word)
		}
		index, ok := builtinIndex[n.Text]
		if !ok {
			panic(diag.Hint(unknownWord(n), c.hint(p)))
		}
		return token{kind: builtinToken, word: index}
	case *syntax.Block:
		return c.enclose(pushToken, n)
	case *syntax.Group:
		return c.enclose(groupToken, &syntax.Block{At: n.At, Items: n.Items})
	case *syntax.Vector:
		return c.enclose(vectorToken, &syntax.Block{At: n.At, Items: n.Items})
	}
	n, _ := item.(*syntax.Definition)
	word := newBlock(n.Name.Text, &syntax.Block{At: n.At, Items: n.Items})
	c.define(n.Name.Text, word)
	c.fill(word.block())
	return token{kind: defineToken, value: Value{obj: word}}
}

func (c *binder) enclose(kind tokenKind, body *syntax.Block) token {
	obj := newBlock("", body)
	c.fill(obj.block())
	if testmode.Shortcuts && kind == vectorToken {
		obj.block().constant = constantOf(obj.block().tokens)
	}
	return token{kind: kind, value: Value{obj: obj}}
}

func (c *binder) define(name string, word *object) {
	if c.defined == nil {
		c.defined = map[string]*object{}
	}
	c.defined[name] = word
}

func (c *binder) lookup(name string) *object {
	word := c.defined[name]
	if word == nil {
		word, _ = c.known.Get(name)
	}
	return word
}

// use returns the token for a use of a defined word.
func use(word *object) token {
	if !word.block().body.At.IsValid() {
		return word.block().tokens[0] // the host's word is that one token
	}
	return token{kind: callToken, value: Value{obj: word}}
}

func parseNumber(n *syntax.Number) (float64, *foil.Error) {
	const exactDigits = 9
	if testmode.Shortcuts && len(n.Text) <= exactDigits && source.IsDigits(n.Text) {
		whole, _ := strconv.Atoi(n.Text) // which is quicker, and cannot fail here
		return float64(whole), nil
	}
	f, err := strconv.ParseFloat(n.Text, 64)
	if err != nil {
		return 0, span(n).Errorf(foil.ErrOverflow, "overflow: %s is too large for a number", diag.Clip(n.Text))
	}
	return f, nil
}

func unknownWord(n *syntax.Word) *foil.Error {
	return span(n).Errorf(foil.ErrName, "unknown word %s", diag.Quote(n.Text))
}

// span returns the place to blame for an error in node.
func span(node foil.Node) diag.Span {
	switch n := node.(type) {
	case nil:
		return diag.Span{}
	case *syntax.Word, *syntax.Number:
		return diag.At(n.Pos(), n.String())
	default:
		return diag.At(n.Pos(), "")
	}
}

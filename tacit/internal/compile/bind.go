package compile

import (
	"slices"
	"strconv"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/internal/testmode"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/library"
	"example.com/foil/tacit/internal/value"
	"example.com/foil/tacit/syntax"
)

// A binder gives the words of one program their meanings. It panics with a *foil.Error if
// the run is cancelled.
type binder struct {
	known   code.Dictionary        // the interpreter's
	defined map[string]value.Value // the program's, up to here
	budget  *budget.Budget
	fault   func(syntax.Item, *foil.Error) // is told of an item that has no meaning
	visits  int                            // tokens so far
	inlined int                            // the tokens that inlining has added to those
}

// Bind gives the words of file their meanings, and stops at the first fault. The error for
// an unknown word has no hint.
func Bind(file *syntax.File, known code.Dictionary, b *budget.Budget) (script *code.Block, err *foil.Error) {
	defer diag.Catch(&err)
	c := binder{known: known, budget: b, fault: func(_ syntax.Item, err *foil.Error) { panic(err) }}
	return c.script(file), nil
}

// Faults reports each item of file that Bind could fail on. A word is known from the start of
// its own definition, so in
//
//	twice : twice dup half twice ;
//
// the faults are the first twice and half.
func Faults(file *syntax.File, known code.Dictionary, report func(syntax.Item, *foil.Error)) {
	c := binder{known: known, budget: budget.Standalone(-1), fault: report}
	c.script(file)
}

func (c *binder) script(file *syntax.File) *code.Block {
	both := &struct {
		code.Block
		syntax syntax.Block
	}{syntax: syntax.Block{Items: file.Items}}
	both.Body = &both.syntax
	c.fill(&both.Block)
	return &both.Block
}

// fill binds the items of the body of b.
func (c *binder) fill(b *code.Block) {
	items := b.Body.Items
	b.Tokens, b.Binding = make([]code.Token, len(items)), true
	for i, item := range items {
		c.visits++
		if c.visits%4096 == 0 {
			if err := c.budget.Interrupted(); err != nil {
				panic(code.Span(item).Place(err))
			}
		}
		t := c.token(item)
		switch t.Kind {
		case code.BuiltinToken:
			t.Literal = hasLiterals(t.Builtin(), b.Tokens[:i], items)
		case code.CallToken:
			t.Inline = c.mayInline(t.Block())
		}
		b.Tokens[i] = t
	}
	b.Effect, b.Binding = effectOf(b.Tokens), false
}

// mayInline reports whether a call of word is to be inlined. Beyond a fixed allowance,
// inlining adds no more tokens than the script has, so that its code stays in proportion.
func (c *binder) mayInline(word *code.Block) bool {
	const allowance = 1 << 14
	isAffordable := c.inlined+word.Effect.Size <= allowance+c.visits
	if word.Binding || !word.Effect.Inlinable() || !isAffordable {
		return false
	}
	c.inlined += word.Effect.Size
	return true
}

// constantOf returns the vector that tokens make if they are all literals, or else nil.
// It is made once, however often the code around it is inlined.
func constantOf(tokens []code.Token) *value.Object {
	if slices.ContainsFunc(tokens, func(t code.Token) bool { return t.Kind != code.PushToken }) {
		return nil
	}
	items := make([]value.Value, len(tokens))
	for i := range items {
		items[i] = tokens[i].Value
	}
	return value.Vector(items).Object()
}

// hasLiterals reports whether the code that word runs is written just before it.
func hasLiterals(word *code.Builtin, before []code.Token, items []syntax.Item) bool {
	count := word.Control.Blocks()
	if count == 0 || count > len(before) {
		return false
	}
	for i := len(before) - count; i < len(before); i++ {
		_, isBlock := items[i].(*syntax.Block)
		isValue := before[i].Kind == code.PushToken && before[i].Block() == nil
		isBranch := isValue && word.Control == library.IfControl
		if !isBlock && !isBranch {
			return false
		}
	}
	return true
}

func (c *binder) token(item syntax.Item) code.Token {
	switch n := item.(type) {
	case *syntax.Number:
		if word, ok := c.lookup(n.Text); ok {
			return use(word)
		}
		f, err := parseNumber(n)
		if err != nil {
			c.fault(n, err)
		}
		return code.Token{Value: value.Number(f)}
	case *syntax.String:
		return code.Token{Value: value.String(n.Value)}
	case *syntax.Word:
		if word, ok := c.lookup(n.Text); ok {
			return use(word)
		}
		index, ok := library.Index(n.Text)
		if !ok {
			c.fault(n, code.Span(n).Errorf(foil.ErrName, "unknown word %s", diag.Quote(n.Text)))
			return code.Token{}
		}
		return code.Token{Kind: code.BuiltinToken, Word: index}
	case *syntax.Block:
		return c.enclose(code.PushToken, n)
	case *syntax.Group:
		return c.enclose(code.GroupToken, &syntax.Block{At: n.At, Items: n.Items})
	case *syntax.Vector:
		return c.enclose(code.VectorToken, &syntax.Block{At: n.At, Items: n.Items})
	}
	n, _ := item.(*syntax.Definition)
	word := code.NewBlock(n.Name.Text, &syntax.Block{At: n.At, Items: n.Items})
	c.define(n.Name.Text, word)
	c.fill(code.AsBlock(word))
	return code.Token{Kind: code.DefineToken, Value: word}
}

// enclose binds the inside of a pair of brackets.
func (c *binder) enclose(kind code.TokenKind, body *syntax.Block) code.Token {
	t := code.Token{Kind: kind, Value: code.NewBlock("", body)}
	b := t.Block()
	c.fill(b)
	if testmode.Shortcuts && kind == code.VectorToken {
		b.Constant = constantOf(b.Tokens)
	}
	return t
}

func (c *binder) define(name string, word value.Value) {
	if c.defined == nil {
		c.defined = map[string]value.Value{}
	}
	c.defined[name] = word
}

func (c *binder) lookup(name string) (value.Value, bool) {
	if word, ok := c.defined[name]; ok {
		return word, true
	}
	return c.known.Get(name)
}

// use returns the token for a use of a defined word.
func use(word value.Value) code.Token {
	if b := code.AsBlock(word); b.IsHostWord() {
		return b.Tokens[0]
	}
	return code.Token{Kind: code.CallToken, Value: word}
}

// parseNumber returns the value of n, which fails only if that is too large.
func parseNumber(n *syntax.Number) (float64, *foil.Error) {
	const exactDigits = 9
	if testmode.Shortcuts && len(n.Text) <= exactDigits && source.IsDigits(n.Text) {
		whole, _ := strconv.Atoi(n.Text) // which is quicker, and cannot fail here
		return float64(whole), nil
	}
	f, err := strconv.ParseFloat(n.Text, 64)
	if err != nil {
		return 0, code.Span(n).Errorf(foil.ErrOverflow, "overflow: %s is too large for a number", diag.Clip(n.Text))
	}
	return f, nil
}

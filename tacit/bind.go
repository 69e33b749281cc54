package tacit

import (
	"slices"
	"strconv"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/internal/testmode"
	"example.com/foil/tacit/syntax"
)

// A binder gives the words of one program their meanings. It panics with a *foil.Error.
type binder struct {
	known   words            // the interpreter's
	defined map[string]Value // the program's, up to here
	budget  *budget.Budget
	visits  int // tokens so far
	inlined int // the tokens that inlining has added to those
}

// bind gives the words of file their meanings. The error for an unknown word has no hint.
func bind(file *syntax.File, known words, b *budget.Budget) (script *block, err *foil.Error) {
	defer diag.Catch(&err)
	c := binder{known: known, budget: b}
	both := &struct {
		block
		syntax syntax.Block
	}{syntax: syntax.Block{Items: file.Items}}
	both.body = &both.syntax
	c.fill(&both.block)
	return &both.block, nil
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
		t := c.token(item)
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
	return vector(items).object()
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

func (c *binder) token(item syntax.Item) token {
	switch n := item.(type) {
	case *syntax.Number:
		if word, ok := c.lookup(n.Text); ok {
			return use(word)
		}
		f, err := parseNumber(n)
		if err != nil {
			panic(err)
		}
		return token{value: Number(f)}
	case *syntax.String:
		return token{value: keptString(n.Value)}
	case *syntax.Word:
		if word, ok := c.lookup(n.Text); ok {
			return use(word)
		}
		index, ok := indexOfWord(n.Text)
		if !ok {
			panic(unknownWord(n))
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
	c.fill(asBlock(word))
	return token{kind: defineToken, value: word}
}

func (c *binder) enclose(kind tokenKind, body *syntax.Block) token {
	t := token{kind: kind, value: newBlock("", body)}
	b := t.block()
	c.fill(b)
	if testmode.Shortcuts && kind == vectorToken {
		b.constant = constantOf(b.tokens)
	}
	return t
}

func (c *binder) define(name string, word Value) {
	if c.defined == nil {
		c.defined = map[string]Value{}
	}
	c.defined[name] = word
}

func (c *binder) lookup(name string) (Value, bool) {
	if word, ok := c.defined[name]; ok {
		return word, true
	}
	return c.known.Get(name)
}

// use returns the token for a use of a defined word.
func use(word Value) token {
	if b := asBlock(word); b.isHostWord() {
		return b.tokens[0]
	}
	return token{kind: callToken, value: word}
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

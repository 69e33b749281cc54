package code

import (
	"sync/atomic"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/ordered"
	"example.com/foil/tacit/internal/value"
	"example.com/foil/tacit/syntax"
)

// A Block is some code whose words are bound: a script, a word, a block literal or
// the inside of a bracket. Once it is bound it is immutable.
type Block struct {
	value.Block
	Tokens   []Token // one for each item of Body
	Effect   Effect
	Host     *gofunc.Func
	Constant *value.Object // what it makes, if it is the inside of a vector and all literals
	Binding  bool          // it is not bound yet

	// Its code for each mode is compiled when it is first run.
	Code [modeCount]atomic.Pointer[Instr]
}

// A Mode is a way to compile a block.
type Mode int

const (
	// Tuned code is the usual kind.
	Tuned Mode = iota
	// Stepwise code has nothing inlined, and every value in its place for an OpTrace before
	// each token. It serves a traced run, calls next to Limits.Depth, and the test mode
	// without shortcuts.
	Stepwise

	modeCount
)

// A Token is an item of a block, and what it means.
type Token struct {
	Value   value.Value // what it pushes; or the block that it calls, defines or encloses
	Kind    TokenKind
	Word    uint8 // the index in Builtins
	Literal bool  // the blocks or branches that the word takes are the tokens before it
	Inline  bool  // the word that it calls is compiled in its place
}

// A TokenKind says what a token does.
type TokenKind uint8

// The kinds of Token.
const (
	PushToken TokenKind = iota
	BuiltinToken
	CallToken
	HostToken
	DefineToken
	GroupToken
	VectorToken
)

// Block returns the block that t pushes, calls, defines or encloses, or nil.
func (t *Token) Block() *Block { return BlockOf(t.Value) }

// Builtin returns the word of a BuiltinToken.
func (t *Token) Builtin() *Builtin { return &Builtins[t.Word] }

// A Dictionary has the defined words, each as a block.
type Dictionary = ordered.Map[value.Value]

// NewBlock returns a block whose tokens are still to be filled in.
func NewBlock(name string, body *syntax.Block) value.Value {
	return value.NewBlock[Block](value.Block{Name: name, Body: body})
}

// BlockOf returns the block that v is, or nil. Every block comes from NewBlock, so the
// head that a value points to is the start of one.
func BlockOf(v value.Value) *Block { return (*Block)(unsafe.Pointer(v.Block())) }

// AsBlock is BlockOf for a value that is known to be a block.
func AsBlock(v value.Value) *Block { return (*Block)(unsafe.Pointer(v.AsBlock())) }

// IsHostWord reports whether the host has defined b. It then has one token, and no place in any source.
func (b *Block) IsHostWord() bool { return !b.Body.At.IsValid() }

// HostWord returns a block of one token, which calls or pushes the Go value x.
func HostWord[V value.Public](name string, x any) (word value.Value, err *foil.Error) {
	word = NewBlock(name, &syntax.Block{Items: []syntax.Item{&syntax.Word{Text: name}}})
	b := AsBlock(word)
	t := Token{Kind: HostToken, Value: word}
	if gofunc.IsFunc(x) {
		b.Host, err = gofunc.NewFunc(name, x)
	} else {
		var pushed V
		pushed, err = convert.ValueOf(value.Language[V]{}, x)
		t = Token{Kind: PushToken, Value: value.Value(pushed)}
	}
	if b.Host != nil && b.Host.Variadic != nil {
		err = diag.New(foil.ErrType, "%s is variadic, but a word pops a fixed number of values; take a slice instead", name)
	}
	b.Tokens = []Token{t}
	return word, err
}

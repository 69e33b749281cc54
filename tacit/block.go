package tacit

import (
	"sync/atomic"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/ordered"
	"example.com/foil/tacit/syntax"
)

// A block is some code whose words are bound: a script, a word, a block literal or
// the inside of a bracket. Once it is bound it is immutable.
type block struct {
	blockHead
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

// block returns the block that t pushes, calls, defines or encloses, or nil.
func (t *token) block() *block { return blockOf(t.value) }

// words are the defined words, each as a block.
type words = ordered.Map[Value]

// newBlock returns a block whose tokens are still to be filled in.
func newBlock(name string, body *syntax.Block) Value {
	return newBlockValue[block](blockHead{name: name, body: body})
}

// blockOf returns the block that v is, or nil. Every block comes from newBlock, so the
// head that a value points to is the start of one.
func blockOf(v Value) *block { return (*block)(unsafe.Pointer(v.head())) }

// asBlock is blockOf for a value that is known to be a block.
func asBlock(v Value) *block { return (*block)(unsafe.Pointer(v.asHead())) }

// isHostWord reports whether the host has defined b. It then has one token, and no place in any source.
func (b *block) isHostWord() bool { return !b.body.At.IsValid() }

// hostWord returns a block of one token, which calls or pushes the Go value x.
func hostWord(name string, x any) (word Value, err *foil.Error) {
	word = newBlock(name, &syntax.Block{Items: []syntax.Item{&syntax.Word{Text: name}}})
	b := asBlock(word)
	t := token{kind: hostToken, value: word}
	if gofunc.IsFunc(x) {
		b.host, err = gofunc.NewFunc(name, x)
	} else {
		t.kind = pushToken
		t.value, err = convert.ValueOf(language{}, x)
	}
	if b.host != nil && b.host.Variadic != nil {
		err = diag.New(foil.ErrType, "%s is variadic, but a word pops a fixed number of values; take a slice instead", name)
	}
	b.tokens = []token{t}
	return word, err
}

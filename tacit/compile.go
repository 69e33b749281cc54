package tacit

import (
	"maps"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/tacit/syntax"
)

// An instr is one token of threaded code. Each points to its successor.
type instr struct {
	op    opcode // what the fast loop does, perhaps for several tokens at once
	plain opcode // what this token alone does
	steps uint8  // the tokens that op stands for
	calls uint8  // 1 if entering a block from here counts toward Limits.Depth
	word  uint8  // the index in builtins, for a built-in word
	holds outcomes

	value Value  // what a literal pushes, or the block of a word
	next  *instr // the following token
	after *instr // the token after those that op stands for; for a call, the word's first
	fork  *fork  // for an op that ends in an if
	node  foil.Node
}

type opcode uint8

const (
	opBuiltin opcode = iota // a word that only the plain path runs
	opPush
	opCall
	opHost
	opDefine
	opReturn
	opHalt // the place that a run, or a call from Go, returns to
	opOpen
	opCloseGroup
	opCloseVector

	// Built-in words that the fast loop knows, or that enter a block.
	opDup
	opDrop
	opSwap
	opOver
	opRot
	opAdd
	opSub
	opMul
	opDiv
	opRem
	opCompare
	opMin
	opMax
	opAbs
	opNeg
	opFloor
	opSqrt
	opNot
	opLength
	opAt
	opEval
	opIf
	opTimes
	opWhile
	opMap
	opFilter
	opFold

	firstFused // see fuse.go
)

// span returns the place to blame for an error in ip.
func (ip *instr) span() diag.Span {
	switch n := ip.node.(type) {
	case nil:
		return diag.Span{}
	case *syntax.Word, *syntax.Number:
		return diag.At(n.Pos(), n.String())
	default:
		return diag.At(n.Pos(), "")
	}
}

// A compiler binds the words of one program. It panics with a *foil.Error.
type compiler struct {
	known   map[string]*object // the interpreter's words
	defined map[string]*object // the program's, up to here
}

// compile returns the first instruction of file.
func compile(file *syntax.File, words map[string]*object) (entry *instr, err *foil.Error) {
	defer diag.Catch(&err)
	c := compiler{known: words}
	code := newCode(file.Items, opReturn, nil)
	c.fill(code, file.Items)
	return &code[0], nil
}

// newCode returns linked instructions for items, and one more to end them.
func newCode(items []syntax.Item, end opcode, node foil.Node) []instr {
	code := make([]instr, len(items)+1)
	for i := range items {
		code[i].next = &code[i+1]
	}
	code[len(items)] = instr{op: end, plain: end, steps: 1, node: node}
	return code
}

// newBlock returns a block whose code is still to be filled in.
func newBlock(name string, body *syntax.Block) (*object, []instr) {
	code := newCode(body.Items, opReturn, body)
	return &object{entry: &code[0], block: &block{name: name, body: body}, chars: -1}, code
}

func (c *compiler) fill(code []instr, items []syntax.Item) {
	for i, item := range items {
		ip := &code[i]
		ip.node = item
		c.item(ip, item)
		ip.op, ip.steps = ip.plain, 1
		if ip.plain >= opIf && ip.plain <= opFold && literalBlocks(code[:i], ip.plain) {
			// Such a block is a branch or a loop body, which cannot recurse
			// without calling a word.
			if ip.calls = 0; ip.plain == opTimes {
				body := code[i-1].value.obj
				body.block.kernel = newKernel(body.entry)
			}
		}
	}
	fuse(code[:len(items)])
}

// literalBlocks reports whether the blocks that op takes end the code before it.
func literalBlocks(before []instr, op opcode) bool {
	count := 1
	if op == opIf || op == opWhile {
		count = 2
	}
	return len(before) >= count && before[len(before)-1].isBlock() && before[len(before)-count].isBlock()
}

// isBlock reports whether ip is a block literal.
func (ip *instr) isBlock() bool {
	_, ok := ip.node.(*syntax.Block)
	return ok && ip.plain == opPush
}

func (ip *instr) isNumber() bool { return ip.plain == opPush && ip.value.obj == nil }

func (c *compiler) item(ip *instr, item syntax.Item) {
	switch n := item.(type) {
	case *syntax.Number:
		if !c.bind(ip, n.Text) {
			f, err := strconv.ParseFloat(n.Text, 64)
			if err != nil {
				panic(ip.span().Errorf(foil.ErrOverflow, "overflow: %s is too large for a number", diag.Clip(n.Text)))
			}
			ip.plain, ip.value = opPush, Number(f)
		}
	case *syntax.String:
		ip.plain, ip.value = opPush, String(n.Value)
	case *syntax.Word:
		if !c.bind(ip, n.Text) {
			c.builtin(ip, n.Text)
		}
	case *syntax.Block:
		obj, code := newBlock("", n)
		ip.plain, ip.value = opPush, Value{obj: obj}
		c.fill(code, n.Items)
	case *syntax.Group:
		c.bracket(ip, n.Items, opCloseGroup)
	case *syntax.Vector:
		c.bracket(ip, n.Items, opCloseVector)
	case *syntax.Definition:
		obj, code := newBlock(n.Name.Text, &syntax.Block{At: n.At, Items: n.Items})
		ip.plain, ip.value = opDefine, Value{obj: obj}
		if c.defined == nil {
			c.defined = map[string]*object{}
		}
		c.defined[n.Name.Text] = obj
		c.fill(code, n.Items)
	}
}

// bracket threads the code inside a group or vector between ip and its successor.
func (c *compiler) bracket(ip *instr, items []syntax.Item, end opcode) {
	code := newCode(items, end, ip.node)
	ip.plain, ip.next, code[len(items)].next = opOpen, &code[0], ip.next
	c.fill(code, items)
}

// bind makes ip a use of the defined word name, if there is one.
func (c *compiler) bind(ip *instr, name string) bool {
	obj := c.defined[name]
	if obj == nil {
		obj = c.known[name]
	}
	switch {
	case obj == nil:
		return false
	case obj.block.body.At.IsValid():
		ip.plain, ip.value, ip.after, ip.calls = opCall, Value{obj: obj}, obj.entry, 1
	default: // the host's word is a single instruction
		ip.plain, ip.value = obj.entry.plain, obj.entry.value
	}
	return true
}

func (c *compiler) builtin(ip *instr, name string) {
	index, ok := builtinIndex[name]
	if !ok {
		err := ip.span().Errorf(foil.ErrName, "unknown word %s", diag.Quote(name))
		if digits := strings.Trim(name, "+-.eE0123456789,"); digits == "" && source.Digits(strings.TrimLeft(name, "+-.")) > 0 {
			panic(diag.Hint(err, "a number is digits with an optional sign and fraction, such as 12, -3 or 0.5"))
		}
		panic(diag.Hint(err, diag.Suggest(name, maps.Keys(c.defined), maps.Keys(c.known), maps.Keys(builtinIndex))))
	}
	b := &builtins[index]
	ip.plain, ip.word, ip.holds, ip.calls = b.op, index, b.holds, 1
}

package compile

import (
	"slices"

	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// The predefined functions that call a function are made of instructions, so that their
// calls are as quick as a script's, take no Go stack, and keep all that they hold in
// registers. The same description makes the function itself, and the loop that stands in
// for it where it is given a lambda.

// A loop describes a function that goes through a list with a function.
type loop struct {
	params int         // of that function: the item, and before it perhaps the result so far
	first  value.Value // the result so far, at the start, unless an argument gives it
	body   func(*walker)
}

// loops is never written.
var loops = map[string]loop{
	"map":    {1, value.NewBuilder(), mapBody},
	"filter": {1, value.NewBuilder(), filterBody},
	"fold":   {2, value.Nil(), foldBody},
	"any?":   {1, value.Bool(false), searchBody(true)},
	"all?":   {1, value.Bool(true), searchBody(false)},
	"find":   {1, value.Nil(), findBody},
	"count":  {1, value.Int(0), countBody},
}

func mapBody(w *walker) {
	w.keep(w.register(w.kept(w.apply(dest{}, false, w.item))), true)
	w.again()
	w.finishList()
}

func filterBody(w *walker) {
	var skip label
	w.apply(w.test(false, &skip), true, w.item)
	w.keep(w.item, false)
	if w.instrs[w.start].Op == code.OpNextOver {
		w.move(w.item, constant(value.Nil())) // since it has been copied after all
	}
	w.bind(&skip)
	w.again()
	w.finishList()
}

func foldBody(w *walker) {
	w.apply(into(w.soFar), false, w.soFar, w.item)
	w.again()
}

// searchBody returns that of any? or all?, which stop at an item whose truth is settles.
func searchBody(settles bool) func(*walker) {
	return func(w *walker) {
		var found label
		w.apply(w.test(settles, &found), false, w.item)
		w.againOr(&found, constant(value.Bool(settles)))
	}
}

func findBody(w *walker) {
	var found label
	w.apply(w.test(true, &found), true, w.item)
	w.againOr(&found, inRegister(w.item))
}

func countBody(w *walker) {
	var skip label
	w.apply(w.test(false, &skip), false, w.item)
	w.step(code.Instr{Op: code.OpAddK, A: w.soFar, B: w.soFar, K: value.Int(1)})
	w.bind(&skip)
	w.again()
}

// A walker assembles a loop.
type walker struct {
	*assembler
	callee *code.Code  // the predefined function
	site   syntax.Expr // its call, if the loop stands in for that
	strict bool        // a test must give true or false
	sums   bool        // it adds up the items of the list that it would make; see fuse.go
	// apply calls the loop's function. Unless keep is set, it may overwrite the arguments.
	apply func(d dest, keep bool, args ...code.Reg) operand

	list  code.Reg // what is left of it; the next register has the index into a view
	soFar code.Reg // the result
	item  code.Reg
	start int
	done  label
}

// walk assembles the loop, which leaves its result in w.soFar.
func (w *walker) walk(body func(*walker)) {
	if w.pending > 0 {
		w.emit(code.Instr{Op: code.OpNothing})
	}
	w.item, w.start, w.landing = w.top, len(w.instrs), len(w.instrs)
	w.done.jumps = append(w.done.jumps, len(w.instrs))
	w.step(code.Instr{Op: code.OpNext, A: w.item, B: w.list, K: value.Box(w.callee)})
	w.reserve(1)
	body(w)
}

// step emits an instruction whose errors are the fault of the call of the loop.
func (w *walker) step(in code.Instr) { w.emitWithSite(w.site, in) }

// test returns the dest that jumps to a label if the truth of a value is when.
func (w *walker) test(when bool, to *label) dest {
	d := jumpIf(when, to)
	if w.strict {
		d.condition = &condition{node: w.site, inlined: w.inlined, loop: w.callee}
	}
	return d
}

// keep adds the value in r to the list that is being built. If every is set, it will add
// one for each item.
func (w *walker) keep(r code.Reg, every bool) {
	op := code.OpAppend
	if w.sums {
		op = code.OpAddUp
	}
	w.step(code.Instr{Op: op, A: w.soFar, B: r, C: w.list, K: value.Bool(every)})
}

func (w *walker) finishList() {
	if !w.sums {
		w.emit(code.Instr{Op: code.OpFinish, A: w.soFar})
	}
}

// again ends the loop, and goes on with the code for the end of the list.
func (w *walker) again() {
	w.repeat()
	w.bind(&w.done)
}

// againOr is like again, but a jump to found ends the loop early with the given result.
func (w *walker) againOr(found *label, result operand) {
	w.repeat()
	w.bind(found)
	w.move(w.soFar, result)
	w.bind(&w.done)
}

func (w *walker) repeat() {
	w.top = w.item
	w.step(code.Instr{Op: code.OpAgain, C: code.Reg(w.start - len(w.instrs)), K: value.Int(1)})
}

// newWalker starts the code of a function whose arguments have a function and a list at
// the given indexes.
func newWalker(name string, arity, fn, list int, first operand) *walker {
	w := &walker{assembler: &assembler{code: &code.Code{Name: name, Arity: arity}, cost: 1}}
	w.callee = w.code
	w.reserve(arity)
	w.list = w.copied(inRegister(code.Reg(list) * code.RegSize))
	w.copied(constant(value.Int(0)))
	w.soFar = w.copied(first) // right below the item, so that both are in place for a call
	w.apply = func(d dest, keep bool, args ...code.Reg) operand {
		start := args[0]
		if keep {
			start = w.copied(inRegister(args[0]))
		}
		w.step(code.Instr{Op: code.OpCallValue, A: start, B: start, C: code.Reg(fn) * code.RegSize, K: value.Int(int64(len(args)))})
		w.top = start + code.RegSize
		return w.deliver(inRegister(start), d)
	}
	return w
}

func (w *walker) result(r code.Reg) *code.Code {
	w.deliver(inRegister(r), dest{kind: toCaller})
	w.finish()
	return w.code
}

// code returns the function that l describes.
func (l loop) code(name string, strict bool) *code.Code {
	const second = code.RegSize
	first := constant(l.first)
	if l.params == 2 {
		first = inRegister(second)
	}
	w := newWalker(name, 1+l.params, 0, l.params, first)
	if l.params == 2 {
		w.move(second, constant(value.Nil())) // so that it is not held to the end
	}
	w.strict = strict
	w.walk(l.body)
	return w.result(w.soFar)
}

// keyedCode returns a function such as sort or group, which maps its list to keys with its
// function, and leaves the rest to its ByKeys.
func keyedCode(f *library.Function) *code.Code {
	fn := slices.IndexFunc(f.Operands, func(o library.Operand) bool { return o.Callback != nil })
	list := int(f.Operands[fn].Callback.List)
	w := newWalker(f.Name, 2, fn, list, constant(value.NewBuilder()))
	w.walk(mapBody)
	if list != 0 {
		w.move(0, inRegister(code.Reg(list)*code.RegSize))
	}
	w.move(code.RegSize, inRegister(w.soFar))
	w.step(code.Instr{Op: code.OpNative, C: 2, K: value.Box(&code.Code{Native: f.ByKeys})})
	return w.result(0)
}

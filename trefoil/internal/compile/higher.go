package compile

import (
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
)

// The predefined functions that call a function are made of instructions, so that
// their calls are as quick as a script's, take no Go stack, and keep all that they
// hold in registers.

// The registers of such a function, after its arguments.
type walker struct {
	assembler
	fn, list code.Reg
	index    code.Reg // into a view; it follows list
	head     code.Reg // of the result
	last     code.Reg // its last pair; it follows head
	item     code.Reg
	start    int
	done     label
}

// walk starts a function that goes through the list in argument number list, with
// the function in argument number fn. The code that follows finds each item in w.item.
func walk(name string, arity, fn, list int) *walker {
	w := &walker{assembler: assembler{code: &code.Code{Name: name, Arity: arity}, cost: 1}, fn: code.Reg(fn) * code.RegSize}
	w.reserve(arity)
	w.move(w.top, inRegister(code.Reg(list)*code.RegSize))
	w.list, w.index = w.reserve(1), w.register(constant(value.Int(0)))
	w.head, w.last = w.register(constant(value.Value{})), w.register(constant(value.Value{}))
	w.item, w.start, w.landing = w.top, len(w.instrs), len(w.instrs)
	w.done.jumps = append(w.done.jumps, len(w.instrs))
	w.step(code.Instr{Op: code.OpNext, A: w.item, B: w.list})
	w.reserve(1)
	return w
}

// step emits an instruction whose errors are the fault of the function's caller.
func (w *walker) step(in code.Instr) {
	in.Site = &code.Site{Code: w.code, Top: w.top}
	w.emit(in)
}

// apply calls the function with the given arguments, and returns the result's register.
func (w *walker) apply(args ...code.Reg) code.Reg {
	first := w.top
	for _, arg := range args {
		w.move(w.top, inRegister(arg))
		w.reserve(1)
	}
	w.step(code.Instr{Op: code.OpCallValue, A: first, B: first, C: w.fn, K: value.Int(int64(len(args)))})
	w.top = first + code.RegSize
	return first
}

func (w *walker) keep(r code.Reg) { w.step(code.Instr{Op: code.OpAppend, A: w.head, B: r}) }

// again ends the loop, and goes on with the code for the end of the list.
func (w *walker) again() {
	w.step(code.Instr{Op: code.OpLoop, C: code.Reg(w.start - len(w.instrs))})
	w.bind(&w.done)
	w.top = w.item
}

func (w *walker) result(o operand) *code.Code {
	w.deliver(o, dest{kind: toCaller})
	w.finish()
	return w.code
}

func mapCode() *code.Code {
	w := walk("map", 2, 0, 1)
	w.keep(w.apply(w.item))
	w.again()
	return w.result(inRegister(w.head))
}

func filterCode() *code.Code {
	var skip label
	w := walk("filter", 2, 0, 1)
	w.deliver(inRegister(w.apply(w.item)), jumpIf(false, &skip))
	w.keep(w.item)
	w.bind(&skip)
	w.again()
	return w.result(inRegister(w.head))
}

func foldCode() *code.Code {
	const total = code.RegSize
	w := walk("fold", 3, 0, 2)
	w.move(total, inRegister(w.apply(total, w.item)))
	w.again()
	return w.result(inRegister(total))
}

// searchCode returns any? or all?, which stop at an item whose truth is settles.
func searchCode(name string, settles bool) *code.Code {
	var found label
	w := walk(name, 2, 0, 1)
	w.deliver(inRegister(w.apply(w.item)), jumpIf(settles, &found))
	w.again()
	w.deliver(constant(value.Bool(!settles)), dest{kind: toCaller})
	w.bind(&found)
	return w.result(constant(value.Bool(settles)))
}

// sortCode returns sort. With a function, it maps the list to its keys first.
func sortCode() *code.Code {
	w := walk("sort", 2, 1, 0)
	w.keep(w.apply(w.item))
	w.again()
	w.move(code.RegSize, inRegister(w.head))
	w.step(code.Instr{Op: code.OpNative, C: 2, K: value.Box(&code.Code{Native: library.SortBy})})
	return w.result(inRegister(0))
}

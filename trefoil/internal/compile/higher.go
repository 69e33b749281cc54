package compile

import (
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
)

// The predefined functions that call a function are made of instructions, so that
// their calls are as quick as a script's, take no Go stack, and keep all that they
// hold in registers.

// A walker assembles such a function. These are its registers, after the arguments.
type walker struct {
	assembler
	fn    code.Reg
	list  code.Reg // what is left of it; the next register has the index into a view
	soFar code.Reg // the result
	item  code.Reg
	start int
	done  label
}

// walk starts a function that goes through the list in argument number list, with the
// function in argument number fn. Its result starts as first. The code that follows finds
// each item in w.item, which is the last register in use.
func walk(name string, arity, fn, list int, first operand) *walker {
	w := &walker{assembler: assembler{code: &code.Code{Name: name, Arity: arity}, cost: 1}, fn: code.Reg(fn) * code.RegSize}
	w.reserve(arity)
	w.list = w.copied(inRegister(code.Reg(list) * code.RegSize))
	w.copied(constant(value.Int(0)))
	w.soFar = w.copied(first)
	if !first.Constant {
		w.move(first.Reg, constant(value.Nil())) // so that it is not held to the end
	}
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

// apply calls the function with the registers from first on, and leaves the result in first.
func (w *walker) apply(first code.Reg) code.Reg {
	count := (w.top - first).Index()
	w.step(code.Instr{Op: code.OpCallValue, A: first, B: first, C: w.fn, K: value.Int(int64(count))})
	w.top = first + code.RegSize
	return first
}

// branch jumps to a label if the truth of the value in r is when. If strict is set, that
// must be true or false.
func (w *walker) branch(r code.Reg, when bool, to *label, strict bool) {
	if !strict {
		w.deliver(inRegister(r), jumpIf(when, to))
		return
	}
	to.jumps = append(to.jumps, len(w.instrs))
	w.step(code.Instr{Op: strictTest(when), A: r})
}

// keep adds the value in r to the list that is being built. If every is set, it will add
// one for each item.
func (w *walker) keep(r code.Reg, every bool) {
	w.step(code.Instr{Op: code.OpAppend, A: w.soFar, B: r, C: w.list, K: value.Bool(every)})
}

// again ends the loop, and goes on with the code for the end of the list.
func (w *walker) again() {
	w.step(code.Instr{Op: code.OpLoop, C: code.Reg(w.start - len(w.instrs))})
	w.bind(&w.done)
	w.top = w.item
}

// built returns the list that keep has built.
func (w *walker) built() operand {
	w.emit(code.Instr{Op: code.OpFinish, A: w.soFar})
	return inRegister(w.soFar)
}

func (w *walker) result(o operand) *code.Code {
	w.deliver(o, dest{kind: toCaller})
	w.finish()
	return w.code
}

func mapCode() *code.Code {
	w := walk("map", 2, 0, 1, constant(value.NewBuilder()))
	w.keep(w.apply(w.item), true)
	w.again()
	return w.result(w.built())
}

func filterCode(strict bool) *code.Code {
	var skip label
	w := walk("filter", 2, 0, 1, constant(value.NewBuilder()))
	w.branch(w.apply(w.copied(inRegister(w.item))), false, &skip, strict)
	w.keep(w.item, false)
	w.bind(&skip)
	w.again()
	return w.result(w.built())
}

func foldCode() *code.Code {
	const first = code.RegSize
	w := walk("fold", 3, 0, 2, inRegister(first))
	w.apply(w.soFar)
	w.again()
	return w.result(inRegister(w.soFar))
}

// searchCode returns any? or all?, which stop at an item whose truth is settles.
func searchCode(name string, settles, strict bool) *code.Code {
	var found label
	w := walk(name, 2, 0, 1, constant(value.Bool(!settles)))
	w.branch(w.apply(w.item), settles, &found, strict)
	w.again()
	w.deliver(inRegister(w.soFar), dest{kind: toCaller})
	w.bind(&found)
	return w.result(constant(value.Bool(settles)))
}

func findCode() *code.Code {
	var found label
	w := walk("find", 2, 0, 1, constant(value.Nil()))
	w.branch(w.apply(w.copied(inRegister(w.item))), true, &found, true)
	w.again()
	w.deliver(inRegister(w.soFar), dest{kind: toCaller})
	w.bind(&found)
	return w.result(inRegister(w.item))
}

func countCode() *code.Code {
	var skip label
	w := walk("count", 2, 0, 1, constant(value.Int(0)))
	w.branch(w.apply(w.item), false, &skip, true)
	w.step(code.Instr{Op: code.OpAddK, A: w.soFar, B: w.soFar, K: value.Int(1)})
	w.bind(&skip)
	w.again()
	return w.result(inRegister(w.soFar))
}

// sortCode returns sort with a function. It maps the list to its keys first.
func sortCode() *code.Code {
	w := walk("sort", 2, 1, 0, constant(value.NewBuilder()))
	w.keep(w.apply(w.item), true)
	w.again()
	w.move(code.RegSize, w.built())
	w.step(code.Instr{Op: code.OpNative, C: 2, K: value.Box(&code.Code{Native: library.SortBy})})
	return w.result(inRegister(0))
}

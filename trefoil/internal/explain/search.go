package explain

import (
	"strconv"
	"strings"

	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file explains the searches, which are all?, any? and find. The machine does not tell
// what the test of an item gives, but that follows from whether the search goes on.

// maxItems is how many items are shown of a search that none of them ended.
const maxItems = 3

// A walk is how far a predefined function such as map or any? has come through its list.
type walk struct {
	count int // of the items that it has started on
	depth int // the calls in progress when it calls its function

	// For a search.
	item  *Fact   // the latest, which has no expression yet
	first []*Fact // for the first few items before that
}

// An outcome is how a search ended.
type outcome uint8

const (
	noSearch outcome = iota
	endedByItem
	exhausted
)

// An item says which item of a search a fact stands for.
type item struct {
	search *syntax.Call
	index  int
	isTest bool // the fact is of the item's test, and not of the item itself
}

func listOperand(search *syntax.Call) syntax.Expr { return search.Args[len(search.Args)-1] }

// isSearch reports whether f is a search, and has been recorded up to its list.
func (f *frame) isSearch() bool {
	head := f.head()
	return (head == "all?" || head == "any?" || head == "find") && !f.opaque && len(f.parts) >= 2
}

// call returns the expression of a search.
func (f *frame) call() *syntax.Call {
	call, _ := f.expr.(*syntax.Call)
	return call
}

// list returns the fact of the list of a search.
func (f *frame) list() *Fact { return f.parts[len(f.parts)-1] }

// passes returns what the test of a search gives for an item that does not end it.
func (f *frame) passes() bool { return f.head() == "all?" }

// wasEnded reports whether a search that has the value v was ended by its last item.
func (f *frame) wasEnded(v value.Value) bool {
	if f.head() == "find" {
		return !v.IsNull()
	}
	return v.IsTrue() != f.passes()
}

// lastVerdict returns what the test gave for the last item, if f is a search with the value v.
// That is not known of a null which find may or may not have found.
func (f *frame) lastVerdict(v value.Value) (verdict value.Value, known bool) {
	if !f.isSearch() || f.walk.item == nil || f.head() == "find" && v.IsNull() && f.walk.item.Value.IsNull() {
		return verdict, false
	}
	return value.Bool(f.wasEnded(v) != f.passes()), true
}

// Item implements [machine.Observer].
func (r *Recorder) Item(v value.Value, depth int) {
	if len(r.frames) == 0 {
		return
	}
	index := len(r.frames) - 1
	for index > 0 && r.frames[index].depth > depth {
		index--
	}
	f := &r.frames[index]
	if f.walk.count > 0 && f.walk.depth != depth {
		return // it is of a walk that a host function has started
	}
	if f.isSearch() && f.walk.item != nil && f.walk.count <= maxItems {
		if above := index + 1; above < len(r.frames) && r.frames[above].role == itemTest {
			r.finish(above, value.Bool(f.passes()))
		}
		f.walk.first = append(f.walk.first, f.passedItem())
	}
	r.dropFrom(index + 1)
	if f.isSearch() {
		s := f.list().shape.part(strconv.Itoa(f.walk.count))
		f.walk.item = &Fact{Value: v, shape: refine(s, v), size: 1}
	}
	f.body, f.walk.depth = nil, depth
	f.walk.count++
}

// itemAs returns the origin of the parameter that gets the latest item of the search f.
func (r *Recorder) itemAs(param *syntax.Name, f *frame) *Fact {
	origin := *f.walk.item
	origin.Expr, origin.obvious = param, r.namesItsList(f)
	return &origin
}

// latestItem returns the test of the latest item of the search f. If that shows nothing, as when
// the function is written in Go, it returns the item itself.
func (f *frame) latestItem() *Fact {
	if f.body != nil && !f.body.obvious {
		return f.body
	}
	f.walk.item.Expr = itemExpr(listOperand(f.call()), f.walk.count-1)
	return f.walk.item
}

// passedItem is latestItem for an item that has not ended the search.
func (f *frame) passedItem() *Fact {
	fact := f.latestItem()
	fact.about = item{search: f.call(), index: f.walk.count - 1, isTest: fact == f.body}
	return fact
}

// itemExpr returns an expression for an item of list, which the script does not have.
func itemExpr(list syntax.Expr, index int) syntax.Expr {
	at, digits := list.Pos(), strconv.Itoa(index)
	if name, ok := list.(*syntax.Name); ok && len(name.Text) < maxWidth/2 {
		return &syntax.Name{At: at, Text: name.Text + "." + digits}
	}
	return &syntax.Call{At: at, Func: &syntax.Name{At: at, Text: "get"}, Args: []syntax.Expr{list, &syntax.Literal{At: at, Text: digits}}}
}

// namesItsList reports whether the code of the search f tells the reader which list an index
// refers to, because it shows the items or a path to them.
func (r *Recorder) namesItsList(f *frame) bool {
	call, list := f.call(), f.list()
	isPlainPath := r.isPath(listOperand(call)) && len(list.Because) == 0
	if !list.obvious && !isPlainPath {
		return false
	}
	shown, ok := r.shown[call]
	if !ok {
		code := Abridge(listOperand(call))
		shown = !strings.Contains(code, "…") && strings.HasSuffix(Abridge(call), " "+code+")")
		r.shown[call] = shown
	}
	return shown
}

func (r *Recorder) concludeSearch(f *frame, fact *Fact) *Fact {
	fact.search, fact.tried = exhausted, f.walk.count
	items := f.walk.first
	switch _, known := f.lastVerdict(fact.Value); {
	case known && f.wasEnded(fact.Value):
		fact.search, items = endedByItem, []*Fact{f.latestItem()}
	case known && f.walk.count <= maxItems:
		items = append(items, f.passedItem())
	}
	list := f.list()
	switch {
	case len(items) > 0 && r.namesItsList(f):
		return fact.support(items...)
	case list.obvious && !r.namesItsList(f):
		list = new(*list)
		list.obvious = false
	}
	return fact.support(append(items, list)...)
}

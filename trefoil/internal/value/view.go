package value

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/cacheline"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/source"
)

// A view stands for a Go struct, a map, or a slice or array that is not empty, and reads
// it in place. Any other view is a handle, or a part that does not convert, which fails
// when a script looks into it. The plan says whether the value is seen as its JSON.
type view struct {
	gotype.Ref
	skip  int     // the items before those of a list
	copy  *copied // the latest item of a map on the way to it, if that is large
	edits *edits
	root  rootKind

	// Where it was found, for messages. A root has its name as its key.
	parent *view
	key    Value
}

// A rootKind says what a view is a part of.
type rootKind uint8

const (
	otherRoot  rootKind = iota // which a host function may change
	inputRoot                  // the input of a rule, which nothing may change
	resultRoot                 // what a host function has returned, whose texts count
)

const (
	// ViewSize is the bytes that a view is charged.
	ViewSize = 64
	// pathSteps is how many steps of a path a message shows. Views further down do not
	// remember their way, so that walking a long chain of them holds no memory.
	pathSteps = 12
)

// A copied stands for the copy that Go makes of a map's item when that is read.
type copied struct{ size int64 }

// edits are the keys that put has changed in a viewed map, or in a struct seen as JSON.
type edits struct {
	base    Value // the view without them
	changes Value // a dict that is no view
	added   int   // the keys of changes that base lacks
}

// ViewOf returns a view of x in the given style, or x converted if it has no parts. Messages
// call it name.
func ViewOf(x any, style gotype.Style, name string) Value {
	if v, ok := quickValue(x); ok && style == gotype.Own {
		return v
	}
	root := &view{key: Text(name)}
	root.Start(x, style)
	v, found := root.settle()
	if found == plainValue {
		return v
	}
	if found == leafValue {
		if v, err := root.convert(budget.Standalone(0)); err == nil {
			return v
		}
	}
	return viewValue(root, 0)
}

// What settle can find.
type finding uint8

const (
	plainValue finding = iota // that needs no view
	viewable                  // something with parts, or a handle
	leafValue                 // that only the converter can read, or say what is wrong with
)

// settle says whether v, which has just been given its Ref, is to stay a view.
func (v *view) settle() (Value, finding) {
	switch {
	case v.IsNull():
		return Value{}, plainValue
	case v.IsEmptyList():
		return Empty(), plainValue
	case v.HasParts():
		return Value{}, viewable
	}
	if plain, ok := scalarAt(v.At, v.Plan); ok {
		return v.owning(plain), plainValue
	}
	switch {
	case convert.IsValue[Value](v.Plan.Type):
		return *(*Value)(v.At), plainValue
	case v.isHandle():
		return Value{}, viewable
	}
	return Value{}, leafValue
}

// Root returns the input of a rule, which is the Go value at address. Messages call it name.
// Its view is not charged for, so a run that makes nothing else has nothing to clear up.
func (h *Heap) Root(address unsafe.Pointer, plan *gotype.Plan, name string) (Value, *foil.Error) {
	if h.root == nil {
		h.root = cacheline.New[view]()
		h.root.key, h.root.root = Text(name), inputRoot
	}
	h.root.Follow(address, plan)
	switch plain, found := h.root.settle(); found {
	case plainValue:
		return plain, nil
	case leafValue:
		return h.readLeaf(h.root)
	}
	return viewValue(h.root, 0), nil
}

// QuickRoot is Root for an input that is a record, where there is a view to use again. Otherwise it
// reports false.
func (h *Heap) QuickRoot(address unsafe.Pointer, plan *gotype.Plan) (Value, bool) {
	root := h.root
	if root == nil {
		return Value{}, false
	}
	root.Ref = quickRecord(address, plan)
	return viewValue(root, 0), root.At != nil
}

// EndRoot lets go of what Root was given.
func (h *Heap) EndRoot() {
	if h.shared {
		h.root = nil
	} else if h.root != nil {
		h.root.Ref = gotype.Ref{}
	}
}

func (v *view) kind() Kind {
	switch form := v.Plan.Form(); {
	case form == gotype.FormList:
		return KindPair
	case form == gotype.FormMap, form == gotype.FormStruct && v.Plan.AsJSON():
		return KindDict
	}
	return KindStruct
}

// viewedKeys returns the number of keys of a viewed dict.
func (v Value) viewedKeys() int {
	if e := v.view().edits; e != nil {
		return e.base.viewedKeys() + e.added
	}
	return v.view().Len()
}

// owning returns part, which a shortcut has read from v, as something that counts if v does.
func (v *view) owning(part Value) Value {
	if v.root == resultRoot && part.has(tagLongText) {
		part.n &^= flagBorrowed
	}
	return part
}

// isHandle reports whether v is a pointer to a struct that a script cannot look into.
func (v *view) isHandle() bool {
	return v.Home != nil && v.Plan.Opaque()
}

// fault returns the error for looking into v, if it is a view that has no parts.
func (v *view) fault() *foil.Error {
	if v == nil || v.HasParts() {
		return nil
	}
	_, err := v.convert(budget.Standalone(0))
	return err
}

// path returns where v is, as Go would write it, or as its JSON has it.
func (v *view) path() string {
	var steps []string
	for ; v.parent != nil; v = v.parent {
		key, isText := v.key.Text()
		switch holder := v.parent.Plan; {
		case !isText:
			key = "[" + v.key.String() + "]"
		case holder.Form() == gotype.FormStruct && !holder.AsJSON():
			key = "." + holder.Layout().GoName(holder.Layout().Find(key))
		default:
			key = "." + diag.Clip(key)
		}
		steps = append(steps, key)
	}
	slices.Reverse(steps)
	if len(steps) > pathSteps {
		steps = append(steps[:pathSteps], "…")
	}
	return v.key.AsText() + strings.Join(steps, "")
}

// convert returns all of v as values that are no views, but for those that put has added.
func (v *view) convert(b *budget.Budget) (Value, *foil.Error) {
	if v.edits != nil {
		base, err := v.edits.base.view().convert(b)
		if err != nil {
			return Value{}, err
		}
		return merged(b, base, v.edits.changes)
	}
	if v.Plan.Kind == reflect.Func && v.parent == nil && !v.Plan.AsJSON() { // whose signature does not do
		_, err := CheckFunc("host", v.Value().Interface(), gotype.Own)
		return Value{}, cmp.Or(err, diag.New(foil.ErrType, "%s", v.Plan.Fault()))
	}
	converter := convert.Converter[Value]{Builder: &Language{borrows: v.root != resultRoot}, Budget: b}
	defer converter.Close()
	return converter.Encode(v.Ref, v.path)
}

func (t *Tally) visitView(v *view) {
	for ; v != nil && t.census.Visit(unsafe.Pointer(v), ViewSize); v = v.parent {
		if v.copy != nil {
			t.census.Visit(unsafe.Pointer(v.copy), v.copy.size)
		}
		if v.edits != nil {
			t.later(v.edits.base)
			t.later(v.edits.changes)
		}
	}
}

// unedited returns the view that v is, unless a function such as put has changed it. Otherwise
// it returns nil.
func (v Value) unedited() *view {
	if w := v.view(); w != nil && w.edits == nil {
		return w
	}
	return nil
}

// Viewed returns the Go value that v reads in place, and its plan. The plan is nil if v is no
// view, or has been changed.
func (v Value) Viewed() (reflect.Value, *gotype.Plan) {
	if w := v.unedited(); w != nil {
		return w.Value(), w.Plan
	}
	return reflect.Value{}, nil
}

// IsEndless reports whether v is a view so deep in a Go value that this may hold itself.
func (v Value) IsEndless() bool { return v.has(tagView) && v.depth() > source.MaxNesting }

package value

import (
	"reflect"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/testmode"
)

// This file gives a loop the items of a viewed list. Its shortcut makes the rules that go through
// 10,000 structs two to four times as fast, since they then allocate no view for each.
//
// A view may move on to the next item if nothing but the loop's register leads to it. The compiler
// sees to it that the view is copied nowhere: the loop's function only follows paths from it. That
// leaves the views of its parts, which point to it for their messages. There are none if it is
// still the latest view to have become a value.

// LoopItem is [Heap.Item] for a loop, whose next item [Heap.QuickNext] may then give.
func (h *Heap) LoopItem(list Value, i int) (Value, *foil.Error) {
	h.views.latest = 0 // the item may be a view that the host has put in the list
	return h.Item(list, i)
}

// HasViewedInt reports whether v is a view of a Go slice of int, and i the index of one of its items.
// The loop reads those without a call, which makes a map over them half as fast again.
func (v Value) HasViewedInt(i int64) bool {
	return testmode.Shortcuts && v.has(tagView) && i < int64((*view)(v.p).Count) && (*view)(v.p).Plan.Elem().ScalarKind() == reflect.Int
}

// ViewedInt returns the item that HasViewedInt has found.
func (v Value) ViewedInt(i int64) int64 { return int64(*(*int)((*view)(v.p).ItemAt(int(i)))) }

// QuickNext puts the item of the viewed list at index in item, and adds one to index. That must take
// no memory and no steps, and otherwise it reports false. If isUnused is set, the loop has made no
// copy of its previous item, which is still in item.
func (h *Heap) QuickNext(list Value, index, item *Value, isUnused bool) bool {
	items, i := list.view(), int(index.n)
	if !testmode.Shortcuts || items == nil || i >= items.Count {
		return false
	}
	at, plan := items.ItemAt(i), items.Plan.Elem()
	if previous := item.view(); isUnused && i > 0 && previous != nil && h.views.isLatest(previous) {
		record := quickRecord(at, plan)
		if record.At == nil || list.depth() > pathSteps {
			return false
		}
		previous.Ref = record
		previous.key.Increment()
	} else {
		v, ok := scalarAt(at, plan)
		if !ok {
			return false
		}
		*item = items.owning(v)
	}
	index.Increment()
	return true
}

func (p *viewPool) isLatest(v *view) bool { return uintptr(unsafe.Pointer(v)) == p.latest }

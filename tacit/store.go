package tacit

import (
	"slices"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// A store is the memory that long vectors or strings share.
//
// What is in use never changes. A value that reaches the edge of it can grow into
// the free room beyond, so adding to either end in a loop takes constant time on
// average. Only the run that made a store extends it, which keeps the steps the
// same on every run, and keeps goroutines apart.
type store struct {
	owner *byte
	items room[Value]
	bytes room[byte]
}

// A room is an array, and the part of it that is in use.
type room[T any] struct {
	all    []T
	lo, hi int
}

func (r *room[T]) used() []T { return r.all[r.lo:r.hi] }

// extend returns base with so many more items on each side, or nil if there is no
// such room next to it.
func (r *room[T]) extend(base []T, before, after int) []T {
	lo := int((uintptr(unsafe.Pointer(&base[0])) - uintptr(unsafe.Pointer(&r.all[0]))) / unsafe.Sizeof(base[0]))
	hi := lo + len(base)
	if before > 0 && (lo != r.lo || before > lo) || after > 0 && (hi != r.hi || after > len(r.all)-hi) {
		return nil
	}
	r.lo, r.hi = min(r.lo, lo-before), max(r.hi, hi+after)
	return r.all[lo-before : hi+after : hi+after]
}

// newRoom returns room for size items, which have just grown at the front or the back.
// The other side gets a share too, or growing on each in turn would copy every time.
func newRoom[T any](size int, front bool) room[T] {
	before, after := size/8, size/2
	if front {
		before, after = after, before
	}
	return room[T]{make([]T, before+size+after), before, before + size}
}

func (m *machine) owner() *byte {
	if m.memory.owner == nil {
		m.memory.owner = new(byte)
	}
	return m.memory.owner
}

// A part is one operand of concat.
type part[T any] struct {
	items []T
	store *store
}

// joined returns the items of a and b together, and the store that they are in, if any.
// The room to grow is not charged. It is less than what is.
func joined[T any](m *machine, a, b part[T], itemSize int64, roomOf func(*store) *room[T], fill func(dst, src []T) *foil.Error) ([]T, *store, *foil.Error) {
	const worthSharing = 512 // bytes
	size, front := int64(len(a.items))+int64(len(b.items)), len(a.items) < len(b.items)
	base, added, before := a, b.items, 0
	if front {
		base, added, before = b, a.items, len(a.items)
	}
	if s := base.store; s != nil && s.owner == m.memory.owner {
		if err := m.budget.Make(objectSize + itemSize*int64(len(added))); err != nil {
			return nil, nil, err
		}
		switch all := roomOf(s).extend(base.items, before, len(added)-before); {
		case all == nil:
			m.budget.Room += objectSize + itemSize*int64(len(added))
		case front:
			return all, s, fill(all, added)
		default:
			return all, s, fill(all[len(base.items):], added)
		}
	}
	if err := m.budget.MakeItems(size+objectSize/itemSize, itemSize); err != nil {
		return nil, nil, err
	}
	var all []T
	var s *store
	if bytes := size * itemSize; bytes >= worthSharing && bytes < budget.MaxArray/2 && int64(len(added)) <= size/4 {
		s = &store{owner: m.owner()}
		*roomOf(s) = newRoom[T](int(size), front)
		all = slices.Clip(roomOf(s).used())
	} else {
		all = make([]T, size)
	}
	err := fill(all, a.items)
	if err == nil {
		err = fill(all[len(a.items):], b.items)
	}
	return all, s, err
}

func concat(m *machine, args []Value) (Value, *foil.Error) {
	first, second := args[0], args[1]
	switch kind := first.Kind(); {
	case kind != second.Kind():
		return Value{}, diag.New(foil.ErrType, "concat needs two vectors or two strings, but got the %s %s and the %s %s",
			kind, first.brief(), second.Kind(), second.brief())
	case first.obj.size() == 0:
		return second, nil
	case second.obj.size() == 0:
		return first, nil
	case kind == KindString:
		return m.concatStrings(first, second)
	}
	a, b := first.obj.items, second.obj.items
	if len(a)+len(b) <= maxInlineItems {
		v, err := m.newVector(int64(len(a) + len(b)))
		if err == nil {
			copy(v.obj.items[copy(v.obj.items, a):], b)
		}
		return v, err
	}
	items, s, err := joined(m, part[Value]{a, first.obj.store}, part[Value]{b, second.obj.store}, valueSize,
		func(s *store) *room[Value] { return &s.items },
		func(dst, src []Value) *foil.Error { return budget.Copy(&m.budget, dst, src) })
	return Value{obj: &object{items: items, chars: notText, store: s}}, err
}

func (m *machine) concatStrings(first, second Value) (Value, *foil.Error) {
	bytes := func(v Value) part[byte] {
		text := v.text()
		return part[byte]{unsafe.Slice(unsafe.StringData(text), len(text)), v.obj.store}
	}
	all, s, err := joined(m, bytes(first), bytes(second), 1, func(s *store) *room[byte] { return &s.bytes },
		func(dst, src []byte) *foil.Error { return budget.CopyBytes(&m.budget, dst, src) })
	if err != nil {
		return Value{}, err
	}
	v := stringOf(unsafe.String(&all[0], len(all)), first.obj.chars+second.obj.chars)
	v.obj.store = s
	return v, nil
}

// sliceVector returns items from to end of v. It shares them if they are most of
// their memory, so that taking the rest of a vector in a loop is not quadratic.
func (m *machine) sliceVector(v *object, from, end int) (Value, *foil.Error) {
	const worthSharing = 32
	s, whole := v.store, cap(v.items)
	if s != nil && s.owner == m.memory.owner {
		whole = len(s.items.used())
	}
	if end-from < max(worthSharing, whole/2) || s != nil && s.owner != m.memory.owner {
		result, err := m.newVector(int64(end - from))
		if err == nil {
			err = budget.Copy(&m.budget, result.obj.items, v.items[from:end])
		}
		return result, err
	}
	if s == nil {
		s = &store{owner: m.owner(), items: room[Value]{v.items, 0, len(v.items)}}
	}
	return Value{obj: &object{items: v.items[from:end:end], chars: notText, store: s}}, m.budget.Make(objectSize)
}

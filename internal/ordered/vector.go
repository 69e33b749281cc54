package ordered

// A Vector is an immutable series of items, all of them zero until they are set. The
// zero value is ready, and a Vector is safe for concurrent use.
type Vector[T any] struct {
	root  *branch[T]
	shift int // of an index, to choose among the children of root
}

// A branch has children, or at the lowest level items.
type branch[T any] struct {
	children [width]*branch[T]
	items    *[width]T
}

const (
	widthBits = 3
	width     = 1 << widthBits
)

// At returns item i.
func (v Vector[T]) At(i int) (item T) {
	if i>>v.shift >= width {
		return item
	}
	b := v.root
	for shift := v.shift; shift > 0 && b != nil; shift -= widthBits {
		b = b.children[i>>shift%width]
	}
	if b == nil {
		return item
	}
	return b.items[i%width]
}

// With returns a vector like v whose item i is the given one.
func (v Vector[T]) With(i int, item T) Vector[T] {
	for i>>v.shift >= width {
		v.root, v.shift = &branch[T]{children: [width]*branch[T]{v.root}}, v.shift+widthBits
	}
	v.root = v.root.with(v.shift, i, item)
	return v
}

func (b *branch[T]) with(shift, i int, item T) *branch[T] {
	clone := new(branch[T])
	if b != nil {
		*clone = *b
	}
	if shift > 0 {
		child := &clone.children[i>>shift%width]
		*child = (*child).with(shift-widthBits, i, item)
		return clone
	}
	items := new([width]T)
	if clone.items != nil {
		*items = *clone.items
	}
	items[i%width], clone.items = item, items
	return clone
}

package trout

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"example.com/foil/internal/budget"
	"example.com/foil/internal/ordered"
)

// A Frame is one line of input or output.
type Frame []int64

// String returns the line as Trout prints it, without the newline.
func (f Frame) String() string { return string(appendFrame(nil, f)) }

// Equal reports whether f and g hold the same integers.
func (f Frame) Equal(g Frame) bool { return slices.Equal(f, g) }

func appendFrame(text []byte, f []int64) []byte {
	for i, n := range f {
		if i > 0 {
			text = append(text, ' ')
		}
		text = appendInteger(text, n)
	}
	return text
}

// A Value is what a variable holds: an integer, a frame or a stream. The zero
// Value is the empty stream. Values are immutable, and may be shared among
// goroutines and interpreters. Compare them with Equal.
//
// A stream stored from IN holds the input of the run that stored it. After Run
// or Stream, that is only as much as the program had use for.
type Value struct {
	v value

	// The input that the markers in v refer to, and the offset it starts at.
	log  []int64
	base int64
}

// All yields the frames of v, which for an integer or a frame is one. It never
// ends for a stream that ends in #. The frames belong to the caller.
func (v Value) All() iter.Seq[Frame] {
	return func(yield func(Frame) bool) {
		for c := v.cursor(); ; {
			if f := c.next(v.frameAt); f == nil || !yield(slices.Clone(f)) {
				return
			}
		}
	}
}

func (v Value) cursor() cursor { return v.v.cursor(make([]int64, 1)) }

func (v Value) frameAt(offset int64) []int64 {
	if i := offset - v.base; i < int64(len(v.log)) {
		return firstFrame(v.log[i:])
	}
	return nil
}

// Frame returns a copy of the only frame of v. It reports false for a stream
// of any other length.
func (v Value) Frame() (Frame, bool) {
	c := v.cursor()
	f := c.next(v.frameAt)
	if f == nil || c.next(v.frameAt) != nil {
		return nil, false
	}
	return slices.Clone(f), true
}

// Int returns the only integer in v. It reports false if there are more, or none.
func (v Value) Int() (int64, bool) {
	if f, _ := v.Frame(); len(f) == 1 {
		return f[0], true
	}
	return 0, false
}

// Equal reports whether v and w have the same frames, as == does.
func (v Value) Equal(w Value) bool {
	a, b := v.cursor(), w.cursor()
	for !a.endless() || !b.endless() {
		f, g := a.next(v.frameAt), b.next(w.frameAt)
		if f == nil || !slices.Equal(f, g) {
			return f == nil && g == nil
		}
	}
	return true
}

// String returns v as an expression, such as "1, 2 & 3, 4 & #", or "()" for
// the empty stream. Of a text longer than 64 MiB it returns only the start,
// followed by "…".
func (v Value) String() string { return budget.String(v.format) }

func (v Value) format(t *budget.Text) {
	c := v.cursor()
	for joint := ""; t.More(); joint = " & " {
		f := c.next(v.frameAt)
		switch {
		case fromOnes(f):
			t.Add(joint + "#")
			return
		case f == nil && joint == "":
			t.Add("()")
			return
		case f == nil:
			return
		}
		for i := 0; i < len(f) && t.More(); i, joint = i+1, ", " {
			t.Buf = strconv.AppendInt(append(t.Buf, joint...), f[i], 10)
		}
	}
}

// Vars is an immutable set of variables. The zero Vars is empty.
type Vars struct{ values ordered.Map[Value] }

// Len returns the number of variables.
func (vs Vars) Len() int { return vs.values.Len() }

// Lookup returns the value of name, and whether it has one.
func (vs Vars) Lookup(name string) (Value, bool) { return vs.values.Get(name) }

// All yields the variables, those of earlier runs first.
func (vs Vars) All() iter.Seq2[string, Value] { return vs.values.All() }

// Equal reports whether vs and other give the same names equal values.
func (vs Vars) Equal(other Vars) bool { return vs.values.Equal(other.values, Value.Equal) }

// String returns a line "name = value" for each variable.
func (vs Vars) String() string {
	var b strings.Builder
	for name, v := range vs.All() {
		b.WriteString(name + " = " + v.String() + "\n")
	}
	return b.String()
}

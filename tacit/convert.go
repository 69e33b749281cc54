package tacit

import (
	"context"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/host/jsondoc"
	"example.com/foil/tacit/syntax"
)

// ValueOf converts a Go value. Nothing is rounded, and an error names the path
// to the part that does not fit.
//
//	floats                a number
//	integers, *big.Int    a number, if a float64 holds it exactly
//	json.Number           the nearest number
//	bool                  1 or 0
//	string                a string
//	slices, arrays        a vector
//	pointers, interfaces  what they point to
//	Value                 itself
func ValueOf(x any) (Value, error) {
	v, err := convert.ValueOf(language{}, x)
	return v, diag.Err(err)
}

// Decode stores v in the variable that target points to, reversing [ValueOf].
// An empty interface gets float64, string, []any or, for a block, a Value. A
// part that does not fit exactly is an error that names its path, and leaves
// the variable unchanged; so is a result of more than 128 MiB.
func (v Value) Decode(target any) error { return diag.Err(convert.Decode(language{}, v, target)) }

// MarshalJSON writes v as JSON. It fails on a block, and on a number that is not finite.
func (v Value) MarshalJSON() ([]byte, error) {
	data, err := jsondoc.Marshal(language{}, v)
	return data, diag.Err(err)
}

// UnmarshalJSON sets v to a number, a string or a vector of them; true and false are 1
// and 0. It fails on an object, on null, and on a whole number that would be rounded.
func (v *Value) UnmarshalJSON(data []byte) error {
	parsed, err := ValueOf(gotype.Document(data))
	if err == nil {
		*v = parsed
	}
	return err
}

// Caller returns the interpreter whose run gave a host word ctx, or nil. A word that
// serves several interpreters calls back through it, and so shares that run's limits.
func Caller(ctx context.Context) *Interpreter { return gofunc.Caller[Interpreter](ctx) }

// hostWord returns a block of one token, which calls or pushes value.
func hostWord(name string, value any) (word *object, err *foil.Error) {
	word = newBlock(name, &syntax.Block{Items: []syntax.Item{&syntax.Word{Text: name}}})
	t := token{kind: hostToken, value: Value{obj: word}}
	if gofunc.IsFunc(value) {
		word.block().host, err = gofunc.NewFunc(name, value)
	} else {
		t.kind = pushToken
		t.value, err = convert.ValueOf(language{}, value)
	}
	if fn := word.block().host; fn != nil && fn.Variadic != nil {
		err = diag.New(foil.ErrType, "%s is variadic, but a word pops a fixed number of values; take a slice instead", name)
	}
	word.block().tokens = []token{t}
	return word, err
}

func (m *machine) callHost(ip *instr) *foil.Error {
	fn := ip.k.obj.block().host
	count := len(fn.Params)
	if count > m.stack.Len() {
		return diag.Underflow(fn.Name, count, m.stack.Len())
	}
	c := convert.Converter[Value]{Builder: language{}, Viewer: language{}, Budget: &m.budget}
	defer c.Close()
	in, err := gofunc.Arguments(&c, &m.guard, fn, m.stack.Top(count))
	if err == nil {
		err = reserve(&m.budget, &m.calls, 8)
	}
	if err != nil {
		return err
	}
	m.stack.Drop(count)
	m.pushCall(ip)
	m.inHost = true
	results, err := gofunc.Invoke(&c, &m.guard, fn, in)
	m.inHost = false
	m.popCall()
	for i := 0; i < len(results) && err == nil; i++ {
		err = m.push(results[i])
	}
	return err
}

// language describes Tacit's values to the converter.
type language struct{}

type datum = host.Datum[Value]

func (language) Describe(v Value) string { return v.brief() }

func (language) Build(b *budget.Budget, d datum) (Value, *foil.Error) {
	if f, ok, err := host.Number(d); ok {
		return Number(f), err
	}
	switch d.Kind {
	case host.Text:
		return String(d.Text), b.Alloc(objectSize + int64(len(d.Text)))
	case host.List:
		return vector(d.Items), b.Alloc(objectSize)
	case host.Struct:
		return Value{}, diag.New(foil.ErrType, "Tacit has no structs; pass the fields, or a slice of them")
	}
	if d.Kind == host.Dict {
		return Value{}, diag.New(foil.ErrType, "Tacit has no maps or objects; pass the values, or a slice of them")
	}
	return Value{}, diag.New(foil.ErrType, "Tacit has no nil")
}

func (language) View(_ *budget.Budget, v Value) (datum, *foil.Error) {
	switch v.Kind() {
	case KindNumber:
		return datum{Kind: host.Float, Float: v.num}, nil
	case KindString:
		return datum{Kind: host.Text, Text: v.text()}, nil
	case KindVector:
		return datum{Kind: host.List, Items: v.obj.allItems()}, nil
	}
	return datum{}, nil
}

package convert

import (
	"bytes"
	"encoding"
	"encoding/base64"
	"encoding/json"
	"math/big"
	"reflect"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/host/jsondoc"
)

// This file decodes as encoding/json does, which holds inside a dict, and with AsJSON
// everywhere. What encoding/json would refuse, but is the form that ValueOf gives the
// type, still decodes: a number into a time.Time, for one.

func (c *Converter[V]) storeAsJSON(v V, d host.Datum[V], out reflect.Value) *foil.Error {
	t := out.Type()
	hasMethods := t.PkgPath() != "" && gotype.SpecialForm(t) == gotype.FormNone
	switch {
	case d.Kind == host.Nil && t.Kind() == reflect.Pointer:
		out.SetZero()
	case t.Kind() == reflect.Pointer:
		return c.storePointer(v, d, out, true)
	case c.AsJSON && gotype.IsNullable(t):
		return c.storeNullable(v, d, out)
	case hasMethods && c.suitsUnmarshalJSON(d, t):
		return c.storeByUnmarshalJSON(v, d, out)
	case d.Kind == host.Nil && canBeNil(t):
		out.SetZero()
	case d.Kind == host.Nil && c.inDict: // changes nothing
	case d.Kind == host.Text && hasMethods && gotype.HasMethod[encoding.TextUnmarshaler](t):
		return c.storeByUnmarshalText(d.Text, out)
	case d.IsNumber() && hasMethods && takesNumberAsText(t):
		return c.storeByUnmarshalText(d.Decimal(), out)
	case d.Kind == host.Text && gotype.IsBytes(t):
		return c.storeBase64(d.Text, out)
	case d.Kind == host.Text && t == reflect.TypeFor[json.Number]() && !jsondoc.IsStrictNumber(d.Text):
		return c.misfit(foil.ErrType, v, t)
	case d.Kind == host.List && t.Kind() == reflect.Array && c.inDict:
		return c.storeArray(d, out)
	case c.inDict && c.trail.Depth > 1 && holdsTarget(out):
		return c.storeThrough(v, d, out.Elem())
	default:
		return c.storePlainly(v, d, out)
	}
	return nil
}

// takesNumberAsText reports whether t is a decimal or the like, which only UnmarshalText can fill.
func takesNumberAsText(t reflect.Type) bool {
	return gotype.IsRational(t) && !gotype.IsScalar(t) && gotype.HasMethod[encoding.TextUnmarshaler](t)
}

func canBeNil(t reflect.Type) bool {
	kind := t.Kind()
	return kind == reflect.Pointer || kind == reflect.Interface || kind == reflect.Slice || kind == reflect.Map
}

// suitsUnmarshalJSON reports whether t has that method and d is to go through it.
func (c *Converter[V]) suitsUnmarshalJSON(d host.Datum[V], t reflect.Type) bool {
	switch {
	case !gotype.HasMethod[json.Unmarshaler](t):
		return false
	case d.Kind == host.Nil:
		return c.inDict || canBeNil(t)
	case d.Kind == host.Struct:
		return gotype.Own.PlanOf(t).Form() != gotype.FormStruct
	}
	return true
}

// scratchCopy returns a variable with the value of out, for a method that may fail to
// write to. It does not share the slice or the map that out is.
func scratchCopy(out reflect.Value) reflect.Value {
	target := reflect.New(out.Type()).Elem()
	switch {
	case out.Kind() == reflect.Slice && !out.IsNil():
		target.Set(reflect.AppendSlice(reflect.MakeSlice(out.Type(), 0, out.Len()), out))
	case out.Kind() == reflect.Map && !out.IsNil():
		target.Set(reflect.MakeMap(out.Type()))
		addMissing(target, out)
	case out.Type() != reflect.TypeFor[big.Rat]() && out.Type() != reflect.TypeFor[big.Float]():
		target.Set(out)
	}
	return target
}

func (c *Converter[V]) storeByUnmarshalJSON(v V, d host.Datum[V], out reflect.Value) *foil.Error {
	w := jsondoc.Writer[V]{Viewer: c.Viewer, Budget: c.Budget, Trail: &host.Trail{Depth: c.trail.Depth}}
	if err := w.Write(v, d); err != nil {
		c.trail.Path = w.Trail.Path
		return err
	}
	if err := c.payForParsing(len(w.Text)); err != nil {
		return err
	}
	target := scratchCopy(out)
	cause, _ := diag.Protect(func() error { return gotype.Receiver[json.Unmarshaler](target).UnmarshalJSON(w.Text) })
	if cause != nil {
		target = scratchCopy(out)
		if d.Kind == host.Text || c.storePlainly(v, d, target) != nil || !isWrittenAsText(target) {
			c.trail.Path = nil
			return diag.Because(c.misfit(foil.ErrType, v, out.Type()), cause)
		}
	}
	out.Set(target)
	return nil
}

// isWrittenAsText reports whether the JSON of x is a string. The UnmarshalJSON of such a
// type, slog.Level for one, does not expect the number that ValueOf makes of it.
func isWrittenAsText(x reflect.Value) bool {
	var written []byte
	cause, _ := diag.Protect(func() (err error) {
		written, err = json.Marshal(x.Addr().Interface())
		return err
	})
	return cause == nil && bytes.HasPrefix(written, []byte(`"`))
}

// payForParsing charges for a text that is made into a Go value of about its size.
func (c *Converter[V]) payForParsing(size int) *foil.Error {
	if err := c.Budget.Alloc(int64(size)); err != nil {
		return err
	}
	return c.payForText(size)
}

func (c *Converter[V]) storeByUnmarshalText(text string, out reflect.Value) *foil.Error {
	target := scratchCopy(out)
	if err := c.parseText(text, target); err != nil {
		return err
	}
	out.Set(target)
	return nil
}

func (c *Converter[V]) storeBase64(text string, out reflect.Value) *foil.Error {
	if err := c.payForParsing(len(text)); err != nil {
		return err
	}
	decoded, cause := base64.StdEncoding.DecodeString(text)
	if cause == nil {
		out.SetBytes(decoded)
	}
	return gotype.FailedText(out.Type(), cause)
}

// storeArray fills out from the start of the list d, and what is left of it with zeros.
func (c *Converter[V]) storeArray(d host.Datum[V], out reflect.Value) *foil.Error {
	d.Items = d.Items[:min(len(d.Items), out.Len())]
	for i := len(d.Items); i < out.Len(); i++ {
		out.Index(i).SetZero()
	}
	return c.storeList(d, out)
}

func (c *Converter[V]) storeNullable(v V, d host.Datum[V], out reflect.Value) *foil.Error {
	out.SetZero()
	if d.Kind == host.Nil {
		return nil
	}
	out.Field(gotype.NullableValid).SetBool(true)
	return c.store(v, d, out.Field(gotype.NullableValue))
}

// holdsTarget reports whether out is an interface with a pointer in it, which the host has
// put there to be filled. A *big.Int is rather what an earlier Decode has left.
func holdsTarget(out reflect.Value) bool {
	if out.Kind() != reflect.Interface || out.Elem().Kind() != reflect.Pointer {
		return false
	}
	return !out.Elem().IsNil() && out.Elem().Type() != reflect.TypeFor[*big.Int]()
}

// storeThrough fills what pointer leads to, but only once all else has decoded.
func (c *Converter[V]) storeThrough(v V, d host.Datum[V], pointer reflect.Value) *foil.Error {
	target, err := c.storeNew(v, d, pointer.Elem())
	c.pending = append(c.pending, assignment{pointer.Elem(), target})
	return err
}

// storeQuoted stores v in a field that has the option ",string". encoding/json itself
// says what the text inside means.
func (c *Converter[V]) storeQuoted(v V, out reflect.Value) *foil.Error {
	defer func() { c.trail.Depth-- }()
	if err := c.trail.Enter(c.Budget); err != nil {
		return err
	}
	d, err := c.Viewer.View(c.Budget, v)
	if err != nil {
		return err
	}
	if d.Kind != host.Text {
		return c.store(v, d, out)
	}
	if err := c.payForParsing(len(d.Text)); err != nil {
		return err
	}
	holder := reflect.New(reflect.StructOf([]reflect.StructField{{Name: "F", Type: out.Type(), Tag: `json:",string"`}}))
	field := holder.Elem().Field(0)
	if out.Kind() != reflect.Pointer {
		field.Set(out)
	}
	cause, _ := diag.Protect(func() error {
		document, _ := json.Marshal(map[string]string{"F": d.Text})
		return json.Unmarshal(document, holder.Interface())
	})
	if cause != nil {
		return c.store(v, d, out)
	}
	out.Set(field)
	return nil
}

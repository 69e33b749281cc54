package convert

import (
	"encoding"
	"math/big"
	"reflect"
	"slices"
	"time"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/source"
)

// decode stores v in out, which must be settable.
func (c *Converter[V]) decode(v V, out reflect.Value) *foil.Error {
	defer func() { c.trail.Depth-- }()
	if err := c.trail.Enter(c.Budget); err != nil {
		return err
	}
	if IsValue[V](out.Type()) {
		return c.storeValue(v, out)
	}
	unwrapper, unwraps := c.Viewer.(Unwrapper[V])
	if unwraps {
		x := unwrapper.Unwrap(v)
		if x.IsUnread && c.wrapped(out.Type()) != nil { // which null leaves nil
			d, err := c.Viewer.View(c.Budget, v)
			if err != nil {
				return err
			}
			if d.Kind == host.Nil {
				return c.store(v, d, out)
			}
		}
		if stored, err := c.storeOriginal(x, out); stored {
			return err
		}
	}
	var d host.Datum[V]
	var err *foil.Error
	if unwraps && c.AsJSON && !gotype.IsPlain(out.Type()) {
		d, err = unwrapper.ViewParts(c.Budget, v)
	} else {
		d, err = c.Viewer.View(c.Budget, v)
	}
	if err != nil {
		return err
	}
	return c.store(v, d, out)
}

// store stores v, whose top level is d, in out.
func (c *Converter[V]) store(v V, d host.Datum[V], out reflect.Value) (err *foil.Error) {
	if IsValue[V](out.Type()) {
		return c.storeValue(v, out)
	}
	wasInDict := c.inDict
	c.inDict = wasInDict || d.Kind == host.Dict
	if c.inDict || c.AsJSON {
		err = c.storeAsJSON(v, d, out)
	} else {
		err = c.storePlainly(v, d, out)
	}
	c.inDict = wasInDict
	return err
}

// storeValue stores v as it is.
func (c *Converter[V]) storeValue(v V, out reflect.Value) (err *foil.Error) {
	if unwrapper, ok := c.Viewer.(Unwrapper[V]); ok {
		v, err = unwrapper.Resolve(c.Budget, v)
	}
	out.Set(reflect.ValueOf(v).Convert(out.Type()))
	return err
}

// storePlainly reverses the conversion of a Go value in its own form.
func (c *Converter[V]) storePlainly(v V, d host.Datum[V], out reflect.Value) *foil.Error {
	t := out.Type()
	switch kind := t.Kind(); {
	case d.Kind == host.Nil && takesNil(t):
		out.SetZero()
	case kind == reflect.Pointer:
		return c.storePointer(v, d, out, false)
	case kind == reflect.Interface && t.NumMethod() == 0:
		target, err := c.storeNew(v, d, reflect.Zero(c.natural(d)))
		if err != nil {
			return err
		}
		out.Set(target)
	case d.IsNumber():
		return c.storeNumber(v, d, out)
	case d.Kind == host.Bool && kind == reflect.Bool:
		out.SetBool(d.Bool)
	case d.Kind == host.Text && kind == reflect.String:
		out.SetString(d.Text)
	case d.Kind == host.Text:
		return c.storeText(v, d.Text, out)
	case takesItemsOf(t, d):
		return c.storeList(d, out)
	case d.Kind == host.Struct && kind == reflect.Struct:
		return c.storeStruct(d, out)
	case d.Kind == host.Dict && kind == reflect.Struct:
		return c.storeKeys(d, out)
	case kind == reflect.Map && takesKeysOf(t, d):
		return c.storeMap(d, out)
	default:
		return c.misfit(foil.ErrType, v, t)
	}
	return nil
}

// takesNil reports whether nil in its own form makes a t nil. A map gets empty instead, and a
// *big.Int is a number.
func takesNil(t reflect.Type) bool {
	return canBeNil(t) && t.Kind() != reflect.Map && t != reflect.TypeFor[*big.Int]()
}

// takesItemsOf reports whether t is a slice or an array that can have the items of d.
func takesItemsOf[V any](t reflect.Type, d host.Datum[V]) bool {
	if t.Kind() == reflect.Array {
		return (d.Kind == host.List || d.Kind == host.Nil) && t.Len() == len(d.Items)
	}
	return t.Kind() == reflect.Slice && d.Kind == host.List
}

// storePointer points out at a new variable. With keep, that starts as a copy of the old one.
func (c *Converter[V]) storePointer(v V, d host.Datum[V], out reflect.Value, keep bool) *foil.Error {
	start := reflect.Zero(out.Type().Elem())
	if keep && !out.IsNil() {
		start = out.Elem()
	}
	target, err := c.storeNew(v, d, start)
	if err == nil {
		out.Set(target.Addr())
	}
	return err
}

// storeNew stores v in a new variable, which starts as a copy of start.
func (c *Converter[V]) storeNew(v V, d host.Datum[V], start reflect.Value) (reflect.Value, *foil.Error) {
	// A type such as type P *P leads to no end of new variables.
	c.pointers++
	defer func() { c.pointers-- }()
	if c.pointers > 2*source.MaxNesting {
		return start, diag.New(foil.ErrLimit, "the Go %s points to itself, or is nested deeper than the limit of %d levels", start.Type(), source.MaxNesting)
	}
	if err := c.Budget.Alloc(int64(start.Type().Size())); err != nil {
		return start, err
	}
	target := reflect.New(start.Type()).Elem()
	target.Set(start)
	return target, c.store(v, d, target)
}

// storeText stores text in a type that is no string, but has a usual text.
func (c *Converter[V]) storeText(v V, text string, out reflect.Value) *foil.Error {
	t := out.Type()
	parses := gotype.HasMethod[encoding.TextUnmarshaler](t) && !promotesText(t)
	if !parses && t != reflect.TypeFor[time.Duration]() {
		return c.misfit(foil.ErrType, v, t)
	}
	target := reflect.New(t).Elem()
	if err := c.parseText(text, target); err != nil {
		return err
	}
	out.Set(target)
	return nil
}

// parseText sets target, which is a time.Duration or has UnmarshalText.
func (c *Converter[V]) parseText(text string, target reflect.Value) *foil.Error {
	const bytesPerStep = 8
	if target.Kind() != reflect.String { // which takes text of any length for one step
		if err := c.Budget.Spend(int64(len(text) / bytesPerStep)); err != nil {
			return err
		}
	}
	cause, _ := diag.Protect(func() (err error) {
		if duration := gotype.Receiver[*time.Duration](target); duration != nil {
			*duration, err = time.ParseDuration(text)
			return err
		}
		return gotype.Receiver[encoding.TextUnmarshaler](target).UnmarshalText([]byte(text))
	})
	return gotype.FailedText(target.Type(), cause)
}

// promotesText reports whether t may have UnmarshalText only from a type that it
// embeds beside other fields, which that would leave unset.
func promotesText(t reflect.Type) bool {
	if t.Kind() != reflect.Struct || t.NumField() < 2 {
		return false
	}
	return slices.ContainsFunc(reflect.VisibleFields(t), func(f reflect.StructField) bool {
		return f.Anonymous && gotype.HasMethod[encoding.TextMarshaler](f.Type)
	})
}

// natural returns the Go type that d takes in an empty interface.
func (c *Converter[V]) natural(d host.Datum[V]) reflect.Type {
	switch d.Kind {
	case host.Bool:
		return reflect.TypeFor[bool]()
	case host.Int:
		if d.Big != nil {
			return reflect.TypeFor[*big.Int]()
		}
		return reflect.TypeFor[int64]()
	case host.Float, host.Digits:
		return reflect.TypeFor[float64]()
	case host.Text:
		return reflect.TypeFor[string]()
	case host.List:
		return reflect.TypeFor[[]any]()
	case host.Struct, host.Dict:
		return reflect.TypeFor[map[string]any]()
	}
	if wrapper, ok := c.Viewer.(Wrapper); ok {
		return wrapper.PublicType()
	}
	return reflect.TypeFor[V]()
}

func (c *Converter[V]) misfit(kind error, v V, t reflect.Type) *foil.Error {
	return diag.New(kind, "%s does not fit in a Go %s", c.Viewer.Describe(v), t)
}

func (c *Converter[V]) storeList(d host.Datum[V], out reflect.Value) *foil.Error {
	if out.Kind() == reflect.Slice {
		if err := c.Budget.AllocItems(int64(len(d.Items)), int64(max(1, out.Type().Elem().Size()))); err != nil {
			return err
		}
		out.Set(reflect.MakeSlice(out.Type(), len(d.Items), len(d.Items)))
	}
	done, err := c.storeScalars(d.Items, out)
	for i := done; i < len(d.Items) && err == nil; i++ {
		err = c.decode(d.Items[i], out.Index(i))
		if err != nil {
			c.trail.InItem(i)
		}
	}
	return err
}

package convert

import (
	"encoding/json"
	"math"
	"math/big"
	"reflect"
	"time"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
)

// This file stores numbers in Go variables.

func (c *Converter[V]) storeNumber(v V, d host.Datum[V], out reflect.Value) *foil.Error {
	t := out.Type()
	switch {
	case out.CanFloat():
		return c.storeFloat(v, d, out)
	case t == reflect.TypeFor[json.Number]() && !math.IsNaN(d.Float) && !math.IsInf(d.Float, 0):
		if d.Big != nil {
			if err := c.Budget.Spend(budget.StepsToWrite(d.Big)); err != nil {
				return err
			}
		}
		out.SetString(d.Decimal())
		return c.Budget.Alloc(int64(out.Len()))
	case t.Kind() == reflect.Bool && d.Kind == host.Float && (d.Float == 0 || d.Float == 1):
		out.SetBool(d.Float == 1)
		return nil
	}
	d, whole := host.Whole(d)
	switch {
	case !whole:
	case out.CanInt():
		if d.Big != nil || out.OverflowInt(d.Int) {
			return c.misfit(foil.ErrOverflow, v, t)
		}
		out.SetInt(d.Int)
		return nil
	case out.CanUint():
		n := d.BigInt()
		if !n.IsUint64() || out.OverflowUint(n.Uint64()) {
			return c.misfit(foil.ErrOverflow, v, t)
		}
		out.SetUint(n.Uint64())
		return nil
	case t == reflect.TypeFor[big.Int]():
		if err := c.Budget.Alloc(int64(d.BigInt().BitLen() / 8)); err != nil {
			return err
		}
		out.Set(reflect.ValueOf(new(big.Int).Set(d.BigInt())).Elem())
		return nil
	case t == reflect.TypeFor[time.Time]():
		seconds, nanoseconds := new(big.Int).DivMod(d.BigInt(), big.NewInt(1e9), new(big.Int))
		const secondsBits = 55 // well within what a time.Time holds
		if seconds.BitLen() > secondsBits {
			return c.misfit(foil.ErrOverflow, v, t)
		}
		out.Set(reflect.ValueOf(time.Unix(seconds.Int64(), nanoseconds.Int64()).UTC()))
		return nil
	}
	return c.misfit(foil.ErrType, v, t)
}

// storeFloat stores the float nearest to an exact number. A number that is a float
// already is never rounded again.
func (c *Converter[V]) storeFloat(v V, d host.Datum[V], out reflect.Value) *foil.Error {
	t, f, inRange := out.Type(), d.Float, true
	switch {
	case d.Kind == host.Float && t.Bits() == 32 && float64(float32(f)) != f && !math.IsNaN(f):
		return diag.New(foil.ErrOverflow, "%s would be rounded in a Go %s", c.Viewer.Describe(v), t)
	case d.Kind == host.Float:
	case d.Kind == host.Int && d.Big == nil && t.Bits() == 64:
		f = float64(d.Int)
	case d.Big != nil && d.Big.BitLen() > 1024:
		inRange = false
	default:
		f, inRange = host.ParseFloat(d.Decimal(), t.Bits())
	}
	if !inRange {
		return c.misfit(foil.ErrOverflow, v, t)
	}
	out.SetFloat(f)
	return nil
}

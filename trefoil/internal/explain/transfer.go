package explain

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/foil/trefoil/internal/value"
)

// This file says how times and durations pass through the predefined functions. Where the
// result could as well be an ordinary number, it has no shape: a time less a number may be
// a time or a duration, and a duration divided by a number is often a count of days.

// An operand is a shape, and the value too if that is known.
type operand struct {
	shape *shape
	value value.Value
	known bool
}

// key returns o as the key or the index of a part.
func (o operand) key() (string, bool) {
	const longest = 256
	if n, ok := o.value.Int(); ok {
		return strconv.FormatInt(n, 10), true
	}
	if !o.value.IsText() || o.value.TextSize() > longest {
		return "", false
	}
	return strings.Clone(o.value.AsText()), true // or it could keep a long text alive
}

// mayHideATime reports whether o has no shape and is, for all that is known, so large that it
// could be a time, or the negative of one.
func (o operand) mayHideATime() bool {
	const tenYears = int64(10 * 365 * 24 * time.Hour)
	if o.shape == aTime || o.shape == aDuration {
		return false
	}
	n, ok := o.value.Int()
	return !o.known || !ok || n < -tenYears || n > tenYears
}

// A call is what is known of the operands of a function, and of its result.
type call struct {
	args   []operand
	result operand
}

// arg returns the shape of operand i, which a call that would fail may lack.
func (c call) arg(i int) *shape {
	if i >= len(c.args) {
		return nil
	}
	return c.args[i].shape
}

// count returns how many of the operands have one of the shapes.
func (c call) count(shapes ...*shape) (count int) {
	for _, o := range c.args {
		if slices.Contains(shapes, o.shape) {
			count++
		}
	}
	return count
}

// oneOf returns the shape of a result that is one of the candidates.
func (c call) oneOf(candidates ...operand) *shape {
	all := nothing
	for _, o := range candidates {
		if !o.known || !c.result.known || o.value == c.result.value {
			all = join(all, o.shape)
		}
	}
	return all
}

// A transfer returns the shape of a function's result.
type transfer func(*inference, call) *shape

// transfers is never written. A function that is not in it gives no times or durations.
var transfers = map[string]transfer{
	"time": always(aTime), "add-date": always(aTime), "duration": always(aDuration),
	"+": added, "-": subtracted, "*": multiplied, "/": divided, "mod": remainder, "sum": summed,
	"abs": sameDuration, "round": sameDuration, "floor": sameDuration, "ceil": sameDuration,
	"min": extreme, "max": extreme, "default": eitherOperand, "begin": lastOperand,

	"list": listed, "cons": consed, "concat": concatenated, "flatten": flattened, "map": mapped, "fold": folded, "group": grouped,
	"car": firstItem, "last": itemOf(0), "find": itemOf(1),
	"cdr": itemsOf(0), "reverse": itemsOf(0), "sort": itemsOf(0), "unique": itemsOf(0), "except": itemsOf(0),
	"slice": itemsOf(0), "values": itemsOf(0), "filter": itemsOf(1),

	"dict": keyed, "get": got, "put": put, "remove": firstOperand,
}

func predefined(name string) *shape { return &shape{name: name, call: transfers[name]} }

func always(s *shape) transfer { return func(*inference, call) *shape { return s } }

func added(_ *inference, c call) *shape {
	switch {
	case c.count(aTime) == 1 && !slices.ContainsFunc(c.args, operand.mayHideATime):
		return aTime
	case c.count(aDuration) > 0 && c.count(aDuration, aZero) == len(c.args):
		return aDuration
	}
	return nil
}

func subtracted(_ *inference, c call) *shape {
	times := c.count(aTime)
	switch {
	case times+c.count(aDuration, aZero) < len(c.args), times > 0 && c.arg(0) != aTime:
		return nil
	case times == 1 && len(c.args) > 1:
		return aTime
	case times == 2, times == 0 && c.count(aDuration) > 0:
		return aDuration
	}
	return nil
}

func multiplied(_ *inference, c call) *shape {
	isFactor := func(o operand) bool {
		if !o.known {
			return o.shape == aFactor
		}
		return o.value.Kind() == value.KindDecimal && (!o.value.HasFewDigits() || isTiny(o.value.BriefJSON()))
	}
	switch {
	case slices.ContainsFunc(c.args, isFactor):
		return aFactor
	case c.count(aDuration) == 1 && c.count(aTime) == 0:
		return aDuration
	}
	return nil
}

// isTiny reports whether a decimal is more likely to change the unit of a duration, as 0.001
// does, than to take a share of it, as 0.5 does.
func isTiny(decimal string) bool {
	f, err := strconv.ParseFloat(decimal, 64)
	return err != nil || math.Abs(f) < 0.01
}

// divided takes a quotient of two durations for a count, and any other for a possible factor.
func divided(_ *inference, c call) *shape {
	if c.count(aDuration) == len(c.args) {
		return nil
	}
	return aFactor
}

func remainder(_ *inference, c call) *shape {
	if c.arg(1) == aDuration && c.count(aTime, aDuration) == len(c.args) {
		return aDuration
	}
	return nil
}

// onlyDuration returns s if it is of a duration, and otherwise nil.
func onlyDuration(s *shape) *shape {
	if s != aDuration {
		return nil
	}
	return s
}

func summed(_ *inference, c call) *shape       { return onlyDuration(c.arg(0).anyPart()) }
func sameDuration(_ *inference, c call) *shape { return onlyDuration(c.arg(0)) }

func extreme(_ *inference, c call) *shape {
	if len(c.args) == 1 && c.arg(0).hasParts() {
		return c.arg(0).anyPart()
	}
	s := c.oneOf(c.args...)
	if s == aZero && c.count(aDuration) > 0 {
		return aDuration
	}
	return s
}

func eitherOperand(_ *inference, c call) *shape { return c.oneOf(c.args...) }
func firstOperand(_ *inference, c call) *shape  { return c.arg(0) }
func lastOperand(_ *inference, c call) *shape   { return c.arg(max(0, len(c.args)-1)) }

func listed(_ *inference, c call) *shape {
	items := map[string]*shape{}
	for i := range c.args {
		items[strconv.Itoa(i)] = c.arg(i)
	}
	return container(items, nothing)
}

// consed gives no shape to a pair that may be no list, since its halves would be taken for items.
func consed(_ *inference, c call) *shape {
	if c.arg(1) != nothing && !c.arg(1).hasParts() {
		return nil
	}
	return listOf(join(c.arg(0), c.arg(1).anyPart()))
}

func concatenated(_ *inference, c call) *shape {
	item := nothing
	for _, list := range c.args {
		item = join(item, list.shape.anyPart())
	}
	return listOf(item)
}

func flattened(_ *inference, c call) *shape { return listOf(c.arg(0).anyPart().anyPart()) }

func mapped(in *inference, c call) *shape { return listOf(in.apply(c.arg(0), c.arg(1).anyPart())) }

// folded goes round twice, to see that the result so far keeps its shape.
func folded(in *inference, c call) *shape {
	item := c.arg(2).anyPart()
	soFar := join(c.arg(1), in.apply(c.arg(0), c.arg(1), item))
	if soFar.hasParts() || join(soFar, in.apply(c.arg(0), soFar, item)) != soFar {
		return nil
	}
	return soFar
}

func grouped(_ *inference, c call) *shape { return container(nil, listOf(c.arg(1).anyPart())) }

func firstItem(_ *inference, c call) *shape { return c.arg(0).part("0") }

// itemOf is for a function that gives one of the items of an operand.
func itemOf(i int) transfer { return func(_ *inference, c call) *shape { return c.arg(i).anyPart() } }

// itemsOf is for a function that gives a list of some of the parts of an operand.
func itemsOf(i int) transfer {
	return func(_ *inference, c call) *shape { return listOf(c.arg(i).anyPart()) }
}

func keyed(_ *inference, c call) *shape {
	parts := map[string]*shape{}
	for i := 0; i < len(c.args); i += 2 {
		key, ok := c.args[i].key()
		if !ok {
			return nil
		}
		parts[key] = c.arg(i + 1)
	}
	return container(parts, nothing)
}

func got(_ *inference, c call) *shape {
	if len(c.args) < 2 {
		return nil
	}
	var part operand
	if key, ok := c.args[1].key(); ok {
		part.shape = c.arg(0).part(key)
	} else {
		part.shape = c.arg(0).anyPart()
	}
	return c.oneOf(append([]operand{part}, c.args[2:]...)...)
}

func put(_ *inference, c call) *shape {
	if len(c.args) < 3 {
		return nil
	}
	if key, ok := c.args[1].key(); ok {
		return c.arg(0).with(key, c.arg(2))
	}
	return nil
}

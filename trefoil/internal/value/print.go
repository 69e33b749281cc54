package value

import (
	"cmp"
	"context"
	"strconv"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/host/jsondoc"
	"example.com/foil/internal/source"
	"example.com/foil/internal/testmode"
)

// String returns v as Extended prints it. Of a text longer than 64 MiB it returns only the
// start, followed by "…".
func (v Value) String() string {
	return budget.String(func(t *budget.Text) { (&printer{t: t}).print(v) })
}

// Brief shows v in a message of the run.
func (h *Heap) Brief(v Value) string { return v.brief(h.Dialect, &h.Budget) }

// BriefJSON shows v in a message, as Rules does.
func (v Value) BriefJSON() string { return v.brief(Rules, nil) }

func (v Value) brief(d Dialect, run *budget.Budget) string {
	return budget.Brief(func(t *budget.Text) { (&printer{t: t, run: run, asJSON: d == Rules, brief: true}).print(v) })
}

// Format writes v as the run's dialect prints it.
func (h *Heap) Format(t *budget.Text, v Value) {
	(&printer{t: t, heap: h, asJSON: h.Dialect == Rules}).print(v)
}

// briefSteps bounds the work of opening the views that a message shows, which no run pays for.
const briefSteps = 1 << 13

// A printer writes one value. It keeps its own stack, since values may nest without limit,
// and reads a view only as far as it writes.
//
// It takes the syntax of JSON from package jsondoc, and so writes what Marshal does wherever
// that gives any. A part that JSON cannot hold it writes as Extended does.
type printer struct {
	t      *budget.Text
	heap   *Heap          // that pays for opening views; made on first use outside a run
	run    *budget.Budget // of the run that a message is for, or nil; it pays nothing, but may interrupt
	asJSON bool           // wherever JSON can hold the value
	brief  bool           // for a message, which shows little, and no field tagged json:"-"

	pending []opening
	closers []byte // the brackets that are due, innermost last
	held    int64  // bytes that Alloc has charged for the views in pending
	ahead   int    // pairs that endsAsList has gone through, less the items written since
}

// An opening is a value whose parts are being written.
type opening struct {
	parts   cursor
	isCall  bool // it is written as (head part part), and not as json
	json    jsondoc.Container
	item    int   // the next of the viewed list that parts is at
	closers int   // how many were due once it had been opened
	views   int   // the depth of the outermost view around it, plus 1; or 0
	held    int64 // its share of the printer's
}

func (p *printer) print(v Value) {
	defer func() {
		if p.held > 0 {
			p.heap.Budget.Free(p.held)
		}
	}()
	views, isRestOfPairs := 0, false
	for p.t.More() {
		if testmode.Shortcuts && !p.asJSON {
			v = p.enterPairs(v, views)
		}
		if err := p.start(v, views, isRestOfPairs); err != nil {
			p.fail(err)
			return
		}
		if len(p.pending) == 0 {
			p.closeTo(0)
			return
		}
		o := &p.pending[len(p.pending)-1] // in place, since copying it takes longer than the writing
		p.closeTo(o.closers)
		var err *foil.Error
		v, err = p.next(o)
		if err != nil {
			p.fail(err)
			return
		}
		views = o.views
		isRestOfPairs = o.isCall && o.parts.left == 0 && o.parts.of.IsPair()
		if o.parts.left == 0 {
			p.pop()
		}
	}
}

// enterPairs writes v as far as its first part that is neither a pair nor an atom in a car, and
// returns that. A list then needs no opening, which halves the time to print it.
func (p *printer) enterPairs(v Value, views int) Value {
	for t := p.t; v.IsOwnPair() && t.More(); {
		t.Buf = append(t.Buf, "(cons "...)
		t.Nests(len(p.pending) + 1)
		p.closers = append(p.closers, ')')
		car, cdr, _ := v.Split()
		if car.IsAtom() {
			p.atom(car)
			t.Buf = append(t.Buf, ' ')
			v = cdr
		} else {
			p.pending = append(p.pending, opening{parts: cursor{of: v, left: 1}, isCall: true, closers: len(p.closers), views: views})
			v = car
		}
	}
	return v
}

// fail ends the text at a part that cannot be written, or that is too much work for a message.
func (p *printer) fail(err *foil.Error) {
	if p.brief && p.opener().Budget.StepsLeft() == 0 {
		p.t.Add("…")
	} else {
		p.t.Fail(err)
	}
}

// closeTo writes the brackets that are due until count of them are left.
func (p *printer) closeTo(count int) {
	for ; len(p.closers) > count; p.closers = p.closers[:len(p.closers)-1] {
		p.t.Buf = append(p.t.Buf, p.closers[len(p.closers)-1])
	}
}

// pop forgets the innermost opening, and gives back the memory that was charged for it.
func (p *printer) pop() {
	last := len(p.pending) - 1
	if held := p.pending[last].held; held > 0 {
		p.heap.Budget.Free(held)
		p.held -= held
	}
	p.pending[last] = opening{}
	p.pending = p.pending[:last]
}

// start writes v if it has no parts, and otherwise its start. views is that of the opening around it.
func (p *printer) start(v Value, views int, isRestOfPairs bool) (err *foil.Error) {
	o := opening{views: views}
	var isArray bool
	if p.asJSON && v.Kind() == KindPair && !isRestOfPairs {
		isArray, err = p.endsAsList(v)
		if err != nil {
			return err
		}
	}
	if v.has(tagView) || p.asJSON && v.isRecord() {
		v, err = p.open(v, &o)
		if err != nil || v == absent() {
			return err
		}
	}
	switch {
	case v.size() == 0:
		p.atom(v)
		return nil
	case isArray, p.asJSON && v.isOwnDict():
		o.json.IsObject = !isArray
		p.t.Add(o.json.Brackets()[:1])
		p.closers = append(p.closers, o.json.Brackets()[1])
	default:
		o.isCall = true
		p.t.Add("(")
		p.t.Add(v.head())
		p.closers = append(p.closers, ')')
	}
	if err := v.Prepare(cmp.Or(p.t.Budget, p.run)); err != nil {
		return err
	}
	o.parts, o.closers = v.cursor(), len(p.closers)
	p.pending = append(p.pending, o)
	p.t.Nests(len(p.pending))
	return nil
}

// endsAsList reports whether the pairs of v end in nil, as far as p will write them.
//
// Writing the pairs pays for this look at them. But lists that nest can share one long tail,
// and then the looks run far ahead of the writing, so from there on they cost steps.
func (p *printer) endsAsList(v Value) (bool, *foil.Error) {
	const shown, farAhead, pairsPerStep = 1 << 8, 1 << 16, 32
	count := 0
	for ; v.IsPair() && (!p.brief || count < shown); count++ {
		v = v.AsPair().Cdr
		if err := p.poll(count + 1); err != nil {
			return false, err
		}
	}
	isPaid := p.brief || p.ahead < farAhead
	p.ahead += count
	if isPaid {
		return v.IsList(), nil
	}
	return v.IsList(), p.heap.Budget.Spend(int64(count / pairsPerStep))
}

// poll is [Heap.Poll], if p has a heap.
func (p *printer) poll(count int) *foil.Error {
	if p.heap == nil {
		return nil
	}
	return p.heap.Poll(count)
}

// opener returns the heap that pays for opening views. That of a message has few steps.
func (p *printer) opener() *Heap {
	if p.heap == nil {
		var limits foil.Limits
		if p.brief {
			limits.Steps = briefSteps
		}
		p.heap = new(Heap)
		p.heap.Start(context.Background(), limits, Extended)
	}
	return p.heap
}

// open returns a view, or a struct that is to be JSON, as something that a cursor can go
// through. If it has written all that there is to write, it returns absent.
func (p *printer) open(v Value, o *opening) (_ Value, err *foil.Error) {
	const mostInBrief = 1 << 8 // keys, since all of them must be sorted to show the first
	h := p.opener()
	if w := v.view(); w != nil {
		o.views = cmp.Or(o.views, 1+v.depth())
		switch {
		case w.isHandle():
			p.t.Add("<Go " + w.Original().Type().String() + ">")
			return absent(), nil
		case v.depth()-o.views >= source.MaxNesting:
			err = host.TooDeep()
			err.Msg = w.path() + ": " + err.Msg
			return Value{}, err
		case p.brief && v.Kind() == KindDict && v.DictLength() > mostInBrief:
			p.t.Add("<a dict of " + diag.Count(v.DictLength(), "key") + ">")
			return absent(), nil
		}
	}
	if p.brief && v.isRecord() && v.size() > mostInBrief {
		p.t.Add("<a struct of " + diag.Count(v.size(), "field") + ">")
		return absent(), nil
	}
	if p.asJSON && v.Kind() == KindStruct {
		v, err = h.asDict(v, (*gotype.Layout).JSONKey)
	} else {
		v, err = h.open(v)
	}
	if err == nil && v.Kind() != KindPair {
		// A census does not see the printer's stack.
		bytes := int64(v.size()) * ValueSize
		err = h.Budget.Alloc(bytes)
		if err == nil {
			o.held = bytes
			p.held += bytes
		}
	}
	return v, err
}

// next writes what comes before the next part of o, and returns that.
func (p *printer) next(o *opening) (Value, *foil.Error) {
	parts := &o.parts
	if !o.isCall {
		p.t.Add(o.json.Next())
		if o.json.IsObject {
			return parts.next(), nil
		}
		return p.nextItem(o)
	}
	p.t.Add(" ")
	if v := parts.of; p.brief && v.isRecord() && v.layout().Secret(v.size()-parts.left) {
		parts.next()
		return absent(), nil
	}
	return parts.next(), nil
}

// nextItem returns the next item of the list that o is at, and moves past it.
func (p *printer) nextItem(o *opening) (item Value, err *foil.Error) {
	p.ahead--
	parts := &o.parts
	if count, isView := parts.of.ViewedItems(); isView {
		o.item++
		parts.left = count - o.item
		return p.opener().Item(parts.of, o.item-1)
	}
	item, parts.of, _ = parts.of.Split()
	if parts.of.Kind() != KindPair {
		parts.left = 0
	}
	return item, nil
}

func (p *printer) atom(v Value) {
	t := p.t
	if v.IsSmall() {
		t.Buf = strconv.AppendInt(t.Buf, v.n, 10)
		return
	}
	switch v.n & tagMask {
	case tagNil:
		t.Add(p.spelling(v))
	case tagFalse, tagTrue:
		t.Buf = strconv.AppendBool(t.Buf, v.n == tagTrue)
	case tagInt128, tagBig:
		t.AddBig(v.bigInt())
	case tagShortText, tagLongText:
		var scratch chars.Scratch
		p.text(v.Peek(&scratch))
	case tagDecimal, tagBigDecimal:
		v.FormatPlaces(t, 0)
	case tagSmallDict:
		t.Add(p.spelling(v))
	case tagRecord, tagGoRecord:
		t.Add("(")
		t.Add(v.head())
		t.Add(")")
	case tagAbsent: // a field that a message must not show
		t.Add("_")
	case tagFunction:
		t.Add("<function ")
		t.Add(v.AsFunction().Body.String())
		t.Add(">")
	}
}

// spelling returns that of nil, or of an empty dict.
func (p *printer) spelling(v Value) string {
	switch {
	case !p.asJSON && v.IsNil():
		return "nil"
	case !p.asJSON:
		return "(dict)"
	case v.IsNull():
		return jsondoc.Null
	}
	return jsondoc.Container{IsObject: !v.IsNil()}.Brackets()
}

// text writes text as 'text where that reads back, and otherwise as JSON does.
func (p *printer) text(text string) {
	t := p.t
	text = t.Wanted(text)
	if !p.asJSON && p.isSymbol(text) {
		t.Add("'")
		t.Add(text)
		return
	}
	jsondoc.AppendString(&t.Buf, text, t.More)
}

// isSymbol reports whether text reads back after a single quote. It ends the writing if the
// run is stopped meanwhile.
func (p *printer) isSymbol(text string) bool {
	count := 0
	for _, r := range text {
		count++
		if err := p.poll(count); err != nil {
			p.t.Fail(err)
			return false
		}
		if r == '(' || r == ')' || r == ';' || source.IsSpace(r) {
			return false
		}
	}
	return text != ""
}

// head returns the name that builds the pair, struct or dict v.
func (v Value) head() string {
	if v.isRecord() {
		return v.layout().Name.Value()
	}
	if v.isOwnDict() {
		return "dict"
	}
	return "cons"
}

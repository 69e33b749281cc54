package value

import (
	"cmp"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/source"
)

// String returns v as Extended prints it. Of a text longer than 64 MiB it returns only the
// start, followed by "…".
func (v Value) String() string {
	return budget.String(func(t *budget.Text) { (&printer{t: t}).print(v) })
}

// Brief shows v in a message of the run.
func (h *Heap) Brief(v Value) string { return v.brief(h.Dialect) }

// BriefJSON shows v in a message, as Rules does.
func (v Value) BriefJSON() string { return v.brief(Rules) }

func (v Value) brief(d Dialect) string {
	return budget.Brief(func(t *budget.Text) { (&printer{t: t, asJSON: d == Rules, brief: true}).print(v) })
}

// Format writes v as the run's dialect prints it.
func (h *Heap) Format(t *budget.Text, v Value) {
	(&printer{t: t, heap: h, asJSON: h.Dialect == Rules}).print(v)
}

// A printer writes one value. It keeps its own stack, since values may nest without limit,
// and reads a view only as far as it writes.
type printer struct {
	t      *budget.Text
	heap   *Heap // that pays for opening views; made on first use outside a run
	asJSON bool  // wherever JSON can hold the value
	brief  bool  // for a message, which shows little, and no field tagged json:"-"

	pending []opening
	closers []byte // the brackets that are due, innermost last
	held    int64  // bytes that Alloc has charged for the views in pending
}

// An opening is a value whose parts are being written.
type opening struct {
	parts   cursor
	style   style
	fresh   bool  // none of its parts has been written
	closers int   // how many were due once it had been opened
	views   int   // the depth of the outermost view around it, plus 1; or 0
	held    int64 // its share of the printer's
}

type style uint8

const (
	asCall  style = iota // (head part part)
	asArray              // whose cursor is at a pair
	asObject
)

func (p *printer) print(v Value) {
	defer func() {
		if p.held > 0 {
			p.heap.Budget.Free(p.held)
		}
	}()
	views, isRestOfPairs := 0, false
	for p.t.More() {
		if err := p.start(v, views, isRestOfPairs); err != nil {
			p.t.Fail(err)
			return
		}
		if len(p.pending) == 0 {
			p.closeTo(0)
			return
		}
		o := &p.pending[len(p.pending)-1] // in place, since copying it takes longer than the writing
		p.closeTo(o.closers)
		var err *foil.Error
		if v, err = p.next(o); err != nil {
			p.t.Fail(err)
			return
		}
		views, isRestOfPairs = o.views, o.style == asCall && o.parts.left == 0 && o.parts.of.IsPair()
		if o.parts.left == 0 {
			p.pop()
		}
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
	o := opening{views: views, fresh: true}
	isArray := p.asJSON && v.Kind() == KindPair && !isRestOfPairs && p.endsAsList(v)
	if v.has(tagView) || p.asJSON && v.isRecord() {
		if v, err = p.open(v, &o); err != nil || v == absent() {
			return err
		}
	}
	switch {
	case v.size() == 0:
		p.atom(v)
		return nil
	case isArray:
		p.t.Add("[")
		o.style, p.closers = asArray, append(p.closers, ']')
	case p.asJSON && v.isOwnDict():
		p.t.Add("{")
		o.style, p.closers = asObject, append(p.closers, '}')
	default:
		p.t.Add("(")
		p.t.Add(v.head())
		p.closers = append(p.closers, ')')
	}
	o.parts, o.closers = v.cursor(), len(p.closers)
	p.pending = append(p.pending, o)
	return nil
}

// endsAsList reports whether the pairs of v end in nil, as far as p will write them.
func (p *printer) endsAsList(v Value) bool {
	const shown = 1 << 8
	for count := 0; v.IsPair() && (!p.brief || count < shown); count++ {
		v = v.AsPair().Cdr
	}
	return v.IsList()
}

// open returns a view, or a struct that is to be JSON, as something that a cursor can go
// through. If it has written all that there is to write, it returns absent.
func (p *printer) open(v Value, o *opening) (_ Value, err *foil.Error) {
	const mostInBrief = 1 << 8 // keys, since all of them must be sorted to show the first
	if p.heap == nil {
		p.heap = StandaloneHeap(0)
	}
	if w := v.view(); w != nil {
		o.views = cmp.Or(o.views, 1+v.Count())
		switch {
		case w.isHandle():
			p.t.Add("<Go " + w.original().Type().String() + ">")
			return absent(), nil
		case v.Count()-o.views >= source.MaxNesting:
			err = host.TooDeep()
			err.Msg = w.path() + ": " + err.Msg
			return Value{}, err
		case p.brief && v.Kind() == KindDict && v.DictLength() > mostInBrief:
			p.t.Add("<a dict of " + diag.Count(v.DictLength(), "key") + ">")
			return absent(), nil
		}
	}
	if p.asJSON && v.Kind() == KindStruct {
		v, err = p.heap.asDict(v, (*host.Layout).JSONKey)
	} else {
		v, err = p.heap.open(v)
	}
	if err == nil && v.Kind() != KindPair {
		// A census does not see the printer's stack.
		bytes := int64(v.size()) * ValueSize
		if err = p.heap.Budget.Alloc(bytes); err == nil {
			o.held, p.held = bytes, p.held+bytes
		}
	}
	return v, err
}

// next writes what comes before the next part of o, and returns that.
func (p *printer) next(o *opening) (Value, *foil.Error) {
	parts := &o.parts
	separator := ""
	switch {
	case o.style == asCall:
		separator = " "
	case o.fresh:
	case o.style == asObject && parts.left%2 == 1:
		separator = ":"
	default:
		separator = ","
	}
	p.t.Add(separator)
	o.fresh = false
	if o.style == asArray {
		return p.nextItem(parts)
	}
	if v := parts.of; p.brief && v.isRecord() && v.layout().Secret(v.size()-parts.left) {
		parts.next()
		return absent(), nil
	}
	return parts.next(), nil
}

// nextItem returns the first item of the list that parts is at, and moves it to the rest.
func (p *printer) nextItem(parts *cursor) (item Value, err *foil.Error) {
	if parts.of.has(tagView) {
		if parts.of, err = p.heap.open(parts.of); err != nil {
			return Value{}, err
		}
	}
	item, parts.of, _ = parts.of.split()
	if parts.of.Kind() != KindPair {
		parts.left = 0
	} else if p.heap == nil && parts.of.has(tagView) {
		p.heap = StandaloneHeap(0)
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
	case tagWide, tagBig:
		t.AddBig(v.bigInt())
	case tagShortText, tagLongText:
		var scratch Scratch
		p.text(v.Peek(&scratch))
	case tagDecimal, tagBigDecimal:
		v.FormatPlaces(t, 0)
	case tagSmallDict:
		t.Add(p.spelling(v))
	case tagRecord, tagGoRecord:
		t.Add("(")
		t.Add(v.head())
		t.Add(")")
	case tagBuilder: // which stands for a field that a message must not show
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
		return "null"
	case v.IsNil():
		return "[]"
	}
	return "{}"
}

// text writes text as 'text where that reads back, and otherwise in quotes.
func (p *printer) text(text string) {
	t := p.t
	const piece = 1 << 12
	endsSymbol := func(r rune) bool { return r == '(' || r == ')' || r == ';' || source.IsSpace(r) }
	if !p.asJSON && text != "" && !strings.ContainsFunc(text, endsSymbol) {
		t.Add("'")
		t.Add(text)
		return
	}
	t.Add(`"`)
	for text != "" && t.More() {
		end := min(piece, len(text))
		for end < len(text) && end > piece-utf8.UTFMax && !utf8.RuneStart(text[end]) {
			end--
		}
		t.Buf, text = source.AppendEscaped(t.Buf, text[:end]), text[end:]
	}
	t.Add(`"`)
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

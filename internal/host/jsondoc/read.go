// Package jsondoc reads JSON into the values of a language, and writes them as JSON.
package jsondoc

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/keysort"
	"example.com/foil/internal/source"
)

// A Scratch holds the items and keys of the lists and objects that are still open while
// a document is read. The zero value is ready. It keeps no value between documents.
type Scratch[V any] struct {
	items []V
	keys  []string
}

// A Reader reads one document in one pass. It only notices a fault of syntax, and leaves
// the words for it to explain.
type Reader[V any] struct {
	Builder host.Builder[V]
	Budget  *budget.Budget
	Shares  bool       // texts are parts of the document, and not copies
	Trail   host.Trail // to the fault, after Read has failed

	Scratch[V]
	text   string
	at     int
	unpaid int64 // items
	copies bool  // the builder is a Copier
	reason reason
}

// Read returns the value that text spells. It uses scratch, unless that is nil.
func (r *Reader[V]) Read(text string, scratch *Scratch[V]) (v V, err *foil.Error) {
	const firstRoom, mostKept = 16, 1 << 10
	if len(text) > source.MaxSize {
		return v, diag.New(foil.ErrLimit, "the JSON is larger than the limit of %s", budget.Size(source.MaxSize))
	}
	r.text = text
	_, r.copies = r.Builder.(host.Copier)
	if scratch != nil {
		r.Scratch, *scratch = *scratch, Scratch[V]{}
	}
	if first := r.next(); r.items == nil && (first == '[' || first == '{') {
		r.items, r.keys = make([]V, 0, firstRoom), make([]string, 0, firstRoom)
	}
	v, err = r.value()
	if err == nil && (r.next() != 0 || r.at < len(text)) {
		err = r.malformed()
	}
	if err == nil {
		err = r.Budget.Alloc(r.unpaid * itemSize)
	}
	if err != nil {
		return v, r.explain(err)
	}
	if scratch != nil && cap(r.items) <= mostKept {
		*scratch = r.Scratch
	}
	return v, nil
}

// itemSize is what an item of a list or an object is charged, beside what the builder adds.
const itemSize = 2 * host.ValueSize

// next passes whitespace and returns the byte after it, or 0 at the end.
func (r *Reader[V]) next() byte {
	text := r.text
	for at := r.at; at < len(text); at++ {
		if b := text[at]; b > ' ' || b != ' ' && b != '\n' && b != '\t' && b != '\r' {
			r.at = at
			return b
		}
	}
	r.at = len(text)
	return 0
}

func (r *Reader[V]) value() (v V, err *foil.Error) {
	var d host.Datum[V]
	switch r.next() {
	case '[':
		return r.container(host.List, ']')
	case '{':
		return r.container(host.Dict, '}')
	case '"':
		d.Kind, d.Shared = host.Text, r.Shares
		d.Text, err = r.quoted()
	case 'n':
		d.Kind, err = host.Nil, r.word("null")
	case 't':
		d.Kind, d.Bool, err = host.Bool, true, r.word("true")
	case 'f':
		d.Kind, err = host.Bool, r.word("false")
	default:
		err = r.number(&d)
	}
	if err != nil {
		return v, err
	}
	return r.Builder.Build(r.Budget, d)
}

func (r *Reader[V]) word(word string) *foil.Error {
	if !strings.HasPrefix(r.text[r.at:], word) {
		return r.malformed()
	}
	r.at += len(word)
	return nil
}

// number reads a number into d. It adds up the digits on the way, so that a builder need
// not read a short one again.
func (r *Reader[V]) number(d *host.Datum[V]) *foil.Error {
	const (
		floatDigits = 15 // which every language holds exactly
		intDigits   = 18 // which an int64 holds
	)
	rest := r.text[r.at:]
	unsigned := strings.TrimPrefix(rest, "-")
	n, whole := addDigits(0, unsigned)
	if whole == 0 || whole > 1 && unsigned[0] == '0' {
		return r.malformed()
	}
	size, places := whole, 0
	if size < len(unsigned) && unsigned[size] == '.' {
		n, places = addDigits(n, unsigned[size+1:])
		if places == 0 {
			return r.malformed()
		}
		size += 1 + places
	}
	hasExponent := size < len(unsigned) && (unsigned[size] == 'e' || unsigned[size] == 'E')
	negative := len(unsigned) < len(rest)
	if negative {
		n, size = -n, size+1
	}
	if hasExponent {
		size = numberLength(rest)
		if size == 0 {
			return r.malformed()
		}
	}
	r.at += size
	d.Kind, d.Text = host.Digits, rest[:size]
	switch {
	case hasExponent, whole+places > intDigits, negative && n == 0:
	case places == 0 && whole <= floatDigits:
		d.Kind, d.Int, d.Text = host.Int, n, ""
	default:
		for ; places > 0 && n%10 == 0; places-- {
			n /= 10
		}
		d.Short, d.Int, d.Scale = true, n, uint8(places)
	}
	return nil
}

// addDigits appends the digits that text starts with to n, and counts them. It may overflow.
func addDigits(n int64, text string) (_ int64, count int) {
	for ; count < len(text) && '0' <= text[count] && text[count] <= '9'; count++ {
		n = 10*n + int64(text[count]-'0')
	}
	return n, count
}

// quoted reads a text, from its opening quote.
func (r *Reader[V]) quoted() (string, *foil.Error) {
	rest := r.text[r.at+1:]
	var allBits byte
	hasEscape := false
	for i := 0; i < len(rest); i++ {
		b := rest[i]
		allBits |= b
		switch {
		case b > '"' && b != '\\':
		case b == '\\':
			hasEscape = true
			i++
		case b == '"' && !hasEscape && allBits < utf8.RuneSelf && r.Shares:
			r.at += i + len(`""`)
			return rest[:i], nil
		case b == '"':
			return r.unquote(rest[:i], hasEscape)
		case b < ' ':
			return "", r.malformed()
		}
	}
	return "", r.malformed()
}

// unquote checks what stands between the quotes, passes it and returns its value.
func (r *Reader[V]) unquote(inside string, hasEscape bool) (string, *foil.Error) {
	text, ok := inside, true
	if hasEscape {
		text, ok = source.Unescape(inside)
	} else if !r.Shares {
		text = strings.Clone(inside)
	}
	token := r.text[r.at : r.at+len(inside)+len(`""`)]
	if !ok || !utf8.ValidString(inside) {
		r.reason = badText
		return "", diag.New(foil.ErrSyntax, "the text %s is not UTF-8, or has half of a surrogate pair", diag.Clip(token))
	}
	r.at += len(token)
	return text, nil
}

// container reads a list or an object, from its opening bracket.
func (r *Reader[V]) container(kind host.Kind, closing byte) (v V, err *foil.Error) {
	r.Trail.Depth++
	if r.Trail.Depth > source.MaxNesting {
		return v, tooDeepJSON()
	}
	firstItem, firstKey := len(r.items), len(r.keys)
	r.at++
	for more := r.next() != closing; more; {
		if err := r.item(kind, len(r.items)-firstItem); err != nil {
			return v, err
		}
		switch r.next() {
		case ',':
			r.at++
		case closing:
			more = false
		default:
			return v, r.malformed()
		}
	}
	r.at++
	r.Trail.Depth--

	d := host.Datum[V]{Kind: kind, Items: r.items[firstItem:]}
	if kind == host.Dict {
		d.Keys = r.keys[firstKey:]
		if err := keysort.Unique(r.Budget, d.Keys, d.Items); err != nil {
			return v, err
		}
	}
	if !r.copies {
		d.Items, d.Keys = ownCopy(d.Items), ownCopy(d.Keys)
	}
	v, err = r.Builder.Build(r.Budget, d)
	clear(r.items[firstItem:])
	clear(r.keys[firstKey:])
	r.items, r.keys = r.items[:firstItem], r.keys[:firstKey]
	return v, err
}

// ownCopy is slices.Clone, but does not point into items if there are none.
func ownCopy[T any](items []T) []T {
	if len(items) == 0 {
		return nil
	}
	return slices.Clone(items)
}

// item reads item number index of a container onto the scratch stacks.
func (r *Reader[V]) item(kind host.Kind, index int) (err *foil.Error) {
	const batch = 256 // items, for which one charge and one look at the context do
	r.unpaid++
	if r.unpaid == batch {
		if err := r.pay(); err != nil {
			return err
		}
	}
	var key string
	if kind == host.Dict {
		key, err = r.key()
		if err != nil {
			return err
		}
		r.keys = append(r.keys, key)
	}
	item, err := r.value()
	switch {
	case err == nil:
		r.items = append(r.items, item)
	case kind == host.Dict:
		r.Trail.InKey(key)
	default:
		r.Trail.InItem(index)
	}
	return err
}

func (r *Reader[V]) pay() *foil.Error {
	if err := r.Budget.Alloc(r.unpaid * itemSize); err != nil {
		return err
	}
	r.unpaid = 0
	return r.Budget.Interrupted()
}

// key reads a key and its colon.
func (r *Reader[V]) key() (string, *foil.Error) {
	if r.next() != '"' {
		return "", r.malformed()
	}
	key, err := r.quoted()
	if err != nil {
		return "", err
	}
	if r.next() != ':' {
		return "", r.malformed()
	}
	r.at++
	return key, nil
}

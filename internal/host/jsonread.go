package host

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// JSON is text that converts to the value that it spells. Where encoding/json would
// round a number, replace a character or drop a repeated key, the conversion fails.
type JSON string

// A Scratch holds the items and keys of the lists and objects that are still open while
// a document is read. The zero value is ready. It keeps no value between documents.
type Scratch[V any] struct {
	items []V
	keys  []string
}

// ParseJSON converts a document, as Encode does a [JSON], but takes no step of its own.
// An error names the path from root.
func (c *Converter[V]) ParseJSON(text, root string) (V, *foil.Error) {
	defer c.tally(c.Budget.Allocated())
	v, err := c.parseJSON(text, c.SharesText)
	return v, c.locate(root, err)
}

// A jsonReader reads a document in one pass. It only notices a fault of syntax, and leaves
// the words for it to explain.
type jsonReader[V any] struct {
	Scratch[V]
	c      *Converter[V]
	text   string
	at     int
	depth  int
	unpaid int64 // items
	shares bool  // texts are parts of the document
	copies bool  // the builder is a Copier
}

func (c *Converter[V]) parseJSON(text string, shares bool) (v V, err *foil.Error) {
	const firstRoom, mostKept = 16, 1 << 10
	if len(text) > source.MaxSize {
		return v, diag.New(foil.ErrLimit, "the JSON is larger than the limit of %s", budget.Size(source.MaxSize))
	}
	r := jsonReader[V]{c: c, text: text, shares: shares}
	_, r.copies = c.Builder.(Copier)
	if c.Scratch != nil {
		r.Scratch, *c.Scratch = *c.Scratch, Scratch[V]{}
	}
	if first := r.next(); r.items == nil && (first == '[' || first == '{') {
		r.items, r.keys = make([]V, 0, firstRoom), make([]string, 0, firstRoom)
	}
	v, err = r.value()
	if err == nil && (r.next() != 0 || r.at < len(text)) {
		err = malformed()
	}
	if err == nil {
		err = c.Budget.Alloc(r.unpaid * itemSize)
	}
	if err != nil {
		return v, c.explain(text, r.at, err)
	}
	if c.Scratch != nil && cap(r.items) <= mostKept {
		*c.Scratch = r.Scratch
	}
	return v, nil
}

// itemSize is what an item of a list or an object is charged, beside what the builder adds.
const itemSize = 2 * valueSize

// next passes whitespace and returns the byte after it, or 0 at the end.
func (r *jsonReader[V]) next() byte {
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

func (r *jsonReader[V]) value() (v V, err *foil.Error) {
	var d Datum[V]
	switch r.next() {
	case '[':
		return r.container(List, ']')
	case '{':
		return r.container(Dict, '}')
	case '"':
		d.Kind = Text
		d.Text, err = r.quoted()
	case 'n':
		d.Kind, err = Nil, r.word("null")
	case 't':
		d.Kind, d.Bool, err = Bool, true, r.word("true")
	case 'f':
		d.Kind, err = Bool, r.word("false")
	default:
		err = r.number(&d)
	}
	if err != nil {
		return v, err
	}
	return r.c.Builder.Build(r.c.Budget, d)
}

func (r *jsonReader[V]) word(word string) *foil.Error {
	if !strings.HasPrefix(r.text[r.at:], word) {
		return malformed()
	}
	r.at += len(word)
	return nil
}

// number reads a number into d. It adds up the digits on the way, so that a builder need
// not read a short one again.
func (r *jsonReader[V]) number(d *Datum[V]) *foil.Error {
	const (
		floatDigits = 15 // which every language holds exactly
		intDigits   = 18 // which an int64 holds
	)
	rest := r.text[r.at:]
	unsigned := strings.TrimPrefix(rest, "-")
	n, whole := addDigits(0, unsigned)
	if whole == 0 || whole > 1 && unsigned[0] == '0' {
		return malformed()
	}
	size, places := whole, 0
	if size < len(unsigned) && unsigned[size] == '.' {
		n, places = addDigits(n, unsigned[size+1:])
		if places == 0 {
			return malformed()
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
			return malformed()
		}
	}
	r.at += size
	d.Kind, d.Text = Digits, rest[:size]
	switch {
	case hasExponent, whole+places > intDigits, negative && n == 0:
	case places == 0 && whole <= floatDigits:
		d.Kind, d.Int, d.Text = Int, n, ""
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
func (r *jsonReader[V]) quoted() (string, *foil.Error) {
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
		case b == '"' && !hasEscape && allBits < utf8.RuneSelf && r.shares:
			r.at += i + len(`""`)
			return rest[:i], nil
		case b == '"':
			return r.unquote(rest[:i], hasEscape)
		case b < ' ':
			return "", malformed()
		}
	}
	return "", malformed()
}

// unquote checks what stands between the quotes, passes it and returns its value.
func (r *jsonReader[V]) unquote(inside string, hasEscape bool) (string, *foil.Error) {
	text, ok := inside, true
	if hasEscape {
		text, ok = source.Unescape(inside)
	} else if !r.shares {
		text = strings.Clone(inside)
	}
	token := r.text[r.at : r.at+len(inside)+len(`""`)]
	if !ok || !utf8.ValidString(inside) {
		return "", diag.New(foil.ErrSyntax, "the text %s is not UTF-8, or has half of a surrogate pair", diag.Clip(token))
	}
	r.at += len(token)
	return text, nil
}

// container reads a list or an object, from its opening bracket.
func (r *jsonReader[V]) container(kind Kind, closing byte) (v V, err *foil.Error) {
	r.depth++
	if r.depth > source.MaxNesting {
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
			return v, malformed()
		}
	}
	r.at++
	r.depth--

	d := Datum[V]{Kind: kind, Items: r.items[firstItem:]}
	if kind == Dict {
		d.Keys = r.keys[firstKey:]
		if err := sortByKey(r.c.Budget, d.Keys, d.Items); err != nil {
			return v, err
		}
	}
	if !r.copies {
		d.Items, d.Keys = ownCopy(d.Items), ownCopy(d.Keys)
	}
	v, err = r.c.Builder.Build(r.c.Budget, d)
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
func (r *jsonReader[V]) item(kind Kind, index int) (err *foil.Error) {
	const batch = 256 // items, for which one charge and one look at the context do
	r.unpaid++
	if r.unpaid == batch {
		if err := r.pay(); err != nil {
			return err
		}
	}
	var key string
	if kind == Dict {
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
	case kind == Dict:
		r.c.inKey(key)
	default:
		r.c.inItem(index)
	}
	return err
}

func (r *jsonReader[V]) pay() *foil.Error {
	if err := r.c.Budget.Alloc(r.unpaid * itemSize); err != nil {
		return err
	}
	r.unpaid = 0
	return r.c.Budget.Interrupted()
}

// key reads a key and its colon.
func (r *jsonReader[V]) key() (string, *foil.Error) {
	if r.next() != '"' {
		return "", malformed()
	}
	key, err := r.quoted()
	if err != nil {
		return "", err
	}
	if r.next() != ':' {
		return "", malformed()
	}
	r.at++
	return key, nil
}

package tacit

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
)

// stringWords are the words that make strings or take them apart.
var stringWords = []definition{
	{name: "text", takes: "_", compute: text,
		about: about{"a", "Gives the string that a value prints as.", "2.5 text", `"2.5"`}},
	{name: "fixed", takes: "nn", compute: fixed,
		about: about{"number places", "Writes a number as a string with that many decimal places. Halves are rounded away from zero.", "2.345 2 fixed", `"2.35"`}},
	{name: "split", takes: "tt", compute: split,
		about: about{"string separator", "Cuts a string at each separator, and gives a vector of the parts. An empty separator gives the characters.", `"a,b" "," split`, `["a" "b"]`}},
	{name: "join", takes: "vt", compute: join,
		about: about{"vector separator", "Makes one string of a vector of strings or numbers, with the separator between them.", `["a" 1] "-" join`, `"a-1"`}},
}

func reverseString(h *heap, v Value) (Value, *foil.Error) {
	var room chars.Scratch
	var buffer [maxSmallBytes]byte
	if text := v.textIn(&room); testmode.Shortcuts && len(text) <= len(buffer) && len(text) == v.len() {
		for i := range len(text) {
			buffer[len(text)-1-i] = text[i]
		}
		return h.newWritten(buffer[:len(text)])
	}
	return h.write(func(t *budget.Text) {
		for rest := v.text(); rest != "" && t.More(); {
			_, width := utf8.DecodeLastRuneInString(rest)
			t.Buf, rest = append(t.Buf, rest[len(rest)-width:]...), rest[:len(rest)-width]
		}
	})
}

func text(h *heap, args []Value) (Value, *foil.Error) {
	switch v := args[0]; {
	case v.is(anyString):
		return v, nil
	case v.isNumber():
		var buffer [32]byte
		return h.newWritten(appendNumber(buffer[:0], v.asNumber()))
	}
	return h.write(args[0].format)
}

// fixed rounds the digits that the number prints with, halves away from zero.
func fixed(h *heap, args []Value) (Value, *foil.Error) {
	const maxPlaces = 1000
	places, err := repetitions("fixed", args[1])
	switch f := args[0].asNumber(); {
	case err != nil:
		return Value{}, err
	case places > maxPlaces:
		return Value{}, diag.New(foil.ErrType, "fixed takes at most %d places, but got %s", maxPlaces, args[1].brief())
	case math.IsNaN(f) || math.IsInf(f, 0):
		return text(h, args)
	}
	digits := roundedDigits(math.Abs(args[0].asNumber()), int(places))
	if args[0].asNumber() < 0 && strings.Trim(digits, "0.") != "" {
		digits = "-" + digits
	}
	return h.write(func(t *budget.Text) { t.Add(digits) })
}

// roundedDigits writes f, which is not negative, with so many places.
func roundedDigits(f float64, places int) string {
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(f, 'f', -1, 64), ".")
	fraction += strings.Repeat("0", max(0, places+1-len(fraction)))
	digits := []byte("0" + whole + fraction[:places]) // the zero takes the last carry
	if fraction[places] >= '5' {
		last := len(digits) - 1
		for ; digits[last] == '9'; last-- {
			digits[last] = '0'
		}
		digits[last]++
	}
	text := strings.TrimPrefix(string(digits), "0")
	if places == 0 {
		return text
	}
	return text[:len(text)-places] + "." + text[len(text)-places:]
}

func split(h *heap, args []Value) (Value, *foil.Error) {
	var rooms [2]chars.Scratch
	text, separator := args[0].textIn(&rooms[0]), args[1].textIn(&rooms[1])
	if separator == "" {
		return h.characters(text, args[0].len())
	}
	count, err := countParts(h, text, separator)
	if err != nil {
		return Value{}, err
	}
	parts, err := h.roomForParts(count, len(text))
	for i := 0; i < count && err == nil; i++ {
		end := len(text)
		if i < count-1 {
			end, err = h.budget.Index(text, separator)
		} else { // which is paid for as if it had been searched too
			err = h.budget.Spend(int64(end / budget.BytesPerStep))
		}
		if err == nil {
			parts.flatItem(i).set(copiedString(text[:end]))
			text = text[min(end+len(separator), len(text)):]
			err = h.budget.Spend(1)
		}
	}
	return parts.value(), err
}

// countParts returns how many parts a separator that is not empty cuts text into.
func countParts(h *heap, text, separator string) (int, *foil.Error) {
	if len(text) <= piece {
		count, err := h.budget.Count(text, separator)
		return 1 + count, err
	}
	for count := 1; ; count++ {
		end, err := h.budget.Index(text, separator)
		if err == nil {
			err = h.budget.Spend(1)
		}
		if end < 0 || err != nil {
			return count, err
		}
		text = text[end+len(separator):]
	}
}

func join(h *heap, args []Value) (Value, *foil.Error) {
	of, separator := args[0].object(), args[1]
	const longestNumber = 330
	var most int64 // bytes
	for items := itemsOf(of); items.more(); most += int64(separator.size()) {
		switch item := items.take(); {
		case item.is(anyString):
			most += int64(item.size())
		case item.isNumber():
			most += longestNumber
		default:
			return Value{}, diag.New(foil.ErrType, "join needs strings or numbers, but got the %s %s", item.kind(), item.brief())
		}
		if err := h.budget.Spend(1); err != nil {
			return Value{}, err
		}
	}
	if testmode.Shortcuts && most <= piece {
		return joinAtOnce(h, of, separator)
	}
	return h.write(func(t *budget.Text) {
		for i := 0; i < of.len() && t.More(); i++ {
			if i > 0 {
				separator.formatBare(t)
			}
			of.item(i).formatBare(t)
		}
	})
}

// joinAtOnce is join for a result that is sure to fit in one piece.
func joinAtOnce(h *heap, of *object, separator Value) (Value, *foil.Error) {
	var buffer [256]byte
	text := buffer[:0]
	for i := range of.len() {
		if i > 0 {
			text = appendText(text, separator)
		}
		if item := of.item(i); item.isNumber() {
			text = appendNumber(text, item.asNumber())
		} else {
			text = appendText(text, item)
		}
	}
	return h.newWritten(text)
}

package library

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
	"example.com/foil/tacit/internal/value"
)

// stringWords are the words that make strings or take them apart.
var stringWords = []Word{
	{Name: "text", Takes: "_", compute: text,
		about: about{"a", "Gives the string that a value prints as.", "2.5 text", `"2.5"`}},
	{Name: "fixed", Takes: "nn", compute: fixed,
		about: about{"number places", "Writes a number as a string with that many decimal places. Halves are rounded away from zero.", "2.345 2 fixed", `"2.35"`}},
	{Name: "split", Takes: "tt", compute: split,
		about: about{"string separator", "Cuts a string at each separator, and gives a vector of the parts. An empty separator gives the characters.", `"a,b" "," split`, `["a" "b"]`}},
	{Name: "join", Takes: "vt", compute: join,
		about: about{"vector separator", "Makes one string of a vector of strings or numbers, with the separator between them.", `["a" 1] "-" join`, `"a-1"`}},
}

func reverseString(h *value.Heap, v value.Value) (value.Value, *foil.Error) {
	var room chars.Scratch
	var buffer [value.MaxSmallBytes]byte
	text := v.TextIn(&room)
	isNarrow := len(text) == v.Len()
	if testmode.Shortcuts && isNarrow && len(text) <= len(buffer) {
		for i := range len(text) {
			buffer[len(text)-1-i] = text[i]
		}
		return h.NewWritten(buffer[:len(text)])
	}
	return h.Write(func(t *budget.Text) {
		for rest := v.AsText(); rest != "" && t.More(); {
			_, width := utf8.DecodeLastRuneInString(rest)
			last := len(rest) - width
			t.Buf = append(t.Buf, rest[last:]...)
			rest = rest[:last]
		}
	})
}

func text(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	switch v := args[0]; {
	case v.Is(value.KindString):
		return v, nil
	case v.IsNumber():
		var buffer [32]byte
		return h.NewWritten(value.AppendNumber(buffer[:0], v.AsNumber()))
	}
	return h.Write(args[0].Format)
}

// fixed rounds the digits that the number prints with, halves away from zero.
func fixed(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	const maxPlaces = 1000
	places, err := Repetitions("fixed", args[1])
	f := args[0].AsNumber()
	switch {
	case err != nil:
		return value.Value{}, err
	case places > maxPlaces:
		return value.Value{}, diag.New(foil.ErrType, "fixed takes at most %d places, but got %s", maxPlaces, args[1].Brief())
	case math.IsNaN(f) || math.IsInf(f, 0):
		return text(h, args)
	}
	digits := roundedDigits(math.Abs(f), int(places))
	isZero := strings.Trim(digits, "0.") == ""
	if f < 0 && !isZero {
		digits = "-" + digits
	}
	return h.Write(func(t *budget.Text) { t.Add(digits) })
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

func split(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	var rooms [2]chars.Scratch
	text, separator := args[0].TextIn(&rooms[0]), args[1].TextIn(&rooms[1])
	if separator == "" {
		return h.Characters(text, args[0].Len())
	}
	count, err := countParts(h, text, separator)
	if err != nil {
		return value.Value{}, err
	}
	parts, err := h.RoomForParts(count, len(text))
	for i := 0; i < count && err == nil; i++ {
		end := len(text)
		if i < count-1 {
			end, err = h.Budget.Index(text, separator)
		} else { // which is paid for as if it had been searched too
			err = h.Budget.Spend(int64(end / budget.BytesPerStep))
		}
		if err == nil {
			parts.FlatItem(i).Set(value.CopiedString(text[:end]))
			text = text[min(end+len(separator), len(text)):]
			err = h.Budget.Spend(1)
		}
	}
	return parts.Value(), err
}

// countParts returns how many parts a separator that is not empty cuts text into.
func countParts(h *value.Heap, text, separator string) (int, *foil.Error) {
	if len(text) <= value.Piece {
		count, err := h.Budget.Count(text, separator)
		return 1 + count, err
	}
	for count := 1; ; count++ {
		end, err := h.Budget.Index(text, separator)
		if err == nil {
			err = h.Budget.Spend(1)
		}
		if end < 0 || err != nil {
			return count, err
		}
		text = text[end+len(separator):]
	}
}

func join(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	of, separator := args[0].Object(), args[1]
	const longestNumber = 330
	var most int64 // bytes
	for items := value.ItemsOf(of); items.More(); {
		most += int64(separator.Size())
		switch item := items.Take(); {
		case item.Is(value.KindString):
			most += int64(item.Size())
		case item.IsNumber():
			most += longestNumber
		default:
			return value.Value{}, diag.New(foil.ErrType, "join needs strings or numbers, but got the %s %s", item.Kind(), item.Brief())
		}
		if err := h.Budget.Spend(1); err != nil {
			return value.Value{}, err
		}
	}
	if testmode.Shortcuts && most <= value.Piece {
		return joinAtOnce(h, of, separator)
	}
	return h.Write(func(t *budget.Text) {
		for i := 0; i < of.Len() && t.More(); i++ {
			if i > 0 {
				separator.FormatBare(t)
			}
			of.Item(i).FormatBare(t)
		}
	})
}

// joinAtOnce is join for a result that is sure to fit in one piece.
func joinAtOnce(h *value.Heap, of *value.Object, separator value.Value) (value.Value, *foil.Error) {
	var buffer [256]byte
	text := buffer[:0]
	for i := range of.Len() {
		if i > 0 {
			text = value.AppendText(text, separator)
		}
		if item := of.Item(i); item.IsNumber() {
			text = value.AppendNumber(text, item.AsNumber())
		} else {
			text = value.AppendText(text, item)
		}
	}
	return h.NewWritten(text)
}

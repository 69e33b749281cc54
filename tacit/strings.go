package tacit

import (
	"encoding/binary"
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

// This file holds the words on strings.

// write returns the string that format produces.
func (m *machine) write(format func(*budget.Text)) (Value, *foil.Error) {
	text, err := m.budget.Text(objectSize, format)
	return String(text), err
}

// newWritten pays for a copy of a text that has just been written in a small buffer.
func (m *machine) newWritten(text []byte) (Value, *foil.Error) {
	if len(text) <= chars.MaxShort {
		return short(asString(text)), nil
	}
	return m.newString(asString(text), chars.Count(asString(text)))
}

func (m *machine) reverseString(v Value) (Value, *foil.Error) {
	var room chars.Scratch
	var buffer [maxSmallBytes]byte
	if text := v.textIn(&room); testmode.Shortcuts && len(text) <= len(buffer) && len(text) == v.obj.length {
		for i := range len(text) {
			buffer[len(text)-1-i] = text[i]
		}
		return m.newWritten(buffer[:len(text)])
	}
	return m.write(func(t *budget.Text) {
		for rest := v.text(); rest != "" && t.More(); {
			_, width := utf8.DecodeLastRuneInString(rest)
			t.Buf, rest = append(t.Buf, rest[len(rest)-width:]...), rest[:len(rest)-width]
		}
	})
}

func text(m *machine, args []Value) (Value, *foil.Error) {
	switch v := args[0]; {
	case v.is(anyString):
		return v, nil
	case v.is(number):
		var buffer [32]byte
		return m.newWritten(appendNumber(buffer[:0], v.num))
	}
	return m.write(args[0].format)
}

// fixed rounds the digits that the number prints with, halves away from zero.
func fixed(m *machine, args []Value) (Value, *foil.Error) {
	const maxPlaces = 1000
	places, err := repetitions("fixed", args[1])
	switch f := args[0].num; {
	case err != nil:
		return Value{}, err
	case places > maxPlaces:
		return Value{}, diag.New(foil.ErrType, "fixed takes at most %d places, but got %s", maxPlaces, args[1].brief())
	case math.IsNaN(f) || math.IsInf(f, 0):
		return text(m, args)
	}
	digits := roundedDigits(math.Abs(args[0].num), int(places))
	if args[0].num < 0 && strings.Trim(digits, "0.") != "" {
		digits = "-" + digits
	}
	return m.write(func(t *budget.Text) { t.Add(digits) })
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

func split(m *machine, args []Value) (Value, *foil.Error) {
	var rooms [2]chars.Scratch
	text, separator := args[0].textIn(&rooms[0]), args[1].textIn(&rooms[1])
	if separator == "" {
		return m.characters(text, args[0].obj.length)
	}
	count, err := m.countParts(text, separator)
	if err != nil {
		return Value{}, err
	}
	parts, err := m.roomForParts(count, len(text))
	for i := 0; i < count && err == nil; i++ {
		end := len(text)
		if i < count-1 {
			end, err = m.budget.Index(text, separator)
		} else { // which is paid for as if it had been searched too
			err = m.budget.Spend(int64(end / budget.BytesPerStep))
		}
		if err == nil {
			parts.flatItem(i).set(copiedString(text[:end]))
			text = text[min(end+len(separator), len(text)):]
			err = m.budget.Spend(1)
		}
	}
	return Value{obj: parts}, err
}

// characters returns a vector of the characters of text, which are so many.
func (m *machine) characters(text string, count int) (Value, *foil.Error) {
	if err := m.chargeVector(int64(count)); err != nil {
		return Value{}, err
	}
	chars, err := m.paidLeaves(count)
	for i := 0; i < count && err == nil; i++ {
		char := oneByte(text[0])
		if text[0] >= utf8.RuneSelf {
			char = firstChar(text)
		}
		chars.flatItem(i).set(char)
		text, err = text[char.size():], m.budget.Spend(1)
	}
	return Value{obj: chars}, err
}

// countParts returns how many parts a separator that is not empty cuts text into.
func (m *machine) countParts(text, separator string) (int, *foil.Error) {
	if len(text) <= piece {
		count, err := m.budget.Count(text, separator)
		return 1 + count, err
	}
	for count := 1; ; count++ {
		end, err := m.budget.Index(text, separator)
		if err == nil {
			err = m.budget.Spend(1)
		}
		if end < 0 || err != nil {
			return count, err
		}
		text = text[end+len(separator):]
	}
}

// roomForParts returns a vector for the parts of a text, and pays for them too, since
// a recount could not find them before the vector is on the stack.
func (m *machine) roomForParts(count, size int) (*object, *foil.Error) {
	objects := min(count, 1+size/(chars.MaxShort+1))
	bytes := valueSize*int64(count) + objectSize*int64(objects) + int64(size)
	if err := m.budget.MakeItems(bytes, 1); err != nil {
		return nil, err
	}
	return m.paidVector(count)
}

func join(m *machine, args []Value) (Value, *foil.Error) {
	of, separator := args[0].obj, args[1]
	const longestNumber = 330
	var most int64 // bytes
	for items := (cursor{of: of}); items.more(); most += int64(separator.size()) {
		switch item := items.take(); {
		case item.is(anyString):
			most += int64(item.size())
		case item.is(number):
			most += longestNumber
		default:
			return Value{}, diag.New(foil.ErrType, "join needs strings or numbers, but got the %s %s", item.Kind(), item.brief())
		}
		if err := m.budget.Spend(1); err != nil {
			return Value{}, err
		}
	}
	if testmode.Shortcuts && most <= piece {
		return m.joinAtOnce(of, separator)
	}
	return m.write(func(t *budget.Text) {
		for i := 0; i < of.length && t.More(); i++ {
			if i > 0 {
				separator.formatBare(t)
			}
			of.item(i).formatBare(t)
		}
	})
}

// joinAtOnce is join for a result that is sure to fit in one piece.
func (m *machine) joinAtOnce(of *object, separator Value) (Value, *foil.Error) {
	var buffer [256]byte
	text := buffer[:0]
	for i := range of.length {
		if i > 0 {
			text = appendText(text, separator)
		}
		if item := of.item(i); item.is(number) {
			text = appendNumber(text, item.num)
		} else {
			text = appendText(text, item)
		}
	}
	return m.newWritten(text)
}

func appendText(buf []byte, v Value) []byte {
	if v.obj.form != shortString {
		return append(buf, v.longText()...)
	}
	return binary.LittleEndian.AppendUint64(buf, uint64(v.packed().text()))[:len(buf)+v.packed().size()]
}

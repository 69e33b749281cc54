package tacit

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// This file holds the words on strings.

// newString returns a string with a copy of text, which may be part of a long one.
func (m *machine) newString(text string) (Value, *foil.Error) {
	return m.write(func(t *budget.Text) { t.Add(text) })
}

// write returns the string that format produces.
func (m *machine) write(format func(*budget.Text)) (Value, *foil.Error) {
	text, err := m.budget.Text(objectSize, format)
	return String(text), err
}

func (m *machine) reverseString(v Value) (Value, *foil.Error) {
	return m.write(func(t *budget.Text) {
		for rest := v.text(); rest != "" && t.More(); {
			_, width := utf8.DecodeLastRuneInString(rest)
			t.Buf, rest = append(t.Buf, rest[len(rest)-width:]...), rest[:len(rest)-width]
		}
	})
}

func text(m *machine, args []Value) (Value, *foil.Error) {
	if args[0].Kind() == KindString {
		return args[0], nil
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
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(args[0].num, 'e', -1, 64))
	digits := exact.FloatString(int(places))
	if strings.Trim(digits, "-0.") == "" {
		digits = strings.TrimPrefix(digits, "-")
	}
	return m.newString(digits)
}

func split(m *machine, args []Value) (Value, *foil.Error) {
	parts, err := m.budget.Split(args[0].text(), args[1].text(), valueSize+objectSize)
	if err != nil {
		return Value{}, err
	}
	items := make([]Value, len(parts))
	for i := 0; i < len(parts) && err == nil; i++ {
		items[i], err = String(parts[i]), m.budget.Spend(1)
	}
	return vector(items), err
}

func join(m *machine, args []Value) (Value, *foil.Error) {
	items, separator := args[0].obj.items, args[1].text()
	for _, item := range items {
		if item.obj != nil && item.Kind() != KindString {
			return Value{}, diag.New(foil.ErrType, "join needs strings or numbers, but got the %s %s", item.Kind(), item.brief())
		}
		if err := m.budget.Spend(1); err != nil {
			return Value{}, err
		}
	}
	return m.write(func(t *budget.Text) {
		for i := 0; i < len(items) && t.More(); i++ {
			if i > 0 {
				t.Add(separator)
			}
			items[i].formatBare(t)
		}
	})
}

package chars

import (
	"cmp"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"
)

func texts(mostBytes int) []string {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "b", "~", "a", "b", "\x00", "é", "東", "😀", "\xff", "\xc3"}
	var all []string
	for range 2000 {
		var text strings.Builder
		size, kinds := random.IntN(mostBytes+1), 1+random.IntN(len(pieces))
		for text.Len() < size {
			text.WriteString(pieces[random.IntN(kinds)])
		}
		all = append(all, text.String()[:size])
	}
	return all
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

func TestCharactersAreThoseOfRange(t *testing.T) {
	for _, text := range texts(40) {
		count := 0
		for offset := range text {
			if got := Skip(text, 0, count); got != offset {
				t.Fatalf("Skip(%q, 0, %d) = %d, want %d", text, count, got, offset)
			}
			if got := SkipBack(text, offset, count); got != 0 {
				t.Fatalf("SkipBack(%q, %d, %d) = %d, want 0", text, offset, count, got)
			}
			count++
		}
		if got := Count(text); got != count {
			t.Fatalf("Count(%q) = %d, want %d", text, got, count)
		}
		if len(text) > MaxShort && IsLongASCII(text) != isASCII(text) {
			t.Fatalf("IsLongASCII(%q) = %t", text, !isASCII(text))
		}
	}
}

func TestShortIsItsText(t *testing.T) {
	const around = "01234567"
	previous := ""
	for _, text := range texts(MaxShort) {
		s := Pack(text)
		if got := s.Unpack(len(text), new(Scratch)); got != text || s.IsASCII() != isASCII(text) {
			t.Fatalf("%q unpacks to %q, and IsASCII is %t", text, got, s.IsASCII())
		}
		if PackPart(text+around, 0, len(text)) != s || PackPart(around+text, len(around), len(text)) != s {
			t.Fatalf("PackPart differs from Pack on %q", text)
		}
		order := cmp.Or(cmp.Compare(s.SortKey(), Pack(previous).SortKey()), cmp.Compare(len(text), len(previous)))
		if order != strings.Compare(text, previous) {
			t.Fatalf("the keys of %q and %q are in the order %d", text, previous, order)
		}
		previous = text
	}
}

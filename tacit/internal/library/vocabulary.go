package library

import (
	"iter"
	"maps"
	"slices"
)

// Words has the built-in words in the order of the manual, and places has the index of each.
// They are never written after they are made.
var Words, places = makeTable(stackWords, numberWords, logicWords, vectorWords, stringWords, controlWords)

func makeTable(topics ...[]Word) (words []Word, index map[string]uint8) {
	words = slices.Concat(topics...)
	index = make(map[string]uint8, len(words))
	for i, row := range words {
		word := &words[i]
		index[row.Name] = uint8(i)
		for n, letter := range row.Takes {
			word.Accepts[n] = operandKind(letter)
		}
		if row.SameAs != "" {
			*word = words[index[row.SameAs]]
			word.Name, word.SameAs, word.about = row.Name, row.SameAs, row.about
		}
	}
	return words, index
}

// Index returns the index in Words of a built-in word, and reports whether there is one.
func Index(name string) (uint8, bool) {
	i, ok := places[name]
	return i, ok
}

// Names yields the names of the built-in words, in no order.
func Names() iter.Seq[string] { return maps.Keys(places) }

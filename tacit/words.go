package tacit

import (
	"iter"
	"maps"
	"slices"
)

// table has the built-in words in the order of the manual, and tableIndex their places in it.
// They are never written after they are made.
var table, tableIndex = makeTable(stackWords, numberWords, logicWords, vectorWords, stringWords, controlWords)

func makeTable(topics ...[]definition) (words []definition, index map[string]uint8) {
	words = slices.Concat(topics...)
	index = make(map[string]uint8, len(words))
	for i, row := range words {
		word := &words[i]
		index[row.name] = uint8(i)
		for n, letter := range row.takes {
			word.accepts[n] = operandKind(letter)
		}
		if row.sameAs != "" {
			*word = words[index[row.sameAs]]
			word.name, word.sameAs, word.about = row.name, row.sameAs, row.about
		}
	}
	return words, index
}

// indexOfWord returns the place of a built-in word in the table, and reports whether there is one.
func indexOfWord(name string) (uint8, bool) {
	i, ok := tableIndex[name]
	return i, ok
}

// wordNames yields the names of the built-in words, in no order.
func wordNames() iter.Seq[string] { return maps.Keys(tableIndex) }

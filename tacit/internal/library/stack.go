package library

// stackWords are the words that only move, remove or print values.
var stackWords = []Word{
	{Name: "dup", Takes: "_", Shuffle: "aa",
		about: about{"a", "Copies the top value.", "5 dup", "5 5"}},
	{Name: "drop", Takes: "_",
		about: about{"a", "Removes the top value.", "5 3 drop", "5"}},
	{Name: "swap", Takes: "__", Shuffle: "ba",
		about: about{"a b", "Exchanges the top two values.", "5 3 swap", "3 5"}},
	{Name: "over", Takes: "__", Shuffle: "aba",
		about: about{"a b", "Copies the second value to the top.", "5 3 over", "5 3 5"}},
	{Name: "rot", Takes: "___", Shuffle: "bca",
		about: about{"a b c", "Moves the third value to the top.", "1 2 3 rot", "2 3 1"}},
	{Name: "nip", Takes: "__", Shuffle: "b",
		about: about{"a b", "Removes the second value.", "5 3 nip", "3"}},
	{Name: "tuck", Takes: "__", Shuffle: "bab",
		about: about{"a b", "Copies the top value to below the second.", "5 3 tuck", "3 5 3"}},
	{Name: ".", Takes: "_",
		about: about{"a", "Removes the top value and prints it on a line. A string is printed without its quotes.", `"Hello" .`, "Hello"}},
}

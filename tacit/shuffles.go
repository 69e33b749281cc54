package tacit

// stackWords are the words that only move, remove or print values.
var stackWords = []definition{
	{name: "dup", takes: "_", shuffle: "aa",
		about: about{"a", "Copies the top value.", "5 dup", "5 5"}},
	{name: "drop", takes: "_",
		about: about{"a", "Removes the top value.", "5 3 drop", "5"}},
	{name: "swap", takes: "__", shuffle: "ba",
		about: about{"a b", "Exchanges the top two values.", "5 3 swap", "3 5"}},
	{name: "over", takes: "__", shuffle: "aba",
		about: about{"a b", "Copies the second value to the top.", "5 3 over", "5 3 5"}},
	{name: "rot", takes: "___", shuffle: "bca",
		about: about{"a b c", "Moves the third value to the top.", "1 2 3 rot", "2 3 1"}},
	{name: "nip", takes: "__", shuffle: "b",
		about: about{"a b", "Removes the second value.", "5 3 nip", "3"}},
	{name: "tuck", takes: "__", shuffle: "bab",
		about: about{"a b", "Copies the top value to below the second.", "5 3 tuck", "3 5 3"}},
	{name: ".", takes: "_",
		about: about{"a", "Removes the top value and prints it on a line. A string is printed without its quotes.", `"Hello" .`, "Hello"}},
}

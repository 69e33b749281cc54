package tacit

// A control is a word that runs blocks. It has no function, since the compiler builds it.
type control uint8

const (
	noControl control = iota
	evalControl
	ifControl
	whileControl
	timesControl
	forEachControl
	mapControl
	filterControl
	foldControl
	reduceControl
)

// blocks returns how many of the word's operands are blocks or branches.
func (k control) blocks() int {
	switch k {
	case noControl:
		return 0
	case ifControl, whileControl:
		return 2
	}
	return 1
}

// collects reports whether the word makes a vector from the results of its block.
func (k control) collects() bool { return k == mapControl || k == filterControl }

// wantsOneValue reports whether each pass of the word's block must leave one value.
func (k control) wantsOneValue() bool { return k.collects() || k == foldControl || k == reduceControl }

// takesVector reports whether the word goes through the items of a vector.
func (k control) takesVector() bool { return k == forEachControl || k.wantsOneValue() }

// controlWords are the words that run blocks.
var controlWords = []definition{
	{name: "eval", takes: "b", control: evalControl,
		about: about{"(code)", "Runs a block.", "4 (2 *) eval", "8"}},
	{name: "if", takes: "n__", control: ifControl,
		about: about{"test (then) (else)", "Runs the first branch if the test is true, and otherwise the second. A branch that is not a block is pushed as it is.", `2 3 < ("yes") ("no") if`, `"yes"`}},
	{name: "times", takes: "nb", control: timesControl,
		about: about{"count (body)", "Runs a block that many times.", "1 3 (2 *) times", "8"}},
	{name: "while", takes: "bb", control: whileControl,
		about: about{"(test) (body)", "Runs the test, and then the body, again and again until the test leaves false.", "1 (dup 10 <) (2 *) while", "16"}},
	{name: "for-each", takes: "vb", control: forEachControl,
		about: about{"vector (body)", "Pushes each item of a vector in turn, and runs the block after each.", "0 [1 2 3] (+) for-each", "6"}},
	{name: "map", takes: "vb", control: mapControl,
		about: about{"vector (change)", "Gives a vector of what the block makes of each item.", "[1 2 3] (dup *) map", "[1 4 9]"}},
	{name: "filter", takes: "vb", control: filterControl,
		about: about{"vector (test)", "Gives a vector of the items for which the block leaves true.", "[1 2 3] (1 >) filter", "[2 3]"}},
	{name: "fold", takes: "v_b", control: foldControl,
		about: about{"vector start (combine)", "Combines the starting value with the first item, the result with the second item, and so on.", "[1 2 3] 10 (+) fold", "16"}},
	{name: "reduce", takes: "vb", control: reduceControl,
		about: about{"vector (combine)", "Combines the items as fold does, starting from the first of them. It is an error if there are none.", "[3 9 4] (max) reduce", "9"}},
}

package library

// A Control is a word that runs blocks. It has no function, since the compiler builds it.
type Control uint8

// The controls, each named for its word.
const (
	NoControl Control = iota
	EvalControl
	IfControl
	WhileControl
	TimesControl
	ForEachControl
	MapControl
	FilterControl
	FoldControl
	ReduceControl
)

// Blocks returns how many of the word's operands are blocks or branches.
func (k Control) Blocks() int {
	switch k {
	case NoControl:
		return 0
	case IfControl, WhileControl:
		return 2
	}
	return 1
}

// Collects reports whether the word makes a vector from the results of its block.
func (k Control) Collects() bool { return k == MapControl || k == FilterControl }

// WantsOneValue reports whether each pass of the word's block must leave one value.
func (k Control) WantsOneValue() bool { return k.Collects() || k == FoldControl || k == ReduceControl }

// TakesVector reports whether the word goes through the items of a vector.
func (k Control) TakesVector() bool { return k == ForEachControl || k.WantsOneValue() }

// controlWords are the words that run blocks.
var controlWords = []Word{
	{Name: "eval", Takes: "b", Control: EvalControl,
		about: about{"(code)", "Runs a block.", "4 (2 *) eval", "8"}},
	{Name: "if", Takes: "n__", Control: IfControl,
		about: about{"test (then) (else)", "Runs the first branch if the test is true, and otherwise the second. A branch that is not a block is pushed as it is.", `2 3 < ("yes") ("no") if`, `"yes"`}},
	{Name: "times", Takes: "nb", Control: TimesControl,
		about: about{"count (body)", "Runs a block that many times.", "1 3 (2 *) times", "8"}},
	{Name: "while", Takes: "bb", Control: WhileControl,
		about: about{"(test) (body)", "Runs the test, and then the body, again and again until the test leaves false.", "1 (dup 10 <) (2 *) while", "16"}},
	{Name: "for-each", Takes: "vb", Control: ForEachControl,
		about: about{"vector (body)", "Pushes each item of a vector in turn, and runs the block after each.", "0 [1 2 3] (+) for-each", "6"}},
	{Name: "map", Takes: "vb", Control: MapControl,
		about: about{"vector (change)", "Gives a vector of what the block makes of each item.", "[1 2 3] (dup *) map", "[1 4 9]"}},
	{Name: "filter", Takes: "vb", Control: FilterControl,
		about: about{"vector (test)", "Gives a vector of the items for which the block leaves true.", "[1 2 3] (1 >) filter", "[2 3]"}},
	{Name: "fold", Takes: "v_b", Control: FoldControl,
		about: about{"vector start (combine)", "Combines the starting value with the first item, the result with the second item, and so on.", "[1 2 3] 10 (+) fold", "16"}},
	{Name: "reduce", Takes: "vb", Control: ReduceControl,
		about: about{"vector (combine)", "Combines the items as fold does, starting from the first of them. It is an error if there are none.", "[3 9 4] (max) reduce", "9"}},
}

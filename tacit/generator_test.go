package tacit_test

import (
	"fmt"
	"strings"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/tacit"
)

// dataWords are what the programs of randomData are made of. Each takes a vector or a string.
const dataWords = `: cut-back swap dup length rot - 0 max 0 swap slice ; : cut-front over length min over length slice ;
: middle length 2 / floor ;
`

// A dataGenerator writes code on vectors, or on strings, that are long enough to be shared,
// stored and chunked.
type dataGenerator struct {
	Dice
	start string // makes a value
	one   string // the ways to make a short one
	words string // the uses of a value that suit only its kind
}

func newDataGenerator(d Dice) dataGenerator {
	g := dataGenerator{Dice: d}
	if d.IntN(3) > 0 {
		g.one = "@ wrap,[@],[@ neg],[[@]],[\"item @\"],[@ @]"
		g.start = d.Pick("70 range", "17 range", "33 range (1 +) map", "[] 40 ([7] concat) times", `"aé世b" 4 (dup concat) times "" split`, "150 range")
		g.words = `,dup (drop 1) filter,dup (wrap) map,dup [] (wrap concat) fold,dup (text) map sort .,dup 0 swap (drop 1 +) for-each .,dup [0] concat (nip) reduce .`
	} else {
		g.one = `"é","x","世@","😀a",@ text,"ab€cd@ef"`
		g.start = d.Pick(`"aé世b😀" 6 (dup concat) times`, `"" 120 ("é€x" concat) times`, `"abcde" 7 (dup concat) times`, `"é"`, `"né世x" 3 (dup concat) times`)
		g.words = `,dup "é" split "€" join,dup "" split "" join,over over < .,dup "x" split sort .`
	}
	return g
}

func (g dataGenerator) number() string { return fmt.Sprint(g.IntN(1 << g.IntN(7))) }

// step adds to the top value, or cuts from it.
func (g dataGenerator) step() string {
	item := func() string { return g.Expand(g.number, strings.Split(g.one, ",")...) }
	form := g.Pick(strings.Split("# concat,# concat,# swap concat,1 cut-back,1 cut-front,@ cut-back,@ cut-front,1 cut-back # concat,"+
		"1 cut-front # swap concat,# concat # concat 1 cut-back,# swap concat # swap concat 1 cut-front", ",")...)
	return g.Expand(item, strings.ReplaceAll(g.Expand(g.number, form), "#", "@"))
}

// work takes two values, and leaves at least two of their kind.
func (g dataGenerator) work() string {
	switch g.IntN(8) {
	case 0:
		return g.Pick("3", "9", "20") + " (" + g.Several(1, 3, " ", g.step) + ") times"
	case 1, 2:
		return g.Expand(g.number, strings.Split("dup,dup,swap,over,over over = .,dup dup middle at .,dup dup length 1 - at .,dup @ at .,"+
			"dup reverse,over concat,dup dup middle dup @ + slice .,dup dup middle 0 swap slice"+g.words, ",")...)
	}
	return g.step()
}

// randomData returns a program that keeps earlier versions of a value on the stack while
// it makes later ones.
func randomData(d Dice) string {
	g := newDataGenerator(d)
	return dataWords + g.start + " dup " + d.Several(1, 12, " ", g.work)
}

// randomWords returns a few words of the table, each after operands of any kind.
func randomWords(d Dice) string {
	words := tacit.Predefined()
	return d.Several(1, 3, " ", func() string {
		return d.Several(0, 3, " ", func() string { return d.Pick(operands...) }) + " " + d.Pick(words...)
	})
}

var numbers = []string{"0", "1", "-2", "1.5", "3", "40", "-0.5", "9007199254740994"}

// operands has values of every kind and form.
var operands = []string{
	"0", "1", "-2", "1.5", "40", `""`, `"b"`, `"é世"`, `"aé世b😀 and more"`, "[]", "[1.5 0 -2]", `["b" "a longer one" "é"]`,
	"()", "(1 +)", "(+)", "(0)", "40 range 0 39 slice [7] concat",
}

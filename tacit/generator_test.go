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

// randomData returns a program on vectors or strings that are long enough to be shared,
// stored and chunked. It keeps earlier versions on the stack while it makes later ones.
func randomData(d Dice) string {
	number := func() string { return fmt.Sprint(d.IntN(1 << d.IntN(7))) }
	var words, start, one string
	if d.IntN(3) > 0 {
		one = "@ wrap,[@],[@ neg],[[@]],[\"item @\"],[@ @]"
		start = d.Pick("70 range", "17 range", "33 range (1 +) map", "[] 40 ([7] concat) times", `"aé世b" 4 (dup concat) times "" split`, "150 range")
		words = `,dup (drop 1) filter,dup (wrap) map,dup [] (wrap concat) fold,dup (text) map sort .,dup 0 swap (drop 1 +) for-each .,dup [0] concat (nip) reduce .`
	} else {
		one = `"é","x","世@","😀a",@ text,"ab€cd@ef"`
		start = d.Pick(`"aé世b😀" 6 (dup concat) times`, `"" 120 ("é€x" concat) times`, `"abcde" 7 (dup concat) times`, `"é"`, `"né世x" 3 (dup concat) times`)
		words = `,dup "é" split "€" join,dup "" split "" join,over over < .,dup "x" split sort .`
	}
	item := func() string { return d.Expand(number, strings.Split(one, ",")...) }
	step := func() string {
		form := d.Pick(strings.Split("# concat,# concat,# swap concat,1 cut-back,1 cut-front,@ cut-back,@ cut-front,1 cut-back # concat,"+
			"1 cut-front # swap concat,# concat # concat 1 cut-back,# swap concat # swap concat 1 cut-front", ",")...)
		return d.Expand(item, strings.ReplaceAll(d.Expand(number, form), "#", "@"))
	}
	return dataWords + start + " dup " + d.Several(1, 12, " ", func() string {
		switch d.IntN(8) {
		case 0:
			return d.Pick("3", "9", "20") + " (" + d.Several(1, 3, " ", step) + ") times"
		case 1, 2:
			return d.Expand(number, strings.Split("dup,dup,swap,over,over over = .,dup dup middle at .,dup dup length 1 - at .,dup @ at .,"+
				"dup reverse,over concat,dup dup middle dup @ + slice .,dup dup middle 0 swap slice"+words, ",")...)
		}
		return step()
	})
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

package hint

import (
	"strings"

	"example.com/foil/internal/diag"
)

// habits are the words that people bring from Forth, other stack languages, Python, Lisp
// and school. It is never written.
var habits = func() diag.Habits {
	table := diag.Habits{}
	for words, hint := range map[string]string{
		"== === eq eq? equal? equals": diag.DidYouMean("="),
		"<> /= ~= !== ≠":              diag.DidYouMean("!="),
		"=< ≤":                        diag.DidYouMean("<="),
		"=> ≥":                        diag.DidYouMean(">="),
		"% rem remainder modulo":      diag.DidYouMean("mod"),
		"** expt power":               diag.DidYouMean("pow"),
		"add plus":                    diag.DidYouMean("+"),
		"sub minus":                   diag.DidYouMean("-"),
		"mul":                         diag.DidYouMean("*"),
		"div":                         `"/" divides, and / floor gives the whole part`,
		"negate":                      diag.DidYouMean("neg"),
		"invert 0=":                   diag.DidYouMean("not"),
		"log10":                       diag.DidYouMean("log"),
		"len size count":              diag.DidYouMean("length"),
		"nth get index ref":           diag.DidYouMean("at"),
		"cat ++":                      diag.DidYouMean("concat"),
		"substr substring subseq":     diag.DidYouMean("slice"),
		"str string tostring":         diag.DidYouMean("text"),
		"iota":                        diag.DidYouMean("range"),
		"exch":                        diag.DidYouMean("swap"),
		"pop":                         diag.DidYouMean("drop"),
		"call apply exec execute":     diag.DidYouMean("eval"),
		"each foreach":                diag.DidYouMean("for-each"),
		"sorted":                      diag.DidYouMean("sort"),
		"reversed rev":                diag.DidYouMean("reverse"),

		"and &&":   `"&" gives 1 if both of two tests are 1, as in 1 2 < 3 4 < &`,
		"or ||":    `"|" gives 1 if either of two tests is 1, as in 1 2 < 4 3 < |`,
		"true":     "Tacit writes true as 1",
		"false":    "Tacit writes false as 0",
		"nil null": "Tacit has no nil; an empty vector is []",
		"cr":       `"." ends the line itself`,
		".s":       `the stack is printed when the script ends; dup . prints the top value and keeps it`,

		"print println puts echo display emit type show say write": `"." prints the value before it, as in "Hello" .`,
		"then else endif ifelse ifte when":                         `both branches are blocks, and come before if: 2 3 < ("yes") ("no") if`,
		"do loop for repeat":                                       `a loop is a block and a word, as in 3 ("hi" .) times or 3 range (.) for-each`,
		"begin until again":                                        "a loop is two blocks and while, as in 1 (dup 10 <) (2 *) while",
		"def define defun function fn func lambda":                 "a word is defined as in : square dup * ;",
		"variable constant var let const set value":                "Tacit has no variables; keep values on the stack, or name a constant as in : limit 10 ;",
		"return end":  "a word leaves its results on the stack, and its definition ends with ;",
		`\`:           commentHint,
		"append push": "wrap concat adds an item to a vector, as in [1 2] 3 wrap concat",

		"2dup":           missingWord("2dup", "over over"),
		"2drop":          missingWord("2drop", "drop drop"),
		"-rot":           missingWord("-rot", "rot rot"),
		"sum":            missingWord("sum", "0 (+) fold"),
		"round":          missingWord("round", "dup abs 0.5 + floor swap sign *"),
		"ceil":           missingWord("ceil", "neg floor neg"),
		"pi":             missingWord("pi", "3.141592653589793"),
		"first head car": "0 at gives the first item",
		"last":           missingWord("last", "dup length 1 - at"),
		"rest tail cdr":  "1 over length slice gives all but the first item",
	} {
		for word := range strings.FieldsSeq(words) {
			table[word] = hint
		}
	}
	return table
}()

const (
	commentHint = "a comment starts with //, and runs to the end of the line"
	commaHint   = "spaces part the values, as in [1 2 3]"
	numberHint  = "a number is digits with an optional sign and fraction, such as 12, -3 or 0.5"
)

func missingWord(name, code string) string {
	return "it is not built in, but you can define it with : " + name + " " + code + " ;"
}

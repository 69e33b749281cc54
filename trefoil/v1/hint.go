package trefoilv1

import (
	"cmp"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/postfix"
	"example.com/foil/internal/source"
)

const (
	arithmetic  = "+-*"
	wordsHint   = "a word is an integer, one of + - * . or a ;comment, with spaces between words"
	commentHint = "a comment is one word that starts with a semicolon, as in ;like-this"
)

// habits are the words that people bring from Forth, calculators and Trefoil v2. It is
// never written.
var habits = func() diag.Habits {
	table := diag.Habits{}
	for words, hint := range map[string]string{
		"add plus":                       diag.DidYouMean("+"),
		"sub minus":                      diag.DidYouMean("-"),
		"mul times x":                    diag.DidYouMean("*"),
		"/ div % mod":                    "Trefoil v1 has no division",
		"^ ** pow":                       "Trefoil v1 has no powers",
		"neg negate":                     "-1 * changes the sign",
		"print println puts echo emit p": `"." prints the integer before it, as in 5 .`,
		"= .s":                           "the stack is printed when the script ends",
		"dup drop swap over rot pop":     "Trefoil v1 has no words that rearrange the stack, but Tacit has",
		": def define (define let (let":  "Trefoil v1 has no definitions, but Trefoil v2 and Tacit have",
		`# // \ -- /*`:                   commentHint,
	} {
		for word := range strings.FieldsSeq(words) {
			table[word] = hint
		}
	}
	return table
}()

// hint returns the hint for an unknown word.
func hint(word diag.Span) string {
	if lookalike := diag.Lookalike(word.Text); lookalike != "" {
		return lookalike
	}
	words, at := lineAround(word.Pos)
	particular := cmp.Or(inComment(words, at), asPostfix(words, at), habits.Suggest(word.Text), misspelt(word.Text))
	if particular == "" {
		return wordsHint
	}
	return particular + " (" + wordsHint + ")"
}

// lineAround returns the words of the line at pos, and the index of the one that starts there.
func lineAround(pos foil.Pos) (words []string, at int) {
	const longest = 1 << 10
	_, rest := source.CutAtLine(pos)
	line := strings.SplitAfterN(rest, "\n", 2)[0]
	if len(line) > longest {
		return nil, 0
	}
	chars := []rune(line)
	before := string(chars[:min(pos.Col-1, len(chars))])
	return strings.FieldsFunc(line, source.IsSpace), len(strings.FieldsFunc(before, source.IsSpace))
}

// asPostfix returns a hint if words[at] is part of arithmetic on integers in another order.
func asPostfix(words []string, at int) string {
	code := postfix.Code(words, at, arithmetic)
	if code == "" || strings.Contains(code, ".") { // a fraction would be refused in its turn
		return ""
	}
	return postfix.Advice(code)
}

// inComment returns a hint if words[at] follows a comment, and was meant to be part of it.
func inComment(words []string, at int) string {
	if at == 0 || words[at-1][0] != ';' {
		return ""
	}
	text := strings.TrimLeft(strings.Join(words[at-1:], "-"), ";-")
	return "a comment is only one word, so write " + diag.Clip(";"+text)
}

// misspelt returns a hint for a word that is nearly an integer, or is several words.
func misspelt(word string) string {
	start := strings.TrimRight(word, arithmetic+".")
	switch {
	case strings.HasPrefix(word, "#"), strings.HasPrefix(word, "//"):
		return commentHint
	case strings.Index(word, ";") > 0 && !strings.HasSuffix(word, ";"):
		return "a comment needs a space before it: " + diag.Clip(strings.Replace(word, ";", " ;", 1))
	case start != word && (start == "" || source.IsDigits(source.Unsigned(start))):
		operators := strings.Join(strings.Split(diag.Clip(word[len(start):]), ""), " ")
		return "put spaces between the words: " + strings.TrimSpace(diag.Clip(start)+" "+operators)
	case strings.Trim(word, "+-.,0123456789") == "" && strings.ContainsAny(word, "0123456789"):
		return "an integer has no fraction and no commas"
	}
	return ""
}

// underflowHint returns the hint for an operator that has found too few values.
func underflowHint(token *Token) string {
	words, at := lineAround(token.At)
	if token.Text == "." && at+1 < len(words) && source.IsDigits(source.Unsigned(words[at+1])) {
		return postfix.Advice(diag.Clip(words[at+1]) + " .")
	}
	return asPostfix(words, at)
}

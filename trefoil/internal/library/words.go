package library

import (
	"slices"
	"strings"
)

// The words that are special at the head of a list. A binding may cover a form, but
// not a keyword.
const (
	Keywords         = "define test if let + - * = cons nil? cons? car cdr"
	ExtendedKeywords = "lambda cond match struct print"
	Forms            = "and or begin"
)

func IsOneOf(name, words string) bool { return slices.Contains(strings.Fields(words), name) }

// PredefinedWords returns, sorted, the words that have a meaning before any is defined.
func PredefinedWords(extended bool) []string {
	names := strings.Fields(Keywords + " true false nil")
	if extended {
		names = append(names, strings.Fields(ExtendedKeywords+" "+Forms+" else")...)
		for _, f := range Extended() {
			names = append(names, f.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func IsForm(name string) bool { return name == "and" || name == "or" || name == "begin" }

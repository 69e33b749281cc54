// Package editors_test checks the editor extension against the table of languages.
package editors_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/lang"
)

var update = flag.Bool("update", false, "rewrite the lists of built-in functions in the grammars")

func decode[T any](t *testing.T, text []byte) (value T) {
	t.Helper()
	if err := json.Unmarshal(text, &value); err != nil {
		t.Fatal(err)
	}
	return value
}

func TestManifestListsEachLanguage(t *testing.T) {
	type manifest struct {
		Contributes struct {
			Languages []struct {
				ID         string
				Extensions []string
			}
		}
	}
	endings := map[string][]string{}
	for _, l := range decode[manifest](t, Must(os.ReadFile(filepath.Join("vscode", "package.json")))).Contributes.Languages {
		endings[l.ID] = l.Extensions
	}
	for _, l := range lang.All() {
		Equal(t, "endings of "+l.Name, endings[l.Name], l.Endings)
	}
}

type grammar struct{ Patterns []rule }

// A rule of a grammar is a list of words if it starts like (?<word>car|cdr|nil\?).
type rule struct{ Name, Match string }

var (
	wordList = regexp.MustCompile(`^\(\?<word>((?:\\.|[^\\)])*)\)`)
	listItem = regexp.MustCompile(`(?:\\.|[^\\|])+`)
)

func (r rule) words() (words []string) {
	if list := wordList.FindStringSubmatch(r.Match); list != nil {
		for _, item := range listItem.FindAllString(list[1], -1) {
			words = append(words, strings.ReplaceAll(item, `\`, ""))
		}
	}
	return words
}

func (g grammar) words() (words []string) {
	for _, r := range g.Patterns {
		words = append(words, r.words()...)
	}
	slices.Sort(words)
	return words
}

// withFunctions returns the text of a grammar whose list of functions has those of the
// predefined words that are in no other list.
func withFunctions(t *testing.T, text []byte, predefined []string) []byte {
	g := decode[grammar](t, text)
	at := slices.IndexFunc(g.Patterns, func(r rule) bool { return strings.HasPrefix(r.Name, "support.function.") })
	if at < 0 {
		return text
	}
	old := g.Patterns[at].Match
	others := grammar{slices.Delete(g.Patterns, at, at+1)}.words()
	var functions []string
	for _, word := range predefined {
		if !slices.Contains(others, word) {
			functions = append(functions, regexp.QuoteMeta(word))
		}
	}
	match := wordList.ReplaceAllLiteralString(old, "(?<word>"+strings.Join(functions, "|")+")")
	inJSON := strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace
	return bytes.Replace(text, []byte(inJSON(old)), []byte(inJSON(match)), 1)
}

func TestGrammarsListThePredefinedWords(t *testing.T) {
	for _, l := range lang.All() {
		path := filepath.Join("vscode", "syntaxes", l.Name+".json")
		text := Must(os.ReadFile(path))
		predefined := slices.Sorted(slices.Values(l.Predefined()))
		if *update {
			text = withFunctions(t, text, predefined)
			if err := os.WriteFile(path, text, 0o666); err != nil {
				t.Fatal(err)
			}
		}
		Equal(t, "words of "+path+", whose functions go test ./editors -update rewrites", decode[grammar](t, text).words(), predefined)
	}
}

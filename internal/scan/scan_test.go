package scan_test

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
)

var kindNames = map[scan.Kind]string{
	scan.Word: "word", scan.Number: "number", scan.Punctuation: "mark", scan.Quoted: "quoted", scan.Comment: "comment",
	scan.UnclosedComment: "unclosedComment", scan.UnclosedQuoted: "unclosedQuoted",
	scan.BadName: "badName", scan.BadOperator: "badOperator", scan.BadCharacter: "badCharacter",
}

func TestKinds(t *testing.T) {
	for _, c := range []struct {
		scanner      scan.Scanner
		script, want string
	}{
		{scan.Trefoil1, "-1 + ;a b; 1.5", "number‹-1› word‹+› comment‹;a› word‹b;› word‹1.5›"},
		{scan.Trefoil, `(-1 +1 1.5"a b");c `, `mark‹(› number‹-1› word‹+1› word‹1.5"a› word‹b"› mark‹)› comment‹;c ›`},
		{scan.Extended, `-1.5 1. "a; \""'b`, `number‹-1.5› word‹1.› word‹"a› comment‹; \""'b›`},
		{scan.Extended, `("a; \"") "\q" "b`, `mark‹(› quoted‹"a; \""› mark‹)› word‹"\q"› word‹"b›`},
		{scan.Tacit, ":f +1.5 1.[a//b]; //c", "mark‹:› word‹f› number‹+1.5› word‹1.› mark‹[› word‹a//b› mark‹]› mark‹;› comment‹//c›"},
		{scan.Tacit, "\"a\n\\\"\"b \"\\q\" \"c d\ne", "quoted‹\"a\n\\\"\"› word‹b› quoted‹\"\\q\"› unclosedQuoted‹\"c d› word‹e›"},
		{scan.Trout, "<0>=1.5/**/é_//c", "mark‹<› number‹0› mark‹>=› number‹1› mark‹.› number‹5› comment‹/**/› badName‹é_› comment‹//c›"},
		{scan.Trout, "_ é1+=2x€/*/\n", "word‹_› word‹é1› badOperator‹+=› badName‹2x› badCharacter‹€› unclosedComment‹/*/\n›"},
		{scan.Plot, "#lib->2.n_1.5<={**}", "mark‹#lib› mark‹->› number‹2.› word‹n_1› number‹.5› mark‹<=› comment‹{**}›"},
		{scan.Plot, "#libs.é{*}", "badCharacter‹#› word‹libs› badCharacter‹.› badCharacter‹é› unclosedComment‹{*}›"},
	} {
		var got []string
		for token := range scan.Tokens(&foil.Source{Text: c.script}, c.scanner) {
			got = append(got, kindNames[token.Kind]+"‹"+token.Text+"›")
		}
		Equal(t, c.script, strings.Join(got, " "), c.want)
	}
}

func TestColumnsCountCharacters(t *testing.T) {
	var got []string
	for token := range scan.Tokens(&foil.Source{Text: "\ufeffé😀\u00a0 ñu(;é\n ä"}, scan.Trefoil) {
		got = append(got, fmt.Sprint(Place(token.Pos), " at ", token.Offset))
	}
	Equal(t, "places", got, []string{"1:1 at 3", "1:5 at 12", "1:7 at 15", "1:8 at 16", "2:2 at 21"})
}

func TestAnyTextIsTokensAndSpace(t *testing.T) {
	pieces := strings.Fields(`( ) [ { } : ; " \ = > - . a _ é 😀 #lib // /* */ {* *} 1`)
	pieces = append(pieces, " ", "\n", "\u00a0", "\xff")
	Generate(t, 1000, func(d Dice) bool {
		text := d.Several(0, 14, "", func() string { return d.Pick(pieces...) })
		for _, scanner := range []scan.Scanner{scan.Trefoil1, scan.Trefoil, scan.Extended, scan.Tacit, scan.Trout, scan.Plot} {
			end, gaps := 0, ""
			for token := range scan.Tokens(&foil.Source{Text: text}, scanner) {
				before := text[:token.Offset]
				line := before[strings.LastIndexByte(before, '\n')+1:]
				Equal(t, text, Place(token.Pos), fmt.Sprint(1+strings.Count(before, "\n"), ":", 1+utf8.RuneCountInString(line)))
				Equal(t, text, token.Text, text[token.Offset:token.End()])
				gaps += before[end:]
				end = token.End()
			}
			Equal(t, "between the tokens of "+text, strings.TrimFunc(gaps+text[end:], source.IsSpace), "")
		}
		return !t.Failed()
	})
}

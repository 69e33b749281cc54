package trefoil_test

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"
	_ "time/tzdata" // so that the tests need no zone data on the machine

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

func TestDivisionAndRoundingAtTheEdges(t *testing.T) {
	Generate(t, 600, func(d Dice) bool {
		number := func() string {
			digits := d.Pick("1", "3", "5", "7", "15", "1024", "3125", "999999999999999", "9007199254740991", "9223372036854775807", "4611686018427387904", fmt.Sprint(d.Uint64()>>d.IntN(64)))
			digits += strings.Repeat("0", d.IntN(3)*d.IntN(9))
			if places := d.IntN(2) * d.IntN(33); places > 0 {
				digits = strings.Repeat("0", max(0, places+1-len(digits))) + digits
				digits = digits[:len(digits)-places] + "." + digits[len(digits)-places:]
			}
			return d.Pick("", "-") + digits
		}
		places := fmt.Sprint(d.IntN(2) * d.IntN(40))
		return agree(t, d.Expand(number, "(print (list (/ @ @) (/ @ @) (/ @ @) (+ @ @) (- @ (* @ @)) (round (* @ (/ @ 7)) "+places+") (< @ (* @ @)) (= (* (* 0.5 @) 2) @) (floor @) (ceil @) (round @ "+places+") (div @ @ "+places+")))"), trefoil.Rules)
	})
}

func TestFloatsBecomeTheirShortestDecimals(t *testing.T) {
	Generate(t, 2000, func(d Dice) bool {
		f := d.NormFloat64() * math.Pow10(d.IntN(40)-25)
		got, want := Must(trefoil.ValueOf(f)), Must(trefoil.Rules.Eval(t.Context(), strconv.FormatFloat(f, 'f', -1, 64))).Value
		if !got.Equal(want) {
			t.Errorf("%v becomes %v", want, got)
		}
		return true
	})
}

func TestRulesFunctions(t *testing.T) {
	const doubled = "(define (doubled n v) (if (= n 0) v (doubled (- n 1) (list v v)))) "
	steps := foil.Limits{Steps: 500_000}
	Run(t, "trefoil-rules", nil,
		Prints("a huge exponent", "(list (pow -1 18446744073709551617) (pow 0 18446744073709551616) (pow 0 0))", "[-1,0,1]"),
		Fails("a huge power", "(pow 2 18446744073709551616)", foil.ErrLimit, "1:2", ""),
		Fails("a chain checks every operand", `(< 2 1 "a")`, foil.ErrType, "1:2", ""),
		Prints("unique is linear", "(length (unique (map (lambda (k) (list 0 (mod k 5000))) (range 10000))))", "5000").Under(steps),
		Prints("except is linear", "(except (range 10001) (range 10000))", "[10000]").Under(steps),
		Prints("shared parts are hashed once", doubled+"(length (unique (list (doubled 50 1) (doubled 50 2) (doubled 50 1))))", "2").Under(steps),
		Prints("values that differ only deep down", doubled+"(length (unique (list (doubled 70 1) (doubled 70 2))))", "2").Under(steps),
		Prints("the clocks go back", `(map (lambda (s) (time-text s "Europe/Paris")) (list "2025-10-26T00:59:59Z" "2025-10-26T01:00:00Z"))`, `["2025-10-26T02:59:59+02:00","2025-10-26T02:00:00+01:00"]`),
		Prints("an offset with seconds reads back", `(= (time (time-text "1900-01-01" "Europe/Paris")) (time "1900-01-01"))`, "true"),
		Prints("times beyond 64 bits", `(list (time-text (time "0001-01-01")) (time-text (time "9999-12-31T23:59:59.999999999Z")) (time-text -1))`,
			`["0001-01-01T00:00:00Z","9999-12-31T23:59:59.999999999Z","1969-12-31T23:59:59.999999999Z"]`),
		Fails("a year of five digits", `(date "9999-12-31T23:00:00Z" "+09:00")`, foil.ErrType, "1:2", "years 0 to 9999"),
	)
}

func TestGeneratedReplacements(t *testing.T) {
	Generate(t, 1500, func(d Dice) bool {
		some := func(most int, parts ...string) string {
			return strconv.Quote(d.Several(0, most, "", func() string { return d.Pick(parts...) }))
		}
		text := some(8, "a", "a", "b", " ", "\n", "é", "日", ")")
		pattern := some(4, "a", "a*", "(a)", "(b)?", "(é|)", ".", ".*?", "|", "^", "$", `\b`, `\B`, `\A`, "(?m)", "(?i)", "[^a]", `\Q)`, `\Qa\E`, `\\Q`)
		replacement := some(3, "$", "$$", "$0", "$0", "$1", "$01", "0", "x", "é", "{1}")
		return agree(t, "(print (replace-matches "+text+" "+pattern+" "+replacement+"))", trefoil.Rules)
	})
}

func TestReplacingIsPaidForAsItGoes(t *testing.T) {
	const repeat = `(define (repeat s n) (join (map (lambda (k) s) (range n)) ""))` + "\n"
	steps := foil.Limits{Steps: 500_000}
	Run(t, "trefoil-rules", nil,
		Prints("many matches are linear", repeat+`(length (replace-matches (repeat "añ b" 5000) "\\b[a-z]" "<$0>"))`, "30002").Under(steps),
		Fails("each search reads to the end", repeat+`(replace-matches (repeat "a" 5000) "a*b|a" "")`, foil.ErrLimit, "2:2", "steps").Under(steps),
		Fails("groups that write nothing", repeat+`(replace-matches (repeat "a" 1000) "a()" (repeat "$1" 1000))`, foil.ErrLimit, "2:2", "steps").Under(steps),
		Fails("a long result", repeat+`(replace-matches (repeat "a" 2000) "" (repeat "b" 2000))`, foil.ErrLimit, "2:2", "memory").Under(foil.Limits{Memory: 1 << 20}),
	)
}

func TestGeneratedDatesAroundChangesOfTheClocks(t *testing.T) {
	changes := []struct{ zone, at string }{
		{"Europe/Paris", "2025-03-30T01:00:00Z"}, {"Europe/Paris", "2025-10-26T01:00:00Z"}, {"Europe/Paris", "1911-03-10T23:50:39Z"},
		{"America/Denver", "2025-03-09T09:00:00Z"}, {"America/Denver", "2025-11-02T08:00:00Z"}, {"America/Sao_Paulo", "2018-11-04T03:00:00Z"},
		{"Australia/Lord_Howe", "2025-04-05T15:00:00Z"}, {"Pacific/Apia", "2011-12-30T10:00:00Z"},
	}
	Generate(t, 600, func(d Dice) bool {
		change, days := changes[d.IntN(len(changes))], []int{0, 1, -1, 30, 180, -180, 364}[d.IntN(7)]
		start := fmt.Sprintf(`(+ (time %q) (duration "%dm") (duration "%dh"))`, change.at, 15*(d.IntN(17)-8), -24*days)
		return agree(t, fmt.Sprintf("(print (add-date %s 0 0 %d %q))", start, days, change.zone), trefoil.Rules)
	})
}

func TestMalformedTimesAndZones(t *testing.T) {
	var cases []Case
	for _, text := range []string{"2025-02-29", "2025-13-01", "2025-1-06", "2025-01-06T7:15:00Z", "2025-01-06T24:00:00Z", "2025-01-06T07:15:00", "2025-01-06T07:15Z", "2025-01-06T07:15:00,5Z", "2025-01-06T07:15:00+24:00", "2025-01-06T07:15:00Z "} {
		cases = append(cases, Fails(text, `(time "`+text+`")`, foil.ErrType, "1:2", text))
	}
	for _, zone := range []string{"", "Local", "localtime", "Localtime", "posixrules", "right/UTC", "Europe/../UTC", "/UTC", "Europe/", "Europe/Nowhere", "+0900"} {
		cases = append(cases, Fails("zone "+zone, `(date 0 "`+zone+`")`, foil.ErrType, "1:2", "a zone such as"))
	}
	Run(t, "trefoil-rules", nil, cases...)
}

func TestUniqueOnGoValues(t *testing.T) {
	type node struct {
		N    int
		Next *node
	}
	ring := func(n int) *node {
		first := &node{N: n}
		first.Next = first
		return first
	}
	in := new(trefoil.Interpreter)
	define(t, in, "rings", trefoil.View([]*node{ring(1), ring(2), ring(1)}))
	result := Must(in.Eval(t.Context(), Must(trefoil.Rules.Parse("(map (lambda (r) r.n) (unique rings))"))))
	Equal(t, "distinct rings", result.Value.String(), "(cons 1 (cons 2 nil))")
}

func TestShortNumbersAndTimesAllocateLittle(t *testing.T) {
	for body, most := range map[string]float64{
		"(+ (round (/ k 3) 2) (/ 19.99 8) (round 2.345 2) (div k 7 4) (floor -0.5) (ceil 1.2) (pow 1.5 k))": 0,
		`(- (time "2025-10-26T00:30:00.5+02:00") (time "2025-10-25") (duration "1h30m"))`:                   0,
		"(< 0.5 (round (* 1234.56 (/ k 3)) 2))":                                                             1,
		`(date "2025-10-26T00:30:00Z" "America/Denver")`:                                                    1,
		`(time-text k "Europe/Paris")`:                                                                      1,
	} {
		in := new(trefoil.Interpreter)
		f := Must(in.Eval(t.Context(), Must(trefoil.Rules.Parse("(lambda (k) "+body+")")))).Value
		args := []trefoil.Value{trefoil.Int(2)}
		if got := testing.AllocsPerRun(20, func() { Must(in.Call(t.Context(), f, args...)) }); got > most {
			t.Errorf("%s allocates %v times, want at most %v", body, got, most)
		}
	}
}

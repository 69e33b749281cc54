package host_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/hosttest"
	"example.com/foil/internal/host/jsondoc"
)

func TestFaultsInJSON(t *testing.T) {
	for text, want := range map[string]string{
		``:                       "input: bad JSON at line 1, column 1: unexpected end of JSON input",
		"1\x00":                  `input: bad JSON at line 1, column 2: invalid character '\x00' after top-level value`,
		`{"a": [1, 02]}`:         "input: bad JSON at line 1, column 12: invalid character '2' after array element (in input.a[1])",
		`{"a": "\q"}`:            "input: bad JSON at line 1, column 9: invalid character 'q' in string escape code (in input.a)",
		`[{"a": 1, "a": 2}, x]`:  "input: bad JSON at line 1, column 20: invalid character 'x' looking for beginning of value",
		"{\"a\": 1,\n}":          "input: bad JSON at line 2, column 1: invalid character '}' looking for beginning of object key string, after a trailing comma at line 1, column 8",
		"[1 // one\n]":           "input: bad JSON at line 1, column 4: invalid character '/' after array element, where a comment starts",
		`["a,]`:                  "input: bad JSON at line 1, column 5: unexpected end of JSON input (in input[0])",
		`{"a": [{"b":1,"b":1}]}`: `input.a[0]: the key "b" is there twice`,
		`{"a": "\\ufffd\ud800"}`: `input.a: the text "\\ufffd\ud800" is not UTF-8, or has half of a surrogate pair`,
		`[{"a":1,"a":1},` + strings.Repeat("[", 10000): "input: the JSON is nested deeper than the limit of 10000 levels",
		`["a,\#"]`:                 "input: bad JSON at line 1, column 6: invalid character '#' in string escape code (in input[0])",
		strings.Repeat("[", 10001): "input[0][0][0][0][0][0][0][0][0][0][0][0]…: the JSON is nested deeper than the limit of 10000 levels",
	} {
		equal(t, fmt.Sprintf("%.40q", text), shown(converter(false).ParseJSON(text, "input")), want)
	}
	_, err := converter(false).ParseJSON(strings.Repeat("[", 10000)+strings.Repeat("]", 10000), "input")
	equal(t, "at the limit", err, nil)
}

// checkReading compares each way of reading text with encoding/json.
func checkReading(t *testing.T, text string) {
	t.Helper()
	v, err := converter(false).ParseJSON(text, "input")
	quick := convert.Converter[value]{Builder: copier{}, Budget: budget.Standalone(64 << 20), SharesText: true, Scratch: new(jsondoc.Scratch[value])}
	for range 2 {
		equal(t, "with scratch memory", shown(quick.ParseJSON(text, "input")), shown(v, err))
	}
	stricter := regexp.MustCompile("is there twice|is not UTF-8|nested deeper")
	switch valid := json.Valid([]byte(text)); {
	case err != nil && stricter.MatchString(err.Msg):
	case valid != (err == nil), err != nil && !strings.Contains(err.Msg, "bad JSON at line"):
		t.Fatalf("%q, of which Valid is %v, gives %v", text, valid, err)
	case valid:
		var want any
		decoder := json.NewDecoder(strings.NewReader(text))
		decoder.UseNumber()
		_ = decoder.Decode(&want)
		equal(t, text, v.String(), shown(convert.ValueOf(language{}, want)))
	}
}

var documents = []string{
	`{"b": [1, -2.50, 3e2, 0, -0, 0.0, 1E-2], "a": {"": null, "é": true, "ab": false, "aa": []}}`,
	` ["\"\\\/\b\f\n\r\t\u00e9\ud83d\ude00\ufffd", "plain", "é", {}] `,
	`[999999999999999, 9007199254740993, 999999999999999999, 9999999999999999999, 0.000000000000000001, -12345678.90]`,
}

func FuzzJSON(f *testing.F) {
	for _, text := range documents {
		f.Add(text)
	}
	f.Fuzz(checkReading)
}

func TestDamagedJSON(t *testing.T) {
	for seed := range 4000 {
		g := hosttest.NewGenerator(seed)
		text := hosttest.OneOf(g, documents...)
		at := g.IntN(len(text))
		checkReading(t, text[:at]+hosttest.OneOf(g, "", ",", ":", `"`, `\`, "0", ".", "e", "-", "]", "}", "\n", "\xff")+text[at+g.IntN(2):])
	}
}

func TestManyKeys(t *testing.T) {
	var members []string
	for _, i := range hosttest.NewGenerator(1).Perm(300) {
		members = append(members, fmt.Sprintf(`"k%d": %d`, i, i))
	}
	checkReading(t, "{"+strings.Join(members, ",")+"}")
	equal(t, "a repeated one", shown(converter(false).ParseJSON(`{"k7": 0,`+strings.Join(members, ",")+"}", "input")), `input: the key "k7" is there twice`)
}

func TestShortNumbers(t *testing.T) {
	for text, short := range map[string]bool{"-19.990": true, "5.0": true, "123456789012345678": true, "1234567890.123456789": false, "1e2": false, "-0": false} {
		d := parse(t, text).d
		equal(t, text+" is short", d.Short, short)
		if short {
			scaled := new(big.Rat).SetFrac(big.NewInt(d.Int), new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(d.Scale)), nil))
			equal(t, text, scaled.FloatString(int(d.Scale)), exactly(text))
		}
	}
}

// counter is a language that builds nothing.
type counter struct{ copier }

func (counter) Build(*budget.Budget, datum) (value, *foil.Error) { return value{}, nil }

func TestReadingAllocatesNothing(t *testing.T) {
	c := convert.Converter[value]{Builder: counter{}, Budget: budget.Standalone(64 << 20), SharesText: true, Scratch: new(jsondoc.Scratch[value])}
	equal(t, "allocations", testing.AllocsPerRun(10, func() { _, _ = c.ParseJSON(documents[0], "input") }), 0)
}

func TestReadingHeedsTheBudget(t *testing.T) {
	long := "[" + strings.Repeat("0,", 999) + "0]"
	c := converter(false)
	_, err := c.ParseJSON(long, "input")
	equal(t, "error", err, nil)
	equal(t, "bytes", c.Budget.Allocated(), 32_000)

	c.Budget = budget.Standalone(31_999)
	_, err = c.ParseJSON(long, "input")
	equal(t, "too little memory", err.Kind, foil.ErrLimit)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	c.Budget.Start(ctx, foil.Limits{})
	_, err = c.ParseJSON(long, "input")
	equal(t, "cancelled", err.Kind, foil.ErrCanceled)
}

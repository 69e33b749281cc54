package format_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/source"
	"example.com/foil/internal/testmode"
)

// wantFormatted checks the text that src gets, and that a second pass keeps it.
func wantFormatted(t *testing.T, name, src, want string) {
	t.Helper()
	for _, src := range []string{src, want} {
		got, err := formatter(name)(name, []byte(src))
		WantError(t, err, nil, "", "")
		Equal(t, name, string(got), want)
	}
}

func TestStyle(t *testing.T) {
	for pair := range slices.Chunk(Must(txtar.ParseFile(filepath.Join("testdata", "style.txtar"))).Files, 2) {
		t.Run(pair[0].Name, func(t *testing.T) {
			wantFormatted(t, pair[0].Name, string(pair[0].Data), string(pair[1].Data))
		})
	}
}

func TestEnds(t *testing.T) {
	wantFormatted(t, "empty.tacit", "", "")
	wantFormatted(t, "blank.plot", " \n\t\n", "")
	wantFormatted(t, "unended.trt", "1", "1\n")
	wantFormatted(t, "comment.trefoil", "; all \t", "; all\n")
	wantFormatted(t, "spaces.trefoil1", "1\u00a0\f2\u2028\n\n\n", "1 2\n")
	wantFormatted(t, "string.tacit", "\"a \n\n\n\tb\"", "\"a \n\n\n\tb\"\n")
}

func TestScriptsThatDoNotParse(t *testing.T) {
	for _, c := range []struct {
		name, src string
		kind      error
		at, says  string
	}{
		{"a.trefoil1", "1  two", foil.ErrSyntax, "1:4", "a.trefoil1:1:4: unknown word"},
		{"a.trefoil", "1\n(f  1)\n2", foil.ErrSyntax, "2:2", "has no functions"},
		{"a.trefoilx", "(f  1", foil.ErrIncomplete, "1:1", "unclosed parenthesis"},
		{"a.tacit", `1  "a`, foil.ErrIncomplete, "1:4", "unclosed string"},
		{"a.trt", "1  }", foil.ErrSyntax, "1:4", "no { to close"},
		{"a.plot", "def y =  {*", foil.ErrIncomplete, "1:10", "unclosed comment"},
		{"wide.tacit", "1\x00\x00\x00", foil.ErrSyntax, "1:1", "UTF-32"},
	} {
		got, err := formatter(c.name)(c.name, []byte(c.src))
		WantError(t, err, c.kind, c.at, c.says)
		Equal(t, "text of "+c.name, got, nil)
	}
}

func TestRefusesToChangeAScript(t *testing.T) {
	for name, src := range map[string]string{
		"form-feed-keeps-two-names-from-being-text.trefoilx": "(f \"a\\n\fb\")",
		"name-would-become-a-byte-order-mark.tacit":          " \ufeffa",
	} {
		got, err := formatter(name)(name, []byte(src))
		WantError(t, err, foil.ErrSyntax, "1:1", "cannot be formatted")
		Equal(t, "text of "+name, got, nil)
	}
}

func TestFurthestColumn(t *testing.T) {
	long := strings.Repeat("a", 200)
	wantFormatted(t, "indent.trefoilx", "("+long+" 1\n2)", "("+long+" 1\n"+strings.Repeat(" ", 120)+"2)\n")
	wantFormatted(t, "comments.tacit", "1 //a\n"+long+" //b\n1 //c\n10 //d", "1 //a\n"+long+" //b\n1  //c\n10 //d\n")
}

func TestLargeScripts(t *testing.T) {
	if !testmode.Long() {
		t.Skip("it takes long; set FOIL_LONG=1")
	}
	const depth = source.MaxNesting - 10
	for name, src := range map[string]string{
		"deep.trefoil":  strings.Repeat("(car\n", depth) + "a" + strings.Repeat("\n)", depth),
		"deep.tacit":    strings.Repeat("[\n", depth) + strings.Repeat("]\n", depth),
		"deep.trt":      strings.Repeat("if (True)\n", depth) + "1",
		"deep.plot":     strings.Repeat("def f =\n", depth) + "1" + strings.Repeat("\n-> 1", depth-1),
		"comments.plot": "def y = (" + strings.Repeat("{**}", 100_000) + "1)",
		"wide.trefoil1": strings.Repeat("1 ", 100_000) + strings.Repeat(";a\n1 ", 100_000),
	} {
		got := Must(formatter(name)(name, []byte(src)))
		if most := 2*len(src) + 120*strings.Count(src, "\n"); len(got) > most {
			t.Errorf("%s grows from %d to %d bytes", name, len(src), len(got))
		}
	}
}

func TestResultStaysSmallEnoughToParse(t *testing.T) {
	if !testmode.Long() {
		t.Skip("it takes long; set FOIL_LONG=1")
	}
	const lines = source.MaxSize / 120
	head := strings.Repeat("a", 200) + " (1\n"
	got := Must(formatter(".tacit")("tall.tacit", []byte(head+strings.Repeat("2\n", lines)+"3)")))
	indent := strings.Repeat(" ", 30)
	if string(got) != head+strings.Repeat(indent+"2\n", lines)+indent+"3)\n" {
		t.Errorf("got %d bytes, which start with %.400q", len(got), got)
	}
}

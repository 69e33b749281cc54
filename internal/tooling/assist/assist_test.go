package assist_test

import (
	"slices"
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/assist"
	"example.com/foil/internal/tooling/lang"
)

// edit gives a new document each of the texts in turn. The last has ‸ for the cursor.
func edit(path string, texts ...string) (d *assist.Document, cursor int) {
	l, _ := lang.OfFile(path)
	d = assist.New(l, path)
	for _, text := range texts {
		cursor = strings.Index(text, "‸")
		d.Update(strings.Replace(text, "‸", "", 1))
	}
	return d, cursor
}

func offered(d *assist.Document, cursor int) (texts []string) {
	_, choices := d.Complete(cursor)
	for _, c := range choices {
		texts = append(texts, c.Text)
	}
	return texts
}

func TestEveryBuiltinIsKnown(t *testing.T) {
	for _, l := range lang.All() {
		choices := offered(edit("a"+l.Endings[0], "‸"))
		for _, name := range l.Predefined() {
			if !slices.Contains(choices, name) {
				t.Errorf("%s: %s is not offered", l.Name, name)
			}
		}
		for _, b := range l.Builtins() {
			if b.Name == "//" || b.Name == "/*" {
				continue // a comment has no hover
			}
			d, cursor := edit("a"+l.Endings[0], "‸"+b.Name)
			_, text := d.Hover(cursor)
			for _, part := range []string{strings.TrimSpace(b.Usage), b.Doc, b.Example, b.Result} {
				if !strings.Contains(strings.ReplaceAll(text, `\`, ""), strings.ReplaceAll(part, `\`, "")) {
					t.Errorf("%s: the hover of %s lacks %q:\n%s", l.Name, b.Name, part, text)
				}
			}
		}
	}
}

func TestHoverOnDefinitions(t *testing.T) {
	for _, c := range []struct {
		path  string
		texts []string
		want  string
	}{
		{"a.trefoilx", []string{"; far\n\n; Twice k.\n; Really.\n(define (map k) (* 2 k))\n(‸map"}, "```trefoil-extended\n; Twice k.\n; Really.\n(map k)\n```"},
		{"a.trefoil", []string{"1 ; of the 1\r(define a 2)\r‸a"}, "```trefoil\n(define a 2)\n```"},
		{"a.tacit", []string{": f \"```\" ; f‸"}, "`````tacit\n: f \"```\" ;\n`````"},
		{"a.tacit", []string{": f" + strings.Repeat("\n1", 20) + " ; f‸"}, "```tacit\n: f" + strings.Repeat("\n1", 7) + " …\n```"},
		{"a.plot", []string{"def f(a, b) = ‸b +"}, "```plot\ndef f(a, b)\n```"},
		{"a.plot", []string{"def y = c\ncon c = 2", "def y = ‸c {*\ncon c = 2"}, "```plot\ncon c = 2\n```"},
		{"a.trt", []string{"total = 1", "‸total"}, ""},
		{"a.trt", []string{"1 // ‸IN"}, ""},
	} {
		d, cursor := edit(c.path, c.texts...)
		_, got := d.Hover(cursor)
		Equal(t, c.texts[len(c.texts)-1], got, c.want)
	}
}

func TestCompletion(t *testing.T) {
	for _, c := range []struct {
		path        string
		texts       []string
		typed       string
		has, hasNot string
	}{
		{"a.trefoilx", []string{"(define (f big-one?) (lambda (other) 1) (big-o‸"}, "big-o", "big-one?", "other"},
		{"a.trefoil", []string{"(‸"}, "", "car", "lambda"},
		{"a.trefoilx", []string{`(concat "ab‸c")`}, `"ab`, "", "concat"},
		{"a.tacit", []string{"// du‸"}, "", "", "dup"},
		{"a.tacit", []string{": square dup * ; [squ‸are"}, "squ", "square", ""},
		{"a.trt", []string{"total = 0\nIN { 1+to‸"}, "to", "total", "+"},
		{"a.plot", []string{"def y = 1\ncon rate = 2", "def y = 2ra‸ {*\ncon rate = 2", "def y = 2rat‸ {*\ncon rate = 2"}, "rat", "rate", ""},
		{"a.plot", []string{"def y = 1\ncon rate = 2", "def y = ra‸"}, "ra", "y", "rate"},
	} {
		d, cursor := edit(c.path, c.texts...)
		typed, _ := d.Complete(cursor)
		choices := offered(d, cursor)
		if c.has != "" && (d.Text()[typed.Start:typed.End] != c.typed || !slices.Contains(choices, c.has)) || slices.Contains(choices, c.hasNot) {
			t.Errorf("%q: %v is typed, and the choices are %v", c.texts, typed, choices)
		}
	}
}

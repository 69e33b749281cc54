package sexpr_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/sexpr"
)

// readAll describes all that a Reader yields.
func readAll(r *sexpr.Reader) (events []string) {
	for {
		tree, err := r.Next()
		for _, c := range r.Comments() {
			events = append(events, Place(c.At)+" "+c.Text)
		}
		switch {
		case errors.Is(err, io.EOF) && !errors.Is(err, foil.ErrIO):
			return events
		case err != nil:
			events = append(events, Summary(Errors(err)...)...)
		default:
			events = append(events, Place(tree.At)+" "+tree.String())
		}
	}
}

func TestReaderRecovers(t *testing.T) {
	const src = "é ; one\r\n( a(b)()\"c ) ) (x \xff)\n(open"
	Equal(t, "events", readAll(sexpr.NewReader("f", iotest.OneByteReader(strings.NewReader(src)))), []string{
		"1:1 é", "1:3 ; one", `2:1 (a (b) () "c)`, "syntax error at 2:14", "syntax error at 2:19", foil.ErrIncomplete.Error() + " at 3:1",
	})
}

func TestHeadAndArgs(t *testing.T) {
	trees := Must(sexpr.Parse("(f 1 2) ((f) 1) () f"))
	var got []string
	for _, tree := range trees {
		got = append(got, tree.Head()+strings.Repeat("+", len(tree.Args())))
	}
	Equal(t, "heads", got, []string{"f++", "", "", ""})
}

func TestReaderDoesNotWaitPastAList(t *testing.T) {
	broken := errors.New("broken")
	r := sexpr.NewReader("f", io.MultiReader(strings.NewReader("(a b)"), iotest.ErrReader(broken)))
	Equal(t, "first tree", Must(r.Next()).String(), "(a b)")
	if _, err := r.Next(); !errors.Is(err, broken) || !errors.Is(err, foil.ErrIO) {
		t.Errorf("got %v, want the reader's error", err)
	}
}

func TestNestingLimit(t *testing.T) {
	deepest := strings.Repeat("(", 10_000) + strings.Repeat(")", 10_000)
	Equal(t, "text", Must(sexpr.Parse(deepest))[0].String(), deepest)
	_, err := sexpr.Parse("(" + deepest + ")")
	WantError(t, err, foil.ErrLimit, "1:10001", "nested")
}

func FuzzParse(f *testing.F) {
	AddSeeds(f, "..", "trefoil")
	f.Fuzz(func(t *testing.T, src string) {
		trees, err := sexpr.Parse(src)
		WellFormed(t, err)
		if strings.Contains(src, "\x00") {
			return // how much text is at hand decides whether that is a sign of UTF-16
		}
		for _, tree := range trees {
			RoundTrip(t, " "+tree.String(), func(src string) (foil.Node, error) { return Must(sexpr.Parse(src))[0], nil })
		}
		Equal(t, "a byte at a time", readAll(sexpr.NewReader("", iotest.OneByteReader(strings.NewReader(src)))), readAll(sexpr.NewReader("", strings.NewReader(src))))
	})
}

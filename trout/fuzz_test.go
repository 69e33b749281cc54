package trout_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trout"
)

func roundTrip(t *testing.T, src string) {
	t.Helper()
	RoundTrip(t, src, Trees(trout.Parse))
}

func text(frames []trout.Frame) string {
	var b strings.Builder
	for _, f := range frames {
		b.WriteString(strings.Trim(fmt.Sprint([]int64(f)), "[]") + "\n")
	}
	return b.String()
}

// agree compares Eval with the reference, and with Run.
func agree(t *testing.T, src string) bool {
	t.Helper()
	p, err := trout.Parse(src)
	if err != nil {
		return false
	}
	input := []trout.Frame{{3, 1}, {-4, 0, 9}, {}, {2, 2}, {0, 5}}
	for i := range int64(25) {
		input = append(input, trout.Frame{i % 4, i})
	}
	limits := foil.Limits{Steps: 5000, Memory: 256 << 10}
	got, err := (&trout.Interpreter{Limits: limits}).Eval(t.Context(), p, input)
	WellFormed(t, err)
	var streamed strings.Builder
	runErr := (&trout.Interpreter{Limits: limits}).Run(t.Context(), p, strings.NewReader(text(input)), &streamed)
	if errors.Is(err, foil.ErrLimit) || errors.Is(runErr, foil.ErrLimit) {
		return false
	}
	Equal(t, "output of Run for "+src, streamed.String(), got.Output)
	Equal(t, "errors of Run for "+src, foil.Report(runErr), foil.Report(err))
	printed, errs, ok := runReference(p.Syntax(), input)
	if ok {
		Equal(t, "output of "+src, got.Output, text(printed))
		Equal(t, "errors of "+src, Summary(Errors(err)...), Summary(errs...))
	}
	return ok
}

type generator struct {
	Dice
	inside bool
}

func (g generator) integer(depth int) string {
	if depth == 0 || g.IntN(3) == 0 {
		if g.inside && g.IntN(3) == 0 {
			return "[0]"
		}
		return g.Pick("i", "j", "0", "1", "2", "-3", "4611686018427387904", "100000000")
	}
	if g.IntN(40) == 0 {
		return g.Pick("a", "s", "[1]", "<0>", "(7 { <0> = [0] })", "missing")
	}
	return g.Expand(func() string { return g.integer(depth - 1) }, "@ + @", "(@ - @)", "@ * @", "@ / 2", "(9 / (@ + 5))", "-(@)", "@ + @ - @ + 1 + 1 + 1 + 1 + 1 + @ + 1")
}

func (g generator) frame() string {
	return g.Several(1, 3, ", ", func() string { return g.Pick("a", "b", g.integer(1), g.integer(1)) })
}

func (g generator) stream(depth int) string {
	return g.Several(1, 3, " & ", func() string {
		if depth > 0 && g.IntN(4) == 0 {
			return "(" + g.iterator(depth-1) + ")"
		}
		return g.Pick("s", "s", "u", "u", "IN", g.frame(), g.frame(), g.frame(), g.Pick("#", "1", "2"))
	})
}

func (g generator) iterator(depth int) string {
	body := generator{g.Dice, true}
	return g.stream(depth) + " {\n" + g.Several(0, 3, "\n", func() string { return body.statement(depth) }) + g.Pick("", "\nif (i > 6) break\ni = i + 1", "\nbreak") + " }"
}

func (g generator) condition() string {
	return g.Expand(func() string {
		return g.Pick(g.integer(1)+g.Pick(" < ", " >= ", " == ", " != ")+g.integer(1), g.stream(0)+" == "+g.stream(0), "a != b", "True")
	}, "@", "@", "!@", "@ . @", "@ | @ . @", "(@) == (@)")
}

func (g generator) statement(depth int) string {
	switch roll := g.IntN(12); {
	case roll < 2:
		return g.Pick("i", "j") + " = " + g.integer(2)
	case roll < 4:
		return g.Pick("a", "b") + " = " + g.frame()
	case roll < 6:
		return g.Pick("s", "s", "u", "_") + " = " + g.stream(depth)
	case roll < 8 && g.inside:
		return "<" + g.Pick("0", "1", "3") + "> = " + g.integer(2)
	case roll == 8:
		return "if (" + g.condition() + ") " + g.statement(depth)
	case roll < 10 && depth > 0:
		return g.Pick("", "", "u = ") + g.iterator(depth-1)
	}
	return g.Pick(g.frame(), g.frame(), g.stream(depth)) + g.Pick("", " // note")
}

func TestGeneratedPrograms(t *testing.T) {
	Generate(t, 1500, func(d Dice) bool {
		src := preamble + d.Several(1, 7, "\n", func() string { return generator{Dice: d}.statement(2) }) + "\na & b & s & u"
		if d.IntN(20) == 0 {
			roundTrip(t, src)
		}
		return agree(t, src)
	})
}

func FuzzParse(f *testing.F) {
	AddSeeds(f, "..", "trout")
	f.Add("--0")
	f.Fuzz(roundTrip)
}

func FuzzEval(f *testing.F) {
	AddSeeds(f, "..", "trout")
	f.Fuzz(func(t *testing.T, src string) { agree(t, src) })
}

// readBothWays reads input whole, which takes the fast path, and a byte at a
// time, which cannot. It returns the frames as text.
func readBothWays(t *testing.T, input string, separator rune) string {
	t.Helper()
	p := Must(trout.Parse("IN"))
	read := func(r io.Reader) (string, string) {
		var out, messages strings.Builder
		in := trout.Interpreter{Separator: separator, Warn: func(w *foil.Error) { messages.WriteString(foil.Report(w)) }}
		err := in.Run(t.Context(), p, r, &out)
		WellFormed(t, err)
		return out.String(), messages.String() + foil.Report(err)
	}
	fast, fastMessages := read(strings.NewReader(input))
	plain, plainMessages := read(iotest.OneByteReader(strings.NewReader(input)))
	// With more bytes at hand, the signs of UTF-16 and UTF-32 are read more surely.
	if !strings.Contains(input, "\x00") {
		Equal(t, fmt.Sprintf("frames of %q", input), fast, plain)
		Equal(t, fmt.Sprintf("messages of %q", input), fastMessages, plainMessages)
	}
	return fast
}

func TestGeneratedInput(t *testing.T) {
	Generate(t, 300, func(d Dice) bool {
		frames := make([]trout.Frame, 20)
		for i := range frames {
			for range 1 + d.IntN(4) {
				frames[i] = append(frames[i], d.Int64()>>d.IntN(64)*int64(1-2*d.IntN(2)))
			}
		}
		frames = append(frames, slices.Repeat([]trout.Frame{{0, 9, 10, 99999999, 100000000, 9999999999999999, 10000000000000000}}, 2)...)
		want := text(frames)
		Equal(t, "frames", readBothWays(t, strings.ReplaceAll(want, " ", d.Pick(" ", "\t", ";", ", ")), 0), want)
		return true
	})
}

func TestGeneratedUntidyInput(t *testing.T) {
	Generate(t, 8000, func(d Dice) bool {
		line := func() string {
			gap := d.Pick(" ", "  ", "\t", ",", ", ", ";", "; ")
			text := d.Pick("", "", " ") + d.Pick("1", "-20", "300")
			for range d.IntN(4) {
				if d.IntN(6) == 0 {
					gap = d.Pick(" ", "\t", "\t\t", ",", ", ", " ,", ";", "-")
				}
				text += gap + d.Pick("4", "-50", "600", "0", "070", "-080", "-1234567", "123456789", "-1234567890123456", "-",
					`"7"`, `"-8"`, `"9`, `""`, "9223372036854775807", "9223372036854775808", "-9223372036854775808", "00000000000000000001", "123456789012345678901")
			}
			return text + d.Pick("", "", "", " ", "\t", ", ", ",", ";") + d.Pick("\n", "\n", "\r\n", "\r")
		}
		readBothWays(t, "1 2 3 4 5\n"+d.Several(2, 6, "", line)+strings.Repeat("\n", 30), []rune("\x00\x00\x00\x00,;\t ")[d.IntN(8)])
		return true
	})
}

func FuzzInput(f *testing.F) {
	for _, seed := range Seeds(f, "..", "trout") {
		f.Add(strings.Repeat(seed.Input, 4))
	}
	f.Fuzz(func(t *testing.T, input string) { readBothWays(t, input, 0) })
}

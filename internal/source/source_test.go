package source_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

func TestAStreamDecodesAsAWholeTextDoes(t *testing.T) {
	const want = "é\n😀\nz"
	for _, raw := range []string{
		want, "\ufeffé\r\n😀\r\nz",
		"\xff\xfe\xe9\x00\r\x00\n\x00\x3d\xd8\x00\xde\n\x00z\x00", "\xfe\xff\x00\xe9\x00\n\xd8\x3d\xde\x00\x00\n\x00z",
	} {
		src, err := source.Decode("name", raw)
		if err != nil || src.Text != want {
			t.Fatalf("Decode of %q: got %+v and %v", raw, src, err)
		}
		stream, got := source.NewStream(iotest.OneByteReader(strings.NewReader(raw))), ""
		var end error
		for end == nil {
			var piece []byte
			piece, end = stream.Next()
			got += string(piece)
		}
		if got != want || !errors.Is(end, io.EOF) {
			t.Errorf("a stream of %q: got %q and %v", raw, got, end)
		}
	}
}

func TestQuotedText(t *testing.T) {
	for _, text := range []string{"", `a"\/`, "\b\f\n\r\t\x00\u2028", "é😀\ufffd", `\ufffd`} {
		token := `"` + string(source.AppendEscaped(nil, text)) + `"`
		if got, ok := source.Unquote(token); !ok || got != text {
			t.Errorf("%s: got %q, want %q", token, got, text)
		}
	}
	for _, token := range []string{`"a`, `"a"b`, `"\q"`, `"\u12"`, `"\u+123"`, `"\ud83d"`, `"\ude00\ud83d"`, `"\\ufffd\ud83d"`, "\"\xff\"", "\"\n\""} {
		if got, ok := source.Unquote(token); ok {
			t.Errorf("%s is read as %q", token, got)
		}
	}
}

func TestNestingLimitIsExact(t *testing.T) {
	n := source.Nesting{Depth: source.MaxNesting - 1}
	enter := func() { n.Enter(diag.Span{}) }
	if last, beyond := diag.Try(enter), diag.Try(enter); last != nil || beyond == nil {
		t.Errorf("got %v at the limit, and %v beyond it", last, beyond)
	}
}

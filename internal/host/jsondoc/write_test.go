package jsondoc_test

import (
	"encoding/json"
	"strings"
	"testing"

	"example.com/foil/internal/host/jsondoc"
)

func TestWhatStandsBetweenParts(t *testing.T) {
	for want, c := range map[string]jsondoc.Container{"[x,x,x,x]": {}, "{x:x,x:x}": {IsObject: true}} {
		got := c.Brackets()[:1]
		for range 4 {
			got += c.Next() + "x"
		}
		got += c.Brackets()[1:]
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestALongStringIsCutBetweenCharacters(t *testing.T) {
	for shift := range 4 {
		text := strings.Repeat("a", shift) + strings.Repeat("\u2028\n", 3000)
		var all, piece []byte
		jsondoc.AppendString(&piece, text, func() bool {
			all = append(all, piece...)
			piece = piece[:0]
			return true
		})
		want, _ := json.Marshal(text)
		if got := string(all) + string(piece); got != string(want) {
			t.Errorf("after %d bytes: got %d bytes of JSON, want %d", shift, len(got), len(want))
		}
	}
}

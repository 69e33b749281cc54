package growing

import "testing"

func TestOnlyAValueAtTheEdgeGrows(t *testing.T) {
	for _, test := range []struct {
		from, to, before, after int
		want                    string // empty if it cannot grow
	}{
		{2, 5, 2, 0, "abCDE"},
		{2, 5, 0, 1, "CDEf"},
		{2, 5, 1, 2, "bCDEfg"},
		{2, 4, 1, 0, "bCD"},
		{3, 5, 0, 2, "DEfg"},
		{2, 4, 0, 0, "CD"},
		{3, 5, 0, 0, ""},
		{2, 5, 3, 0, ""},
		{2, 5, 0, 3, ""},
		{2, 4, 0, 1, ""},
		{3, 5, 1, 0, ""},
		{3, 5, 1, 1, ""},
	} {
		a := Array[byte]{All: []byte("abCDEfg"), From: 2, To: 5}
		value, got := a.All[test.from:test.to], ""
		if a.CanGrow(value, test.before, test.after) {
			got = string(a.Grow(len(value), test.before, test.after))
			if len(got) > len(value) && a.CanGrow(value, test.before, test.after) {
				t.Errorf("%+v: the room can be taken twice", test)
			}
		}
		if got != test.want {
			t.Errorf("%+v: got %q", test, got)
		}
	}
}

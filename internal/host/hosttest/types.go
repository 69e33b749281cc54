package hosttest

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"
)

// Types with methods, for the tests to put in others.
type (
	// A Color is a number whose JSON is a name.
	Color int
	// A Shout is text that is kept in capitals.
	Shout string
	// A Pair is a struct whose JSON is a list, if it has an address.
	Pair struct{ A, B int }
	// A Cell is a struct whose JSON is text.
	Cell struct{ Row, Col uint8 }
	// A Presence notes that it was there, even as null.
	Presence struct{ Seen string }
)

var colors = []string{"red", "green", "blue"}

func (c Color) MarshalJSON() ([]byte, error) { return json.Marshal(colors[uint(c)%3]) }

func (c *Color) UnmarshalJSON(data []byte) error {
	name := "red"
	if err := json.Unmarshal(data, &name); err != nil {
		return err
	}
	*c = Color(slices.Index(colors, name))
	if *c < 0 {
		return fmt.Errorf("no color %s", name)
	}
	return nil
}

func (s Shout) MarshalText() ([]byte, error) { return []byte(strings.ToLower(string(s))), nil }

func (s *Shout) UnmarshalText(text []byte) error {
	*s = Shout(strings.ToUpper(string(text)))
	return nil
}

func (p *Pair) MarshalJSON() ([]byte, error) { return json.Marshal([]int{p.A, p.B}) }

func (p *Pair) UnmarshalJSON(data []byte) error { return json.Unmarshal(data, &[]any{&p.A, &p.B}) }

func (c Cell) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "%d:%d", c.Row, c.Col), nil }

func (c *Cell) UnmarshalText(text []byte) error {
	_, err := fmt.Sscanf(string(text), "%d:%d", &c.Row, &c.Col)
	return err
}

func (p *Presence) UnmarshalJSON(data []byte) error {
	p.Seen += string(data[:1])
	return nil
}

// Structs to embed, whose fields compete for keys.
type (
	Base struct {
		ID    int
		Name  string `json:"label"`
		Where Pair
	}
	Other struct {
		ID   string
		Size uint8 `json:"Name"`
		Deep
	}
	Deep struct {
		Depth float64
		Label bool `json:"label"`
	}
	Left  struct{ Base }
	Right struct{ Base }
	quiet struct{ Loud string }
	Mixed struct {
		quiet
		*Other
		Base   `json:"base"`
		Hidden string `json:"-"`
		Dash   int    `json:"-,"` //nolint:staticcheck // The key is meant to be a dash.
		Next   *Mixed
	}
)

// Types that say for themselves whether they are zero.
type (
	// A Stamp has the methods of a time.
	Stamp struct{ time.Time }
	// An Odd is zero unless it is odd.
	Odd int
	// A Blank is zero, by a method with a pointer receiver, if it has no text.
	Blank struct {
		Text  string
		Count int
	}
)

func (n Odd) IsZero() bool { return n%2 == 0 }

func (b *Blank) IsZero() bool { return b.Text == "" }

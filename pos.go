package foil

import "strconv"

// A Source is a named script. Its text is UTF-8 with LF line endings, however
// the file was saved. A Source must not change once a Pos refers to it.
type Source struct {
	Name string
	Text string // empty if the script was read as a stream
}

// A Pos is a place in a script. The zero Pos stands for no place.
type Pos struct {
	Source *Source
	Line   int // from 1
	Col    int // from 1, in characters
}

// IsValid reports whether p is a place in a script.
func (p Pos) IsValid() bool { return p.Line > 0 }

// String returns "file:line:col", without the file if p has no source, and
// "-" for the zero Pos.
func (p Pos) String() string {
	if !p.IsValid() {
		return "-"
	}
	place := strconv.Itoa(p.Line) + ":" + strconv.Itoa(p.Col)
	if p.Source == nil {
		return place
	}
	return printable(p.Source.Name, maxMessage) + ":" + place
}

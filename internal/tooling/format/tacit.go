package format

import (
	"strings"

	"example.com/foil/internal/source"
)

func scanTacit(c *source.Cursor) (string, bool) {
	switch {
	case strings.HasPrefix(c.Rest, "//"):
		return lineComment(c), true
	case c.Rest[0] == '"':
		end := 1
		for c.Rest[end] != '"' {
			if c.Rest[end] == '\\' {
				end++
			}
			end++
		}
		return c.Take(end + 1), false
	}
	return wordOrCharacter(c, "(){}[]:;"), false
}

func layOutTacit(p *page) {
	blocks := []block{{}} // the first stands for the file
	for t := range p.code() {
		inside := blocks[len(blocks)-1]
		switch t.text {
		case ")", "]", "}", ";":
			p.close(inside, spaceIf(t.text == ";"))
			blocks = blocks[:len(blocks)-1]
		case "(", "[", "{":
			p.place(inside.indent, 1)
			blocks = append(blocks, p.open())
		case ":":
			p.place(inside.indent, 1)
			blocks = append(blocks, block{indent: step})
		default:
			p.place(inside.indent, 1)
		}
	}
}

package format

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

package format

import "slices"

// maxColumn is the furthest that anything is indented or lined up.
const maxColumn = 120

// A line holds the tokens from one line break to the next. Either part may be empty.
type line struct {
	code     []token // up to the last token that is no comment
	comments []token
}

// cutLine returns the first line of tokens, and the tokens after it.
func cutLine(tokens []token) (line, []token) {
	end := 1
	for end < len(tokens) && !tokens[end].followsBreak() {
		end++
	}
	code := end
	for code > 0 && tokens[code-1].isComment() {
		code--
	}
	return line{tokens[:code], tokens[code:end]}, tokens[end:]
}

// A renderer turns tokens that have their spaces into text.
type renderer struct {
	text    []byte
	maxSize int
	limit   int // the furthest column to indent to, or to line up at
}

// render returns the text of tokens, or false if that is larger than maxSize.
func render(tokens []token, limit, maxSize int) ([]byte, bool) {
	r := renderer{limit: limit, maxSize: maxSize}
	for len(tokens) > 0 {
		count, column := r.trailingComments(tokens)
		var l line
		for range max(count, 1) {
			l, tokens = cutLine(tokens)
			r.write(l, column)
			if len(r.text) > maxSize {
				return nil, false
			}
		}
		if count > 0 {
			tokens = r.continueComment(l.comments[0], column, tokens)
		}
	}
	return r.text, len(r.text) <= maxSize
}

// trailingComments returns how many lines at the start of tokens have trailing comments
// that line up, and the column for those.
func (r *renderer) trailingComments(tokens []token) (count, column int) {
	for len(tokens) > 0 {
		var l line
		l, tokens = cutLine(tokens)
		hasTrailingComment := len(l.code) > 0 && len(l.comments) > 0
		if !hasTrailingComment || count > 0 && l.code[0].followsBlankLine() {
			break
		}
		width := r.width(l.code)
		if width >= r.limit {
			break
		}
		count++
		column = max(column, width+1)
	}
	return count, column
}

// continueComment writes the lines of comment that stood directly under first, which is
// now at column. It returns the tokens after them.
func (r *renderer) continueComment(first token, column int, tokens []token) []token {
	for len(tokens) > 0 && len(r.text) <= r.maxSize {
		l, rest := cutLine(tokens)
		isDirectlyUnder := !tokens[0].followsBlankLine() && tokens[0].column == first.column
		if len(l.code) > 0 || !isDirectlyUnder {
			break
		}
		r.write(l, column)
		tokens = rest
	}
	return tokens
}

func (r *renderer) spaces(t token) int {
	if t.followsBreak() {
		return min(int(t.spaces), r.limit)
	}
	return int(t.spaces)
}

func (r *renderer) width(tokens []token) (column int) {
	for _, t := range tokens {
		column = columnAfter(column+r.spaces(t), t.text)
	}
	return column
}

// write writes l, with its comments at the given column unless that is 0.
func (r *renderer) write(l line, column int) {
	for _, t := range l.code {
		r.writeToken(t, r.spaces(t))
	}
	for i, t := range l.comments {
		if i == 0 && column > 0 {
			r.writeToken(t, column-r.width(l.code))
		} else {
			r.writeToken(t, r.spaces(t))
		}
	}
	r.text = append(r.text, '\n')
}

func (r *renderer) writeToken(t token, spaces int) {
	if t.followsBlankLine() {
		r.text = append(r.text, '\n')
	}
	if cap(r.text)-len(r.text) < spaces+len(t.text) {
		r.text = slices.Grow(r.text, len(r.text)) // less garbage than append leaves
	}
	for range spaces {
		r.text = append(r.text, ' ')
	}
	r.text = append(r.text, t.text...)
}

package render

import (
	"context"
	"fmt"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"example.com/foil/plot"
)

// Text draws a still picture for a terminal, in Braille characters and without
// escape sequences. In place of a colour, each series has a letter along its line.
func Text(ctx context.Context, w io.Writer, g *plot.Graph, o Options) error {
	return run(ctx, w, g, o, func(j *job) []byte {
		j.chooseStill()
		j.size(80, 24, 30, 8)
		s := newScreen(j)
		for i, m := range j.moments {
			for _, f := range m {
				s.curve(j.draw(f, s.box), f.layer)
			}
			j.progress(i+1, len(j.moments))
		}
		return []byte(s.String())
	})
}

// A screen is a grid of characters, each a block of 2 by 4 roughly square dots.
type screen struct {
	*job
	box                   // in dots
	columns, rows, margin int
	dots                  []uint8
	marked                map[int]rune // the characters that show a sample or a layer, in place of dots
	above, below          []string     // the lines of the legend and of the names of the axes
	xTicks, yTicks        []tick
}

func newScreen(j *job) *screen {
	s := &screen{job: j, margin: 4}
	s.above = s.legend()
	if j.YLabel != "" {
		s.above = append(s.above, shorten(j.YLabel, j.Width))
	}
	if j.XLabel != "" {
		s.below = []string{shorten(j.XLabel, j.Width)}
	}
	s.rows = max(3, j.Height-3-len(s.above)-len(s.below))
	fitted := j.settle(float64(2*(j.Width-s.margin-3)), float64(4*s.rows))
	for pass := range 2 {
		for _, t := range s.yTicks {
			s.margin = min(max(s.margin, len(t.label)), j.Width/2)
		}
		s.columns = j.Width - s.margin - 3
		s.width, s.height = float64(2*s.columns-1), float64(4*s.rows-1)
		s.view, _ = j.scaled(fitted, s.width/s.height)
		s.yTicks = labelled(axisTicks(s.y, s.y.span()*min(0.4, 2.5/float64(s.rows)), j.LogY))
		if pass == 1 {
			s.xTicks = labelled(axisTicks(s.x, s.x.span()/float64(s.columns)*7, j.LogX))
		}
	}
	j.check(j.budget.AllocItems(int64(s.columns*s.rows), 8))
	j.spend(s.columns * s.rows)
	s.dots, s.marked = make([]uint8, s.columns*s.rows), map[int]rune{}
	return s
}

// cell returns the character that holds p, and the dot within it.
func (s *screen) cell(p point) (column, row int, dot uint8) {
	x, y := int(math.Round(max(0, min(p.x, s.width)))), int(math.Round(max(0, min(p.y, s.height))))
	return x / 2, y / 4, [4][2]uint8{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}[y%4][x%2]
}

func (s *screen) set(p point) {
	column, row, dot := s.cell(p)
	s.dots[row*s.columns+column] |= dot
}

// letter returns what stands for a layer.
func letter(layer int) rune {
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	return rune(letters[layer%len(letters)])
}

// legend returns the lines that name the layers.
func (s *screen) legend() (lines []string) {
	const indent, gap = "      ", "   "
	var entries []entry
	for i := 0; s.hasLegend() && i < len(s.layers); i++ {
		e := entry{label: s.layers[i].Label}
		if len(s.layers) > 1 {
			e.label = string(letter(i)) + ": " + e.label
		}
		entries = append(entries, e)
	}
	for _, row := range wrap(entries, max(1, s.Height/4), s.Width-len(indent)+len(gap), len(gap)) {
		var labels []string
		for _, e := range row {
			labels = append(labels, e.label)
		}
		lines = append(lines, indent+strings.Join(labels, gap))
	}
	return lines
}

func (s *screen) mark(p point, char rune) {
	column, row, _ := s.cell(p)
	s.marked[row*s.columns+column] = char
}

func (s *screen) curve(d drawing, l *layer) {
	// With several layers, a letter stands after every so many dots of line. The first is
	// staggered, so that lines that coincide still show all their letters.
	const lettersApart = 36
	several := len(s.layers) > 1
	untilLetter := lettersApart * (float64(l.index) + 0.5) / float64(len(s.layers))
	for _, line := range d.lines {
		for i := 1; i < len(line); i++ {
			from, dx, dy := line[i-1], line[i].x-line[i-1].x, line[i].y-line[i-1].y
			steps := math.Floor(max(math.Abs(dx), math.Abs(dy))) + 1
			s.spend(int(steps))
			for k := 0.0; k <= steps; k++ {
				p := point{from.x + dx*k/steps, from.y + dy*k/steps}
				s.set(p)
				untilLetter -= math.Hypot(dx, dy) / (steps + 1)
				if several && untilLetter <= 0 {
					s.mark(p, letter(l.index))
					untilLetter = lettersApart
				}
			}
		}
	}
	for _, p := range d.dots {
		s.set(p)
		if several {
			s.mark(p, letter(l.index))
		} else if s.Points {
			s.mark(p, '●')
		}
	}
}

func (s *screen) String() string {
	lines := append([]string{s.heading()}, s.above...)
	labels := map[int]string{}
	for _, t := range s.yTicks {
		_, row, _ := s.cell(s.place(0, t.value))
		labels[row] = t.label
	}
	for row := range s.rows {
		edge := " │"
		if labels[row] != "" {
			edge = " ┤"
		}
		lines = append(lines, fmt.Sprintf("%*s%s%s", s.margin, labels[row], edge, strings.TrimRight(s.row(row), " ")))
	}
	border, under := []rune(strings.Repeat("─", s.columns)), ""
	for _, t := range s.xTicks {
		column, _, _ := s.cell(s.place(t.value, 0))
		if start := min(s.margin+2+column-len(t.label)/2, s.Width-len(t.label)); start > len(under) {
			border[column], under = '┬', under+strings.Repeat(" ", start-len(under))+t.label
		}
	}
	lines = append(lines, strings.Repeat(" ", s.margin+1)+"└"+string(border), under)
	for _, line := range s.below {
		length := utf8.RuneCountInString(line)
		lines = append(lines, strings.Repeat(" ", min(s.margin+2+(s.columns-length)/2, s.Width-length))+line)
	}
	return strings.Join(lines, "\n") + "\n"
}

func (s *screen) heading() string {
	parts := []string{}
	if s.Title != "" {
		parts = append(parts, s.Title)
	}
	if s.empty {
		parts = append(parts, noPoints)
	}
	for i := 0; s.moves && i < min(len(s.moments), s.Width); i++ {
		parts = append(parts, s.timeLabel(s.moments[i]))
	}
	return strings.TrimRight(strings.Repeat(" ", s.margin+2)+shorten(strings.Join(parts, "   "), s.columns), " ")
}

// row returns the dots of one row, with the axes where there are none.
func (s *screen) row(row int) string {
	const blankBraille = 0x2800
	axisColumn, axisRow, _ := s.cell(s.place(0, 0))
	onX := row == axisRow && s.y.hasZero(s.LogY)
	var b strings.Builder
	for column, dots := range s.dots[row*s.columns:][:s.columns] {
		switch onY := column == axisColumn && s.x.hasZero(s.LogX); {
		case s.marked[row*s.columns+column] != 0:
			b.WriteRune(s.marked[row*s.columns+column])
		case dots != 0:
			b.WriteRune(blankBraille + rune(dots))
		case onX && onY:
			b.WriteRune('┼')
		case onX:
			b.WriteRune('┈')
		case onY:
			b.WriteRune('┊')
		default:
			b.WriteByte(' ')
		}
	}
	return b.String()
}

package render

import (
	"context"
	"fmt"
	"io"
	"math"
	"strings"

	"example.com/foil/plot"
)

// Text draws a still picture for a terminal, in Braille characters and without
// escape sequences.
func Text(ctx context.Context, w io.Writer, g *plot.Graph, o Options) error {
	return run(ctx, w, g, o, func(j *job) []byte {
		j.chooseStill()
		j.size(80, 24, 30, 8)
		s := newScreen(j)
		for i, f := range j.frames {
			s.curve(j.draw(f, s.box))
			j.progress(i+1, len(j.frames))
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
	marked                map[int]bool // the characters with a sample, for Options.Points
	xTicks, yTicks        []tick
}

func newScreen(j *job) *screen {
	s := &screen{job: j, rows: j.Height - 3, margin: 4}
	fitted := j.settle(float64(2*(j.Width-s.margin-3)), float64(4*s.rows))
	for pass := range 2 {
		for _, t := range s.yTicks {
			s.margin = min(max(s.margin, len(t.label)), j.Width/2)
		}
		s.columns = j.Width - s.margin - 3
		s.width, s.height = float64(2*s.columns-1), float64(4*s.rows-1)
		s.view, _ = j.scaled(fitted, s.width/s.height)
		s.yTicks = s.y.ticks(s.y.span() * min(0.4, 2.5/float64(s.rows)))
		if pass == 1 {
			s.xTicks = s.x.ticks(s.x.span() / float64(s.columns) * 7)
		}
	}
	j.check(j.budget.AllocItems(int64(s.columns*s.rows), 8))
	j.spend(s.columns * s.rows)
	s.dots, s.marked = make([]uint8, s.columns*s.rows), map[int]bool{}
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

func (s *screen) curve(d drawing) {
	for _, line := range d.lines {
		for i := 1; i < len(line); i++ {
			from, dx, dy := line[i-1], line[i].x-line[i-1].x, line[i].y-line[i-1].y
			steps := math.Floor(max(math.Abs(dx), math.Abs(dy))) + 1
			s.spend(int(steps))
			for k := 0.0; k <= steps; k++ {
				s.set(point{from.x + dx*k/steps, from.y + dy*k/steps})
			}
		}
	}
	for _, p := range d.dots {
		s.set(p)
		column, row, _ := s.cell(p)
		s.marked[row*s.columns+column] = s.Points
	}
}

func (s *screen) String() string {
	lines := []string{s.heading()}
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
	return strings.Join(append(lines, strings.Repeat(" ", s.margin+1)+"└"+string(border), under), "\n") + "\n"
}

func (s *screen) heading() string {
	parts := []string{}
	if s.Title != "" {
		parts = append(parts, s.Title)
	}
	if s.empty {
		parts = append(parts, noPoints)
	}
	for i := 0; s.moves && i < min(len(s.frames), s.Width); i++ {
		parts = append(parts, s.timeLabel(s.frames[i]))
	}
	return strings.TrimRight(strings.Repeat(" ", s.margin+2)+shorten(strings.Join(parts, "   "), s.columns), " ")
}

// row returns the dots of one row, with the axes where there are none.
func (s *screen) row(row int) string {
	const blankBraille = 0x2800
	axisColumn, axisRow, _ := s.cell(s.place(0, 0))
	onX := row == axisRow && s.y.Min <= 0 && 0 <= s.y.Max
	var b strings.Builder
	for column, dots := range s.dots[row*s.columns:][:s.columns] {
		switch onY := column == axisColumn && s.x.Min <= 0 && 0 <= s.x.Max; {
		case s.marked[row*s.columns+column]:
			b.WriteRune('●')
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

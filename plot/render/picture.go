package render

import (
	"bytes"
	"image/color"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A canvas is what SVG and the raster formats have in common, so that one
// layout serves them all.
type canvas interface {
	rect(x, y, width, height float64, fill color.RGBA)
	// text writes s on the baseline y. Align is the share of it left of x.
	text(s string, x, y, align float64, style textStyle)
	curve(d drawing, ink color.RGBA)
}

type textStyle struct {
	size   float64
	ink    color.RGBA
	upward bool // turned to be read from the bottom, with align the share of it below y
}

// fitting returns text, shortened to so many pixels.
func (s textStyle) fitting(text string, room float64) string {
	return shorten(text, int(room/(0.9*charWidth*s.size)))
}

func grey(level uint8) color.RGBA { return color.RGBA{level, level, level, 0xFF} }

// The look of a picture. GIF relies on all but the curves being grey.
var (
	paper      = grey(0xFF)
	gridInk    = grey(0xE7)
	faintInk   = grey(0xF3) // of a tick without a label
	borderInk  = grey(0xC6)
	axisInk    = grey(0x84)
	tickStyle  = textStyle{size: 12, ink: grey(0x52)}
	noteStyle  = textStyle{size: 14, ink: grey(0x31)}
	titleStyle = textStyle{size: 17, ink: grey(0x10)}
)

const (
	lineWidth = 2.0
	dotRadius = 3.0
	// charWidth is about how wide a character is, as a share of the font size.
	charWidth = 0.58
	labelRoom = 20 // for the name of an axis
	noPoints  = "no defined points"
)

// A picture is a job with its layout.
type picture struct {
	*job
	box
	fitted         view // before it was adapted to the box
	equal          bool
	xTicks, yTicks []tick
	overlay        bool // the moments are drawn together, under a legend
	legendRows     [][]entry
}

// layOut places the plot area, leaving room for the labels that it gets. The lines
// will bear being magnified so many times.
func (j *job) layOut(overlay bool, magnified float64) *picture {
	j.size(800, 560, 160, 120)
	p := &picture{job: j, overlay: overlay}
	p.top = 16
	if j.Title != "" || j.moves && !overlay {
		p.top += 26
	}
	if overlay {
		p.top += legendRow
	}
	p.legendRows = p.wrapLegend()
	p.top += float64(len(p.legendRows) * legendRow)
	below, beside := roomFor(j.XLabel), roomFor(j.YLabel)
	p.height, p.left = float64(j.Height)-p.top-32-below, 44+beside
	if p.height < 16 {
		panic(diag.New(foil.ErrRange, "a height of %d is too small for the labels and the legend", j.Height))
	}
	p.fitted = j.settle(magnified*float64(j.Width), magnified*p.height)
	for range 2 {
		p.width = float64(j.Width) - p.left - 22
		p.view, p.equal = j.scaled(p.fitted, p.width/p.height)
		p.chooseTicks()
		if need := math.Ceil(labelWidth(p.yTicks)) + 16 + beside; need > p.left && p.left == 44+beside {
			p.left = min(need, float64(j.Width/2))
		}
	}
	return p
}

func roomFor(label string) float64 {
	if label == "" {
		return 0
	}
	return labelRoom
}

func (p *picture) chooseTicks() {
	perPixelX, perPixelY := p.x.span()/p.width, p.y.span()/p.height
	apart := min(56, p.width/3)
	apart = max(apart, labelWidth(axisTicks(p.x, apart*perPixelX, p.LogX))+16)
	p.xTicks = axisTicks(p.x, apart*perPixelX, p.LogX)
	if !p.equal { // otherwise the grid is square
		apart = min(40, p.height/2.5)
	}
	p.yTicks = axisTicks(p.y, apart*perPixelY, p.LogY)
}

func labelWidth(ticks []tick) float64 {
	longest := 0
	for _, t := range ticks {
		longest = max(longest, len(t.label))
	}
	return float64(longest) * charWidth * tickStyle.size
}

// background draws all that is the same in every frame.
func (p *picture) background(c canvas) {
	c.rect(0, 0, float64(p.Width), float64(p.Height), paper)
	p.grid(c)
	c.rect(p.left, p.top, p.width, 1, borderInk)
	c.rect(p.left, p.bottom(), p.width+1, 1, borderInk)
	c.rect(p.left, p.top, 1, p.height, borderInk)
	c.rect(p.right(), p.top, 1, p.height, borderInk)
	origin := p.place(0, 0)
	if p.x.hasZero(p.LogX) {
		c.rect(math.Floor(origin.x), p.top, 1, p.height, axisInk)
	}
	if p.y.hasZero(p.LogY) {
		c.rect(p.left, math.Floor(origin.y), p.width, 1, axisInk)
	}
	if room := p.width; p.Title != "" {
		if p.moves && !p.overlay {
			room -= p.timeWidth() + 12
		}
		c.text(titleStyle.fitting(p.Title, room), p.left, 28, 0, titleStyle)
	}
	p.nameAxes(c)
	if !p.overlay {
		p.legend(c)
	}
	if p.empty {
		x, y := p.left+p.width/2, p.top+p.height/2
		c.rect(math.Floor(x-70), math.Floor(y-16), 140, 32, paper)
		c.text(noPoints, x, y+5, 0.5, noteStyle)
	}
}

// grid draws the ticks, those without a label first so that they cross under the others.
func (p *picture) grid(c canvas) {
	for _, t := range p.xTicks {
		if t.label == "" {
			c.rect(math.Floor(p.place(t.value, 0).x), p.top, 1, p.height, faintInk)
		}
	}
	for _, t := range p.yTicks {
		if t.label == "" {
			c.rect(p.left, math.Floor(p.place(0, t.value).y), p.width, 1, faintInk)
		}
	}
	for _, t := range labelled(p.xTicks) {
		x := p.place(t.value, 0).x
		c.rect(math.Floor(x), p.top, 1, p.height, gridInk)
		half := labelWidth([]tick{t}) / 2
		c.text(t.label, min(x, float64(p.Width)-half), p.bottom()+19, 0.5, tickStyle)
	}
	for _, t := range labelled(p.yTicks) {
		y := p.place(0, t.value).y
		c.rect(p.left, math.Floor(y), p.width, 1, gridInk)
		c.text(t.label, p.left-8, y+4.5, 1, tickStyle)
	}
}

func (p *picture) nameAxes(c canvas) {
	if p.XLabel != "" {
		c.text(noteStyle.fitting(p.XLabel, p.width), p.left+p.width/2, float64(p.Height)-11, 0.5, noteStyle)
	}
	if p.YLabel != "" {
		style := noteStyle
		style.upward = true
		c.text(noteStyle.fitting(p.YLabel, p.height+40), 19, p.top+p.height/2, 0.5, style)
	}
}

// shorten returns s as one line of at most limit characters, none of them controls.
func shorten(s string, limit int) string {
	s = strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return ' '
	}, s)
	if utf8.RuneCountInString(s) <= limit {
		return s
	}
	return string([]rune(s)[:max(limit-1, 0)]) + "…"
}

// timeDecimals returns as many decimals as the t of any moment needs.
func timeDecimals(moments []moment) (decimals int) {
	for _, m := range evenly(moments, 1000) {
		f := m[0]
		_, fraction, _ := strings.Cut(strconv.FormatFloat(f.T, 'f', -1, 64), ".")
		decimals = max(decimals, len(fraction))
		if math.Abs(f.T) >= 1e9 {
			return math.MaxInt
		}
	}
	return decimals
}

// timeLabel names the t of a moment.
func (j *job) timeLabel(m moment) string {
	const most = 4
	f := m[0]
	if j.decimals > most {
		return "t = " + strconv.FormatFloat(f.T, 'g', 6, 64)
	}
	return "t = " + strconv.FormatFloat(f.T+0, 'f', j.decimals, 64)
}

func (p *picture) timeWidth() float64 {
	longest := max(len(p.timeLabel(p.moments[0])), len(p.timeLabel(p.moments[len(p.moments)-1])))
	return float64(longest-1) * charWidth * noteStyle.size
}

// moment draws m, which has index i. Unless it is one of an overlay, its t is shown with it.
func (p *picture) moment(c canvas, m moment, i int) {
	for _, f := range m {
		c.curve(p.draw(f, p.box), p.ink(f.layer.index, i))
	}
	if p.moves && !p.overlay {
		// Set from the left, the label holds still as its digits change.
		c.text(p.timeLabel(m), p.right()-p.timeWidth(), 28, 0, noteStyle)
	}
}

// still draws the whole of a still picture.
func (p *picture) still(c canvas) {
	p.background(c)
	for i, m := range p.moments {
		p.moment(c, m, i)
		p.progress(i+1, len(p.moments))
	}
	if p.overlay {
		p.legend(c)
	}
}

// animate encodes the moments. Unless they were chosen by Options.T, it drops
// points and then moments until the result is small.
func (p *picture) animate(encode func(out *buffer, moments []moment)) []byte {
	const small = 3_900_000
	moments := p.moments
	for {
		thin := make([]moment, len(moments))
		for i, m := range moments {
			for _, f := range m {
				if len(p.T) == 0 {
					f = p.thinned(f, max(1, allPoints/len(p.frames)))
				}
				thin[i] = append(thin[i], f)
			}
		}
		left := p.budget.MemoryLeft()
		out := &buffer{job: p.job}
		encode(out, thin)
		size := out.data.Len()
		if size <= small || len(p.T) > 0 || len(moments) <= 2 {
			return out.data.Bytes()
		}
		p.budget.Free(left - p.budget.MemoryLeft())
		moments = evenly(moments, max(2, int(float64(len(moments))*small/float64(size))))
	}
}

// A buffer collects a file, paying for it. An encoder that writes to one is
// stopped by a limit or a cancellation.
type buffer struct {
	*job
	data bytes.Buffer
}

func (b *buffer) Write(p []byte) (int, error) {
	b.check(b.budget.Alloc(2 * int64(len(p)))) // twice, for the room to grow
	b.check(b.budget.Check())
	return b.data.Write(p)
}

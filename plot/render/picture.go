package render

import (
	"bytes"
	"image/color"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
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
	size float64
	ink  color.RGBA
}

func grey(level uint8) color.RGBA { return color.RGBA{level, level, level, 0xFF} }

// The look of a picture. GIF relies on all but the curves being grey.
var (
	paper      = grey(0xFF)
	gridInk    = grey(0xE7)
	borderInk  = grey(0xC6)
	axisInk    = grey(0x84)
	tickStyle  = textStyle{12, grey(0x52)}
	noteStyle  = textStyle{14, grey(0x31)}
	titleStyle = textStyle{17, grey(0x10)}

	curveInks = [...]color.RGBA{
		{0x14, 0x63, 0xC8, 0xFF}, {0xE0, 0x6C, 0x00, 0xFF}, {0x0B, 0x8F, 0x5F, 0xFF},
		{0xC2, 0x2E, 0x62, 0xFF}, {0x74, 0x4F, 0xC6, 0xFF}, {0x7A, 0x5C, 0x1E, 0xFF},
	}
)

const (
	lineWidth = 2.0
	dotRadius = 3.0
	// charWidth is about how wide a character is, as a share of the font size.
	charWidth = 0.58
	noPoints  = "no defined points"
)

// A picture is a job with its layout.
type picture struct {
	*job
	box
	fitted         view // before it was adapted to the box
	equal          bool
	xTicks, yTicks []tick
	overlay        bool // the frames are drawn together, under a legend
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
		p.top += 20
	}
	p.height, p.left = float64(j.Height)-p.top-32, 44
	p.fitted = j.settle(magnified*float64(j.Width), magnified*p.height)
	for range 2 {
		p.width = float64(j.Width) - p.left - 22
		p.view, p.equal = j.scaled(p.fitted, p.width/p.height)
		p.chooseTicks()
		if need := math.Ceil(labelWidth(p.yTicks)) + 16; need > p.left && p.left == 44 {
			p.left = min(need, float64(j.Width/2))
		}
	}
	return p
}

func (p *picture) chooseTicks() {
	perPixelX, perPixelY := p.x.span()/p.width, p.y.span()/p.height
	apart := min(56, p.width/3)
	apart = max(apart, labelWidth(p.x.ticks(apart*perPixelX))+16)
	p.xTicks = p.x.ticks(apart * perPixelX)
	if !p.equal { // otherwise the grid is square
		apart = min(40, p.height/2.5)
	}
	p.yTicks = p.y.ticks(apart * perPixelY)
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
	for _, t := range p.xTicks {
		x := p.place(t.value, 0).x
		c.rect(math.Floor(x), p.top, 1, p.height, gridInk)
		half := labelWidth([]tick{t}) / 2
		c.text(t.label, min(x, float64(p.Width)-half), p.bottom()+19, 0.5, tickStyle)
	}
	for _, t := range p.yTicks {
		y := p.place(0, t.value).y
		c.rect(p.left, math.Floor(y), p.width, 1, gridInk)
		c.text(t.label, p.left-8, y+4.5, 1, tickStyle)
	}
	c.rect(p.left, p.top, p.width, 1, borderInk)
	c.rect(p.left, p.bottom(), p.width+1, 1, borderInk)
	c.rect(p.left, p.top, 1, p.height, borderInk)
	c.rect(p.right(), p.top, 1, p.height, borderInk)
	origin := p.place(0, 0)
	if p.x.Min <= 0 && 0 <= p.x.Max {
		c.rect(math.Floor(origin.x), p.top, 1, p.height, axisInk)
	}
	if p.y.Min <= 0 && 0 <= p.y.Max {
		c.rect(p.left, math.Floor(origin.y), p.width, 1, axisInk)
	}
	if room := p.width; p.Title != "" {
		if p.moves && !p.overlay {
			room -= p.timeWidth() + 12
		}
		c.text(shorten(p.Title, int(room/(0.9*charWidth*titleStyle.size))), p.left, 28, 0, titleStyle)
	}
	if p.empty {
		x, y := p.left+p.width/2, p.top+p.height/2
		c.rect(math.Floor(x-70), math.Floor(y-16), 140, 32, paper)
		c.text(noPoints, x, y+5, 0.5, noteStyle)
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

// timeDecimals returns as many decimals as the t of any frame needs.
func timeDecimals(frames []*frame) (decimals int) {
	for _, f := range evenly(frames, 1000) {
		_, fraction, _ := strings.Cut(strconv.FormatFloat(f.T, 'f', -1, 64), ".")
		decimals = max(decimals, len(fraction))
		if math.Abs(f.T) >= 1e9 {
			return math.MaxInt
		}
	}
	return decimals
}

// timeLabel names the t of a frame.
func (j *job) timeLabel(f *frame) string {
	const most = 4
	if j.decimals > most {
		return "t = " + strconv.FormatFloat(f.T, 'g', 6, 64)
	}
	return "t = " + strconv.FormatFloat(f.T+0, 'f', j.decimals, 64)
}

func (p *picture) timeWidth() float64 {
	longest := max(len(p.timeLabel(p.frames[0])), len(p.timeLabel(p.frames[len(p.frames)-1])))
	return float64(longest-1) * charWidth * noteStyle.size
}

// frame draws f alone, with its t.
func (p *picture) frame(c canvas, f *frame) {
	c.curve(p.draw(f, p.box), curveInks[0])
	if p.moves {
		// Set from the left, the label holds still as its digits change.
		c.text(p.timeLabel(f), p.right()-p.timeWidth(), 28, 0, noteStyle)
	}
}

// still draws the whole of a still picture.
func (p *picture) still(c canvas) {
	p.background(c)
	for i, f := range p.frames {
		if p.overlay {
			c.curve(p.draw(f, p.box), p.ink(i))
		} else {
			p.frame(c, f)
		}
		p.progress(i+1, len(p.frames))
	}
	if p.overlay {
		p.legend(c)
	}
}

// ink gives a few curves distinct colours, and many a gradient.
func (p *picture) ink(i int) color.RGBA {
	if len(p.frames) <= len(curveInks) {
		return curveInks[i]
	}
	share := 2 * float64(i) / float64(len(p.frames)-1)
	if share <= 1 {
		return blend(curveInks[0], curveInks[3], share)
	}
	return blend(curveInks[3], color.RGBA{0xF2, 0xA9, 0x00, 0xFF}, share-1)
}

func blend(a, b color.RGBA, share float64) color.RGBA {
	mix := func(x, y uint8) uint8 { return uint8(math.Round(float64(x) + share*(float64(y)-float64(x)))) }
	return color.RGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 0xFF}
}

// legend names the first and last curves, and as many between as fit.
func (p *picture) legend(c canvas) {
	width := p.timeWidth() + 38
	count := max(2, min(len(p.frames), len(curveInks), int(p.width/width)))
	for k := range count {
		i, x := k*(len(p.frames)-1)/(count-1), math.Floor(p.left+float64(k)*width)
		c.rect(x, p.top-15, 16, 3, p.ink(i))
		c.text(p.timeLabel(p.frames[i]), x+21, p.top-9, 0, tickStyle)
	}
}

// animate encodes the frames. Unless they were chosen by Options.T, it drops
// points and then frames until the result is small.
func (p *picture) animate(encode func(out *buffer, frames []*frame)) []byte {
	const small = 3_900_000
	frames := p.frames
	for {
		thin := make([]*frame, len(frames))
		for i, f := range frames {
			thin[i] = f
			if len(p.T) == 0 {
				thin[i] = p.thinned(f, allPoints/len(p.frames))
			}
		}
		left := p.budget.MemoryLeft()
		out := &buffer{job: p.job}
		encode(out, thin)
		size := out.data.Len()
		if size <= small || len(p.T) > 0 || len(frames) <= 2 {
			return out.data.Bytes()
		}
		p.budget.Free(left - p.budget.MemoryLeft())
		frames = evenly(frames, max(2, int(float64(len(frames))*small/float64(size))))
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

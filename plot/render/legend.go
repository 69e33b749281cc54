package render

import (
	"image/color"
	"math"
	"strconv"
	"unicode/utf8"
)

// curveInks are the first colours of the layers, or of overlaid values of t. They are
// never written.
var curveInks = [...]color.RGBA{
	{0x14, 0x63, 0xC8, 0xFF}, {0xE0, 0x6C, 0x00, 0xFF}, {0x0B, 0x8F, 0x5F, 0xFF},
	{0xC2, 0x2E, 0x62, 0xFF}, {0x74, 0x4F, 0xC6, 0xFF}, {0x7A, 0x5C, 0x1E, 0xFF},
}

// moreInks follow curveInks for the layers. They are never written.
var moreInks = [...]color.RGBA{{0x10, 0xB4, 0xD0, 0xFF}, {0xA8, 0xB0, 0x10, 0xFF}, {0xEE, 0x80, 0xD0, 0xFF}, {0x20, 0x30, 0x48, 0xFF}}

// layerInk returns the colour of layer i. After the listed inks, it goes round the colour
// wheel by the golden angle, which keeps each hue away from the last few.
func layerInk(i int) color.RGBA {
	if i < len(curveInks) {
		return curveInks[i]
	}
	i -= len(curveInks)
	if i < len(moreInks) {
		return moreInks[i]
	}
	const goldenAngle, firstHue = 2.39996, 2.0
	hue := firstHue + goldenAngle*float64(i-len(moreInks))
	channel := func(third float64) uint8 { return uint8(125 + 105*math.Cos(hue-third*2*math.Pi/3)) }
	return color.RGBA{channel(0), channel(1), channel(2), 0xFF}
}

// ink returns the colour of a layer at the given moment. Overlaid moments of one layer get
// distinct colours, or a gradient if there are many. Those of several layers get shades.
func (p *picture) ink(layer, moment int) color.RGBA {
	count := len(p.moments)
	switch {
	case !p.overlay:
		return layerInk(layer)
	case len(p.layers) > 1:
		return p.shade(layerInk(layer), moment)
	case count <= len(curveInks):
		return curveInks[moment]
	}
	share := 2 * float64(moment) / float64(count-1)
	if share <= 1 {
		return blend(curveInks[0], curveInks[3], share)
	}
	return blend(curveInks[3], color.RGBA{0xF2, 0xA9, 0x00, 0xFF}, share-1)
}

// shade makes ink pale for the first moment, and leaves it as it is for the last.
func (p *picture) shade(ink color.RGBA, moment int) color.RGBA {
	const palest = 0.35
	return blend(paper, ink, palest+(1-palest)*float64(moment)/float64(len(p.moments)-1))
}

func blend(a, b color.RGBA, share float64) color.RGBA {
	mix := func(x, y uint8) uint8 { return uint8(math.Round(float64(x) + share*(float64(y)-float64(x)))) }
	return color.RGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 0xFF}
}

// An entry is a name in a legend, beside a stroke of its colour.
type entry struct {
	label string
	ink   color.RGBA
}

// The measures of a legend, in pixels.
const (
	legendRow   = 20
	strokeRoom  = 21 // from the start of an entry to its label
	entryMargin = 17 // from the end of a label to the next entry
)

// layerEntries names the layers, if they are to be named.
func (p *picture) layerEntries() (entries []entry) {
	if !p.hasLegend() {
		return nil
	}
	for _, l := range p.layers {
		ink := layerInk(l.index)
		if p.overlay && len(p.layers) == 1 {
			ink = axisInk // the colours stand for values of t
		}
		entries = append(entries, entry{l.Label, ink})
	}
	return entries
}

// timeEntries names the first and last of the overlaid moments, and up to most in all.
func (p *picture) timeEntries(most int) (entries []entry) {
	if !p.overlay {
		return nil
	}
	count := max(2, min(len(p.moments), len(curveInks), most))
	for k := range count {
		i := k * (len(p.moments) - 1) / (count - 1)
		ink := p.ink(0, i)
		if len(p.layers) > 1 {
			ink = p.shade(noteStyle.ink, i)
		}
		entries = append(entries, entry{p.timeLabel(p.moments[i]), ink})
	}
	return entries
}

// wrap breaks entries into at most so many rows, each with room for so many characters.
// An entry takes extra characters beside its label. The last counts any that are left out.
func wrap(entries []entry, rows, room, extra int) (wrapped [][]entry) {
	used := 0
	for i, e := range entries {
		e.label = shorten(e.label, max(room-extra, 2))
		size := utf8.RuneCountInString(e.label) + extra
		if i == 0 || used+size > room {
			if len(wrapped) == rows {
				last := wrapped[rows-1]
				last[len(last)-1] = entry{"+" + strconv.Itoa(len(entries)-i+1) + " more", paper}
				break
			}
			wrapped, used = append(wrapped, nil), 0
		}
		wrapped[len(wrapped)-1] = append(wrapped[len(wrapped)-1], e)
		used += size
	}
	return wrapped
}

// legendLeft is the furthest right that the names of the layers start. They are wrapped
// before the width of the labels of y is known.
const legendLeft = 80

// wrapLegend breaks the names of the layers into rows, which take a quarter of the height at most.
func (p *picture) wrapLegend() [][]entry {
	char := charWidth * tickStyle.size
	room := float64(p.Width-legendLeft+entryMargin) / char
	return wrap(p.layerEntries(), max(1, p.Height/4/legendRow), int(room), int(math.Ceil((strokeRoom+entryMargin)/char)))
}

// legend draws the names of the layers, and under them those of overlaid moments.
func (p *picture) legend(c canvas) {
	y := p.top
	if p.overlay {
		width := p.timeWidth() + strokeRoom + entryMargin
		for k, e := range p.timeEntries(int(p.width / width)) {
			e.draw(c, math.Floor(p.left+float64(k)*width), y)
		}
		y -= legendRow
	}
	for i, row := range p.legendRows {
		x := min(p.left, legendLeft)
		for _, e := range row {
			e.draw(c, math.Floor(x), y-float64(len(p.legendRows)-1-i)*legendRow)
			x += strokeRoom + float64(utf8.RuneCountInString(e.label))*charWidth*tickStyle.size + entryMargin
		}
	}
}

// draw puts e in the row that ends at bottom.
func (e entry) draw(c canvas, x, bottom float64) {
	c.rect(x, bottom-15, 16, 3, e.ink)
	c.text(e.label, x+strokeRoom, bottom-9, 0, tickStyle)
}

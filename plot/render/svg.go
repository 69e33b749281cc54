package render

import (
	"context"
	"fmt"
	"html"
	"image/color"
	"io"
	"math"
	"strconv"

	"example.com/foil/plot"
)

// SVG writes a still picture as SVG.
func SVG(ctx context.Context, w io.Writer, g *plot.Graph, o Options) error {
	return run(ctx, w, g, o, func(j *job) []byte {
		j.chooseStill()
		p, c := j.layOut(len(j.moments) > 1, 1), svgCanvas{&buffer{job: j}}
		c.document(func() { p.still(c) })
		return c.data.Bytes()
	})
}

// AnimatedSVG writes an SVG that plays through the frames for ever, and needs
// no script. A viewer that cannot animate shows the first. A graph that does
// not change with t gives a still picture.
func AnimatedSVG(ctx context.Context, w io.Writer, g *plot.Graph, o Options) error {
	return run(ctx, w, g, o, func(j *job) []byte {
		j.chooseAnimation()
		p := j.layOut(false, 1)
		return p.animate(func(out *buffer, moments []moment) {
			c := svgCanvas{out}
			c.document(func() {
				p.background(c)
				for i, m := range moments {
					c.during(i, len(moments), func() { p.moment(c, m, i) })
					p.progress(i+1, len(moments))
				}
			})
		})
	})
}

type svgCanvas struct{ *buffer }

func (b *buffer) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(b, format, args...) // a buffer fails by panicking
}

func (c svgCanvas) document(content func()) {
	c.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d" role="img"`, c.Width, c.Height)
	c.printf(" font-family=\"Helvetica, Arial, sans-serif\" stroke-width=\"%v\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n", lineWidth)
	if c.Title != "" {
		c.printf("<title>%s</title>\n", html.EscapeString(shorten(c.Title, math.MaxInt)))
	}
	content()
	c.printf("</svg>\n")
}

// during shows content only for frame i of count.
func (c svgCanvas) during(i, count int, content func()) {
	if count == 1 {
		content()
		return
	}
	initially, values, times := "hidden", "hidden;visible;hidden", fmt.Sprintf("0;%.7f", float64(i)/float64(count))
	if i == 0 {
		initially, values, times = "visible", "visible;hidden", "0"
	}
	c.printf(`<g visibility="%s"><animate attributeName="visibility" calcMode="discrete" values="%s" keyTimes="%s;%.7f" dur="%.3fs" repeatCount="indefinite"/>`,
		initially, values, times, float64(i+1)/float64(count), float64(count)/c.FPS)
	content()
	c.printf("</g>\n")
}

func hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

func (c svgCanvas) rect(x, y, width, height float64, fill color.RGBA) {
	c.printf("<rect x=\"%v\" y=\"%v\" width=\"%v\" height=\"%v\" fill=\"%s\"/>\n", x, y, width, height, hex(fill))
}

func (c svgCanvas) text(s string, x, y, align float64, style textStyle) {
	turn := ""
	if style.upward {
		turn = fmt.Sprintf(` transform="rotate(-90 %.1f %.1f)"`, x, y)
	}
	c.printf("<text x=\"%.1f\" y=\"%.1f\" font-size=\"%v\" fill=\"%s\" text-anchor=\"%s\"%s>%s</text>\n",
		x, y, style.size, hex(style.ink), [...]string{"start", "middle", "end"}[int(2*align)], turn, html.EscapeString(s))
}

func (c svgCanvas) curve(d drawing, ink color.RGBA) {
	const flushAt = 32 << 10
	tenths := func(text []byte, f float64) []byte {
		return strconv.AppendFloat(text, math.Round(10*f)/10, 'f', -1, 64)
	}
	if len(d.lines) > 0 {
		text := []byte(`<path fill="none" stroke="` + hex(ink) + `" d="`)
		for _, line := range d.lines {
			for i, p := range line {
				text = tenths(append(tenths(append(text, "ML"[min(i, 1)]), p.x), ' '), p.y)
				if len(text) > flushAt {
					c.printf("%s", text)
					text = text[:0]
				}
			}
		}
		c.printf("%s\"/>\n", text)
	}
	for _, p := range d.dots {
		c.printf("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%v\" fill=\"%s\"/>\n", p.x, p.y, dotRadius, hex(ink))
	}
}

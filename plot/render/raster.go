package render

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/plot"
)

// PNG writes a still picture as PNG. Its font covers Latin, Greek and Cyrillic,
// and other characters in a title or label become boxes.
func PNG(ctx context.Context, w io.Writer, g *plot.Graph, o Options) error {
	return run(ctx, w, g, o, func(j *job) []byte {
		j.chooseStill()
		p := j.layOut(len(j.moments) > 1, 1)
		c, out := newRaster(j), &buffer{job: j}
		p.still(c)
		must(png.Encode(out, c.image))
		return out.data.Bytes()
	})
}

// must fails on an error that only a fault in the picture's own parts can cause.
func must(err error) {
	if err != nil {
		failure := diag.New(foil.ErrIO, "cannot encode the picture: %v", err)
		failure.Cause = err
		panic(failure)
	}
}

// A raster is a canvas of pixels.
type raster struct {
	*job
	image  *image.RGBA
	font   *opentype.Font
	faces  map[float64]font.Face
	shapes vector.Rasterizer
}

// pixelsPerStep is how many pixels count as a step, on each pass over an image.
const pixelsPerStep = 64

func newRaster(j *job) *raster {
	const bytesPerPixel = 4 + 8 // the image, and the rasterizer's two buffers
	j.check(j.budget.AllocItems(int64(j.Width*j.Height), bytesPerPixel))
	j.spend(j.Width * j.Height / pixelsPerStep)
	regular, err := opentype.Parse(goregular.TTF)
	must(err)
	checkGlyphs := func(what, text string) {
		for _, char := range shorten(text, math.MaxInt) {
			if index, err := regular.GlyphIndex(nil, char); index == 0 || err != nil {
				j.warn(foil.ErrRange, "the font of PNG and GIF has no %q, so %s shows a box for it; SVG and HTML can show any text", char, what)
				return
			}
		}
	}
	checkGlyphs("the title", j.Title)
	checkGlyphs("the label of x", j.XLabel)
	checkGlyphs("the label of y", j.YLabel)
	for _, s := range j.Series {
		checkGlyphs("the legend", s.Label)
	}
	return &raster{job: j, image: image.NewRGBA(image.Rect(0, 0, j.Width, j.Height)), font: regular, faces: map[float64]font.Face{}}
}

func (c *raster) rect(x, y, width, height float64, fill color.RGBA) {
	draw.Draw(c.image, image.Rect(int(x), int(y), int(x+width), int(y+height)), image.NewUniform(fill), image.Point{}, draw.Src)
}

func (c *raster) text(s string, x, y, align float64, style textStyle) {
	if c.faces[style.size] == nil {
		face, err := opentype.NewFace(c.font, &opentype.FaceOptions{Size: style.size, DPI: 72})
		must(err)
		c.faces[style.size] = face
	}
	d := font.Drawer{Dst: c.image, Src: image.NewUniform(style.ink), Face: c.faces[style.size]}
	before := align * float64(d.MeasureString(s).Round())
	if style.upward {
		d.Dst = turned{c.image}
		x, y = -y, x
	}
	d.Dot = fixed.P(int(math.Round(x-before)), int(math.Round(y)))
	d.DrawString(s)
}

// turned is an image in which x runs up the picture, and y to the right.
type turned struct{ picture *image.RGBA }

func (t turned) ColorModel() color.Model       { return t.picture.ColorModel() }
func (t turned) At(x, y int) color.Color       { return t.picture.At(y, -x) }
func (t turned) Set(x, y int, ink color.Color) { t.picture.Set(y, -x, ink) }

func (t turned) Bounds() image.Rectangle {
	size := t.picture.Rect.Size()
	return image.Rect(1-size.Y, 0, 1, size.X)
}

// curve fills a rounded bar for each segment. They all wind the same way, so
// that overlaps add up rather than cancel.
func (c *raster) curve(d drawing, ink color.RGBA) {
	// The rasterizer's sums drift, and can overflow, over very many shapes.
	const batch = 2048
	var bars [][2]point
	flush := func(radius float64) {
		c.fill(bars, radius, ink)
		bars = bars[:0]
	}
	add := func(from, to point, radius float64) {
		bars = append(bars, [2]point{from, to})
		if len(bars) == batch {
			flush(radius)
		}
	}
	for _, line := range d.lines {
		for i := 1; i < len(line); i++ {
			add(line[i-1], line[i], lineWidth/2)
		}
	}
	flush(lineWidth / 2)
	for _, p := range d.dots {
		add(p, p, dotRadius)
	}
	flush(dotRadius)
}

func (c *raster) fill(bars [][2]point, radius float64, ink color.RGBA) {
	var area image.Rectangle
	for _, bar := range bars {
		area = area.Union(image.Rect(int(bar[0].x), int(bar[0].y), int(bar[1].x), int(bar[1].y)).Inset(-2 - dotRadius))
	}
	area = area.Intersect(c.image.Rect)
	if area.Empty() {
		return
	}
	c.spend(area.Dx() * area.Dy() / pixelsPerStep)
	c.shapes.Reset(area.Dx(), area.Dy())
	corners := 2 * int(math.Ceil(radius)) // on each end
	for _, bar := range bars {
		dx, dy := bar[1].x-bar[0].x, bar[1].y-bar[0].y
		c.spend(1 + int(math.Abs(dx)+math.Abs(dy))/pixelsPerStep)
		angle, pen := math.Atan2(dy, dx)+math.Pi/2, c.shapes.MoveTo
		for end, centre := range bar {
			for k := range corners + 1 {
				sin, cos := math.Sincos(angle + math.Pi*(float64(end)+float64(k)/float64(corners)))
				pen(float32(centre.x+radius*cos-float64(area.Min.X)), float32(centre.y+radius*sin-float64(area.Min.Y)))
				pen = c.shapes.LineTo
			}
		}
		c.shapes.ClosePath()
	}
	c.shapes.Draw(c.image, area, image.NewUniform(ink), image.Point{})
}

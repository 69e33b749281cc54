package render

import (
	"context"
	"image"
	"image/color"
	"image/gif"
	"io"
	"math"
	"slices"

	"example.com/foil/plot"
)

// GIF writes an animation that loops for ever. A graph that does not change
// with t gives a single frame.
func GIF(ctx context.Context, w io.Writer, g *plot.Graph, o Options) error {
	return run(ctx, w, g, o, func(j *job) []byte {
		j.chooseAnimation()
		p := j.layOut(false, 1)
		c := newRaster(j)
		p.background(c)
		j.check(j.budget.AllocItems(int64(j.Width*j.Height), 4+2))
		background := slices.Clone(c.image.Pix)
		return p.animate(func(out *buffer, frames []*frame) {
			film := newFilm(j)
			for i, f := range frames {
				copy(c.image.Pix, background)
				p.frame(c, f)
				film.add(c.image)
				p.progress(i+1, len(frames))
			}
			if len(frames) == 0 {
				film.add(c.image)
			}
			must(gif.EncodeAll(out, &film.GIF))
		})
	})
}

// The palette has the greys, then the shades from paper to the curve's ink,
// then a transparent entry.
const (
	greys     = 32
	shades    = 15
	unchanged = greys + shades
)

// A film is a GIF in the making. Each frame holds only what has changed.
type film struct {
	gif.GIF
	*job
	palette     color.Palette
	shown, next *image.Paletted
}

func newFilm(j *job) *film {
	f := &film{job: j}
	for i := range greys {
		f.palette = append(f.palette, grey(uint8(i*0xFF/(greys-1))))
	}
	for i := range shades {
		f.palette = append(f.palette, blend(paper, curveInks[0], float64(i+1)/shades))
	}
	f.palette = append(f.palette, color.RGBA{})
	f.Config = image.Config{ColorModel: f.palette, Width: j.Width, Height: j.Height}
	bounds := image.Rect(0, 0, j.Width, j.Height)
	f.shown, f.next = image.NewPaletted(bounds, f.palette), image.NewPaletted(bounds, f.palette)
	for i := range f.shown.Pix {
		f.shown.Pix[i] = unchanged
	}
	return f
}

// paletteIndex tells a shade of the ink from a grey by its excess of blue.
func paletteIndex(r, b uint8) uint8 {
	full := int(curveInks[0].B - curveInks[0].R)
	if shade := ((int(b)-int(r))*shades + full/2) / full; shade > 0 {
		return uint8(greys + min(shade, shades) - 1)
	}
	return uint8((int(r)*(greys-1) + 0x7F) / 0xFF)
}

func (f *film) add(picture *image.RGBA) {
	f.spend(len(f.next.Pix) / pixelsPerStep)
	var changed image.Rectangle
	for i := range f.next.Pix {
		index := uint8(greys - 1)
		if r := picture.Pix[4*i]; r != 0xFF {
			index = paletteIndex(r, picture.Pix[4*i+2])
		}
		f.next.Pix[i] = unchanged
		if index != f.shown.Pix[i] {
			f.next.Pix[i], f.shown.Pix[i] = index, index
			changed = changed.Union(image.Rect(i%f.Width, i/f.Width, i%f.Width+1, i/f.Width+1))
		}
	}
	if changed.Empty() {
		changed = image.Rect(0, 0, 1, 1)
	}
	f.check(f.budget.Alloc(int64(changed.Dx() * changed.Dy())))
	part := image.NewPaletted(changed, f.palette)
	for y := changed.Min.Y; y < changed.Max.Y; y++ {
		copy(part.Pix[part.PixOffset(changed.Min.X, y):][:changed.Dx()], f.next.Pix[f.next.PixOffset(changed.Min.X, y):])
	}
	// Delays are whole hundredths of a second. Rounding the running total keeps the rate.
	ends := func(frames int) int { return int(math.Round(100 * float64(frames) / f.FPS)) }
	f.Delay = append(f.Delay, ends(len(f.Image)+1)-ends(len(f.Image)))
	f.Image, f.Disposal = append(f.Image, part), append(f.Disposal, gif.DisposalNone)
}

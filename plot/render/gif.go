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
		return p.animate(func(out *buffer, moments []moment) {
			film := newFilm(j)
			for i, m := range moments {
				copy(c.image.Pix, background)
				p.moment(c, m, i)
				film.add(c.image)
				p.progress(i+1, len(moments))
			}
			if len(moments) == 0 {
				film.add(c.image)
			}
			must(gif.EncodeAll(out, &film.GIF))
		})
	})
}

// The palette has the greys, then the shades from paper to each layer's ink,
// then a transparent entry.
const (
	greys      = 32
	shades     = 15 // of an ink, if there is room for so many
	inkEntries = 255 - greys
)

// A film is a GIF in the making. Each frame holds only what has changed.
type film struct {
	gif.GIF
	*job
	palette     color.Palette
	unchanged   uint8                // the transparent entry
	nearest     map[color.RGBA]uint8 // the entries found so far, with several inks
	shown, next *image.Paletted
}

func newFilm(j *job) *film {
	f := &film{job: j, nearest: map[color.RGBA]uint8{}}
	for i := range greys {
		f.palette = append(f.palette, grey(uint8(i*0xFF/(greys-1))))
	}
	inks := min(len(j.layers), inkEntries)
	each := min(shades, inkEntries/inks)
	for layer := range inks {
		for i := range each {
			f.palette = append(f.palette, blend(paper, layerInk(layer), float64(i+1)/float64(each)))
		}
	}
	f.unchanged = uint8(len(f.palette))
	f.palette = append(f.palette, color.RGBA{})
	f.Config = image.Config{ColorModel: f.palette, Width: j.Width, Height: j.Height}
	bounds := image.Rect(0, 0, j.Width, j.Height)
	f.shown, f.next = image.NewPaletted(bounds, f.palette), image.NewPaletted(bounds, f.palette)
	for i := range f.shown.Pix {
		f.shown.Pix[i] = f.unchanged
	}
	return f
}

// index returns the entry of the palette for a pixel.
func (f *film) index(pixel color.RGBA) uint8 {
	if len(f.layers) == 1 || pixel.R == pixel.G && pixel.G == pixel.B {
		return blueOrGrey(pixel.R, pixel.B)
	}
	// Crossing lines blend into many colours. Rounding them keeps the map small.
	const kept = 0b1111_1100
	pixel = color.RGBA{pixel.R & kept, pixel.G & kept, pixel.B & kept, 0xFF}
	index, known := f.nearest[pixel]
	if !known {
		f.spend(len(f.palette) / 8)
		f.check(f.budget.Alloc(16))
		index = uint8(f.palette[:f.unchanged].Index(pixel))
		f.nearest[pixel] = index
	}
	return index
}

// blueOrGrey tells a shade of the first ink from a grey by its excess of blue.
func blueOrGrey(r, b uint8) uint8 {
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
		if r := picture.Pix[4*i]; r != 0xFF { // no ink has so much red
			index = f.index(color.RGBA{r, picture.Pix[4*i+1], picture.Pix[4*i+2], 0xFF})
		}
		f.next.Pix[i] = f.unchanged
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

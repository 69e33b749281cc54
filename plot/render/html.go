package render

import (
	"context"
	_ "embed" // for the page
	"encoding/binary"
	"encoding/json"
	"html"
	"io"
	"math"
	"strings"

	"example.com/foil/plot"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.js
	pageScript string
)

// pageData is what page.js reads. It mirrors the typedef there.
type pageData struct {
	X      Interval    `json:"x"`
	Y      Interval    `json:"y"`
	Equal  bool        `json:"equal"`
	FPS    float64     `json:"fps"`
	Empty  bool        `json:"empty"`
	Frames []pageFrame `json:"frames"`
}

type pageFrame struct {
	Label string `json:"label"`
	// Points holds pairs of little-endian float32 values, as fractions of the
	// view so that they keep their precision. A lone NaN ends each piece.
	Points []byte `json:"points"`
}

// HTML writes a page that needs no other file and no network. It has play and
// pause, a slider for t, pan, zoom, and the coordinates under the pointer.
func HTML(ctx context.Context, w io.Writer, g *plot.Graph, o Options) error {
	return run(ctx, w, g, o, func(j *job) []byte {
		j.chooseAnimation()
		p := j.layOut(false, 2) // a window may be larger than a picture
		if p.equal {
			p.view = p.fitted // the page widens it for whatever shape the window has
		}
		return p.animate(func(out *buffer, frames []*frame) {
			data := pageData{X: p.x, Y: p.y, Equal: p.equal, FPS: p.FPS, Empty: p.empty, Frames: []pageFrame{}}
			for i, f := range frames {
				data.Frames = append(data.Frames, p.pageFrame(f))
				p.progress(i+1, len(frames))
			}
			encoded, err := json.Marshal(data) // escapes <, so it cannot end its script element
			must(err)
			title := html.EscapeString(shorten(p.Title, math.MaxInt))
			if title == "" {
				title = "Plot"
			}
			out.printf("%s", strings.NewReplacer("{{title}}", title, "{{data}}", string(encoded), "{{script}}", pageScript).Replace(pageHTML))
		})
	})
}

func (p *picture) pageFrame(f *frame) pageFrame {
	const bytesPerPoint = 40 // here, and in the copies that encoding makes
	p.check(p.budget.AllocItems(int64(f.Len()), bytesPerPoint))
	p.spend(f.Len())
	result := pageFrame{Points: []byte{}}
	if p.moves {
		result.Label = p.timeLabel(f)
	}
	add := func(value float64) {
		result.Points = binary.LittleEndian.AppendUint32(result.Points, math.Float32bits(float32(value)))
	}
	f.pieces(func(start, end int) {
		for i := start; i < end; i++ {
			add(p.x.fraction(f.X[i]))
			add(p.y.fraction(f.Y[i]))
		}
		add(math.NaN())
	})
	return result
}

package render

import (
	"cmp"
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
	Log    [2]bool     `json:"log"`
	Equal  bool        `json:"equal"`
	FPS    float64     `json:"fps"`
	Empty  bool        `json:"empty"`
	Inks   []string    `json:"inks"` // one for each of the frames that are shown together
	Legend []pageEntry `json:"legend"`
	Frames []pageFrame `json:"frames"`
}

type pageEntry struct {
	Label string `json:"label"`
	Ink   string `json:"ink"`
}

type pageFrame struct {
	Label string `json:"label"`
	// Points holds pairs of little-endian float32 values, as fractions of the
	// view so that they keep their precision. A lone NaN ends each piece.
	Points []byte `json:"points"`
}

// HTML writes a page that needs no other file and no network. It has play and
// pause, a slider for t, pan, zoom, and the coordinates under the pointer or of a tap.
// The curves that Options.T picks are overlaid, unless Options.Animate is set.
func HTML(ctx context.Context, w io.Writer, g *plot.Graph, o Options) error {
	return run(ctx, w, g, o, func(j *job) []byte {
		j.chooseAnimation()
		overlay := len(j.T) > 0 && len(j.moments) > 1 && !j.Animate
		p := j.layOut(overlay, 2) // a window may be larger than a picture
		if p.equal {
			p.view = p.fitted // the page widens it for whatever shape the window has
		}
		return p.animate(func(out *buffer, moments []moment) {
			encoded, err := json.Marshal(p.pageData(moments)) // escapes <, so it cannot end its script element
			must(err)
			text := func(s string) string { return html.EscapeString(shorten(s, math.MaxInt)) }
			fill := strings.NewReplacer("{{title}}", cmp.Or(text(p.Title), "Plot"), "{{xlabel}}", text(p.XLabel), "{{ylabel}}", text(p.YLabel),
				"{{data}}", string(encoded), "{{script}}", pageScript)
			out.printf("%s", fill.Replace(pageHTML))
		})
	})
}

func (p *picture) pageData(moments []moment) pageData {
	data := pageData{
		X: p.x, Y: p.y, Log: [2]bool{p.LogX, p.LogY}, Equal: p.equal, FPS: p.FPS, Empty: p.empty,
		Inks: []string{}, Legend: []pageEntry{}, Frames: []pageFrame{},
	}
	for _, e := range append(p.layerEntries(), p.timeEntries(math.MaxInt)...) {
		data.Legend = append(data.Legend, pageEntry{shorten(e.label, math.MaxInt), hex(e.ink)})
	}
	for i, m := range moments {
		label := ""
		if p.moves && !p.overlay {
			label = p.timeLabel(m)
		}
		for _, f := range m {
			data.Frames = append(data.Frames, pageFrame{label, p.pagePoints(f)})
			if i == 0 || p.overlay {
				data.Inks = append(data.Inks, hex(p.ink(f.layer.index, i)))
			}
		}
		p.progress(i+1, len(moments))
	}
	return data
}

func (p *picture) pagePoints(f *frame) []byte {
	const bytesPerPoint = 40 // here, and in the copies that encoding makes
	p.check(p.budget.AllocItems(int64(f.Len()), bytesPerPoint))
	p.spend(f.Len())
	points := []byte{}
	add := func(value float64) {
		points = binary.LittleEndian.AppendUint32(points, math.Float32bits(float32(value)))
	}
	f.pieces(func(start, end int) {
		for i := start; i < end; i++ {
			add(p.x.fraction(f.X[i]))
			add(p.y.fraction(f.Y[i]))
		}
		add(math.NaN())
	})
	return points
}

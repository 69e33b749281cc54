package render_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	"image/gif"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/testmode"
	"example.com/foil/plot"
	"example.com/foil/plot/render"
)

var pictures = map[string]render.Format{
	"SVG": render.SVG, "AnimatedSVG": render.AnimatedSVG, "PNG": render.PNG, "GIF": render.GIF, "HTML": render.HTML, "Text": render.Text,
}

// draw renders src, letting the renderer probe it unless blind.
func draw(t *testing.T, format render.Format, src string, o render.Options, blind bool) string {
	t.Helper()
	in := new(plot.Interpreter)
	g := Must(in.Eval(t.Context(), Must(plot.Parse(src))))
	if !blind {
		o.Point, o.Curve = in.Point, in.Curve
	}
	var out strings.Builder
	WantError(t, format(t.Context(), &out, g, o), nil, "", "")
	return out.String()
}

func submatches(pattern, text string) (found []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	return found
}

// lines returns the points of each unbroken line in an SVG.
func lines(svg string) (all [][][2]float64) {
	for _, path := range submatches(` d="M([^"]*)"`, svg) {
		for line := range strings.SplitSeq(path, "M") {
			var points [][2]float64
			for point := range strings.SplitSeq(line, "L") {
				x, y, _ := strings.Cut(point, " ")
				points = append(points, [2]float64{Must(strconv.ParseFloat(x, 64)), Must(strconv.ParseFloat(y, 64))})
			}
			all = append(all, points)
		}
	}
	return all
}

func extent(points [][2]float64, axis int) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, p := range points {
		low, high = min(low, p[axis]), max(high, p[axis])
	}
	return high - low
}

func TestWhereTheLineBreaks(t *testing.T) {
	for _, c := range []struct {
		y                   string
		probed, blind, dots int
	}{
		{"sin(n)", 1, 1, 0}, {"sin(20n)", 1, 1, 0}, {"tanh(1000(n - 0.03))", 1, 1, 0}, {"exp(n)", 1, 1, 0}, {"exp(-50n^2)", 1, 1, 0}, {"abs(n - 0.05)^0.5", 1, 1, 0},
		{"tan(n)", 7, 7, 0}, {"1/(n - 0.05)", 2, 2, 0}, {"1/(n - 0.013) + n", 2, 2, 0}, {"1/n", 2, 2, 0}, {"1/(n - 0.05)^2", 2, 2, 0},
		{"n/(abs(n) > 1)", 2, 2, 0}, {"n > 0.05", 2, 1, 0}, {"mod(n + 0.05, 8)", 4, 1, 0},
		{"n/(n < 0) ; 1/(n == 5)", 1, 1, 1}, {"n + 10^400/(n == 0) ; n", 2, 2, 0},
	} {
		for blind, want := range map[bool]int{false: c.probed, true: c.blind} {
			svg := draw(t, render.SVG, "def y = "+c.y, render.Options{}, blind)
			if got, dots := len(lines(svg)), strings.Count(svg, "<circle"); got != want || dots != c.dots {
				t.Errorf("%s, blind %v: %d lines and %d dots, want %d and %d", c.y, blind, got, dots, want, c.dots)
			}
		}
	}
}

func TestView(t *testing.T) {
	for y, want := range map[string][2]float64{
		"tan(n)": {5, 15}, "1/(n - 0.001)": {1, 5}, "exp(-50n^2)": {1, 1}, "exp(n)": {20000, 25000}, "7": {7, 8}, "n ; 0": {10, 10}, "10^300 (n == 0) + n": {10, 40},
	} {
		labels := submatches(`text-anchor="end">([^<]*)<`, draw(t, render.SVG, "def y = "+y, render.Options{}, false))
		if top := Must(strconv.ParseFloat(labels[len(labels)-1], 64)); top < want[0] || top > want[1] {
			t.Errorf("%s: the labels are %v, want the last within %v", y, labels, want)
		}
	}
	const circle = "con nstart = 0 con nstop = tau con nstep = tau/100 def x = cos(n) + t def y = sin(n)"
	for name, o := range map[string]render.Options{"default": {}, "tall": {Width: 300, Height: 900}, "equal": {Scale: render.EqualScale, X: render.Interval{Min: -2, Max: 12}}} {
		first := lines(draw(t, render.AnimatedSVG, circle, o, false))[0]
		if width, height := extent(first, 0), extent(first, 1); math.Abs(width-height) > 0.5 {
			t.Errorf("%s: a circle is %v by %v", name, width, height)
		}
	}
	svg := draw(t, render.SVG, "def y = 10^200 n^3", render.Options{Y: render.Interval{Min: -1, Max: 1}}, false)
	for _, p := range slices.Concat(lines(svg)...) {
		if p[0] < 0 || p[0] > 800 || p[1] < 0 || p[1] > 560 {
			t.Errorf("%v is outside the picture", p)
		}
	}
}

// inked returns the bounds of the curve's pixels in a PNG, or in the first frame of a GIF.
func inked(t *testing.T, data string) (blue image.Rectangle) {
	t.Helper()
	picture, _, err := image.Decode(strings.NewReader(data))
	WantError(t, err, nil, "", "")
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if r, _, b, _ := picture.At(x, y).RGBA(); b > r+0x4000 {
				blue = blue.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return blue
}

// shapeOf names what has the given width and height, if anything up to small is a point.
func shapeOf(width, height, small float64) string {
	return map[[2]bool]string{{false, false}: "dot", {true, false}: "level", {false, true}: "upright", {true, true}: "slanted"}[[2]bool{width > small, height > small}]
}

// shown names the shape in the first frame of a picture.
func shown(t *testing.T, format, picture string) string {
	t.Helper()
	var points [][2]float64
	small, saysEmpty := 8.0, strings.Contains(picture, "no defined points")
	switch format {
	case "PNG", "GIF":
		blue := inked(t, picture)
		saysEmpty = blue.Empty()
		if !saysEmpty {
			points = [][2]float64{{}, {float64(blue.Dx()), float64(blue.Dy())}}
		}
	case "HTML":
		var data struct {
			Empty  bool
			Frames []struct{ Points []byte }
		}
		WantError(t, json.Unmarshal([]byte(submatches(`application/json">(.*)</script>`, picture)[0]), &data), nil, "", "")
		small, saysEmpty = 0.01, data.Empty
		for _, f := range data.Frames[:min(1, len(data.Frames))] {
			values := make([]float32, len(f.Points)/4)
			Must(binary.Decode(f.Points, binary.LittleEndian, values))
			for pair := range slices.Chunk(slices.DeleteFunc(values, func(v float32) bool { return v != v }), 2) {
				points = append(points, [2]float64{float64(pair[0]), float64(pair[1])})
			}
		}
	case "Text":
		small = 1
		for row, line := range strings.Split(picture, "\n") {
			for column, char := range []rune(line) {
				if unicode.Is(unicode.Braille, char) {
					points = append(points, [2]float64{float64(column), float64(row)})
				}
			}
		}
	default:
		first, _, _ := strings.Cut(picture, "</g>")
		points = slices.Concat(lines(first)...)
		for _, x := range submatches(`<circle cx="([^"]*)"`, first) {
			points = append(points, [2]float64{Must(strconv.ParseFloat(x, 64))})
		}
	}
	if saysEmpty && len(points) == 0 {
		return "nothing"
	}
	if saysEmpty || len(points) == 0 {
		return "a contradiction"
	}
	return shapeOf(extent(points, 0), extent(points, 1), small)
}

func TestOddGraphs(t *testing.T) {
	for src, want := range map[string]string{
		"def y = 1/0": "nothing", "con nstop = -11 def y = t": "nothing", "con tstop = -1 def y = n": "nothing",
		"con nstop = -10 con tstop = 0 def y = 0": "dot", "con tstop = 0.1 def x = 0 def y = t": "dot",
		"def x = 10^307 n/2 def y = 10^-320 n": "level", "def y = 10^15 + n/10^6": "level", "con tstop = 0.1 def y = 10^307 + t": "level",
		"def x = 3": "upright", "def y = 10^300 n": "slanted",
	} {
		for name, format := range pictures {
			for _, refine := range []bool{false, true} {
				picture := draw(t, format, src, render.Options{Refine: refine}, false)
				Equal(t, fmt.Sprintf("%s of %s, refined %v", name, src, refine), shown(t, name, picture), want)
			}
		}
	}
}

func TestFrames(t *testing.T) {
	count := func(src string, o render.Options) []int {
		o.Width, o.Height = 200, 160
		animation := Must(gif.DecodeAll(strings.NewReader(draw(t, render.GIF, src, o, true))))
		return []int{len(animation.Image), len(lines(draw(t, render.AnimatedSVG, src, o, true))), len(lines(draw(t, render.SVG, src, o, true)))}
	}
	Equal(t, "a graph that ignores t", count("def y = n", render.Options{}), []int{1, 1, 1})
	Equal(t, "one that moves", count("def y = n t", render.Options{}), []int{101, 101, 1})
	Equal(t, "chosen frames", count("def y = n t", render.Options{T: []float64{1, 2.04, 10}}), []int{3, 3, 3})
	Equal(t, "legend", submatches(`>(t = [^<]*)<`, draw(t, render.SVG, "def y = n t", render.Options{T: []float64{0.26, 10}}, true)), []string{"t = 0.3", "t = 10.0"})
	Equal(t, "the first frame with a point", submatches(`>(t = [^<]*)<`, draw(t, render.SVG, "def y = n/t", render.Options{}, true)), []string{"t = 0.1"})
}

func TestPixels(t *testing.T) {
	for _, format := range []render.Format{render.PNG, render.GIF} {
		o := render.Options{X: render.Interval{Min: -10, Max: 10}, Y: render.Interval{Min: 0, Max: 4}}
		blue := inked(t, draw(t, format, "def y = 1/(n > 0)", o, true))
		Equal(t, "the line's pixels", blue, image.Rect(414, 399, 779, 401))
	}
}

func TestDefaultAnimationsStaySmall(t *testing.T) {
	if !testmode.Long() {
		t.Skip("it draws hundreds of dense frames; set FOIL_LONG=1")
	}
	for _, name := range []string{"AnimatedSVG", "GIF", "HTML"} {
		if size := len(draw(t, pictures[name], "con nstep = 0.01 con tstep = 0.02 def y = sin(3n^2 + 9t) cos(n t)", render.Options{}, true)); size >= 4e6 || size < 1e6 {
			t.Errorf("%s takes %d bytes", name, size)
		}
	}
}

func TestTitlesStayText(t *testing.T) {
	const title = `</title></script><script>&"{{data}}]]>`
	o := render.Options{Title: title + "\x00\x1b\xff"}
	var svg struct {
		Title string   `xml:"title"`
		Texts []string `xml:"text"`
	}
	WantError(t, xml.Unmarshal([]byte(draw(t, render.AnimatedSVG, "def y = t", o, true)), &svg), nil, "", "")
	if want := title + "  \ufffd"; svg.Title != want || !slices.Contains(svg.Texts, want) {
		t.Errorf("the SVG has %q", svg)
	}
	page := draw(t, render.HTML, "def y = t", o, true)
	Equal(t, "scripts and links in the page", []int{strings.Count(page, "<script"), strings.Count(page, "http"), strings.Count(page, `"frames"`)}, []int{2, 0, 1})
	if text := draw(t, render.Text, "def y = t", o, true); strings.ContainsAny(text, "\x00\x1b") {
		t.Errorf("the text has controls: %q", text)
	}
}

func TestFailures(t *testing.T) {
	g := Must(plot.Eval(t.Context(), "def y = n t"))
	for name, format := range pictures {
		for _, c := range []struct {
			o    render.Options
			kind error
		}{
			{render.Options{Width: 5}, foil.ErrRange}, {render.Options{Width: 1 << 20}, foil.ErrLimit}, {render.Options{FPS: math.NaN()}, foil.ErrRange},
			{render.Options{X: render.Interval{Min: 1, Max: 1}}, foil.ErrRange}, {render.Options{T: []float64{11}}, foil.ErrRange},
			{render.Options{Limits: foil.Limits{Steps: 300}}, foil.ErrLimit}, {render.Options{Limits: foil.Limits{Memory: 1000}}, foil.ErrLimit},
		} {
			var out bytes.Buffer
			if err := format(t.Context(), &out, g, c.o); !errors.Is(err, c.kind) || out.Len() > 0 {
				t.Errorf("%s with %+v wrote %d bytes and gave %v", name, c.o, out.Len(), err)
			}
		}
		ctx, cancel := context.WithCancel(t.Context())
		err := format(ctx, io.Discard, g, render.Options{T: []float64{1, 2, 3}, Progress: func(int, int) { cancel() }})
		WantError(t, err, context.Canceled, "", "")
		cancel()
	}
	WantError(t, render.PNG(t.Context(), io.Discard, g, render.Options{Width: 16000, Height: 16000}), foil.ErrLimit, "", "memory")
}

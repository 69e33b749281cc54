package render_test

import (
	"encoding/csv"
	"encoding/xml"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"io"
	"slices"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/plot"
	"example.com/foil/plot/render"
)

// seriesOf graphs each expression in the scope of src.
func seriesOf(t *testing.T, src string, ys ...string) (all []render.Series) {
	t.Helper()
	var in plot.Interpreter
	WantError(t, in.Load(t.Context(), Must(plot.Parse(src))), nil, "", "")
	for _, y := range ys {
		own := in.Clone()
		all = append(all, render.Series{Label: y, Graph: Must(own.EvalY(t.Context(), y)), Curve: own.Curve})
	}
	return all
}

func drawSeries(t *testing.T, format render.Format, o render.Options) string {
	t.Helper()
	var out strings.Builder
	WantError(t, format(t.Context(), &out, nil, o), nil, "", "")
	return out.String()
}

func strokes(svg string) []string { return submatches(`<path fill="none" stroke="([^"]*)"`, svg) }

const blue, orange, green = "#1463c8", "#e06c00", "#0b8f5f"

func TestSeriesHaveColoursAndALegend(t *testing.T) {
	o := render.Options{Series: seriesOf(t, "con tstop = 0.2", "sin(n - t)", "n/5", "1/0"), Refine: true, Width: 400, Height: 200}
	svg := drawSeries(t, render.AnimatedSVG, o)
	Equal(t, "inks of three frames", strokes(svg), slices.Repeat([]string{blue, orange}, 3))
	Equal(t, "legend", submatches(`height="3" fill="([^"]*)"/>\n<text`, svg), []string{blue, orange, green})
	for _, format := range []string{"SVG", "HTML", "Text"} {
		if picture := drawSeries(t, pictures[format], render.Options{Series: o.Series}); !strings.Contains(picture, "sin(n - t)") || !strings.Contains(picture, "n/5") {
			t.Errorf("the legend of %s lacks a label", format)
		}
	}
	text := drawSeries(t, render.Text, render.Options{Series: o.Series[:2]})
	if strings.Count(text, "A") < 3 || strings.Count(text, "B") < 3 {
		t.Errorf("the lines lack their letters:\n%s", text)
	}
	for _, format := range []string{"PNG", "GIF"} {
		picture, _, err := image.Decode(strings.NewReader(drawSeries(t, pictures[format], o)))
		counts := colourCounts(Must(picture, err))
		if counts[blue] < 100 || counts[orange] < 100 || counts[green] != 16*3 {
			t.Errorf("%s has %d, %d and %d pixels of the inks", format, counts[blue], counts[orange], counts[green])
		}
	}
	Equal(t, "frames of the GIF", len(Must(gif.DecodeAll(strings.NewReader(drawSeries(t, render.GIF, o)))).Image), 3)

	o.T = []float64{0, 0.2}
	overlaid := strokes(drawSeries(t, render.SVG, o))
	Equal(t, "inks of the later t", overlaid[2:], []string{blue, orange})
	Equal(t, "distinct inks", len(slices.Compact(slices.Sorted(slices.Values(overlaid)))), 4)
}

func colourCounts(picture image.Image) map[string]int {
	counts := map[color.RGBA]int{}
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			counts[color.RGBAModel.Convert(picture.At(x, y)).(color.RGBA)]++
		}
	}
	named := map[string]int{}
	for c, count := range counts {
		named[fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)] = count
	}
	return named
}

func TestManySeries(t *testing.T) {
	var ys []string
	for i := range 240 {
		ys = append(ys, fmt.Sprint(i, " + n"))
	}
	o := render.Options{Series: seriesOf(t, "con tstop = 0 con nstep = 20", ys...), Width: 200, Height: 160}
	svg := drawSeries(t, render.SVG, o)
	Equal(t, "distinct inks", len(slices.Compact(slices.Sorted(slices.Values(strokes(svg))))), 240)
	Equal(t, "the rest of the legend", submatches(`>(\+\d+ more)<`, svg), []string{"+239 more"})
	Must(gif.Decode(strings.NewReader(drawSeries(t, render.GIF, o))))
}

func TestTheViewFitsEachSeries(t *testing.T) {
	svg := drawSeries(t, render.SVG, render.Options{Series: seriesOf(t, "con tstop = 0", "1/n", "1000exp(-n^2)"), Refine: true})
	labels := submatches(`text-anchor="end">([^<]*)<`, svg)
	Equal(t, "the top label, beside a pole", labels[len(labels)-1], "1000")
}

func TestSeriesAsCSV(t *testing.T) {
	const grid = "con nstart = 1 con nstop = 2 con nstep = 1 con tstop = 1 con tstep = 1 "
	o := render.Options{Series: append(seriesOf(t, grid, `max(n, 2t) {* "a" *}`, "-n", "n"), seriesOf(t, grid+"def x = 5", "1/(n - 1)")...), T: []float64{1}}
	Equal(t, "cells", Must(csv.NewReader(strings.NewReader(drawSeries(t, render.CSV, o))).ReadAll()), [][]string{
		{"t", "n", "x", `max(n, 2t) {* "a" *}`, "y = -n", "y = n", "x of 1/(n - 1)", "1/(n - 1)"},
		{"1", "1", "1", "2", "-1", "1", "5", ""},
		{"1", "2", "2", "2", "-2", "2", "5", "1"},
	})
	g := o.Series[0].Graph
	WantError(t, render.CSV(t.Context(), io.Discard, g, render.Options{Series: seriesOf(t, grid+"con nstop = 3", "n")}), foil.ErrType, "", "same values of n")
	WantError(t, render.SVG(t.Context(), io.Discard, g, render.Options{Series: seriesOf(t, grid+"con tstop = 3", "n")}), foil.ErrType, "", "same values of t")
}

func TestLabelsStayText(t *testing.T) {
	const label = `</script><b>&"{{data}}`
	o := render.Options{XLabel: "x" + label, YLabel: "y" + label, Series: seriesOf(t, "con tstop = 0", "n")}
	o.Series[0].Label = "s" + label + "\x1b"
	var svg struct {
		Texts []string `xml:"text"`
	}
	WantError(t, xml.Unmarshal([]byte(drawSeries(t, render.SVG, o)), &svg), nil, "", "")
	Equal(t, "texts", svg.Texts[len(svg.Texts)-3:], []string{"x" + label, "y" + label, "s" + label + " "})
	page := drawSeries(t, render.HTML, o)
	Equal(t, "tags in the page", []int{strings.Count(page, "</script>"), strings.Count(page, "<b>"), strings.Count(page, `"frames"`)}, []int{2, 0, 1})
	text := drawSeries(t, render.Text, o)
	Equal(t, "labels, escapes and lines in text", []int{strings.Count(text, label), strings.Count(text, "\x1b"), strings.Count(text, "\n")}, []int{3, 0, 24})
}

func TestTheLabelOfYStandsUpright(t *testing.T) {
	picture, _, err := image.Decode(strings.NewReader(draw(t, render.PNG, "con tstop = 0 def y = n", render.Options{YLabel: "a long label", Width: 200, Height: 200}, true)))
	WantError(t, err, nil, "", "")
	var dark image.Rectangle
	for y := range 200 {
		for x := range 24 {
			if r, _, _, _ := picture.At(x, y).RGBA(); r < 0x8000 {
				dark = dark.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	if dark.Dy() < 60 || dark.Dx() > 16 {
		t.Errorf("the label covers %v", dark)
	}
}

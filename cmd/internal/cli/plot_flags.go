package cli

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"example.com/foil/plot/render"
)

// A drawing holds the flags of foil plot.
type drawing struct {
	render.Options
	out    string
	ys     []string // the expressions to draw in place of the script's y
	view   []string // the four parts of --view, any of them empty
	times  []string // the parts of --t
	everyT bool
	titled bool
	refine *bool // nil unless the flag is given
	data
}

func (inv *invocation) drawingFlags() *drawing {
	d, flags := new(drawing), inv.flags
	flags.StringVar(&d.out, "o", "", "write to `OUT`, ending in .svg, .png, .gif, .html or .csv (default: the terminal)")
	flags.Func("y", "draw `EXPR` in place of the script's y; may be repeated, and needs no script", func(text string) error {
		if left, right, _ := strings.Cut(text, "="); strings.TrimSpace(left) == "y" && right != "" && right[0] != '=' {
			text = right // y = n^2 can only mean n^2
		}
		d.ys = append(d.ys, strings.TrimSpace(text))
		return nil
	})
	flags.Float64Var(&d.FPS, "fps", 0, "play `N` frames a second (default 20)")
	flags.BoolVar(&d.Animate, "animate", false, "in SVG and HTML, play the values of --t instead of overlaying them")
	flags.Func("title", "put `TEXT` above the plot (default: the file's name)", func(text string) error {
		d.Title, d.titled = text, true
		return nil
	})
	flags.StringVar(&d.XLabel, "xlabel", "", "put `TEXT` along the x axis")
	flags.StringVar(&d.YLabel, "ylabel", "", "put `TEXT` along the y axis")
	flags.BoolVar(&d.Points, "points", false, "mark each sample with a dot")
	flags.BoolFunc("lines", "join the samples; --lines=false draws dots alone (default true)", func(text string) error {
		lines, err := strconv.ParseBool(text)
		if err != nil {
			return errors.New("write --lines or --lines=false")
		}
		d.NoLines = !lines
		return nil
	})
	flags.BoolFunc("refine", "add points between the samples (default: unless the script sets nstep)", func(text string) error {
		refine, err := strconv.ParseBool(text)
		if err != nil {
			return errors.New("write --refine or --refine=false")
		}
		d.refine = &refine
		return nil
	})
	inv.setFlag(&d.data)
	flags.Func("size", "draw `WxH` pixels, or characters in the terminal (default 800x560)", d.setSize)
	flags.Func("view", "show the area `X0,X1,Y0,Y1`, such as 0,2pi,-1,1; an empty part is fitted to the data", d.setView)
	flags.Func("scale", "`MODE` is equal, for the same unit on both axes, free, or auto (default)", d.setScale)
	flags.Func("log", "make the `AXES` x, y or xy logarithmic", d.setLog)
	flags.Func("t", "draw the curves nearest the values in `LIST`, such as 0,pi/2, or all", d.setTimes)
	return d
}

// splitList splits text at the commas that are not within a call's brackets.
func splitList(text string) (parts []string) {
	depth, start := 0, 0
	for i, char := range text {
		switch {
		case char == '(' || char == '[':
			depth++
		case char == ')' || char == ']':
			depth--
		case char == ',' && depth <= 0:
			parts, start = append(parts, strings.TrimSpace(text[start:i])), i+1
		}
	}
	return append(parts, strings.TrimSpace(text[start:]))
}

func (d *drawing) setTimes(text string) error {
	d.everyT, d.times = text == "all", nil
	if d.everyT {
		return nil
	}
	d.times = splitList(text)
	if slices.Contains(d.times, "") {
		return errors.New("write numbers parted by commas")
	}
	return nil
}

const viewAdvice = "write the least and greatest x, then y, such as -5,5,-1,1"

func (d *drawing) setView(text string) error {
	d.view = splitList(text)
	if len(d.view) != 4 {
		return errors.New(viewAdvice + "; a part may be left empty, as in 0,2pi,,")
	}
	return nil
}

func (d *drawing) setSize(text string) error {
	width, height, _ := strings.Cut(strings.ToLower(text), "x")
	var widthErr, heightErr error
	d.Width, widthErr = strconv.Atoi(width)
	d.Height, heightErr = strconv.Atoi(height)
	if widthErr != nil || heightErr != nil || d.Width <= 0 || d.Height <= 0 {
		return errors.New("write a size such as 800x560")
	}
	return nil
}

func (d *drawing) setScale(text string) error {
	scale, ok := map[string]render.Scale{"auto": render.AutoScale, "equal": render.EqualScale, "free": render.FreeScale}[text]
	if !ok {
		return errors.New("write equal, free or auto")
	}
	d.Scale = scale
	return nil
}

func (d *drawing) setLog(text string) error {
	if !slices.Contains([]string{"x", "y", "xy", "yx"}, text) {
		return errors.New("write x, y or xy")
	}
	d.LogX = d.LogX || strings.Contains(text, "x")
	d.LogY = d.LogY || strings.Contains(text, "y")
	return nil
}

package cli

import (
	"context"
	"errors"
	"path/filepath"
	"strconv"
	"strings"

	"example.com/foil/cmd/internal/console"
	"example.com/foil/internal/lang"
	"example.com/foil/plot"
	"example.com/foil/plot/render"
)

// A drawing holds the flags of foil plot.
type drawing struct {
	render.Options
	out     string
	everyT  bool
	titled  bool
	animate bool
	refine  *bool // nil unless the flag is given
	data
}

func (inv *invocation) drawingFlags() *drawing {
	d, flags := new(drawing), inv.flags
	flags.StringVar(&d.out, "o", "", "write to `OUT`, ending in .svg, .png, .gif, .html or .csv (default: the terminal)")
	flags.Float64Var(&d.FPS, "fps", 0, "play `N` frames a second (default 20)")
	flags.BoolVar(&d.animate, "animate", false, "in an SVG, play the values of --t instead of overlaying them")
	flags.Func("title", "put `TEXT` above the plot (default: the file's name)", func(text string) error {
		d.Title, d.titled = text, true
		return nil
	})
	flags.BoolVar(&d.Points, "points", false, "mark each sample with a dot")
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
	flags.Func("view", "show the area `X0,X1,Y0,Y1` (default: fit the data)", d.setView)
	flags.Func("scale", "`MODE` is equal, for the same unit on both axes, free, or auto (default)", d.setScale)
	flags.Func("t", "draw the curves nearest the values in `LIST`, such as 0,2.5, or all", func(text string) (err error) {
		d.everyT = text == "all"
		if !d.everyT {
			d.T, err = numbers(text)
		}
		return err
	})
	return d
}

func numbers(text string) (values []float64, _ error) {
	for part := range strings.SplitSeq(text, ",") {
		value, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
		if err != nil {
			return nil, errors.New("write numbers parted by commas")
		}
		values = append(values, value)
	}
	return values, nil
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

func (d *drawing) setView(text string) error {
	v, err := numbers(text)
	if err != nil || len(v) != 4 || v[0] >= v[1] || v[2] >= v[3] {
		return errors.New("write the least and greatest x, then y, such as -5,5,-1,1")
	}
	d.X, d.Y = render.Interval{Min: v[0], Max: v[1]}, render.Interval{Min: v[2], Max: v[3]}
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

func setupPlot(inv *invocation) func(context.Context, []string) error {
	d, from, bounds := inv.drawingFlags(), inv.scriptFlag(), inv.boundFlags()
	return func(ctx context.Context, args []string) error {
		if err := from.choose(args); err != nil {
			return err
		}
		format, err := console.FormatOf(d.out, (d.everyT || d.T != nil) && !d.animate)
		if err != nil {
			return usageError{err}
		}
		if !d.titled && from.path != "" && from.path != "-" {
			d.Title = strings.TrimSuffix(filepath.Base(from.path), filepath.Ext(from.path))
		}
		d.Limits = bounds.limits
		return inv.supervise(ctx, bounds.timeout, func(ctx context.Context) error {
			name, src, err := from.read(inv.input(ctx))
			if err != nil {
				return err
			}
			return d.draw(ctx, inv.Console, format, name, src)
		})
	}
}

func (d *drawing) draw(ctx context.Context, c console.Console, format render.Format, name string, src []byte) error {
	p, err := plot.ParseFile(name, src)
	if err != nil {
		return err
	}
	in := plot.Interpreter{Limits: d.Limits, Warn: c.Warner()}
	if err := lang.Define(in.Define, d.definitions); err != nil {
		return err
	}
	g, err := in.Eval(ctx, p)
	if err != nil {
		return err
	}
	for i := 0; d.everyT && i < len(g.Curves); i++ {
		d.T = append(d.T, g.Curves[i].T)
	}
	d.Refine = !console.ChoseStep(&in)
	if d.refine != nil {
		d.Refine = *d.refine
	}
	return c.Draw(ctx, d.out, format, &in, g, d.Options)
}

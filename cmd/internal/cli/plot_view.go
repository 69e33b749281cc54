package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"example.com/foil"
	"example.com/foil/cmd/internal/console"
	"example.com/foil/internal/diag"
	"example.com/foil/plot"
	"example.com/foil/plot/render"
	"example.com/foil/plot/syntax"
)

// applyView evaluates the parts of --view and --t, which may use the script's constants, and
// lets the view set the range of n in in. It reports whether that has set nstep too.
func (d *drawing) applyView(ctx context.Context, in *plot.Interpreter, p *plot.Program) (stepIsOurs bool, err error) {
	if d.view == nil && d.times == nil {
		return false, nil
	}
	script := in.Clone()
	script.Warn = nil // the run itself gives the warnings
	if err := script.Load(ctx, p); err != nil {
		return false, err
	}
	for _, text := range d.times {
		t, err := constant(ctx, script, "--t", text)
		if err != nil {
			return false, err
		}
		d.T = append(d.T, t)
	}
	if d.view == nil {
		return false, nil
	}
	if d.X, err = interval(ctx, script, d.view[:2], d.LogX); err != nil {
		return false, err
	}
	if d.Y, err = interval(ctx, script, d.view[2:], d.LogY); err != nil {
		return false, err
	}
	names := script.Names()
	if !xIsN(p) || slices.Contains(names, "nstart") || slices.Contains(names, "nstop") {
		return false, nil
	}
	old, _ := script.Ranges()
	keepStep := console.ChoseStep(script)
	if n := rangeFor(d.X, old, keepStep); n != old {
		return !keepStep, in.Define("n", n)
	}
	return false, nil
}

// constant returns the value of one part of a flag: a number as Go writes it, or an
// expression that does not depend on n or t.
func constant(ctx context.Context, script *plot.Interpreter, flag, text string) (float64, error) {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		value, err = constantExpression(ctx, script, text)
	}
	failure, isScripted := errors.AsType[*foil.Error](err)
	switch {
	case isScripted && (failure.Is(foil.ErrCanceled) || failure.Is(foil.ErrLimit)):
		return 0, err
	case isScripted && failure.Hint != "":
		return 0, usagef("%s cannot use %s: %s; %s", flag, diag.Quote(text), failure.Msg, failure.Hint)
	case isScripted:
		return 0, usagef("%s cannot use %s: %s", flag, diag.Quote(text), failure.Msg)
	case math.IsNaN(value) || math.IsInf(value, 0):
		return 0, usagef("%s cannot use %s: it must be a finite number that does not depend on n or t", flag, diag.Quote(text))
	}
	return value, nil
}

// constantExpression returns NaN for one that changes with n or t.
func constantExpression(ctx context.Context, script *plot.Interpreter, text string) (float64, error) {
	value, err := script.Value(ctx, text, math.NaN(), math.NaN())
	if err != nil {
		return 0, err
	}
	// An expression such as n ; 1 has a value even where n is undefined.
	if other, err := script.Value(ctx, text, math.E, math.Pi); err != nil || other != value {
		return math.NaN(), err
	}
	return value, nil
}

// interval evaluates the two parts of --view for an axis. An empty one is left to be fitted.
func interval(ctx context.Context, script *plot.Interpreter, parts []string, log bool) (render.Interval, error) {
	ends := [...]float64{math.Inf(-1), math.Inf(1)}
	for i, text := range parts {
		if text == "" {
			continue
		}
		value, err := constant(ctx, script, "--view", text)
		if err != nil {
			return render.Interval{}, err
		}
		if log && value <= 0 {
			return render.Interval{}, usagef("--view has %s on a log axis, which shows only positive values; leave that part empty to have it fitted", text)
		}
		ends[i] = value
	}
	if ends[0] >= ends[1] {
		return render.Interval{}, usagef("--view has an axis from %s to %s: %s", parts[0], parts[1], viewAdvice)
	}
	return render.Interval{Min: ends[0], Max: ends[1]}, nil
}

// xIsN reports whether p defines no x, or defines it as plain n.
func xIsN(p *plot.Program) bool {
	for _, d := range slices.Backward(p.Syntax().Decls) {
		if f, ok := d.(*syntax.Func); ok && f.Name.Text == "x" {
			name, isName := f.Result.(*syntax.Name)
			return isName && name.Text == "n"
		}
	}
	return true
}

// rangeFor returns the range of n that fills view, given the default one. It returns that
// one if it serves, or if a step that must be kept would give far too many samples.
func rangeFor(view render.Interval, n plot.Range, keepStep bool) plot.Range {
	const usualGaps, mostGaps = 200, 20_000
	span := n.Stop - n.Start
	from, to := view.Min, view.Max
	// An open end stays where it is, unless that would leave next to nothing.
	if math.IsInf(from, -1) {
		from = n.Start
		if to < n.Start+span/10 {
			from = to - span
		}
	}
	if math.IsInf(to, 1) {
		to = n.Stop
		if from > n.Stop-span/10 {
			to = from + span
		}
	}
	if covered := n.Start <= from && to <= n.Stop; covered && (keepStep || to-from >= span/10) {
		return n
	}
	step, origin := n.Step, n.Start
	if !keepStep {
		step, origin = roundUp((to-from)/usualGaps), 0
	}
	// Samples on whole steps keep their round values, which a function of whole numbers needs.
	start := rounded(origin+math.Floor((from-origin)/step+1e-9)*step, 15)
	if gaps := (to - start) / step; !(0 < gaps && gaps <= mostGaps) {
		return n
	}
	return plot.Range{Start: start, Stop: to, Step: step}
}

// roundUp returns the least of 1, 2 and 5 times a power of ten that is at least least.
func roundUp(least float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(least)))
	for _, multiple := range [...]float64{1, 2, 5} {
		if step := rounded(multiple*power, 1); step >= least {
			return step
		}
	}
	return rounded(10*power, 1)
}

// rounded returns value with so many significant digits.
func rounded(value float64, digits int) float64 {
	result, _ := strconv.ParseFloat(fmt.Sprintf("%.*g", digits, value), 64) // what Sprintf writes always parses
	return result
}

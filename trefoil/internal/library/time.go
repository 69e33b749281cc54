package library

import (
	"cmp"
	"strings"
	"time"

	"example.com/foil"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/exact"
	"example.com/foil/trefoil/internal/value"
)

var rulesTimeFunctions = []*Function{
	{
		Name: "time", Operands: takes(aTime().used(AsSource)), Result: numberType, Run: timeOf,
		Doc:     "The nanoseconds since 1970 of a time in RFC 3339, or of a plain date at midnight UTC. A number stays as it is.",
		Example: `(< (time "2025-03-01") (time "2025-03-01T09:30:00+01:00"))`, Gives: "true",
	},
	{
		Name: "duration", Operands: takes(numberOrText("v").needing(aDurationText).used(AsSource)), Result: numberType, Run: duration,
		Doc:     "The nanoseconds in a duration written with the units h, m, s, ms, us and ns. A number stays as it is.",
		Example: `(/ (duration "1h30m") (duration "1h"))`, Gives: "1.5",
	},
	{
		Name: "date", Operands: takes(aTime(), aZone("zone").optional()), Result: Record{dateKeys, intType}, Run: date,
		Doc:     "The dict of year, month, day, hour, minute, second and weekday (Monday is 1) of a time. Without a zone, text keeps its own offset and a number is in UTC.",
		Example: `(get (date "2025-01-06T23:15:00Z" "+09:00") "weekday")`, Gives: "2",
	},
	{
		Name: "add-date", Operands: takes(aTime(), anInteger("years"), anInteger("months"), anInteger("days"), aZone("zone").optional()), Result: numberType, Run: addDate,
		Doc:     "The time so many years, months and days later by the calendar, at the same time of day. A day that the month lacks becomes its last. The zone is chosen as it is for date.",
		Example: `(time-text (add-date "2025-01-31" 0 1 0))`, Gives: `"2025-02-28T00:00:00Z"`,
	},
	{
		Name: "time-text", Operands: takes(aTime(), aZone("zone").optional()), Result: textType, Run: timeText,
		Doc:     "A time as text in RFC 3339. The zone is chosen as it is for date.",
		Example: `(time-text (+ (time "2025-01-06") (duration "36h")))`, Gives: `"2025-01-07T12:00:00Z"`,
	},
}

// What the messages say that an operand must be.
const (
	aTimeText     = `a time such as "2025-03-01T09:30:00Z" or "2025-03-01"`
	aDurationText = `text such as "1h30m", or a number`
	aZoneText     = `a zone such as "Europe/Paris" or "+09:00"`
)

func aTime() Operand {
	o := numberOrText("v").needing(aTimeText + ", or a number")
	o.IsTime = true
	return o
}

func aZone(name string) Operand { return aText(name).needing(aZoneText) }

// dateKeys are those of what date gives.
var dateKeys = []string{"year", "month", "day", "hour", "minute", "second", "weekday"}

var dateShape = func() *value.DictShape {
	var keys []value.Value
	for _, key := range dateKeys {
		keys = append(keys, value.Text(key))
	}
	return value.NewDictShape(keys)
}()

func timeOf(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	if args[0].IsNumber() {
		return args[0], nil
	}
	m, err := momentOfText(h, "time", args[0])
	if err != nil {
		return value.Value{}, err
	}
	return numberOfMoment(h, m)
}

// numberOfMoment returns the nanoseconds from 1970 to m.
func numberOfMoment(h *value.Heap, m moment) (value.Value, *foil.Error) {
	whole, err := h.Calculate(exact.Mul, value.Int(m.seconds), value.Int(int64(time.Second)))
	if err != nil {
		return value.Value{}, err
	}
	return h.Calculate(exact.Add, whole, value.Int(m.nanoseconds))
}

func duration(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	v := args[0]
	if v.IsNumber() {
		return v, nil
	}
	if v.TextSize() > maxTimeText {
		return value.Value{}, h.Needs("duration", aDurationText, v)
	}
	d, err := time.ParseDuration(v.AsText())
	switch {
	case err == nil:
		return value.Int(int64(d)), nil
	case strings.ContainsAny(v.AsText(), "dwyDWY"):
		return value.Value{}, diag.Hint(h.Needs("duration", aDurationText, v), `the largest unit is the hour: a week is (* 7 (duration "24h"))`)
	}
	return value.Value{}, diag.Hint(h.Needs("duration", aDurationText, v), "each number needs one of the units h, m, s, ms, us and ns, and the whole must be under 292 years")
}

func date(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	m, err := momentInZone(h, "date", args[0], args[1:])
	if err != nil {
		return value.Value{}, err
	}
	clock := m.clock()
	year, month, day := clock.Date()
	hour, minute, second := clock.Clock()
	const sunday = 7
	var parts [7]value.Value
	for i, n := range [...]int{year, int(month), day, hour, minute, second, cmp.Or(int(clock.Weekday()), sunday)} {
		parts[i] = value.Int(int64(n))
	}
	return dateShape.Make(h, parts[:])
}

func timeText(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	m, err := momentInZone(h, "time-text", args[0], args[1:])
	if err != nil {
		return value.Value{}, err
	}
	var room [len(time.RFC3339Nano)]byte
	return h.CopyText(m.appendText(room[:0]))
}

// momentInZone returns the time v in the zone, which is an operand that may have been left out.
func momentInZone(h *value.Heap, name string, v value.Value, zone []value.Value) (m moment, err *foil.Error) {
	if v.IsText() {
		m, err = momentOfText(h, name, v)
	} else {
		m, err = momentOfNumber(h, name, v)
	}
	if err == nil && len(zone) > 0 {
		m.offset, err = offsetIn(h, name, zone[0], m.seconds)
	}
	if err == nil && !m.hasFourDigitYear() {
		err = outOfYears(h, name, v)
	}
	return m, err
}

func momentOfText(h *value.Heap, name string, v value.Value) (moment, *foil.Error) {
	var scratch chars.Scratch
	m, problem := parseMoment(v.Peek(&scratch))
	if problem != "" {
		return m, diag.Hint(h.Needs(name, aTimeText, v), problem)
	}
	return m, nil
}

// momentOfNumber returns the moment of so many nanoseconds, which need not fit in 64 bits.
func momentOfNumber(h *value.Heap, name string, v value.Value) (moment, *foil.Error) {
	second := value.Int(int64(time.Second))
	whole, err := floorOf(h, v)
	if err != nil {
		return moment{}, err
	}
	rest, errRest := h.Calculate(exact.Mod, whole, second)
	whole, errWhole := h.Calculate(exact.Sub, whole, rest)
	seconds, errSeconds := h.Calculate(exact.Div, whole, second)
	if err := cmp.Or(errRest, errWhole, errSeconds); err != nil {
		return moment{}, err
	}
	const farBeyondAnyYear = 1 << 40
	if n, ok := seconds.Int(); !ok || n < -farBeyondAnyYear || n > farBeyondAnyYear {
		return moment{}, outOfYears(h, name, v)
	}
	return moment{seconds: seconds.AsSmall(), nanoseconds: rest.AsSmall()}, nil
}

func outOfYears(h *value.Heap, name string, v value.Value) *foil.Error {
	return h.Needs(name, "a time in the years 0 to 9999", v)
}

package library

import (
	"cmp"
	"time"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/value"
)

// This file has add-date, which moves the date that a clock shows and keeps its time of day.

const secondsPerDay = 24 * 60 * 60

func addDate(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	const name = "add-date"
	v, amounts, zone := args[0], args[1:4], args[4:]
	m, err := momentInZone(h, name, v, zone)
	if err != nil {
		return value.Value{}, err
	}
	years, fitsYears := calendarAmount(amounts[0])
	months, fitsMonths := calendarAmount(amounts[1])
	days, fitsDays := calendarAmount(amounts[2])
	m = m.moved(12*years+months, days)
	if !fitsYears || !fitsMonths || !fitsDays || !m.hasFourDigitYear() {
		return value.Value{}, diag.New(foil.ErrType, "%s must stay in the years 0 to 9999, but adds %s years, %s months and %s days to %s",
			name, h.Brief(amounts[0]), h.Brief(amounts[1]), h.Brief(amounts[2]), h.Brief(v))
	}
	if len(zone) > 0 {
		m, err = settle(h, name, m, zone[0])
	}
	if err != nil {
		return value.Value{}, err
	}
	return numberOfMoment(h, m)
}

// calendarAmount returns the integer v, or false if even so many days are far more than the
// calendar has. Sums of such amounts fit in 32 bits.
func calendarAmount(v value.Value) (int, bool) {
	const most = 1 << 24
	n, ok := v.Int()
	if !ok || n < -most || n > most {
		return 0, false
	}
	return int(n), true
}

// moved returns m so many months and then so many days later, at the same offset. A day that
// the month lacks becomes its last.
func (m moment) moved(months, days int) moment {
	year, month, day := m.clock().Date()
	from := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	month += time.Month(months)
	lastDay := time.Date(year, month+1, 0, 0, 0, 0, 0, time.UTC).Day()
	to := time.Date(year, month, min(day, lastDay), 0, 0, 0, 0, time.UTC)
	m.seconds += to.Unix() - from.Unix() + int64(days)*secondsPerDay
	return m
}

// settle returns the moment at which the clocks of zone show what that of m does. If they
// show it twice, it takes the one with the offset of m, or else the first. If they skip it,
// it goes by the offset before the jump, and so comes out later by the length of the jump.
func settle(h *value.Heap, name string, m moment, zone value.Value) (moment, *foil.Error) {
	shown := m.clock().Unix()
	at := func(offset int) moment { return moment{shown - int64(offset), m.nanoseconds, offset} }
	// No zone is a day away from UTC, so any change of the clocks that matters is between these.
	before, errBefore := offsetIn(h, name, zone, shown-secondsPerDay)
	after, errAfter := offsetIn(h, name, zone, shown+secondsPerDay)
	if err := cmp.Or(errBefore, errAfter); err != nil || before == after {
		return at(before), err
	}
	for _, offset := range [...]int{m.offset, before, after} {
		if actual, err := offsetIn(h, name, zone, at(offset).seconds); err != nil || actual == offset {
			return at(offset), err
		}
	}
	return at(before), nil
}

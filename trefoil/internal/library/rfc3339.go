package library

import (
	"strings"
	"time"
)

// This file reads and writes RFC 3339. Go's own parser takes more than that allows, such
// as an hour of one digit, allocates for an offset, and looks at the machine's zone.

// maxTimeText is the size of the longest text that is read as a time or a duration.
const maxTimeText = 128

// A moment is a point in time, and how far the clock that shows it is ahead of UTC.
type moment struct {
	seconds     int64 // since 1970
	nanoseconds int64
	offset      int // in seconds
}

// clock returns a time in UTC that shows what the clock of m does.
func (m moment) clock() time.Time { return time.Unix(m.seconds+int64(m.offset), m.nanoseconds).UTC() }

func (m moment) hasFourDigitYear() bool {
	year := m.clock().Year()
	return 0 <= year && year <= 9999
}

// appendText writes m so that it reads back as the same point in time.
func (m moment) appendText(text []byte) []byte {
	m.offset -= m.offset % 60 // zones had offsets with seconds once, which the text cannot hold
	text = m.clock().AppendFormat(text, time.RFC3339Nano)
	if m.offset == 0 {
		return text
	}
	sign, minutes := byte('+'), m.offset/60
	if minutes < 0 {
		sign, minutes = '-', -minutes
	}
	digit := func(n int) byte { return byte('0' + n%10) }
	return append(text[:len(text)-len("Z")], sign, digit(minutes/600), digit(minutes/60), ':', digit(minutes%60/10), digit(minutes))
}

// parseMoment reads a time or a plain date. If it cannot, it says what is wrong.
func parseMoment(text string) (_ moment, problem string) {
	const datePattern, clockPattern = "0000-00-00", "00:00:00"
	if len(text) > maxTimeText || !startsLike(text, datePattern) {
		return moment{}, "a date is written as year-month-day, with four, two and two digits"
	}
	year, month, day := digitsOf(text[:4]), time.Month(digitsOf(text[5:7])), digitsOf(text[8:10])
	midnight := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	if midnight.Month() != month || midnight.Day() != day {
		return moment{}, "the calendar has no such day"
	}
	m, rest := moment{seconds: midnight.Unix()}, text[len(datePattern):]
	if rest == "" {
		return m, ""
	}
	if rest[0] != 'T' && rest[0] != 't' || !startsLike(rest[1:], clockPattern) {
		return moment{}, "after the date come a T and then hours:minutes:seconds, with two digits each"
	}
	hour, minute, second := digitsOf(rest[1:3]), digitsOf(rest[4:6]), digitsOf(rest[7:9])
	if hour > 23 || minute > 59 || second > 59 {
		return moment{}, "the clock runs from 00:00:00 to 23:59:59"
	}
	m.nanoseconds, rest = cutFraction(rest[1+len(clockPattern):])
	offset, ok := parseOffset(rest)
	if !ok {
		return moment{}, "a time ends with Z for UTC, or with an offset such as +01:00"
	}
	m.offset = offset
	m.seconds += int64(hour*3600 + minute*60 + second - offset)
	return m, ""
}

// cutFraction reads the fraction of a second, if text starts with one. It drops what is
// less than a nanosecond.
func cutFraction(text string) (nanoseconds int64, rest string) {
	if !startsLike(text, ".0") {
		return 0, text
	}
	rest = strings.TrimLeft(text[1:], "0123456789")
	unit := int64(time.Second)
	for i := 1; i < len(text)-len(rest); i++ {
		unit /= 10
		nanoseconds += unit * int64(text[i]-'0')
	}
	return nanoseconds, rest
}

// parseOffset reads Z or an offset such as +09:00, as seconds.
func parseOffset(text string) (seconds int, ok bool) {
	if text == "Z" || text == "z" {
		return 0, true
	}
	if len(text) != len("+00:00") || !startsLike(text, "+00:00") && !startsLike(text, "-00:00") {
		return 0, false
	}
	hours, minutes := digitsOf(text[1:3]), digitsOf(text[4:6])
	seconds = hours*3600 + minutes*60
	if text[0] == '-' {
		seconds = -seconds
	}
	return seconds, hours <= 23 && minutes <= 59
}

// startsLike reports whether text starts with pattern, in which 0 stands for any digit.
func startsLike(text, pattern string) bool {
	if len(text) < len(pattern) {
		return false
	}
	for i := range len(pattern) {
		isDigit := '0' <= text[i] && text[i] <= '9'
		if text[i] != pattern[i] && (pattern[i] != '0' || !isDigit) {
			return false
		}
	}
	return true
}

// digitsOf returns the number that a few digits spell.
func digitsOf(digits string) (n int) {
	for i := range len(digits) {
		n = 10*n + int(digits[i]-'0')
	}
	return n
}

package library

import (
	"maps"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"example.com/foil"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/value"
)

const (
	maxZoneName = 64
	maxZones    = 1 << 10 // more than there are, unless the file system ignores letter case
	zoneSteps   = 4       // whether or not the zone had to be loaded, so that all runs count alike
)

// loadedZones is a cache, since loading a zone reads a file. A map in it never changes.
var loadedZones atomic.Pointer[map[string]*time.Location]

// offsetIn returns how many seconds the text zone is ahead of UTC, so many seconds after 1970.
func offsetIn(h *value.Heap, name string, zone value.Value, seconds int64) (int, *foil.Error) {
	var scratch chars.Scratch
	text := zone.Peek(&scratch)
	if offset, ok := parseOffset(text); ok {
		return offset, nil
	}
	location := findZone(text)
	if location == nil {
		return 0, diag.Hint(h.Needs(name, aZoneText, zone), "a name must be spelt as in the IANA database, and be in the system's zone data")
	}
	_, offset := time.Unix(seconds, 0).In(location).Zone()
	return offset, h.Budget.Spend(zoneSteps)
}

// findZone returns the zone of that name, or nil.
func findZone(name string) *time.Location {
	if len(name) > maxZoneName {
		return nil
	}
	var known map[string]*time.Location
	if loaded := loadedZones.Load(); loaded != nil {
		known = *loaded
	}
	if location := known[name]; location != nil {
		return location
	}
	return loadZone(strings.Clone(name), known)
}

func loadZone(name string, known map[string]*time.Location) *time.Location {
	if !isZoneName(name) {
		return nil
	}
	location, err := time.LoadLocation(name)
	if err != nil {
		return nil
	}
	more := map[string]*time.Location{name: location}
	if len(known) < maxZones {
		maps.Copy(more, known)
	}
	loadedZones.Store(&more) // if another goroutine's zone is lost, it is loaded again
	return location
}

// isZoneName reports whether name has the shape of an IANA name. That keeps it inside the
// system's folder of zones, and away from what else is there, such as the machine's own zone.
func isZoneName(name string) bool {
	const capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	const allowed = capitals + "abcdefghijklmnopqrstuvwxyz0123456789_+-"
	for part := range strings.SplitSeq(name, "/") {
		isSpecial := slices.Contains([]string{"local", "localtime", "posixrules", "posix", "right", "factory"}, strings.ToLower(part))
		if strings.IndexAny(part, capitals) != 0 || strings.Trim(part, allowed) != "" || isSpecial {
			return false
		}
	}
	return true
}

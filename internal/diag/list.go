package diag

import (
	"errors"

	"example.com/foil"
)

// MaxErrors is how many errors a List keeps in full.
const MaxErrors = 1000

// A List gathers the errors of a parse or run that goes on after one.
type List struct {
	kept    foil.ErrorList
	last    *foil.Error // the latest error that found the list full
	dropped int
}

// Add records err. A full list keeps only the latest, which may be the one
// that stopped the run, and counts the others.
func (l *List) Add(err *foil.Error) {
	if len(l.kept) < MaxErrors {
		l.kept = append(l.kept, err)
		return
	}
	if l.last != nil {
		l.dropped++
	}
	l.last = err
}

// Len returns the number of errors that are kept in full.
func (l *List) Len() int { return len(l.kept) }

// Full reports whether further errors will only be counted.
func (l *List) Full() bool { return len(l.kept) >= MaxErrors }

// Err returns nil, the only error, or a foil.ErrorList.
func (l *List) Err() error {
	switch {
	case len(l.kept) == 0:
		return nil
	case len(l.kept) == 1:
		return l.kept[0]
	case l.last == nil:
		return l.kept
	}
	last := *l.last
	if l.dropped > 0 {
		last.Msg += " (" + Count(l.dropped, "earlier error") + " not kept)"
	}
	return append(l.kept[:len(l.kept):len(l.kept)], &last)
}

// Errors returns the script errors in err. The causes of a script error are the host's, and do not count.
func Errors(err error) foil.ErrorList {
	if one, ok := err.(*foil.Error); ok { //nolint:errorlint // Looking for a list would go through its causes.
		return foil.ErrorList{one}
	}
	if list, ok := errors.AsType[foil.ErrorList](err); ok {
		return list
	}
	if one, ok := errors.AsType[*foil.Error](err); ok {
		return foil.ErrorList{one}
	}
	return nil
}

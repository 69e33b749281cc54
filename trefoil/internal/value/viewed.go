package value

import (
	"reflect"

	"example.com/foil/internal/host/gotype"
)

// Viewed returns the Go value that v reads in place, and its plan. The plan is nil if v is no
// view, or has been changed by a function such as put.
func (v Value) Viewed() (reflect.Value, *gotype.Plan) {
	w := v.view()
	if w == nil || w.edits != nil {
		return reflect.Value{}, nil
	}
	return w.Value(), w.Plan
}

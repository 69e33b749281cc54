package value

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
)

// Needs returns the error for an operand of the function name that is not what it must be.
func (h *Heap) Needs(name, what string, got Value) *foil.Error {
	if fault := got.Fault(); fault != nil {
		return fault
	}
	return diag.New(foil.ErrType, "%s needs %s, but got %s", name, what, h.Brief(got))
}

// NeedsKey is Needs for a key.
func (h *Heap) NeedsKey(name string, key Value) *foil.Error {
	return diag.New(foil.ErrType, "%s needs text for a key, but got %s", name, h.Brief(key))
}

// Fault returns the error for looking into v, if it is a Go value that has no form.
func (v Value) Fault() *foil.Error { return v.view().fault() }

// OutOfRange returns the error for an index that a list of the given length does not have.
func (h *Heap) OutOfRange(index Value, length int) *foil.Error {
	return diag.New(foil.ErrIndex, "index %s is out of range for a list of length %d", h.Brief(index), length)
}

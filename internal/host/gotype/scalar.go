package gotype

import (
	"math"
	"reflect"
	"unsafe"
)

// This file reads scalars by their addresses. The plan must be of the form that each is named for.

// BoolAt returns the boolean at an address.
func (*Plan) BoolAt(at unsafe.Pointer) bool { return *(*bool)(at) }

// StringAt returns the string at an address, which JSON may still have to mend.
func (*Plan) StringAt(at unsafe.Pointer) string { return *(*string)(at) }

// FloatAt returns the float at an address.
func (p *Plan) FloatAt(at unsafe.Pointer) float64 {
	if p.Kind == reflect.Float32 {
		return float64(*(*float32)(at))
	}
	return *(*float64)(at)
}

// IntAt returns the signed or unsigned integer at an address. If it does not fit, n has the
// bits of a uint64.
func (p *Plan) IntAt(at unsafe.Pointer) (n int64, fits bool) {
	switch p.Kind {
	case reflect.Int:
		n = int64(*(*int)(at))
	case reflect.Int64:
		n = *(*int64)(at)
	case reflect.Int32:
		n = int64(*(*int32)(at))
	case reflect.Int16:
		n = int64(*(*int16)(at))
	case reflect.Int8:
		n = int64(*(*int8)(at))
	case reflect.Uint8:
		n = int64(*(*uint8)(at))
	case reflect.Uint16:
		n = int64(*(*uint16)(at))
	case reflect.Uint32:
		n = int64(*(*uint32)(at))
	case reflect.Uint64:
		return int64(*(*uint64)(at)), *(*uint64)(at) <= math.MaxInt64
	default: // uint and uintptr
		return int64(*(*uint)(at)), uint64(*(*uint)(at)) <= math.MaxInt64
	}
	return n, true
}

package host

import (
	"math/bits"
	"reflect"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

// SortedKeys returns the keys of the map x in order. It charges by Alloc for them,
// and for room bytes with each.
func SortedKeys(b *budget.Budget, x reflect.Value, room int64) ([]string, *foil.Error) {
	if err := b.AllocItems(int64(x.Len()), 2*valueSize+room); err != nil {
		return nil, err
	}
	keys := make([]string, 0, x.Len())
	for entries := x.MapRange(); entries.Next(); {
		if err := b.Spend(1); err != nil {
			return nil, err
		}
		keys = append(keys, entries.Key().String())
	}
	// A map yields its keys in any order, and the steps must not depend on that.
	err := b.Spend(int64(len(keys) * bits.Len(uint(len(keys)))))
	compared := 0
	slices.SortFunc(keys, func(x, y string) int {
		compared++
		if compared%4096 == 0 && err == nil {
			err = b.Interrupted()
		}
		if err != nil {
			return 0
		}
		return strings.Compare(x, y)
	})
	return keys, err
}

// MapItem returns the item of the map x under key, or the zero reflect.Value.
func MapItem(x reflect.Value, key string) reflect.Value {
	return x.MapIndex(reflect.ValueOf(key).Convert(x.Type().Key()))
}

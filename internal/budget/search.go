package budget

import (
	"cmp"
	"math/rand/v2"
	"strings"

	"example.com/foil"
)

// shortPart is the size of the longest part that package strings is left to look for. It
// compares the whole part at each likely place, so on a text that repeats itself it takes
// time in proportion to the product of their sizes.
const shortPart = 256

// Index is strings.Index. It charges for the bytes up to the end of what it finds.
func (b *Budget) Index(text, part string) (int, *foil.Error) {
	stride := max(textPiece, len(part))
	for start := 0; start+len(part) <= len(text); start += stride {
		window := text[start:min(start+stride+len(part), len(text))]
		i, err := b.find(window, part)
		if i >= 0 {
			return start + i, b.Spend(int64((i + len(part)) / BytesPerStep))
		}
		if err := cmp.Or(err, b.Spend(int64(len(window)/BytesPerStep))); err != nil {
			return -1, err
		}
	}
	return -1, nil
}

// Count is strings.Count, for a text that the caller pays for.
func (b *Budget) Count(text, part string) (int, *foil.Error) {
	if len(part) <= shortPart {
		return strings.Count(text, part), nil
	}
	for count := 0; ; count++ {
		i, err := b.find(text, part)
		if i < 0 {
			return count, err
		}
		text = text[i+len(part):]
	}
}

// find is strings.Index in linear time.
func (b *Budget) find(text, part string) (int, *foil.Error) {
	if len(part) <= shortPart {
		return strings.Index(text, part), nil
	}
	start := strings.Index(text, part[:shortPart])
	switch {
	case start < 0 || start+len(part) > len(text):
		return -1, nil
	case strings.HasPrefix(text[start:], part):
		return start, nil
	}
	return b.findByHash(text, part, start)
}

// findByHash is the search of Rabin and Karp, from an offset on. Its base is random, so that
// a script cannot make the hashes collide. The result does not depend on it.
func (b *Budget) findByHash(text, part string, start int) (int, *foil.Error) {
	const prime = 1<<31 - 1
	base := rand.Uint64N(prime)
	var want, have uint64 // the hashes of part, and of as many bytes of text up to i
	weight := uint64(1)   // in have, of the byte that is about to leave it
	for i := start; i < len(text); i++ {
		have = have*base + uint64(text[i])
		if i < start+len(part) {
			want, weight = (want*base+uint64(part[i-start]))%prime, weight*base%prime
		} else {
			have += (prime - weight) * uint64(text[i-len(part)])
		}
		have %= prime
		if have == want && strings.HasSuffix(text[:i+1], part) {
			return i + 1 - len(part), nil
		}
		if i%textPiece == textPiece-1 {
			if err := b.Interrupted(); err != nil {
				return -1, err
			}
		}
	}
	return -1, nil
}

package value

import (
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// A Path is a name such as order.items.0.price, which is short for nested gets.
type Path struct {
	text string
	Keys []pathKey
}

// A pathKey is one step of a path. Digits index a list, and are text for anything else.
type pathKey struct {
	name        string
	text, index Value
	start       int // in the path's text
}

// PathRoot returns the name that a path starts with, or false if name is no path.
func PathRoot(name string) (string, bool) {
	root, rest, _ := strings.Cut(name, ".")
	isPath := root != "" && rest != "" && rest[0] != '.' && !strings.HasSuffix(rest, ".") && !strings.Contains(rest, "..")
	return root, isPath && root[0] != '"' && !source.IsDigits(source.Unsigned(root))
}

func NewPath(name string) *Path {
	p := &Path{text: name}
	root, rest, _ := strings.Cut(name, ".")
	start := len(root) + 1
	for text := range strings.SplitSeq(rest, ".") {
		key := pathKey{text, Text(text), Text(text), start}
		if n, err := strconv.ParseInt(text, 10, 64); err == nil && source.IsDigits(text) {
			key.index = Int(n)
		}
		p.Keys, start = append(p.Keys, key), start+len(text)+1
	}
	return p
}

// Quickly follows a path of one key where that needs no memory and cannot fail.
func (p *Path) Quickly(v Value) (Value, bool) {
	if len(p.Keys) > 1 {
		return Value{}, false
	}
	if part, found, ok := QuickLookup(v, p.Keys[0].text); ok {
		return part, found
	}
	return v.view().quickPart(p.Keys[0].name)
}

// Follow returns the part of v at the end of p.
func (h *Heap) Follow(p *Path, v Value) (Value, *foil.Error) {
	for i := range p.Keys {
		step := &p.Keys[i]
		if part, ok := v.view().quickPart(step.name); ok {
			v = part
			continue
		}
		key := step.text
		if step.index.IsSmall() && (v.Kind() == KindPair || v.is(tagNil)) {
			key = step.index
		}
		part, found, err := h.Lookup("a path", v, key)
		if err == nil && !found {
			err = h.Missing(v, key)
		}
		if err != nil {
			if !budget.Fatal(err) {
				err.Msg = diag.Clip(p.text[:step.start-1]) + ": " + err.Msg
			}
			return Value{}, err
		}
		v = part
	}
	return v, nil
}

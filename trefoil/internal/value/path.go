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
	Keys []PathKey
}

// A PathKey is one step of a path. Digits index a list, and are text for anything else.
type PathKey struct {
	Name string
	// Optional is set from a ?. on. The path then gives null if the key is absent.
	Optional bool

	text, index Value
	before      int // the length of the path's text up to this step
}

// PathRoot returns the name that a path of dialect d starts with, or false if name is no path.
func PathRoot(name string, d Dialect) (string, bool) {
	root, rest, _ := strings.Cut(name, ".")
	if d == Rules && rest != "" {
		root = strings.TrimSuffix(root, "?")
	}
	isPath := root != "" && rest != "" && rest[0] != '.' && !strings.HasSuffix(rest, ".") && !strings.Contains(rest, "..")
	return root, isPath && d.HasData() && root[0] != '"' && !source.IsDigits(source.Unsigned(root))
}

// NewPath returns the path that name spells in dialect d.
func NewPath(name string, d Dialect) *Path {
	parts := strings.Split(name, ".")
	p := &Path{text: name, Keys: make([]PathKey, len(parts)-1)}
	start, optional := 0, false
	for i := range p.Keys {
		before, text := parts[i], parts[i+1]
		end := start + len(before)
		start = end + 1
		if d == Rules && strings.HasSuffix(before, "?") {
			optional, end = true, end-1
		}
		if d == Rules && i+2 < len(parts) {
			text = strings.TrimSuffix(text, "?")
		}
		key := &p.Keys[i]
		key.Name, key.Optional, key.text, key.index, key.before = text, optional, Text(text), Text(text), end
		if n, err := strconv.ParseInt(text, 10, 64); err == nil && source.IsDigits(text) {
			key.index = Int(n)
		}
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
	return v.view().quickPart(p.Keys[0].Name)
}

// Follow returns the part of v at the end of p.
func (h *Heap) Follow(p *Path, v Value) (Value, *foil.Error) {
	for i := range p.Keys {
		step := &p.Keys[i]
		if part, ok := v.view().quickPart(step.Name); ok {
			v = part
			continue
		}
		key := step.text
		if step.index.IsSmall() && (v.Kind() == KindPair || v.is(tagNil)) {
			key = step.index
		}
		part, found, err := h.Lookup("a path", v, key)
		if err == nil && !found && step.Optional {
			return Value{}, nil
		}
		if err == nil && !found {
			err = h.Missing(v, key)
		}
		if err != nil {
			if !budget.Fatal(err) {
				err.Msg = diag.Clip(p.text[:step.before]) + ": " + err.Msg
			}
			return Value{}, err
		}
		v = part
	}
	return v, nil
}

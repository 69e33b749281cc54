package value

import (
	"reflect"
	"strconv"
	"strings"
	"sync/atomic"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/source"
	"example.com/foil/internal/testmode"
)

// A Path is a name such as order.items.0.price, which is short for nested gets.
type Path struct {
	text string
	Keys []PathKey
	// GoesToHost says that its value is decoded and never looked into. So a leaf that the host may
	// want whole need not be converted, and stays a view until [Language.Resolve].
	GoesToHost bool
	// endsInView is set once the path has led to something with parts, where QuickFollow would give up.
	endsInView atomic.Bool
}

// A PathKey is one step of a path. Digits index a list, and are text for anything else.
type PathKey struct {
	Name string
	// Optional is set from a ?. on. The path then gives null if the key is absent.
	Optional bool

	text, index Value
	before      int // the length of the path's text up to this step
	field       atomic.Pointer[knownField]
}

// A knownField is where a step found its key in a Go struct, so that later runs on a struct
// of that type need not look it up by name.
type knownField struct {
	owner     *gotype.Plan // of the struct
	field     *gotype.Field
	plan      *gotype.Plan // of the field, or of what it points to
	isPointer bool
	changes   int // of the owner, so far
}

// find returns the field of a struct with the given plan that k names, or nil.
func (k *PathKey) find(owner *gotype.Plan) *gotype.Field {
	const mostChanges = 8 // after which the step is taken to serve many types
	known := k.field.Load()
	if known != nil && known.owner == owner {
		return known.field
	}
	i := owner.Layout().Find(k.Name)
	if i < 0 {
		return nil
	}
	f, changes := owner.Layout().GoField(i), 0
	if known != nil {
		changes = known.changes + 1
	}
	if changes <= mostChanges && f.IsFixed() {
		known = &knownField{owner: owner, field: f, plan: f.Plan, changes: changes}
		if f.Plan.Form() == gotype.FormPointer {
			known.plan, known.isPointer = f.Plan.Elem(), true
		}
		known.plan.Form() // which settles it
		k.field.Store(known)
	}
	return f
}

// PathRoot returns the name that a path of dialect d starts with, or false if name is no path.
func PathRoot(name string, d Dialect) (string, bool) {
	root, isPath := source.PathRoot(name, d == Rules)
	return root, isPath && d.HasData()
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

// QuickFollow follows p from v where that takes no memory and no steps, and cannot fail. It
// halves the time of the benchmarks of rules. It reports false if it does not apply.
func (h *Heap) QuickFollow(p *Path, v Value) (Value, bool) {
	if !testmode.Shortcuts {
		return Value{}, false
	}
	root := v.view()
	if root == nil {
		return h.throughDicts(p, v)
	}
	if root.edits != nil || p.endsInView.Load() {
		return Value{}, false
	}
	part, ok := p.throughGo(root.At, root.Plan)
	return root.owning(part), ok
}

// throughDicts is QuickFollow from a value that is no view.
func (h *Heap) throughDicts(p *Path, v Value) (Value, bool) {
	for i := range p.Keys {
		var found bool
		v, found, _ = h.QuickLookup(v, p.Keys[i].text)
		if !found {
			return Value{}, false
		}
	}
	return v, true
}

// throughGo is QuickFollow from what a view has as its address and its plan. It only finds a scalar
// that is there, and leaves null and what is absent to Follow.
func (p *Path) throughGo(at unsafe.Pointer, plan *gotype.Plan) (Value, bool) {
	for i := range p.Keys {
		key, isLast := &p.Keys[i], i == len(p.Keys)-1
		switch known := key.field.Load(); {
		case known != nil && known.owner == plan:
			at, plan = unsafe.Add(at, known.field.Offset), known.plan
			if known.isPointer {
				at = *(*unsafe.Pointer)(at)
			}
			switch {
			case at == nil:
				return Value{}, false
			case isLast:
				return scalarAt(at, plan)
			case plan.Kind == reflect.Map:
				at = *(*unsafe.Pointer)(at)
			}
		case isObject(plan) && len(key.Name) < budget.BytesPerStep:
			x, found := mapAt[any](at)[key.Name]
			if isLast && found {
				return quickContent(x, plan)
			}
			at = objectIn(x)
			if at == nil {
				return Value{}, false
			}
		default:
			part, found, ok := quickMapItem(at, plan, key.Name)
			return part, isLast && found && ok
		}
	}
	return Value{}, false
}

// Follow returns the part of v at the end of p.
func (h *Heap) Follow(p *Path, v Value) (Value, *foil.Error) {
	for i := range p.Keys {
		step := &p.Keys[i]
		h.toHost = p.GoesToHost && i == len(p.Keys)-1
		part, found, err := h.take(step, v)
		if err == nil && !found && !step.Optional {
			part, err = h.Insist(v, step.keyFor(v))
		}
		h.toHost = false
		if err == nil && !found && step.Optional {
			return Value{}, nil
		}
		if err != nil {
			if !budget.Fatal(err) {
				err.Msg = diag.Clip(p.text[:step.before]) + ": " + err.Msg
			}
			return Value{}, err
		}
		v = part
	}
	if v.has(tagView) && !p.endsInView.Load() {
		p.endsInView.Store(true)
	}
	return v, nil
}

// take is Lookup for one step of a path.
func (h *Heap) take(step *PathKey, c Value) (_ Value, found bool, _ *foil.Error) {
	switch v := c.view(); {
	case v == nil || v.edits != nil:
	case v.Plan.Form() == gotype.FormMap:
		return h.mapItem(c, step.text, ifPresent)
	case v.Plan.Form() == gotype.FormStruct:
		if f := step.find(v.Plan); f != nil {
			return h.viewedField(c, step.text, f, ifPresent)
		}
	}
	return h.Lookup("a path", c, step.keyFor(c))
}

func (k *PathKey) keyFor(c Value) Value {
	if k.index.IsSmall() && c.IsList() {
		return k.index
	}
	return k.text
}

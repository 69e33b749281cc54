package plot

import "slices"

// A plan evaluates x and y a column of points at a time. Its terms are sorted
// into stages by what they vary with, so that each is computed no more often
// than it changes. The two Plot benchmarks earn it its place.
type plan struct {
	stages  [onBoth + 1][]*term
	x, y    *term
	scalars []float64 // the numbers, and room for the terms that do not vary with n
	temps   int       // columns of working space
	hoisted int       // arrays with a value for each n
}

// A place is where the value of a term is kept.
type place struct {
	area  area
	index int
}

type area uint8

const (
	inScalars area = iota
	inTemps
	inHoisted
	inN
	inX // straight in the curve
	inY
)

const (
	// lanes is the height of a column: enough to make dispatch negligible, and
	// few enough for the working columns to stay in the first-level cache.
	lanes = 256
	// maxTemps and maxHoistedBytes keep a plan's working memory small.
	maxTemps        = 1 << 10
	maxHoistedBytes = 16 << 20
	// tScalar is the index of t in plan.scalars.
	tScalar = 0
)

// newPlan returns nil if the points are best left to the plain path.
func newPlan(g *grapher) *plan {
	c := inliner{
		ctx: g.m.budget.Context(), cells: g.m.cells, maxDepth: g.m.budget.MaxDepth,
		shared: map[termKey]*term{}, expanded: map[termKey]*term{}, active: map[*function]activity{},
	}
	p := &plan{x: c.coordinate(g.x), y: c.coordinate(g.y), scalars: []float64{tScalar: 0}}
	terms := p.needed(c.terms)
	hoist := g.t.count > 1 && int64(p.hoisted)*int64(len(g.n))*8 <= maxHoistedBytes
	p.hoisted = 0
	for _, t := range terms {
		if !hoist && t.inputs == onN {
			t.inputs, t.hoisted = onBoth, false
		}
		p.assign(t)
	}
	p.allocateTemps(p.stages[onN])
	p.allocateTemps(p.stages[onBoth])
	if p.temps > maxTemps {
		return nil
	}
	return p
}

func (t *term) operands() []*term {
	operands := t.args
	if t.kind == operatorTerm || t.kind == nativeTerm {
		operands = []*term{t.a, t.b}
	}
	if t.guard != nil {
		operands = append(slices.Clip(operands), t.guard)
	}
	return operands
}

// needed returns the terms that x and y depend on, and the calls, which may
// fail even if nothing uses their values. It marks the terms in n alone that
// must be kept from curve to curve.
func (p *plan) needed(terms []*term) []*term {
	result := &term{inputs: onBoth, termKey: termKey{kind: callTerm}, args: []*term{p.x, p.y}}
	for _, t := range slices.Backward(append(terms, result)) {
		if t.needed = t.needed || t.kind == callTerm; !t.needed {
			continue
		}
		for _, operand := range t.operands() {
			if operand.needed = true; operand.lastUse == nil {
				operand.lastUse = t
			}
			if operand.inputs == onN && t.inputs == onBoth && operand.kind != nTerm && !operand.hoisted {
				operand.hoisted = true
				p.hoisted++
			}
		}
	}
	return slices.DeleteFunc(terms, func(t *term) bool { return !t.needed })
}

// assign gives t its stage, and its place unless that is a temp.
func (p *plan) assign(t *term) {
	switch value, known := t.number(); {
	case t.kind == nTerm:
		t.place = place{area: inN}
		return
	case t.kind == tTerm:
		t.place = place{inScalars, tScalar}
		return
	case t.inputs&onN == 0:
		t.place = place{inScalars, len(p.scalars)}
		if p.scalars = append(p.scalars, value); known {
			return
		}
	case t.hoisted:
		t.place = place{inHoisted, p.hoisted}
		p.hoisted++
	case t == p.x:
		t.place.area = inX
	case t == p.y:
		t.place.area = inY
	default:
		t.place.area = inTemps
	}
	p.stages[t.inputs] = append(p.stages[t.inputs], t)
}

// allocateTemps reuses a column as soon as its term has had its last use.
func (p *plan) allocateTemps(stage []*term) {
	var free []int
	count := 0
	for _, t := range stage {
		for _, operand := range t.operands() {
			if operand.place.area == inTemps && operand.lastUse == t {
				free, operand.lastUse = append(free, operand.place.index), nil
			}
		}
		if t.place.area != inTemps {
			continue
		}
		if len(free) == 0 {
			free = append(free, count)
			count++
		}
		if t.place.index = free[len(free)-1]; t.lastUse != nil {
			free = free[:len(free)-1]
		}
	}
	p.temps = max(p.temps, count)
}

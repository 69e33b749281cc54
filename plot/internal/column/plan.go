// Package column computes Plot's curves a column of points at a time, so that the cost of
// interpreting is spread over many points and the arithmetic runs on vector instructions.
//
// It first expands x and y into terms: calls are inlined, constants folded, and equal
// operations shared. Then it sorts the terms into stages by what they vary with, so that
// each is computed no more often than it changes. For y = sin(3n) cos(t) + n:
//
//	once, for all n:   a = 3 * n;  b = sin(a)     b is hoisted: kept from curve to curve
//	for each t:        c = cos(t)
//	for each column:   d = b * c;  y = d + n      d is a temp, and y goes straight to the curve
//
// A call that cannot be inlined is evaluated on columns too; see recursion.go.
package column

import (
	"slices"

	"example.com/foil/internal/budget"
	"example.com/foil/plot/internal/code"
)

// Points is the plain path, which defines what code means. It panics with a *foil.Error.
type Points interface {
	// Constant returns the value of a top-level constant, if it has one.
	Constant(index int) (float64, bool)
	// Call makes a call for one point.
	Call(c *Call, args []float64, n, t float64) float64
}

// A Call is one of a top-level function, with top-level functions as its function arguments.
type Call struct {
	Site  code.Call
	Fn    *code.Function
	Funcs []*code.Function
}

// A Plan is the stages of x and y. It does not change once it is made.
type Plan struct {
	stages  [code.OnBoth + 1][]*term
	x, y    *term
	scalars []float64 // the numbers, and room for the terms that do not vary with n
	temps   int       // columns of working space
	hoisted int       // arrays with a value for each n
	points  int       // the length of each of those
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
	// tScalar is the index of t in Plan.scalars.
	tScalar = 0
)

// NewPlan plans curves of so many points. x or y may be nil, for n. With sameN, there are
// several curves, all on the same values of n. It returns nil if the points are best left
// to the plain path.
func NewPlan(b *budget.Budget, plain Points, x, y *code.Function, points int, sameN bool) *Plan {
	c := inliner{
		ctx: b.Context(), budget: b, points: plain, maxDepth: b.MaxDepth,
		shared: map[termKey]*term{}, expanded: map[termKey]*term{}, active: map[*code.Function]activity{},
	}
	p := &Plan{x: c.coordinate(x), y: c.coordinate(y), scalars: []float64{tScalar: 0}, points: points}
	terms, hoistable := p.needed(c.terms)
	hoist := sameN && int64(hoistable)*int64(points)*8 <= maxHoistedBytes
	for _, t := range terms {
		if !hoist && t.inputs == code.OnN {
			t.inputs, t.hoisted = code.OnBoth, false
		}
		p.assign(t)
	}
	p.allocateTemps(p.stages[code.OnN])
	p.allocateTemps(p.stages[code.OnBoth])
	if p.temps > maxTemps {
		return nil
	}
	return p
}

// Size returns the bytes that the first Worker takes.
func (p *Plan) Size() int64 { return 8 * (int64(p.temps*lanes) + int64(p.hoisted)*int64(p.points)) }

// needed returns the terms that x and y depend on, and the calls, which may
// fail even if nothing uses their values. It marks the terms in n alone that
// must be kept from curve to curve, and counts them.
func (p *Plan) needed(terms []*term) (_ []*term, hoistable int) {
	result := &term{inputs: code.OnBoth, termKey: termKey{kind: callTerm}, args: []*term{p.x, p.y}}
	for _, t := range slices.Backward(append(terms, result)) {
		t.needed = t.needed || t.kind == callTerm
		if !t.needed {
			continue
		}
		for _, operand := range t.operands() {
			operand.needed = true
			if operand.lastUse == nil {
				operand.lastUse = t
			}
			outlivesStage := operand.inputs == code.OnN && t.inputs == code.OnBoth
			if outlivesStage && operand.kind != nTerm && !operand.hoisted {
				operand.hoisted = true
				hoistable++
			}
		}
	}
	return slices.DeleteFunc(terms, func(t *term) bool { return !t.needed }), hoistable
}

// assign gives t its stage, and its place unless that is a temp.
func (p *Plan) assign(t *term) {
	switch value, known := t.number(); {
	case t.kind == nTerm:
		t.place = place{area: inN}
		return
	case t.kind == tTerm:
		t.place = place{inScalars, tScalar}
		return
	case t.inputs&code.OnN == 0:
		t.place = place{inScalars, len(p.scalars)}
		p.scalars = append(p.scalars, value)
		if known {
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
func (p *Plan) allocateTemps(stage []*term) {
	var free []int
	count := 0
	for _, t := range stage {
		for _, operand := range t.operands() {
			if operand.place.area == inTemps && operand.lastUse == t {
				free = append(free, operand.place.index)
				operand.lastUse = nil
			}
		}
		if t.place.area != inTemps {
			continue
		}
		if len(free) == 0 {
			free = append(free, count)
			count++
		}
		t.place.index = free[len(free)-1]
		if t.lastUse != nil {
			free = free[:len(free)-1]
		}
	}
	p.temps = max(p.temps, count)
}

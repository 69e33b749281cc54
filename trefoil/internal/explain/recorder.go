package explain

import (
	"context"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/inquiry"
	"example.com/foil/internal/resolve"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/compile"
	"example.com/foil/trefoil/internal/machine"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// The bounds of what is recorded.
const (
	maxFrames = 256
	maxParts  = 32 // of one frame; the first ones stay, and the last two
)

// A Recorder gathers the facts of one run.
type Recorder struct {
	*index
	source  *foil.Source
	frames  []frame
	ignored map[foil.Node]int              // the steps without a frame that still wait for a result
	origins map[*syntax.Name]*Fact         // of the variables that are bound now; nil if not known
	globals map[*resolve.Definition]*shape // of the top-level names that an inference has met
	shown   map[*syntax.Call]bool          // whether the code of a search has all of its list
	root    *Fact
}

// A frame is an expression that is being evaluated.
type frame struct {
	expr  syntax.Expr
	depth int // the calls in progress
	role  role

	parts    []*Fact
	finished int  // parts, with those that are not kept
	opaque   bool // some of its steps are not recorded
	covered  []origin

	// For a name, a path or a lambda.
	shape  *shape
	origin *Fact // of the name, if it is known

	// For a call.
	function *shape
	body     *Fact // of that function, or of the one that it has called for the latest item
	walk     walk
}

// A role says how a frame is related to the one below it.
type role uint8

const (
	part      role = iota // it is written inside it
	callee                // it is the body of the function that the other calls
	itemTest              // it is the body of a function that a predefined one calls
	unrelated             // it is called by the host, or by a function of another script
)

// Record changes the settings so that the recorder that it returns sees the next run,
// which must be of s. A Trace that they have is still called.
func Record(settings *machine.Settings, s *code.Script, names *resolve.Names, given Given) *Recorder {
	r := &Recorder{
		index: newIndex(s.File, names, given), source: s.File.At.Source, ignored: map[foil.Node]int{},
		origins: map[*syntax.Name]*Fact{}, globals: map[*resolve.Definition]*shape{}, shown: map[*syntax.Call]bool{},
	}
	trace := settings.Trace
	settings.Observer = r
	settings.Trace = func(step machine.Step) error {
		if e, ok := step.Node().(syntax.Expr); ok {
			r.step(e, step)
		}
		if trace == nil {
			return nil
		}
		return trace(step)
	}
	return r
}

// IfAsked is Record if ctx has an inquiry. Call its result after the run, to answer that.
func IfAsked(ctx context.Context, settings *machine.Settings, s *code.Script) (done func()) {
	var q *inquiry.Inquiry
	if s.Dialect == value.Rules {
		q = inquiry.From(ctx)
	}
	if q == nil {
		return func() {}
	}
	names, _ := compile.Resolve(s, budget.Standalone(0)) // only a context could stop it
	r := Record(settings, s, names, NewGiven(q.Defined, gotype.Own))
	return func() {
		if answer := r.Answer(); answer != nil {
			q.Listen(answer.String())
		}
	}
}

// Answer returns the fact of the script's last expression, or nil if that has no value yet.
func (r *Recorder) Answer() *Fact {
	if r.root == nil {
		return nil
	}
	return r.root.trimmed()
}

func (r *Recorder) top() *frame { return &r.frames[len(r.frames)-1] }

func (r *Recorder) step(e syntax.Expr, at machine.Step) {
	params, isBody := r.params[e]
	switch {
	case len(r.frames) == maxFrames || e.Pos().Source != r.source:
		r.ignored[e]++
		if len(r.frames) > 0 {
			r.top().opaque = true
		}
		return
	case isBody && len(r.frames) > 0:
		r.enter(e, params, at.Depth)
	default:
		if pattern := r.patterns[e]; pattern != nil {
			r.bindPattern(pattern, at)
		}
		r.frames = append(r.frames, frame{expr: e, depth: at.Depth})
	}
	switch f := r.top(); e := e.(type) {
	case *syntax.Name:
		f.shape, f.origin = r.read(e, at)
	case *syntax.Lambda:
		f.shape = closure(e.Params, e.Body, r.capture(e, at))
	case *syntax.Op:
		f.function = predefined(e.Head.Text)
	case *syntax.Call:
		if name, ok := e.Func.(*syntax.Name); ok { // which has no step of its own
			f.function, _ = r.read(name, at)
		}
	}
}

// enter starts the body of a function. If a tail call has led back to it, the earlier
// round is forgotten, so that a loop is explained by its last round.
func (r *Recorder) enter(body syntax.Expr, params []*syntax.Name, depth int) {
	r.dropDeeper(depth)
	caller := r.top()
	next := frame{expr: body, depth: depth, role: caller.roleOfCall(depth)}
	var args []*Fact
	if next.role == callee && caller.finished <= maxParts && len(params) <= len(caller.parts) {
		args = caller.parts[len(caller.parts)-len(params):]
	}
	if len(args) > 0 {
		if _, recurses := r.origins[params[0]]; recurses {
			args = withoutHistory(params, args) // or the reason would have every round
		}
	}
	if next.role == itemTest && len(params) == 1 && caller.walk.item != nil {
		args = []*Fact{r.itemAs(params[0], caller)}
	}
	for i := len(r.frames) - 1; i >= 0 && r.frames[i].depth == depth; i-- {
		if r.frames[i].expr == body {
			next.role = r.frames[i].role
			r.dropFrom(i)
			break
		}
	}
	r.frames = append(r.frames, next)
	for i, param := range params {
		var arg *Fact
		if args != nil {
			arg = args[i]
		}
		r.bind(param, arg)
	}
}

// roleOfCall returns the role of a body that starts above f, at a depth of calls.
func (f *frame) roleOfCall(depth int) role {
	_, isCall := f.expr.(*syntax.Call)
	switch {
	case f.opaque || !isCall:
		return unrelated
	case f.walk.count > 0 && depth == f.walk.depth+1:
		return itemTest
	case f.walk.count > 0, depth > f.depth+1: // a host function is in between
		return unrelated
	}
	return callee
}

// dropFrom removes the frame at an index, and those above it.
func (r *Recorder) dropFrom(index int) {
	for len(r.frames) > index {
		for _, o := range slices.Backward(r.top().covered) {
			r.origins[o.binder] = o.fact
			if !o.bound {
				delete(r.origins, o.binder)
			}
		}
		r.frames = slices.Delete(r.frames, len(r.frames)-1, len(r.frames))
	}
}

// dropDeeper removes the frames of calls that have returned without a result being told.
func (r *Recorder) dropDeeper(depth int) {
	for len(r.frames) > 1 && r.top().depth > depth {
		r.dropFrom(len(r.frames) - 1)
	}
}

// Result implements [machine.Observer].
func (r *Recorder) Result(e foil.Node, v value.Value) {
	if r.ignored[e] > 0 {
		r.ignored[e]--
		return
	}
	index := len(r.frames) - 1
	for index >= 0 && r.frames[index].expr != e {
		index--
	}
	if index >= 0 {
		r.finish(index, v)
	}
}

// finish turns the frame at an index into a fact with the value v. The frames above it
// are in tail position, so their values follow from that.
func (r *Recorder) finish(index int, v value.Value) {
	f := &r.frames[index]
	if above := index + 1; above < len(r.frames) {
		verdict, known := f.lastVerdict(v)
		switch role := r.frames[above].role; {
		case role == part, role == callee:
			r.finish(above, v)
		case role == itemTest && known:
			r.finish(above, verdict)
		default:
			r.dropFrom(above)
		}
	}
	e, isPart, fact := f.expr, f.role == part, r.conclude(f, v)
	r.dropFrom(index)
	switch name := r.defines[e]; {
	case name != nil:
		r.origins[name] = fact
	case e == r.answer:
		r.root = fact
	case index == 0:
	case isPart:
		r.add(fact)
	default:
		r.top().body = fact
	}
}

// add gives the top frame a part that is finished.
func (r *Recorder) add(fact *Fact) {
	f := r.top()
	if let, ok := f.expr.(*syntax.Let); ok && f.finished < len(let.Names) {
		r.bind(let.Names[f.finished], fact)
	}
	if call, ok := f.expr.(*syntax.Call); ok && f.finished == 0 && !isName(call.Func) {
		f.function = fact.shape
	}
	if len(f.parts) == maxParts {
		f.parts = slices.Delete(f.parts, maxParts-2, maxParts-1)
	}
	f.parts = append(f.parts, fact)
	f.finished++
}

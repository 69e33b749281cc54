package machine

import (
	"example.com/foil/stack"
	"example.com/foil/trefoil/internal/code"
)

// dependencies finds the bindings of a rule that depend on its input.
type dependencies struct {
	byName  map[string]*dependent
	waiting map[string][]*dependent // for a function that is defined further down
}

// A dependent is a binding.
type dependent struct {
	onInput bool
	users   []*dependent
}

func newDependencies() *dependencies {
	return &dependencies{map[string]*dependent{}, map[string][]*dependent{}}
}

// of returns the dependent for u, which has just been compiled.
func (all *dependencies) of(u *code.Unit) *dependent {
	d := new(dependent)
	for _, g := range u.Globals.Found {
		if used := all.byName[g.Name]; used != nil {
			used.addUser(d)
		}
	}
	for name := range u.Globals.Later {
		all.waiting[name] = append(all.waiting[name], d)
	}
	return d
}

func (all *dependencies) define(name string, d *dependent) { all.byName[name] = d }

func (all *dependencies) defineFunction(name string, d *dependent) {
	all.define(name, d)
	for _, user := range all.waiting[name] {
		d.addUser(user)
	}
	delete(all.waiting, name)
}

func (d *dependent) addUser(user *dependent) {
	if !d.onInput {
		d.users = append(d.users, user)
		return
	}
	var pending stack.Stack[*dependent]
	for more := true; more; user, more = pending.Pop() {
		for _, next := range user.users {
			pending.Push(next)
		}
		user.onInput, user.users = true, nil
	}
}

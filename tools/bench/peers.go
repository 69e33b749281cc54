package main

import (
	"github.com/d5/tengo/v2"
	"github.com/d5/tengo/v2/stdlib"
	lua "github.com/yuin/gopher-lua"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// Each peer compiles its script once, and runs it with no limits and no
// context, which is its fastest way.

// inLua runs a chunk that returns its result.
func inLua(src string) entry {
	state := lua.NewState(lua.Options{RegistrySize: lua.RegistrySize, RegistryMaxSize: 1 << 20})
	chunk := must(state.LoadString(src))
	return returning("gopher-lua", func() float64 {
		state.Push(chunk)
		check(state.PCall(0, 1, nil))
		defer state.Pop(1)
		return float64(state.CheckNumber(-1))
	})
}

// inStarlark calls the function main of a script.
func inStarlark(src string) entry {
	thread := new(starlark.Thread)
	globals := must(starlark.ExecFileOptions(&syntax.FileOptions{Recursion: true, While: true}, thread, "bench", src, nil))
	return returning("starlark-go", func() float64 {
		result, _ := starlark.AsFloat(must(starlark.Call(thread, globals["main"], nil, nil)))
		return result
	})
}

// inTengo runs a script that sets out.
func inTengo(src string) entry {
	compiled := must(newTengoScript(src).Compile())
	return returning("tengo", func() float64 {
		check(compiled.Run())
		return compiled.Get("out").Float()
	})
}

func newTengoScript(src string) *tengo.Script {
	script := tengo.NewScript([]byte(src))
	script.SetImports(stdlib.GetModuleMap("text"))
	return script
}

func fibPeers() []entry {
	return []entry{
		inLua(`local function fib(k) if k < 2 then return k end return fib(k-1) + fib(k-2) end return fib(30)`),
		inStarlark("def fib(k):\n  return k if k < 2 else fib(k-1) + fib(k-2)\ndef main():\n  return fib(30)"),
		inTengo(`fib := func(k) { if k < 2 { return k }; return fib(k-1) + fib(k-2) }; out := fib(30)`),
		returning("Go", func() float64 { return float64(fib(30)) }),
	}
}

func fib(k int) int {
	if k < 2 {
		return k
	}
	return fib(k-1) + fib(k-2)
}

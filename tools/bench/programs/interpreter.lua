local function num(value) return {kind = "num", value = value} end
local function var(name) return {kind = "var", name = name} end
local function add(left, right) return {kind = "add", left = left, right = right} end
local function mul(left, right) return {kind = "mul", left = left, right = right} end
local function lookup(name, env)
  while env.name ~= name do env = env.outer end
  return env.value
end
local function run(e, env)
  local kind = e.kind
  if kind == "num" then return e.value
  elseif kind == "var" then return lookup(e.name, env)
  elseif kind == "add" then return run(e.left, env) + run(e.right, env)
  elseif kind == "mul" then return run(e.left, env) * run(e.right, env) % 10007
  elseif kind == "bind" then return run(e.body, {name = e.name, value = run(e.value, env), outer = env})
  elseif run(e.test, env) == 0 then return run(e.yes, env)
  else return run(e.no, env) end
end
local function grow(depth)
  if depth == 0 then return add(var("x"), mul(var("y"), num(3))) end
  return {kind = "bind", name = "y", value = grow(depth - 1), body =
    {kind = "if-zero", test = var("x"), yes = num(1), no = mul(grow(depth - 1), add(var("y"), num(depth)))}}
end
local e, sum = grow(6), 0
for x = 1000, 1, -1 do sum = sum + run(e, {name = "x", value = x, outer = {name = "y", value = 2}}) end
return sum

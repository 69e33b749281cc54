local min_depth, max_depth = 4, 10
local function build(depth)
  if depth == 0 then return {} end
  return {build(depth - 1), build(depth - 1)}
end
local function check(tree)
  if not tree[1] then return 1 end
  return 1 + check(tree[1]) + check(tree[2])
end
local total = check(build(max_depth + 1))
local long_lived = build(max_depth)
for depth = min_depth, max_depth, 2 do
  for _ = 1, 2 ^ (max_depth - depth + min_depth) do total = total + check(build(depth)) end
end
return total + check(long_lived)

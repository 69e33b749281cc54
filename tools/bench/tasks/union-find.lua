local nodes = 100000
local parents, sizes = {}, {}
for node = 1, nodes do parents[node], sizes[node] = node, 1 end
local function find(node)
  while parents[node] ~= node do node = parents[node] end
  return node
end
local function link(child, root) parents[child], sizes[root] = root, sizes[child] + sizes[root] end
local function union(a, b)
  a, b = find(a), find(b)
  if a == b then return end
  if sizes[a] < sizes[b] then link(a, b) else link(b, a) end
end
local seed = 42
local function random_node()
  seed = seed * 16807 % 2147483647
  return seed % nodes + 1
end
for _ = 1, 150000 do union(random_node(), random_node()) end
local count, largest = 0, 0
for node = 1, nodes do
  if find(node) == node then count, largest = count + 1, math.max(largest, sizes[node]) end
end
return 1000000 * count + largest

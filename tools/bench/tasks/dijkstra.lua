local nodes = 100000
local graph, distances = {}, {}
for node = 0, nodes - 1 do
  local edges = {}
  for k = 0, 1 do
    local r = (node * node + 7919 * (k + 1)) * (16807 + 1000 * k) % 2147483647
    edges[k + 1] = {to = (k == 0 and node + 1 or r) % nodes + 1, weight = 1 + r % 97}
  end
  graph[node + 1], distances[node + 1] = edges, math.huge
end
local function merge(a, b)
  if not a then return b end
  if not b then return a end
  if b.distance < a.distance then return merge(b, a) end
  a.left, a.right = merge(a.right, b), a.left
  return a
end
local queue = {distance = 0, node = 1, left = false, right = false}
distances[1] = 0
while queue do
  local distance, node = queue.distance, queue.node
  queue = merge(queue.left, queue.right)
  if distance <= distances[node] then
    for _, edge in ipairs(graph[node]) do
      local further = distance + edge.weight
      if further < distances[edge.to] then
        distances[edge.to] = further
        queue = merge(queue, {distance = further, node = edge.to, left = false, right = false})
      end
    end
  end
end
local total = 0
for _, distance in ipairs(distances) do total = total + distance end
return total

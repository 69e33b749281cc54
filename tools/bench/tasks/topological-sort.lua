local nodes = 100000
local graph, degrees = {}, {}
for node = 0, nodes - 1 do
  local targets = {}
  for k = 0, 2 do
    local to = node + 1 + (node * node + 7919) * (16807 + 1000 * k) % 2147483647 % 1000
    if to < nodes then targets[#targets + 1] = to + 1 end
  end
  graph[node + 1], degrees[node + 1] = targets, 0
end
for _, targets in ipairs(graph) do
  for _, to in ipairs(targets) do degrees[to] = degrees[to] + 1 end
end
local ready, order = {}, {}
for node = nodes, 1, -1 do
  if degrees[node] == 0 then ready[#ready + 1] = node end
end
while #ready > 0 do
  local node = table.remove(ready)
  order[#order + 1] = node
  for _, to in ipairs(graph[node]) do
    degrees[to] = degrees[to] - 1
    if degrees[to] == 0 then ready[#ready + 1] = to end
  end
end
local checksum = 0
for _, node in ipairs(order) do checksum = (checksum * 31 + node - 1) % 1000000007 end
return checksum

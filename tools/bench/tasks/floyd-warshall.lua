local nodes, far = 130, 1000000000
local function weight(i, j)
  local r = (i * i * 7919 + (j + 1) * (i + j + 104729)) * 16807 % 2147483647
  if i == j then return 0 elseif r % 100 < 4 then return 1 + r % 97 end
  return far
end
local distances = {}
for i = 1, nodes do
  local row = {}
  for j = 1, nodes do row[j] = weight(i - 1, j - 1) end
  distances[i] = row
end
for k = 1, nodes do
  local onward = distances[k]
  for _, row in ipairs(distances) do
    local to_k = row[k]
    for j = 1, nodes do
      local distance = to_k + onward[j]
      if distance < row[j] then row[j] = distance end
    end
  end
end
local total, reached = 0, 0
for _, row in ipairs(distances) do
  for _, distance in ipairs(row) do
    if distance < far then total, reached = total + distance, reached + 1 end
  end
end
return 100000 * total + reached

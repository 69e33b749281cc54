local width, height = 3, 9
local squares = width * height
local jumps = {{1, 2}, {2, 1}, {2, -1}, {1, -2}, {-1, -2}, {-2, -1}, {-2, 1}, {-1, 2}}
local neighbours, visited = {}, {}
for square = 1, squares do
  local reachable = {}
  for _, jump in ipairs(jumps) do
    local x, y = (square - 1) % width + jump[1], math.floor((square - 1) / width) + jump[2]
    if x >= 0 and x < width and y >= 0 and y < height then reachable[#reachable + 1] = y * width + x + 1 end
  end
  neighbours[square], visited[square] = reachable, false
end
-- A tour counts for the number of its last square, from 1.
local function tours(square, count)
  if count == squares then return square end
  local total = 0
  visited[square] = true
  for _, to in ipairs(neighbours[square]) do
    if not visited[to] then total = total + tours(to, count + 1) end
  end
  visited[square] = false
  return total
end
return tours(1, 1)

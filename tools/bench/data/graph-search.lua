local function name(k) return "n" .. k % 3000 end
local graph = {}
for k = 0, 2999 do graph[name(k)] = {name(k * 7 + 1), name(k * 13 + 5), name(k + 17)} end
local function search(start)
  local seen, frontier, depth, total = {[start] = true}, {start}, 1, 0
  while #frontier > 0 do
    local found = {}
    for _, from in ipairs(frontier) do
      for _, node in ipairs(graph[from]) do
        if not seen[node] then
          seen[node] = true
          found[#found + 1] = node
          total = total + depth
        end
      end
    end
    frontier, depth = found, depth + 1
  end
  return total
end
local total = 0
for k = 0, 49 do total = total + search(name(k)) end
return total

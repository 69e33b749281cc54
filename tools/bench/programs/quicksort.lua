local function quicksort(items)
  if #items <= 1 then return items end
  local pivot, below, level, above = items[1], {}, {}, {}
  for _, item in ipairs(items) do
    local part = item < pivot and below or item > pivot and above or level
    part[#part + 1] = item
  end
  local sorted = quicksort(below)
  for _, item in ipairs(level) do sorted[#sorted + 1] = item end
  for _, item in ipairs(quicksort(above)) do sorted[#sorted + 1] = item end
  return sorted
end
local items, seed = {}, 42
for i = 1, 40000 do
  items[i] = seed
  seed = (seed * 1103 + 12345) % 1000003
end
local total = 0
for _, item in ipairs(quicksort(items)) do total = (total * 31 + item) % 1000003 end
return total

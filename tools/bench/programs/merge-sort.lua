local function merge(a, b)
  local merged, i, j = {}, 1, 1
  while i <= #a or j <= #b do
    if j > #b or i <= #a and a[i] <= b[j] then
      merged[#merged + 1] = a[i]
      i = i + 1
    else
      merged[#merged + 1] = b[j]
      j = j + 1
    end
  end
  return merged
end
local function alternate(items, first)
  local half = {}
  for i = first, #items, 2 do half[#half + 1] = items[i] end
  return half
end
local function sort(items)
  if #items < 2 then return items end
  return merge(sort(alternate(items, 1)), sort(alternate(items, 2)))
end
local items, seed = {}, 42
for i = 1, 40000 do
  items[i] = seed
  seed = (seed * 1103 + 12345) % 1000003
end
local total = 0
for _, item in ipairs(sort(items)) do total = (total * 31 + item) % 1000003 end
return total

local n = 8
local total, most = 0, 0
local function count_flips(permutation)
  local items, flips = {}, 0
  for i = 1, n do items[i] = permutation[i] end
  while items[1] ~= 1 do
    local i, j = 1, items[1]
    while i < j do
      items[i], items[j] = items[j], items[i]
      i, j = i + 1, j - 1
    end
    flips = flips + 1
  end
  return flips
end
local function visit(items, left)
  if left == 0 then
    local flips = count_flips(items)
    total, most = total + flips, math.max(most, flips)
    return
  end
  for i = 1, left do
    items[i], items[left] = items[left], items[i]
    visit(items, left - 1)
    items[i], items[left] = items[left], items[i]
  end
end
local items = {}
for i = 1, n do items[i] = i end
visit(items, n)
return 100 * total + most

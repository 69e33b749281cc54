local items = {}
for k = 0, 1999 do items[k + 1] = k * 7919 % 100003 end
table.sort(items)
local function search(want)
  local low, high = 0, #items
  while low < high do
    local middle = math.floor((low + high) / 2)
    if items[middle + 1] < want then low = middle + 1 else high = middle end
  end
  return low
end
local total = 0
for k = 0, 99999 do total = total + search(k) end
return total

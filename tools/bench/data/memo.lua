local known = {[1] = 0}
local function length(k)
  if not known[k] then known[k] = 1 + length(k % 2 == 0 and math.floor(k / 2) or 3 * k + 1) end
  return known[k]
end
local total = 0
for k = 1, 30000 do total = total + length(k) end
return total

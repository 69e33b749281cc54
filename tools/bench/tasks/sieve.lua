local function sieve(size)
  local crossed, count = {}, 0
  for i = 1, size do crossed[i] = false end
  for i = 2, size do
    if not crossed[i] then
      count = count + 1
      for k = i + i, size, i do crossed[k] = true end
    end
  end
  return count
end
local total = 0
for k = 0, 149 do total = total + sieve(5000 + k) end
return total

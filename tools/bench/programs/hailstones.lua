local function chain(k)
  local length = 0
  while k > 1 do
    if k % 2 == 0 then k = k / 2 else k = 3 * k + 1 end
    length = length + 1
  end
  return length
end
local longest = 0
for k = 1, 20000 do longest = math.max(longest, chain(k)) end
return longest

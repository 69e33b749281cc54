local function gcd(a, b)
  while b > 0 do
    local rest = a % b
    a = b
    b = rest
  end
  return a
end
local total = 0
for a = 1, 700 do
  for b = 1, 700 do total = total + gcd(b, a) end
end
return total

local function gcd(a, b)
  while b ~= 0 do
    local rest = a % b
    a = b
    b = rest
  end
  return a
end
local function totient(k)
  local count = 0
  for i = 1, k do
    if gcd(k, i) == 1 then count = count + 1 end
  end
  return count
end
local function prime(k)
  local d = 2
  while d * d <= k do
    if k % d == 0 then return false end
    d = d + 1
  end
  return true
end
local total = 0
for k = 1, 800 do total = total + totient(k) end
for k = 2, 60000 do
  if prime(k) then total = total + 1 end
end
return total

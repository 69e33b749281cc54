local function prime(k)
  local d = 2
  while k >= d * d and k % d ~= 0 do d = d + 1 end
  return k < d * d
end
local count = 0
for k = 2, 99999 do
  if prime(k) then count = count + 1 end
end
return count

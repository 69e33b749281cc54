local size, m = 60, {}
for i = 1, size do
  m[i] = {}
  for j = 1, size do m[i][j] = ((i - 1) * 3 + (j - 1) * (j - 1)) % 17 end
end
local function multiply(a, b)
  local product = {}
  for i = 1, size do
    product[i] = {}
    for j = 1, size do
      local sum = 0
      for k = 1, size do sum = sum + a[i][k] * b[k][j] end
      product[i][j] = sum % 1009
    end
  end
  return product
end
local power, total = m, 0
for _ = 1, 8 do power = multiply(power, m) end
for i = 1, size do
  for j = 1, size do total = total + power[i][j] end
end
return total

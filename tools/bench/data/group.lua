local sales = {}
for k = 0, 19999 do sales[#sales + 1] = {shop = "shop-" .. k * 31 % 200, price = k * 17 % 500, qty = 1 + k % 7} end
local total = 0
for least = 0, 14 do
  local groups, best = {}, 0
  for _, s in ipairs(sales) do
    if s.price >= least then
      groups[s.shop] = groups[s.shop] or {}
      table.insert(groups[s.shop], s)
    end
  end
  for _, group in pairs(groups) do
    local sum = 0
    for _, s in ipairs(group) do sum = sum + s.price * s.qty end
    best = math.max(best, sum)
  end
  total = total + best
end
return total

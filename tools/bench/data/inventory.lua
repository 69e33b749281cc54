local stock, seed = {}, 42
for _ = 1, 200000 do
  local key, change = "SKU" .. seed % 500, seed % 11 - 4
  local item = stock[key]
  if not item then
    item = {count = 0, moves = 0}
    stock[key] = item
  end
  item.count, item.moves = math.max(0, item.count + change), item.moves + 1
  seed = (seed * 1103 + 12345) % 1000003
end
local total = 0
for _, item in pairs(stock) do total = total + item.count * item.moves end
return total
